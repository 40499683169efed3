/* Work that is finished goes into the memory at once, so that a cancelled run is not wasted. Work
 * that a cancellation may have cut short never does. */

#include "base/parallel.h"
#include "plan/job.h"
#include "plan/outcome.h"
#include "plan/plan-private.h"
#include "plan/settle.h"

/* Routes that are ready are published no more often than this. */
#define PUBLISH_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

FtPlan *
ft_job_new_plan (const FtJob *job, FtPlanStage stage)
{
  const FtMemory *memory = job->memory;
  FtPlan *plan =
      ft_plan_new (stage, job->setting, memory->fields[ft_setting_mean_problem (job->setting)]);

  plan->solve = memory->solve;
  ft_job_add_own_fields (job, plan);
  for (int k = 0; k < plan->n_targets; k++)
    ft_plan_set_outcome (plan, k, g_ptr_array_index (memory->trips, k));
  return plan;
}

static void
publish (FtJob *job)
{
  g_autoptr (FtPlan) plan = NULL;

  if (job->observer.planned == NULL || g_cancellable_is_cancelled (job->cancellable))
    return;
  plan = ft_job_new_plan (job, FT_PLAN_TRACED);
  job->observer.planned (plan, job->observer.user_data);
  job->last_published = g_get_monotonic_time ();
}

static void
count_task (FtJob *job, gboolean has_news)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&job->mutex);

  job->n_tasks_done++;
  if (job->observer.progressed != NULL)
    job->observer.progressed (MIN (1, (double) job->n_tasks_done / job->n_tasks),
                              job->observer.user_data);
  if (has_news && g_get_monotonic_time () - job->last_published > PUBLISH_INTERVAL)
    publish (job);
}

static gboolean
is_stopped (FtJob *job)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&job->mutex);

  return job->error != NULL || g_cancellable_is_cancelled (job->cancellable);
}

/* Takes @attempt. */
static void
remember (FtJob *job, FtTrip *trip, int problem, FtAttempt attempt)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&job->mutex);

  if (attempt.finished && g_cancellable_is_cancelled (job->cancellable))
    {
      ft_attempt_clear (&attempt);
      return;
    }
  ft_attempt_clear (&trip->attempts[problem]);
  trip->attempts[problem] = attempt;
}

/* With one member certain, the averaged problem is the mean one over again. */
static gboolean
is_redundant (const FtSetting *setting, int problem)
{
  return problem == ft_setting_averaged_problem (setting) &&
         ft_setting_certain_member (setting) >= 0;
}

static gboolean
is_shown (const FtSetting *setting, int problem)
{
  return ft_setting_shows (setting, ft_setting_problem_kind (setting, problem)) &&
         !is_redundant (setting, problem);
}

/* A problem that is not on show still gives the mean route a start, if that comes cheaply. */
static gboolean
needs_field (const FtSetting *setting, int problem)
{
  const FtMission *mission = setting->mission;

  return is_shown (setting, problem) ||
         (mission->refine && mission->solver.scheme == FT_SCHEME_UPWIND &&
          !is_redundant (setting, problem));
}

static void
trace_problem (int problem, gpointer data)
{
  FtJob *job = data;
  const FtField *field = job->memory->fields[problem];

  if (field == NULL ||
      (problem != ft_setting_mean_problem (job->setting) && !needs_field (job->setting, problem)))
    return;

  for (guint k = 0; k < job->memory->trips->len && !is_stopped (job); k++)
    {
      FtTrip *trip = g_ptr_array_index (job->memory->trips, k);

      if (!trip->attempts[problem].traced)
        remember (job, trip, problem, ft_trip_trace (trip, job->setting, problem, field));
    }
}

static void
solve_problem (int problem, gpointer data)
{
  FtJob *job = data;
  gboolean is_new = job->memory->fields[problem] == NULL && needs_field (job->setting, problem);

  if (is_new && !is_stopped (job))
    {
      g_autoptr (GError) error = NULL;
      FtField *field = ft_job_solve (job, problem, &error);

      /* A member of weight 0 that the paper's schemes refuse is left without a field. */
      gboolean matters =
          problem >= job->setting->voyage.n_members || job->setting->weights[problem] > 0;

      g_mutex_lock (&job->mutex);
      job->memory->fields[problem] = field;
      if (matters && job->error == NULL)
        job->error = g_steal_pointer (&error);
      g_mutex_unlock (&job->mutex);
      trace_problem (problem, job);
    }
  count_task (job, is_new);
}

typedef struct
{
  FtJob *job;
  FtTrip *trip;
  gboolean hidden_members_too;
} Round;

static void
finish_problem (int problem, gpointer data)
{
  const Round *round = data;
  FtJob *job = round->job;
  gboolean wanted = round->hidden_members_too ? problem < job->setting->voyage.n_members
                                              : is_shown (job->setting, problem);
  gboolean is_new = wanted && problem != ft_setting_certain_member (job->setting) &&
                    !round->trip->attempts[problem].finished;

  if (is_new && !is_stopped (job))
    remember (job, round->trip, problem,
              ft_trip_finish (round->trip, job->setting, problem, 1, job->cancellable));
  if (!round->hidden_members_too)
    count_task (job, is_new);
}

static void
finish_trip (FtJob *job, FtTrip *trip)
{
  int mean = ft_setting_mean_problem (job->setting);
  Round round = { job, trip, FALSE };

  if (!trip->attempts[mean].finished && !is_stopped (job))
    remember (job, trip, mean,
              ft_trip_finish (trip, job->setting, mean, job->n_threads, job->cancellable));
  count_task (job, TRUE);
  ft_parallel_for (mean, job->n_threads, finish_problem, &round);

  round.hidden_members_too = TRUE;
  if (trip->attempts[mean].route == NULL)
    ft_parallel_for (mean, job->n_threads, finish_problem, &round);
  if (!is_stopped (job))
    ft_settle (trip, job->setting, job->cancellable);
}

gboolean
ft_job_find_routes (FtJob *job, GError **error)
{
  const GPtrArray *trips = job->memory->trips;
  int mean = ft_setting_mean_problem (job->setting);

  job->n_tasks = mean;
  for (guint k = 0; k < trips->len; k++)
    if (((FtTrip *) g_ptr_array_index (trips, k))->settled == NULL)
      job->n_tasks += mean + 1;

  /* A lone member's own field is the mean field. */
  if (job->setting->voyage.n_members == 1 && job->memory->fields[0] == NULL)
    job->memory->fields[0] = ft_field_ref (job->memory->fields[mean]);

  ft_parallel_for (mean + 1, job->n_threads, trace_problem, job);
  publish (job);
  ft_parallel_for (mean, job->n_threads, solve_problem, job);

  for (guint k = 0; k < trips->len; k++)
    if (((FtTrip *) g_ptr_array_index (trips, k))->settled == NULL)
      finish_trip (job, g_ptr_array_index (trips, k));

  if (g_cancellable_set_error_if_cancelled (job->cancellable, error))
    return FALSE;
  if (job->error == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&job->error));
  return FALSE;
}
