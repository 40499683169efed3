/* The map. It draws the scene that it is given, and reports what the user does to it. It changes
 * nothing but its own view: an edit shows once it comes back in a scene.
 *
 * Signals, in which x and y are a position (doubles):
 *   point-activated (x, y, guint modifiers)  a click, or Enter at the crosshair, on no marker
 *   start-moved (x, y, gboolean done)        during a drag, and with @done at its end
 *   target-moved (int target, x, y, gboolean done)
 *   target-selected (int target)
 *   target-removed (int target)              a secondary click on it, or Delete
 *   zone-drawn (FtZone *zone)                borrowed; a pointer
 *   zone-changed (int number, FtZone *zone)  it, or a corner of it, was dragged and dropped
 *   zone-selected (int number)               or -1
 *   zone-removed (int number)
 *   route-hovered (const FtRouteId *id)      on the map or in the legend; a pointer, never NULL
 *   route-chosen (const FtRouteId *id)       a click in the legend, or a secondary click on it
 *   pointer-moved (gboolean inside, x, y)
 *   view-changed ()
 *   scene-drawn (const FtScene *scene)       a new picture, of this scene, is now on screen
 *   drawn ()                                 the latest scene and view are now on screen in full
 *
 * Property: drawing-zone (boolean). While it is set, clicks place a zone's corners. The map unsets
 * it when the zone is closed (double click, first corner, Enter on the last corner) or on Escape.
 *
 * Keys: arrows move the crosshair (Shift: finely), and pan at the edge; Ctrl+arrows pan; + and -
 * zoom; 0 or Home fits; Enter or Space acts as a click at the crosshair, with its modifiers; S
 * moves the start there and M the selected target; Delete removes the target or zone there, else
 * the selected one; Backspace takes back a corner; Escape leaves. */

#pragma once

#include <gtk/gtk.h>

#include "render/scene.h"

#define FT_TYPE_MAP_VIEW (ft_map_view_get_type ())
G_DECLARE_FINAL_TYPE (FtMapView, ft_map_view, FT, MAP_VIEW, GtkWidget)

GtkWidget *ft_map_view_new (void);

/* Copies @scene, and draws again only the layers that differ. The view is kept while the ensemble
 * covers the same area, and is fitted otherwise. */
void ft_map_view_set_scene (FtMapView *self, const FtScene *scene);

/* About the centre. A @factor above 1 zooms in. */
void ft_map_view_zoom (FtMapView *self, double factor);

/* Moves the map by @pixels, to the right and down. */
void ft_map_view_pan (FtMapView *self, FtVec pixels);

void ft_map_view_fit (FtMapView *self);

/* The box of the part of the grid that is in view. FALSE if none is. */
gboolean ft_map_view_get_visible_area (FtMapView *self, FtArea *area);

/* Where @position is, in the widget's coordinates. FALSE if it is out of view. */
gboolean ft_map_view_locate (FtMapView *self, FtVec position, FtVec *point);

void ft_map_view_set_drawing_zone (FtMapView *self, gboolean drawing);
gboolean ft_map_view_get_drawing_zone (FtMapView *self);
