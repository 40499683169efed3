/* cairo drawing in a widget's snapshot. */

#pragma once

#include <gtk/gtk.h>

#include "render/box.h"

static inline FtRect
ft_widget_get_rect (GtkWidget *widget)
{
  return (FtRect){ 0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget) };
}

/* Destroy it once all is drawn. */
static inline cairo_t *
ft_snapshot_append_canvas (GtkSnapshot *snapshot, FtRect rect)
{
  return gtk_snapshot_append_cairo (snapshot,
                                    &GRAPHENE_RECT_INIT ((float) rect.x, (float) rect.y,
                                                         (float) rect.width, (float) rect.height));
}
