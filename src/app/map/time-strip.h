/* One route's time in each member, as dots on an axis that all routes to the target share. Each
 * dot has its member's colour and is sized by its weight; a tooltip names it.
 *
 * Signal: member-hovered (int member), with FT_NO_MEMBER on leaving. */

#pragma once

#include <gtk/gtk.h>

#include "render/scene.h"

#define FT_TYPE_TIME_STRIP (ft_time_strip_get_type ())
G_DECLARE_FINAL_TYPE (FtTimeStrip, ft_time_strip, FT, TIME_STRIP, GtkWidget)

/* Shows @route to the scene's selected target. If @route is not set, it shows the axis' labels
 * instead, as a heading for strips of the same width. */
void ft_time_strip_set_route (FtTimeStrip *self, const FtScene *scene, FtRouteId route);
