#include <glib/gi18n.h>

#include "app/map/map-view-private.h"

enum
{
  PROP_DRAWING_ZONE = 1,
  N_PROPS,
};

G_DEFINE_FINAL_TYPE (FtMapView, ft_map_view, GTK_TYPE_WIDGET)

static GParamSpec *properties[N_PROPS];

guint ft_map_view_signals[FT_MAP_N_SIGNALS];

static void
redraw (FtMapView *self)
{
  g_clear_pointer (&self->map_node, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
repaint (FtMapView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  if (ft_map_view_is_ready (self) && gtk_widget_get_mapped (widget))
    ft_map_painter_request (self->painter, &self->map, gtk_widget_get_scale_factor (widget));
  redraw (self);
}

static void
set_view (FtMapView *self, FtViewport view, gboolean fitted)
{
  self->fitted = fitted;
  if (ft_viewport_equal (&view, &self->map.view))
    return;

  self->map.view = view;
  repaint (self);
  g_signal_emit (self, ft_map_view_signals[FT_MAP_SIGNAL_VIEW_CHANGED], 0);
}

static FtViewport
get_fitted_view (FtMapView *self)
{
  const FtProjection *projection = self->map.basemap->projection;
  FtViewport view = ft_viewport_fit (projection, self->map.view.width, self->map.view.height, 0);
  double spare = view.width - ft_box_size (projection->extent).x * view.scale;

  /* Spare width goes first to the cards, so that they hide no sea. */
  view.centre = ft_box_centre (ft_map_home_box (self->scene, projection));
  if (!self->map.small && projection->period == 0)
    view.centre.x -= MAX (MIN (spare, FT_MAP_CARD_COLUMN) - spare / 2, 0) / view.scale;
  return view;
}

static void
on_painted (FtMapView *self)
{
  self->has_new_still = TRUE;
  ft_map_view_forget_legend (self);
  redraw (self);
}

static void
renew_painter (FtMapView *self)
{
  if (self->painter != NULL)
    g_signal_handlers_disconnect_by_data (self->painter, self);
  ft_map_view_forget_legend (self);
  g_clear_object (&self->painter);
  self->painter = ft_map_painter_new ();
  self->was_painted = FALSE;
  g_signal_connect_swapped (self->painter, "painted", G_CALLBACK (on_painted), self);
}

/* Takes @basemap, which may be NULL. */
static void
set_basemap (FtMapView *self, FtBasemap *basemap)
{
  g_autoptr (FtBasemap) old = self->map.basemap;

  /* A picture that will not soon be replaced must not keep the old forecasts in memory. */
  if (basemap == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    renew_painter (self);

  self->map.basemap = basemap;
  self->map.view.projection = basemap != NULL ? basemap->projection : NULL;
  if (old != NULL && basemap != NULL &&
      ft_projection_is_like (old->projection, basemap->projection))
    return;

  ft_map_view_drop_drag (self);
  ft_map_view_set_drawing_zone (self, FALSE);
  self->fitted = TRUE;
  if (basemap != NULL)
    self->map.view = get_fitted_view (self);
  g_signal_emit (self, ft_map_view_signals[FT_MAP_SIGNAL_VIEW_CHANGED], 0);
}

static void
replace_scene (FtMapView *self, const FtScene *scene)
{
  FtScene *copy = ft_scene_copy (scene);

  g_clear_pointer (&self->scene, ft_scene_free);
  self->map.scene = self->scene = copy;
}

static void
on_after_paint (FtMapView *self)
{
  const FtStill *still = ft_map_painter_get_still (self->painter);
  gboolean is_latest = !ft_map_painter_is_busy (self->painter);

  if (!self->was_painted)
    return;

  self->was_painted = FALSE;
  g_signal_emit (self, ft_map_view_signals[FT_MAP_SIGNAL_SCENE_DRAWN], 0, still->map.scene);
  if (is_latest)
    g_signal_emit (self, ft_map_view_signals[FT_MAP_SIGNAL_DRAWN], 0);
}

static void
ft_map_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ft_map_view_parent_class)->map (widget);

  g_signal_connect_swapped (gtk_widget_get_frame_clock (widget), "after-paint",
                            G_CALLBACK (on_after_paint), widget);
  repaint (FT_MAP_VIEW (widget));
}

static void
ft_map_view_unmap (GtkWidget *widget)
{
  g_signal_handlers_disconnect_by_data (gtk_widget_get_frame_clock (widget), widget);

  GTK_WIDGET_CLASS (ft_map_view_parent_class)->unmap (widget);
}

static void
ft_map_view_measure (GtkWidget *widget,
                     GtkOrientation orientation,
                     int for_size,
                     int *minimum,
                     int *natural,
                     int *minimum_baseline,
                     int *natural_baseline)
{
  *minimum = FT_MAP_VIEW (widget)->map.small ? 1 : 160;
  *natural = 480;
}

static void
ft_map_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FtMapView *self = FT_MAP_VIEW (widget);

  if (self->map.view.width == width && self->map.view.height == height)
    return;

  self->map.view.width = width;
  self->map.view.height = height;
  if (self->fitted && self->map.basemap != NULL)
    self->map.view = get_fitted_view (self);
  ft_map_view_forget_legend (self);
  repaint (self);
}

