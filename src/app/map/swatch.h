/* A sample of a route's line and marker, as the map draws them. It follows the dark style. */

#pragma once

#include <gtk/gtk.h>

#include "render/scene.h"

#define FT_TYPE_SWATCH (ft_swatch_get_type ())
G_DECLARE_FINAL_TYPE (FtSwatch, ft_swatch, FT, SWATCH, GtkWidget)

/* For a member, pass ft_route_id (FT_ROUTE_MEMBER, member). */
void ft_swatch_set_route (FtSwatch *self, FtRouteId route);
