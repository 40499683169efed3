/* The words and the table of a picture. Each part is drawn down from the top of @box, whose height
 * does not count, and returns the y at which it ends. */

#pragma once

#include <cairo.h>

#include "render/box.h"
#include "render/scene.h"

/* The title, with the speed, the departure and the depth. */
double ft_picture_draw_heading (cairo_t *cr, const FtScene *scene, FtRect box);

/* The selected target's sentence, and a row for each route. */
double ft_picture_draw_comparison (cairo_t *cr, const FtScene *scene, FtRect box);

/* The weights, the sources and the caution. */
double ft_picture_draw_notes (cairo_t *cr, const FtScene *scene, FtRect box);
