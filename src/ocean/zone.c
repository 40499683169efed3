#include "ocean/zone.h"

#include <string.h>

#include "ocean/geodesy.h"

FtZone *
ft_zone_new (const char *name)
{
  FtZone *zone = g_atomic_rc_box_new0 (FtZone);

  zone->name = g_strdup (name);
  zone->rings = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  return zone;
}

FtZone *
ft_zone_ref (FtZone *zone)
{
  return g_atomic_rc_box_acquire (zone);
}

static void
zone_clear (gpointer data)
{
  FtZone *zone = data;

  g_free (zone->name);
  g_ptr_array_unref (zone->rings);
}

void
ft_zone_unref (FtZone *zone)
{
  g_atomic_rc_box_release_full (zone, zone_clear);
}

void
ft_zone_add_ring (FtZone *zone, const FtVec *points, guint n_points)
{
  GArray *ring;

  g_return_if_fail (n_points >= 3);

  ring = g_array_sized_new (FALSE, FALSE, sizeof (FtVec), n_points);
  g_ptr_array_add (zone->rings, g_array_append_vals (ring, points, n_points));
}

FtZone *
ft_zone_new_moved (const FtZone *zone, FtVec offset)
{
  FtZone *moved = ft_zone_new (zone->name);

  for (guint r = 0; r < zone->rings->len; r++)
    {
      GArray *ring = g_array_copy (g_ptr_array_index (zone->rings, r));

      for (guint k = 0; k < ring->len; k++)
        g_array_index (ring, FtVec, k) = ft_vec_add (g_array_index (ring, FtVec, k), offset);
      g_ptr_array_add (moved->rings, ring);
    }
  return moved;
}

gboolean
ft_zone_equal (const FtZone *a, const FtZone *b)
{
  if (g_strcmp0 (a->name, b->name) != 0 || a->rings->len != b->rings->len)
    return FALSE;

  for (guint r = 0; r < a->rings->len; r++)
    {
      const GArray *one = g_ptr_array_index (a->rings, r);
      const GArray *other = g_ptr_array_index (b->rings, r);

      if (one->len != other->len || memcmp (one->data, other->data, one->len * sizeof (FtVec)) != 0)
        return FALSE;
    }
  return TRUE;
}

gboolean
ft_zone_list_equal (const GPtrArray *a, const GPtrArray *b)
{
  if (a->len != b->len)
    return FALSE;

  for (guint k = 0; k < a->len; k++)
    if (!ft_zone_equal (g_ptr_array_index (a, k), g_ptr_array_index (b, k)))
      return FALSE;
  return TRUE;
}

void
ft_zone_ring_side (const GArray *ring, guint k, gboolean geographic, FtVec *from, FtVec *to)
{
  *from = g_array_index (ring, FtVec, k);
  *to = g_array_index (ring, FtVec, (k + 1) % ring->len);

  /* A side from -180 to 180 is how a band round the globe is written. */
  if (geographic && fabs (to->x - from->x) != 360)
    to->x = ft_longitude_near (to->x, from->x);
}

/* Counts the sides that pass north of @position. Each side is taken alone, so the date line needs
 * no care. A ring that goes round the globe encloses the nearer pole. */
static gboolean
ring_contains (const GArray *ring, FtVec position, gboolean geographic)
{
  gboolean inside = FALSE;
  double winding = 0;
  double latitudes = 0;

  for (guint k = 0; k < ring->len; k++)
    {
      double x = position.x;
      FtVec from;
      FtVec to;

      ft_zone_ring_side (ring, k, geographic, &from, &to);
      if (geographic)
        x = ft_longitude_near (x, (from.x + to.x) / 2);
      if ((from.x <= x) != (to.x <= x) &&
          from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x) > position.y)
        inside = !inside;
      winding += to.x - from.x;
      latitudes += from.y;
    }
  return geographic && fabs (winding) > 180 && latitudes > 0 ? !inside : inside;
}

gboolean
ft_zone_contains (const FtZone *zone, FtVec position, gboolean geographic)
{
  for (guint r = 0; r < zone->rings->len; r++)
    if (ring_contains (g_ptr_array_index (zone->rings, r), position, geographic) != (r == 0))
      return FALSE;
  return zone->rings->len > 0;
}
