#include "render/shape.h"

/* Pixels beyond the view that a stroke may still reach into it from. */
#define OVERHANG 16

/* A point is dropped if the line passes within this many pixels of it. */
#define FLATNESS 0.12

FtShape *
ft_shape_new (void)
{
  FtShape *shape = g_new (FtShape, 1);

  shape->points = g_array_new (FALSE, FALSE, sizeof (FtShapePoint));
  shape->pieces = g_array_new (FALSE, FALSE, sizeof (FtShapePiece));
  return shape;
}

void
ft_shape_free (FtShape *shape)
{
  g_array_unref (shape->points);
  g_array_unref (shape->pieces);
  g_free (shape);
}

static FtShapePiece *
last_piece (FtShape *shape)
{
  return &g_array_index (shape->pieces, FtShapePiece, shape->pieces->len - 1);
}

void
ft_shape_begin (FtShape *shape)
{
  FtShapePiece piece = { shape->points->len, 0, ft_box_empty () };

  g_array_append_val (shape->pieces, piece);
}

void
ft_shape_add (FtShape *shape, FtVec point, gboolean inked)
{
  FtShapePoint added = { point, inked };
  FtShapePiece *piece = last_piece (shape);

  g_array_append_val (shape->points, added);
  piece->n_points++;
  ft_box_include (&piece->bounds, point);
}

void
ft_shape_close (FtShape *shape)
{
  FtShapePoint first = g_array_index (shape->points, FtShapePoint, last_piece (shape)->first);

  ft_shape_add (shape, first.at, first.inked);
}

void
ft_shape_add_leg (FtShape *shape, const FtProjection *projection, FtVec from, FtVec to)
{
  int n_steps = 1 + (int) ft_vec_distance (from, to);

  for (int step = 1; step <= n_steps; step++)
    {
      FtVec index = ft_vec_lerp (from, to, (double) step / n_steps);

      ft_shape_add (shape, ft_projection_from_index (projection, index), TRUE);
    }
}

void
ft_shape_foreach_visible (const FtShape *shape,
                          const FtViewport *view,
                          FtShapeFunc func,
                          gpointer user_data)
{
  double period = view->projection->period;
  FtVec low = ft_viewport_to_plane (view, ft_vec (-OVERHANG, view->height + OVERHANG));
  FtVec high = ft_viewport_to_plane (view, ft_vec (view->width + OVERHANG, -OVERHANG));

  for (guint k = 0; k < shape->pieces->len; k++)
    {
      const FtShapePiece *piece = &g_array_index (shape->pieces, FtShapePiece, k);
      FtArea bounds = piece->bounds;
      int first = 0;
      int last = 0;

      if (piece->n_points < 2 || bounds.north < low.y || bounds.south > high.y)
        continue;
      if (period > 0)
        {
          first = (int) ceil ((low.x - bounds.east) / period);
          last = (int) floor ((high.x - bounds.west) / period);
        }
      else if (bounds.east < low.x || bounds.west > high.x)
        continue;

      for (int copy = first; copy <= last; copy++)
        {
          FtViewport shifted = *view;

          shifted.centre.x -= copy * period;
          func (&g_array_index (shape->points, FtShapePoint, piece->first), piece->n_points,
                &shifted, user_data);
        }
    }
}

/* A bit for each edge of the view that @pixel is beyond. */
static inline guint
edges_passed (const FtViewport *view, FtVec pixel)
{
  return (guint) (pixel.x < -OVERHANG) | (guint) (pixel.x > view->width + OVERHANG) << 1 |
         (guint) (pixel.y < -OVERHANG) << 2 | (guint) (pixel.y > view->height + OVERHANG) << 3;
}

/* Adds a polyline without the points that would not show: those on a stretch that stays beyond one
 * edge of the view, and those whose loss bends the line by less than FLATNESS. The bend is summed
 * as the area swept between the line and its chord. */
static void
add_polyline (const FtShapePoint *points, guint n_points, const FtViewport *view, cairo_t *cr)
{
  FtVec kept = ft_viewport_to_pixel (view, points[0].at);
  FtVec here = ft_viewport_to_pixel (view, points[1].at);
  double swept = 0;

  cairo_move_to (cr, kept.x, kept.y);
  for (guint k = 2; k < n_points; k++)
    {
      FtVec next = ft_viewport_to_pixel (view, points[k].at);
      FtVec to_here = ft_vec_sub (here, kept);
      FtVec chord = ft_vec_sub (next, kept);
      double length_squared = ft_vec_dot (chord, chord);
      gboolean unseen =
          (edges_passed (view, kept) & edges_passed (view, here) & edges_passed (view, next)) != 0;
      gboolean turns_back = ft_vec_dot (to_here, to_here) > length_squared + 1;

      swept += fabs (ft_vec_cross (to_here, chord));
      if (!unseen && (turns_back || swept * swept > FLATNESS * FLATNESS * 4 * (length_squared + 1)))
        {
          cairo_line_to (cr, here.x, here.y);
          kept = here;
          swept = 0;
        }
      here = next;
    }
  cairo_line_to (cr, here.x, here.y);
}

static void
add_polygon (const FtShapePoint *points, guint n_points, const FtViewport *view, gpointer cr)
{
  add_polyline (points, n_points, view, cr);
  cairo_close_path (cr);
}

static void
add_inked_runs (const FtShapePoint *points, guint n_points, const FtViewport *view, gpointer cr)
{
  guint first = 0;

  for (guint k = 1; k <= n_points; k++)
    if (k == n_points || !points[k].inked)
      {
        if (k - first >= 2)
          add_polyline (points + first, k - first, view, cr);
        first = k;
      }
}

void
ft_shape_add_outline (const FtShape *shape, cairo_t *cr, const FtViewport *view)
{
  ft_shape_foreach_visible (shape, view, add_polygon, cr);
}

void
ft_shape_add_lines (const FtShape *shape, cairo_t *cr, const FtViewport *view)
{
  ft_shape_foreach_visible (shape, view, add_inked_runs, cr);
}

typedef struct
{
  FtVec pixel;
  double distance;
} Nearest;

static void
approach (const FtShapePoint *points, guint n_points, const FtViewport *view, gpointer user_data)
{
  Nearest *nearest = user_data;
  FtVec point = ft_viewport_to_plane (view, nearest->pixel);

  for (guint k = 1; k < n_points; k++)
    nearest->distance =
        MIN (nearest->distance,
             ft_segment_distance (points[k - 1].at, points[k].at, point) * view->scale);
}

double
ft_shape_distance (const FtShape *shape, const FtViewport *view, FtVec pixel)
{
  Nearest nearest = { pixel, INFINITY };

  ft_shape_foreach_visible (shape, view, approach, &nearest);
  return nearest.distance;
}
