#include "app/map/swatch.h"

#include <adwaita.h>

#include "app/map/canvas.h"
#include "render/route-style.h"

#define WIDTH 26
#define HEIGHT 16

struct _FtSwatch
{
  GtkWidget parent_instance;

  FtRouteId route;
};

G_DEFINE_FINAL_TYPE (FtSwatch, ft_swatch, GTK_TYPE_WIDGET)

static void
ft_swatch_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FtSwatch *self = FT_SWATCH (widget);
  FtRouteStyle style =
      ft_route_style (self->route, adw_style_manager_get_dark (adw_style_manager_get_default ()));
  cairo_t *cr;

  if (!self->route.set)
    return;

  cr = ft_snapshot_append_canvas (snapshot, ft_widget_get_rect (widget));
  ft_route_style_draw_sample (cr, &style, ft_widget_get_rect (widget));
  cairo_destroy (cr);
}

static void
ft_swatch_measure (GtkWidget *widget,
                   GtkOrientation orientation,
                   int for_size,
                   int *minimum,
                   int *natural,
                   int *minimum_baseline,
                   int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? WIDTH : HEIGHT;
}

static void
ft_swatch_class_init (FtSwatchClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->measure = ft_swatch_measure;
  widget_class->snapshot = ft_swatch_snapshot;
  gtk_widget_class_set_css_name (widget_class, "swatch");

  /* The name beside it says all that it does. */
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
ft_swatch_init (FtSwatch *self)
{
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

void
ft_swatch_set_route (FtSwatch *self, FtRouteId route)
{
  g_return_if_fail (FT_IS_SWATCH (self));

  if (ft_route_id_equal (self->route, route))
    return;

  self->route = route;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
