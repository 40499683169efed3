/* The actions that change the mission, and the rule for when each action can be done. */

#include <glib/gi18n.h>

#include "app/model/edits.h"
#include "app/model/member-edits.h"
#include "app/window-private.h"

static void
on_undo (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ft_document_step (FT_WINDOW (window)->document, FT_HISTORY_BACK);
}

static void
on_redo (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ft_document_step (FT_WINDOW (window)->document, FT_HISTORY_FORWARD);
}

static void
on_cancel (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  FtDocument *document = FT_WINDOW (window)->document;

  if (ft_document_get_load (document) != NULL)
    ft_document_cancel_load (document);
  else
    ft_plan_runner_stop (ft_document_get_runner (document));
}

static void
on_resume (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ft_document_replan (FT_WINDOW (window)->document);
}

static void
place (FtWindow *self, int point, GVariant *parameter)
{
  g_autoptr (GError) error = NULL;
  FtVec position;

  g_variant_get (parameter, "(dd)", &position.x, &position.y);
  if (!ft_document_place (self->document, point, position, FT_PLACING_ONCE, &error))
    ft_widget_notify (self, error->message);
}

static void
on_set_start (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  place (window, FT_POINT_START, parameter);
}

static void
on_add_target (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  place (window, FT_POINT_NEW_TARGET, parameter);
}

static void
on_remove_target (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ft_document_remove_target (FT_WINDOW (window)->document, g_variant_get_int32 (parameter));
}

static void
on_remove_zone (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ft_document_remove_zone (FT_WINDOW (window)->document, g_variant_get_int32 (parameter));
}

static void
on_clear_zones (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  FtDocument *document = FT_WINDOW (window)->document;
  FtMission *mission = ft_document_draft (document);

  g_ptr_array_set_size (mission->zones, 0);
  ft_document_edit (document, mission);
}

static void
on_equal_weights (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  FtDocument *document = FT_WINDOW (window)->document;
  FtMission *mission = ft_document_draft (document);

  ft_mission_set_equal_weights (mission, ft_document_get_ensemble (document));
  ft_document_edit (document, mission);
}

static void
on_remove_member (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  FtDocument *document = FT_WINDOW (window)->document;
  const FtEnsemble *ensemble = ft_document_get_ensemble (document);
  int member = g_variant_get_int32 (parameter);
  FtMission *mission;

  if (member < 0 || member >= ensemble->n_members)
    return;

  mission = ft_document_draft (document);
  ft_mission_remove_member (mission, ensemble, member);
  ft_document_edit (document, mission);
}

static void
on_scheme (GSimpleAction *action, GVariant *name, gpointer window)
{
  FtDocument *document = FT_WINDOW (window)->document;
  g_autoptr (FtMission) mission = ft_document_draft (document);

  if (ft_scheme_from_string (g_variant_get_string (name, NULL), &mission->solver.scheme, NULL))
    ft_document_edit (document, g_steal_pointer (&mission));
}

static void
on_plan_in_view (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  FtWindow *self = window;
  FtArea area;

  if (ft_map_view_get_visible_area (ft_map_pane_get_map (self->map_pane), &area))
    ft_document_set_area (self->document, &area);
  else
    ft_widget_notify (self, _ ("None of the forecast is in view. Move the map to the area first."));
}

static void
on_plan_everywhere (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  ft_document_set_area (FT_WINDOW (window)->document, NULL);
}

void
ft_window_add_edit_actions (FtWindow *self)
{
  static const GActionEntry entries[] = {
    { .name = "undo", .activate = on_undo },
    { .name = "redo", .activate = on_redo },
    { .name = "cancel", .activate = on_cancel },
    { .name = "resume", .activate = on_resume },
    { .name = "set-start", .activate = on_set_start, .parameter_type = "(dd)" },
    { .name = "add-target", .activate = on_add_target, .parameter_type = "(dd)" },
    { .name = "remove-target", .activate = on_remove_target, .parameter_type = "i" },
    { .name = "remove-zone", .activate = on_remove_zone, .parameter_type = "i" },
    { .name = "clear-zones", .activate = on_clear_zones },
    { .name = "equal-weights", .activate = on_equal_weights },
    { .name = "remove-member", .activate = on_remove_member, .parameter_type = "i" },
    { .name = "scheme", .activate = on_scheme, .parameter_type = "s", .state = "'upwind'" },
    { .name = "plan-in-view", .activate = on_plan_in_view },
    { .name = "plan-everywhere", .activate = on_plan_everywhere },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
}

static gboolean
hides_a_member (const FtScene *scene)
{
  for (int m = 0; scene->ensemble != NULL && m < scene->ensemble->n_members; m++)
    if (scene->hidden[m])
      return TRUE;
  return FALSE;
}

void
ft_window_update_actions (FtWindow *self)
{
  const FtScene *scene = ft_view_state_get_scene (self->state);
  const FtMission *mission = scene->mission;
  FtPlanRunner *runner = ft_document_get_runner (self->document);
  gboolean loading = ft_document_get_load (self->document) != NULL;
  gboolean ready = mission != NULL && !loading;
  gboolean from_files = ready && mission->example == NULL;
  gboolean several = ready && scene->ensemble->n_members > 1;
  const struct
  {
    const char *name;
    gboolean enabled;
  } rules[] = {
    { "undo", ft_document_can_step (self->document, FT_HISTORY_BACK) },
    { "redo", ft_document_can_step (self->document, FT_HISTORY_FORWARD) },
    { "cancel", loading || ft_plan_runner_is_busy (runner) },
    { "resume", ready && ft_plan_runner_get_state (runner) == FT_RUN_STOPPED },
    { "set-start", ready },
    { "add-target", ready },
    { "remove-target", ready },
    { "remove-zone", ready },
    { "clear-zones", ready && mission->zones->len > 0 },
    { "load-zones", ready },
    { "equal-weights", several },
    { "remove-member", several },
    { "show-all-members", hides_a_member (scene) },
    { "scheme", ready },
    { "plan-in-view", from_files },
    { "plan-everywhere", from_files && mission->source->has_area },
    { "add-forecasts", from_files },
    { "replace-forecasts", ready },
    { "save", ready && self->saving == NULL },
    { "save-as", ready && self->saving == NULL },
    { "export", ready },
    { "export-to", ready && ft_document_get_final_plan (self->document) != NULL },
  };

  for (guint k = 0; k < G_N_ELEMENTS (rules); k++)
    g_simple_action_set_enabled (ft_window_get_action (self, rules[k].name), rules[k].enabled);
  if (mission != NULL)
    g_simple_action_set_state (ft_window_get_action (self, "scheme"),
                               g_variant_new_string (ft_scheme_to_string (mission->solver.scheme)));
}