static void
ft_map_view_dispose (GObject *object)
{
  FtMapView *self = FT_MAP_VIEW (object);

  g_clear_handle_id (&self->hover_source, g_source_remove);
  g_signal_handlers_disconnect_by_data (self->painter, self);

  G_OBJECT_CLASS (ft_map_view_parent_class)->dispose (object);
}

static void
ft_map_view_finalize (GObject *object)
{
  FtMapView *self = FT_MAP_VIEW (object);

  ft_map_view_drop_drag (self);
  ft_map_view_forget_legend (self);
  g_clear_pointer (&self->map_node, gsk_render_node_unref);
  g_clear_pointer (&self->corners, g_array_unref);
  g_clear_pointer (&self->map.basemap, ft_basemap_unref);
  g_array_unref (self->cards);
  g_object_unref (self->painter);
  ft_scene_free (self->scene);

  G_OBJECT_CLASS (ft_map_view_parent_class)->finalize (object);
}

static void
ft_map_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (id == PROP_DRAWING_ZONE)
    g_value_set_boolean (value, ft_map_view_get_drawing_zone (FT_MAP_VIEW (object)));
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
}

static void
ft_map_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_DRAWING_ZONE)
    ft_map_view_set_drawing_zone (FT_MAP_VIEW (object), g_value_get_boolean (value));
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
}

static void
install_signals (GType type)
{
  static struct
  {
    const char *name;
    guint n_parameters;
    GType parameters[4];
  } signals[FT_MAP_N_SIGNALS] = {
    [FT_MAP_SIGNAL_POINT_ACTIVATED] = { "point-activated",
                                        3,
                                        { G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_UINT } },
    [FT_MAP_SIGNAL_START_MOVED] = { "start-moved",
                                    3,
                                    { G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_BOOLEAN } },
    [FT_MAP_SIGNAL_TARGET_MOVED] = { "target-moved",
                                     4,
                                     { G_TYPE_INT, G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_BOOLEAN } },
    [FT_MAP_SIGNAL_TARGET_SELECTED] = { "target-selected", 1, { G_TYPE_INT } },
    [FT_MAP_SIGNAL_TARGET_REMOVED] = { "target-removed", 1, { G_TYPE_INT } },
    [FT_MAP_SIGNAL_ZONE_DRAWN] = { "zone-drawn", 1, { G_TYPE_POINTER } },
    [FT_MAP_SIGNAL_ZONE_CHANGED] = { "zone-changed", 2, { G_TYPE_INT, G_TYPE_POINTER } },
    [FT_MAP_SIGNAL_ZONE_SELECTED] = { "zone-selected", 1, { G_TYPE_INT } },
    [FT_MAP_SIGNAL_ZONE_REMOVED] = { "zone-removed", 1, { G_TYPE_INT } },
    [FT_MAP_SIGNAL_ROUTE_HOVERED] = { "route-hovered", 1, { G_TYPE_POINTER } },
    [FT_MAP_SIGNAL_ROUTE_CHOSEN] = { "route-chosen", 1, { G_TYPE_POINTER } },
    [FT_MAP_SIGNAL_POINTER_MOVED] = { "pointer-moved",
                                      3,
                                      { G_TYPE_BOOLEAN, G_TYPE_DOUBLE, G_TYPE_DOUBLE } },
    [FT_MAP_SIGNAL_VIEW_CHANGED] = { "view-changed", 0, { 0 } },
    [FT_MAP_SIGNAL_SCENE_DRAWN] = { "scene-drawn", 1, { G_TYPE_POINTER } },
    [FT_MAP_SIGNAL_DRAWN] = { "drawn", 0, { 0 } },
  };

  for (int k = 0; k < FT_MAP_N_SIGNALS; k++)
    ft_map_view_signals[k] =
        g_signal_newv (signals[k].name, type, G_SIGNAL_RUN_LAST, NULL, NULL, NULL, NULL,
                       G_TYPE_NONE, signals[k].n_parameters, signals[k].parameters);
}

