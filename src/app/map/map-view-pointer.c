/* The map under the mouse, the touchpad and the finger. */

#include "app/map/map-view-private.h"
#include "ocean/geodesy.h"

/* A press that strays less than this many pixels is a click. */
#define DRAG_THRESHOLD 4

#define WHEEL_ZOOM 1.3      /* a notch */
#define PIXELS_A_NOTCH 40.0 /* of a touchpad */

static void
clear_drag (FtDrag *drag)
{
  g_clear_pointer (&drag->held, ft_zone_unref);
  g_clear_pointer (&drag->edited, ft_zone_unref);
  *drag = (FtDrag){ 0 };
}

void
ft_map_view_drop_drag (FtMapView *self)
{
  clear_drag (&self->drag);
}

/* Decides what a drag from here would move: a zone only once it is selected, else the map. */
static void
take_hold (FtMapView *self, FtHit hit)
{
  const FtMission *mission = self->scene->mission;
  FtDrag *drag = &self->drag;

  if (hit.kind == FT_HIT_START || hit.kind == FT_HIT_TARGET)
    {
      FtVec position = hit.kind == FT_HIT_START
                           ? mission->start
                           : g_array_index (mission->targets, FtVec, hit.number);

      drag->hit = hit;
      drag->grip = ft_vec_sub (ft_viewport_project (&self->map.view, position), drag->origin);
    }
  else if ((hit.kind == FT_HIT_ZONE || hit.kind == FT_HIT_CORNER) &&
           hit.number == self->scene->zone)
    {
      drag->hit = hit;
      drag->held = ft_zone_ref (mission->zones->pdata[hit.number]);
    }
}

static void
on_drag_begin (FtMapView *self, double x, double y, GtkGestureSingle *gesture)
{
  ft_map_view_drop_drag (self);
  if (!ft_map_view_is_ready (self))
    return;

  self->drag.active = TRUE;
  self->drag.origin = ft_vec (x, y);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_PRIMARY)
    take_hold (self, ft_map_view_hit (self, self->drag.origin));
}

static FtZone *
move_corner (const FtZone *zone, FtHit corner, FtVec position)
{
  FtZone *moved = ft_zone_new_moved (zone, ft_vec (0, 0));

  g_array_index ((GArray *) moved->rings->pdata[corner.ring], FtVec, corner.corner) = position;
  return moved;
}

/* As much of @shift as keeps every corner of @zone on the globe. */
static FtVec
keep_on_globe (const FtZone *zone, FtVec shift)
{
  const GArray *outline = zone->rings->pdata[0];

  shift.x = ft_longitude_near (shift.x, 0);
  for (guint k = 0; k < outline->len; k++)
    {
      double latitude = g_array_index (outline, FtVec, k).y;

      shift.y = CLAMP (shift.y, -90 - latitude, 90 - latitude);
    }
  return shift;
}

