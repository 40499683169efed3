/* A polygon that the vehicle must stay out of. Once shared it never changes: an edit makes a new
 * one. Any thread may hold a reference. */

#pragma once

#include "base/vec.h"

typedef struct
{
  char *name; /* may be NULL */

  /* GArrays of FtVec positions: the outline, then its holes. The last point does not repeat the
   * first. Sides are straight in these coordinates, and take the short way round in longitude. */
  GPtrArray *rings;
} FtZone;

FtZone *ft_zone_new (const char *name);
FtZone *ft_zone_ref (FtZone *zone);
void ft_zone_unref (FtZone *zone);

/* Copies @points, of which there are at least three. */
void ft_zone_add_ring (FtZone *zone, const FtVec *points, guint n_points);

FtZone *ft_zone_new_moved (const FtZone *zone, FtVec offset);

gboolean ft_zone_equal (const FtZone *a, const FtZone *b);

gboolean ft_zone_list_equal (const GPtrArray *a, const GPtrArray *b);

/* The side from point @k of @ring to the next, with no jump in longitude between its ends. */
void ft_zone_ring_side (const GArray *ring, guint k, gboolean geographic, FtVec *from, FtVec *to);

gboolean ft_zone_contains (const FtZone *zone, FtVec position, gboolean geographic);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtZone, ft_zone_unref)
