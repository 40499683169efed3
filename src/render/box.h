/* Boxes in the plane of the map, which are FtAreas that never wrap, and rectangles on the page. */

#pragma once

#include "base/vec.h"

/* In pixels, with y down the page. */
typedef struct
{
  double x;
  double y;
  double width;
  double height;
} FtRect;

static inline FtArea
ft_box_empty (void)
{
  return (FtArea){ INFINITY, INFINITY, -INFINITY, -INFINITY };
}

static inline gboolean
ft_box_is_empty (FtArea box)
{
  return box.west > box.east;
}

static inline void
ft_box_include (FtArea *box, FtVec point)
{
  box->west = MIN (box->west, point.x);
  box->south = MIN (box->south, point.y);
  box->east = MAX (box->east, point.x);
  box->north = MAX (box->north, point.y);
}

static inline FtVec
ft_box_size (FtArea box)
{
  return ft_vec (box.east - box.west, box.north - box.south);
}

static inline FtVec
ft_box_centre (FtArea box)
{
  return ft_vec ((box.west + box.east) / 2, (box.south + box.north) / 2);
}

static inline FtRect
ft_rect_grow (FtRect rect, double margin)
{
  return (FtRect){ rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                   rect.height + 2 * margin };
}

static inline gboolean
ft_rect_contains (FtRect rect, FtVec point)
{
  return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y &&
         point.y < rect.y + rect.height;
}

static inline FtRect
ft_rect_around (FtVec centre, FtVec size)
{
  return (FtRect){ centre.x - size.x / 2, centre.y - size.y / 2, size.x, size.y };
}

static inline gboolean
ft_rect_encloses (FtRect outer, FtRect inner)
{
  return inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width &&
         inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

static inline gboolean
ft_rect_overlaps (FtRect a, FtRect b)
{
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/* @rects holds FtRects, and may be NULL. */
static inline gboolean
ft_rect_overlaps_any (FtRect rect, const GArray *rects)
{
  for (guint k = 0; rects != NULL && k < rects->len; k++)
    if (ft_rect_overlaps (rect, g_array_index (rects, FtRect, k)))
      return TRUE;
  return FALSE;
}