static void
drag_zone (FtMapView *self, FtVec pixel)
{
  FtDrag *drag = &self->drag;
  FtVec position = ft_viewport_unproject (&self->map.view, pixel);
  FtVec shift = ft_vec_sub (position, ft_viewport_unproject (&self->map.view, drag->origin));

  if (ft_grid_is_geographic (self->scene->ensemble->grid))
    shift = keep_on_globe (drag->held, shift);
  g_clear_pointer (&drag->edited, ft_zone_unref);
  drag->edited = drag->hit.kind == FT_HIT_CORNER ? move_corner (drag->held, drag->hit, position)
                                                 : ft_zone_new_moved (drag->held, shift);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_drag_update (FtMapView *self, double dx, double dy)
{
  FtDrag *drag = &self->drag;
  FtVec offset = ft_vec (round (dx), round (dy));
  FtVec step = ft_vec_sub (offset, drag->offset);
  FtVec pixel = ft_vec_add (drag->origin, offset);

  if (!drag->active || (!drag->moved && ft_vec_length (offset) < DRAG_THRESHOLD))
    return;

  drag->moved = TRUE;
  drag->offset = offset;
  ft_map_view_update_cursor (self);
  if (drag->held != NULL)
    drag_zone (self, pixel);
  else if (drag->hit.kind == FT_HIT_SEA)
    ft_map_view_pan (self, step);
  else
    ft_map_view_move (self, drag->hit, ft_vec_add (pixel, drag->grip), FALSE);
}

static void
drop (FtMapView *self, const FtDrag *drag)
{
  const FtMission *mission = self->scene->mission;

  if (drag->hit.kind == FT_HIT_START || drag->hit.kind == FT_HIT_TARGET)
    ft_map_view_move (self, drag->hit,
                      ft_vec_add (ft_vec_add (drag->origin, drag->offset), drag->grip), TRUE);
  else if (drag->edited != NULL && mission != NULL && drag->hit.number < (int) mission->zones->len)
    g_signal_emit (self, ft_map_view_signals[FT_MAP_SIGNAL_ZONE_CHANGED], 0, drag->hit.number,
                   drag->edited);
}

static void
click_secondary (FtMapView *self, FtVec pixel)
{
  FtHit hit = ft_map_view_hit (self, pixel);

  if (self->corners != NULL)
    ft_map_view_take_back_corner (self);
  else if (!ft_map_view_remove (self, hit) && hit.route.set)
    g_signal_emit (self, ft_map_view_signals[FT_MAP_SIGNAL_ROUTE_CHOSEN], 0, &hit.route);
}

static void
on_drag_end (FtMapView *self, double dx, double dy, GtkGestureSingle *gesture)
{
  GdkModifierType modifiers =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  guint button = gtk_gesture_single_get_current_button (gesture);
  FtDrag drag = self->drag;

  /* A handler may set a new scene, so the drag is over before any is called. */
  self->drag = (FtDrag){ 0 };
  if (!drag.active)
    return;

  if (drag.moved)
    drop (self, &drag);
  else if (button == GDK_BUTTON_PRIMARY)
    ft_map_view_activate (self, drag.origin, modifiers & gtk_accelerator_get_default_mod_mask ());
  else if (button == GDK_BUTTON_SECONDARY)
    click_secondary (self, drag.origin);
  clear_drag (&drag);
  ft_map_view_aim (self, self->aim_kind == FT_AIM_POINTER ? FT_AIM_POINTER : FT_AIM_NONE,
                   self->aim);
}

/* A press that becomes a pinch, or loses its grab, is no click. */
static void
on_drag_cancel (FtMapView *self)
{
  if (!self->drag.moved)
    ft_map_view_drop_drag (self);
}

static void
on_motion (FtMapView *self, double x, double y)
{
  /* GTK repeats the last position whenever the layout changes, which must not end a keyed aim. */
  if (self->aim_kind != FT_AIM_NONE && ft_vec_equal (self->pointer, ft_vec (x, y)))
    return;

  self->pointer = ft_vec (x, y);
  ft_map_view_aim (self, FT_AIM_POINTER, self->pointer);
}

static void
on_leave (FtMapView *self)
{
  if (self->aim_kind == FT_AIM_POINTER)
    ft_map_view_aim (self, FT_AIM_NONE, self->aim);
}

static gboolean
on_scroll (FtMapView *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
  gboolean is_wheel = gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL;

  ft_map_view_zoom_at (self, pow (WHEEL_ZOOM, is_wheel ? -dy : -dy / PIXELS_A_NOTCH),
                       self->aim_kind != FT_AIM_NONE ? self->pointer
                                                     : ft_viewport_middle (&self->map.view));
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (FtMapView *self, GdkEventSequence *sequence, GtkGesture *gesture)
{
  self->pinch = 1;
  on_drag_cancel (self);
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void
on_pinch (FtMapView *self, double scale, GtkGesture *gesture)
{
  FtVec centre;

  if (scale > 0 && gtk_gesture_get_bounding_box_center (gesture, &centre.x, &centre.y))
    {
      ft_map_view_zoom_at (self, scale / self->pinch, centre);
      self->pinch = scale;
    }
}

void
ft_map_view_init_pointer (FtMapView *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkGesture *pinch = gtk_gesture_zoom_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (on_drag_cancel), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);

  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (pinch));
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
}
