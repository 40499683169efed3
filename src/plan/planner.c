#include "plan/job.h"

struct FtPlanner
{
  int n_threads;
  GMutex running;
  FtMemory memory;
};

FtPlanner *
ft_planner_new (int n_threads)
{
  FtPlanner *planner = g_atomic_rc_box_new0 (FtPlanner);

  planner->n_threads = n_threads;
  g_mutex_init (&planner->running);
  planner->memory.trips = g_ptr_array_new_with_free_func ((GDestroyNotify) ft_trip_free);
  return planner;
}

FtPlanner *
ft_planner_ref (FtPlanner *planner)
{
  return g_atomic_rc_box_acquire (planner);
}

static void
forget_all (FtMemory *memory)
{
  for (int k = 0; memory->setting != NULL && k < ft_setting_n_problems (memory->setting); k++)
    g_clear_pointer (&memory->fields[k], ft_field_unref);
  g_clear_pointer (&memory->fields, g_free);
  g_ptr_array_set_size (memory->trips, 0);
  g_clear_pointer (&memory->setting, ft_setting_unref);
}

static void
planner_clear (gpointer data)
{
  FtPlanner *planner = data;

  forget_all (&planner->memory);
  g_ptr_array_unref (planner->memory.trips);
  g_mutex_clear (&planner->running);
}

void
ft_planner_unref (FtPlanner *planner)
{
  g_atomic_rc_box_release_full (planner, planner_clear);
}

static void
forget_weights (FtMemory *memory, const FtSetting *setting)
{
  g_clear_pointer (&memory->fields[ft_setting_averaged_problem (setting)], ft_field_unref);
  g_clear_pointer (&memory->fields[ft_setting_mean_problem (setting)], ft_field_unref);
  for (guint k = 0; k < memory->trips->len; k++)
    ft_trip_reweigh (g_ptr_array_index (memory->trips, k), setting);
}

static gboolean
leads_to (gconstpointer trip, gconstpointer position)
{
  return ft_vec_equal (((const FtTrip *) trip)->position, *(const FtVec *) position);
}

/* Keeps the trips whose targets are still there, in the targets' order. */
static void
match_trips (FtMemory *memory, const FtSetting *setting)
{
  const GArray *targets = setting->mission->targets;
  g_autoptr (GPtrArray) old = memory->trips;

  memory->trips = g_ptr_array_new_with_free_func ((GDestroyNotify) ft_trip_free);
  for (guint k = 0; k < targets->len; k++)
    {
      guint found;

      if (g_ptr_array_find_with_equal_func (old, &g_array_index (targets, FtVec, k), leads_to,
                                            &found))
        g_ptr_array_add (memory->trips, g_ptr_array_steal_index (old, found));
      else
        g_ptr_array_add (memory->trips, ft_trip_new (setting, (int) k));
    }
}

/* Forgets all that @setting makes invalid. */
static void
move_on (FtMemory *memory, FtSetting *setting)
{
  const FtSetting *old = memory->setting;

  if (old == NULL || !ft_setting_same_members (old, setting))
    {
      forget_all (memory);
      memory->fields = g_new0 (FtField *, ft_setting_n_problems (setting));
    }
  else
    {
      if (!old->mission->refine != !setting->mission->refine ||
          old->mission->route_kinds != setting->mission->route_kinds)
        g_ptr_array_set_size (memory->trips, 0);
      if (!ft_setting_same_weights (old, setting))
        forget_weights (memory, setting);
    }

  match_trips (memory, setting);
  g_clear_pointer (&memory->setting, ft_setting_unref);
  memory->setting = ft_setting_ref (setting);
}

static FtPlan *
run_job (FtJob *job, GError **error)
{
  gboolean solved = job->memory->fields[ft_setting_mean_problem (job->setting)] != NULL;

  if ((!solved && !ft_job_solve_mean (job, error)) || !ft_job_find_routes (job, error))
    return NULL;
  return ft_job_new_plan (job, FT_PLAN_FINAL);
}

FtPlan *
ft_planner_run (FtPlanner *planner,
                FtEnsemble *ensemble,
                const FtMission *mission,
                const FtPlanObserver *observer,
                GCancellable *cancellable,
                GError **error)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&planner->running);
  g_autoptr (FtSetting) setting = NULL;
  FtJob job = { .memory = &planner->memory,
                .cancellable = cancellable,
                .n_threads = planner->n_threads };
  FtPlan *plan;

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  setting = ft_setting_new (ensemble, mission, planner->memory.setting, error);
  if (setting == NULL)
    return NULL;
  move_on (&planner->memory, setting);

  job.setting = setting;
  if (observer != NULL)
    job.observer = *observer;
  g_mutex_init (&job.mutex);
  plan = run_job (&job, error);
  g_mutex_clear (&job.mutex);
  g_clear_error (&job.error);
  return plan;
}
