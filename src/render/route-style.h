/* How each kind of route looks, on the map and wherever else it is named. */

#pragma once

#include "render/box.h"
#include "render/palette.h"
#include "render/scene.h"

typedef struct
{
  FtRouteId id;
  gboolean dark;
  gboolean beyond_forecast;
  double weight; /* 1 for the usual width */
  double alpha;
} FtRouteStyle;

static inline FtRouteStyle
ft_route_style (FtRouteId id, gboolean dark)
{
  return (FtRouteStyle){ .id = id, .dark = dark, .weight = 1, .alpha = 1 };
}

/* Stroke the path of @cr: the pale border that parts a route from the sea, and the route itself. */
void ft_route_style_stroke_casing (cairo_t *cr, const FtRouteStyle *style);
void ft_route_style_stroke (cairo_t *cr, const FtRouteStyle *style);

/* A short line across @rect, with the marker of a member. */
void ft_route_style_draw_sample (cairo_t *cr, const FtRouteStyle *style, FtRect rect);

/* The cross where a current stops the vehicle. */
void ft_draw_stop (cairo_t *cr, FtVec centre, FtColour colour, gboolean dark);