static void
ft_map_view_class_init (FtMapViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->dispose = ft_map_view_dispose;
  object_class->finalize = ft_map_view_finalize;
  object_class->get_property = ft_map_view_get_property;
  object_class->set_property = ft_map_view_set_property;

  widget_class->map = ft_map_view_map;
  widget_class->unmap = ft_map_view_unmap;
  widget_class->measure = ft_map_view_measure;
  widget_class->size_allocate = ft_map_view_size_allocate;
  widget_class->snapshot = ft_map_view_snapshot;

  properties[PROP_DRAWING_ZONE] =
      g_param_spec_boolean ("drawing-zone", NULL, NULL, FALSE,
                            G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPS, properties);
  install_signals (G_TYPE_FROM_CLASS (klass));

  gtk_widget_class_set_css_name (widget_class, "mapview");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ft_map_view_init (FtMapView *self)
{
  FtScene empty = ft_scene_empty ();

  replace_scene (self, &empty);
  self->fitted = TRUE;
  self->cards = g_array_new (FALSE, FALSE, sizeof (FtRect));
  renew_painter (self);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (repaint), NULL);

  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_accessible_update_property (
      GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Map"),
      GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
      _ ("The arrow keys move a crosshair, and Enter places a target there. Plus and minus zoom."),
      -1);

  ft_map_view_init_pointer (self);
  ft_map_view_init_keys (self);
}

GtkWidget *
ft_map_view_new (void)
{
  return g_object_new (FT_TYPE_MAP_VIEW, NULL);
}

void
ft_map_view_set_scene (FtMapView *self, const FtScene *scene)
{
  gboolean same_ensemble;

  g_return_if_fail (FT_IS_MAP_VIEW (self));
  g_return_if_fail (scene != NULL);

  same_ensemble = scene->ensemble == self->scene->ensemble;
  replace_scene (self, scene);
  if (!same_ensemble)
    set_basemap (self,
                 self->scene->ensemble != NULL ? ft_basemap_new (self->scene->ensemble) : NULL);
  repaint (self);
}

void
ft_map_view_set_panel (FtMapView *self, const FtScene *panel, FtBasemap *basemap)
{
  self->map.small = TRUE;
  replace_scene (self, panel);
  if (basemap != self->map.basemap)
    set_basemap (self, ft_basemap_ref (basemap));
  repaint (self);
}

void
ft_map_view_follow (FtMapView *self, FtMapView *other)
{
  FtViewport view = self->map.view;

  if (self->map.basemap == NULL || self->map.basemap != other->map.basemap)
    return;

  view.centre = other->map.view.centre;
  view.scale = other->map.view.scale;
  set_view (self, other->fitted ? get_fitted_view (self) : view, other->fitted);
}

void
ft_map_view_zoom_at (FtMapView *self, double factor, FtVec pixel)
{
  FtViewport view = self->map.view;

  if (!ft_map_view_is_ready (self))
    return;

  ft_viewport_zoom (&view, factor, pixel);
  set_view (self, view, FALSE);
}

void
ft_map_view_zoom (FtMapView *self, double factor)
{
  g_return_if_fail (FT_IS_MAP_VIEW (self));
  g_return_if_fail (factor > 0);

  ft_map_view_zoom_at (self, factor, ft_viewport_middle (&self->map.view));
}

void
ft_map_view_pan (FtMapView *self, FtVec pixels)
{
  FtViewport view;

  g_return_if_fail (FT_IS_MAP_VIEW (self));

  if (!ft_map_view_is_ready (self))
    return;

  view = self->map.view;
  ft_viewport_pan (&view, pixels);
  set_view (self, view, FALSE);
}

void
ft_map_view_fit (FtMapView *self)
{
  g_return_if_fail (FT_IS_MAP_VIEW (self));

  if (self->map.basemap != NULL)
    set_view (self, get_fitted_view (self), TRUE);
}

gboolean
ft_map_view_get_visible_area (FtMapView *self, FtArea *area)
{
  g_return_val_if_fail (FT_IS_MAP_VIEW (self), FALSE);

  return ft_map_view_is_ready (self) && ft_viewport_get_area (&self->map.view, area);
}

gboolean
ft_map_view_locate (FtMapView *self, FtVec position, FtVec *point)
{
  g_return_val_if_fail (FT_IS_MAP_VIEW (self), FALSE);

  if (!ft_map_view_is_ready (self))
    return FALSE;

  *point = ft_viewport_project (&self->map.view, position);
  return ft_rect_contains (ft_viewport_rect (&self->map.view), *point);
}

void
ft_map_view_set_drawing_zone (FtMapView *self, gboolean drawing)
{
  g_return_if_fail (FT_IS_MAP_VIEW (self));

  if (!drawing == (self->corners == NULL))
    return;

  g_clear_pointer (&self->corners, g_array_unref);
  if (drawing)
    {
      self->corners = g_array_new (FALSE, FALSE, sizeof (FtVec));
      gtk_widget_grab_focus (GTK_WIDGET (self));
    }
  ft_map_view_update_cursor (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_DRAWING_ZONE]);
}

gboolean
ft_map_view_get_drawing_zone (FtMapView *self)
{
  g_return_val_if_fail (FT_IS_MAP_VIEW (self), FALSE);

  return self->corners != NULL;
}
