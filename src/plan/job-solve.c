#include "plan/job.h"
#include "plan/outcome.h"
#include "plan/plan-private.h"

/* The upwind solver's work is about nodes × (members + 6). Above the first figure a solve would lag
 * behind a slider, and a preview of the second size goes before it. */
#define PREVIEW_ABOVE 1.5e6
#define PREVIEW_WORK 5e5

#define SNAPSHOT_INTERVAL 0.12 /* s */

static double
seconds_since (gint64 began)
{
  return (double) (g_get_monotonic_time () - began) / G_USEC_PER_SEC;
}

static FtField *
solve_quietly (const FtJob *job, const FtVoyage *voyage, FtLattice *lattice, GError **error)
{
  g_autoptr (FtSolver) solver =
      ft_solver_new (voyage, lattice, &job->setting->mission->solver, error);
  FtStep step = solver != NULL ? FT_STEP_BUSY : FT_STEP_FAILED;

  while (step != FT_STEP_CONVERGED)
    {
      if (step == FT_STEP_FAILED || g_cancellable_set_error_if_cancelled (job->cancellable, error))
        return NULL;
      step = ft_solver_step (solver, error);
    }
  return ft_solver_get_field (solver);
}

FtField *
ft_job_solve (const FtJob *job, int problem, GError **error)
{
  FtVoyage voyage = ft_setting_problem_voyage (job->setting, problem);

  return solve_quietly (job, &voyage, job->setting->lattice, error);
}

void
ft_job_add_own_fields (const FtJob *job, FtPlan *plan)
{
  if (!ft_setting_shows (job->setting, FT_ROUTE_MEMBER))
    return;
  for (int m = 0; m < plan->voyage.n_members; m++)
    if (job->memory->fields[m] != NULL)
      plan->own_fields[m] = ft_field_ref (job->memory->fields[m]);
}

static void
publish_preview (const FtJob *job, FtField *field)
{
  g_autoptr (FtPlan) plan = ft_plan_new (FT_PLAN_PREVIEW, job->setting, field);
  int problem = ft_setting_mean_problem (job->setting);

  for (int k = 0; k < plan->n_targets; k++)
    {
      FtTrip *trip = g_ptr_array_index (job->memory->trips, k);

      trip->attempts[problem] = ft_trip_trace (trip, job->setting, problem, field);
      ft_plan_set_outcome (plan, k, trip);
      ft_attempt_clear (&trip->attempts[problem]);
    }
  ft_job_add_own_fields (job, plan);
  job->observer.planned (plan, job->observer.user_data);
}

static void
preview (const FtJob *job)
{
  const FtLattice *lattice = job->setting->lattice;
  double work = (double) ft_lattice_n_nodes (lattice) * (job->setting->voyage.n_members + 6);
  double scale = sqrt (PREVIEW_WORK / work);
  g_autoptr (FtLattice) coarse = NULL;
  g_autoptr (FtField) field = NULL;

  if (work <= PREVIEW_ABOVE)
    return;

  coarse = ft_lattice_new (lattice->waters, 2 + (int) (scale * lattice->nx),
                           2 + (int) (scale * lattice->ny));
  field = solve_quietly (job, &job->setting->voyage, coarse, NULL);
  if (field != NULL)
    publish_preview (job, field);
}

static void
publish_snapshot (const FtJob *job, FtSolver *solver)
{
  g_autoptr (FtField) field = ft_solver_get_field (solver);
  g_autoptr (FtPlan) plan = ft_plan_new (FT_PLAN_SOLVING, job->setting, field);

  job->observer.planned (plan, job->observer.user_data);
}

static void
report_sweep (const FtJob *job, const FtSolver *solver, FtSweepReport *report)
{
  report->sweep_sets = solver->sweep_sets;
  report->tolerance = solver->tolerance;
  report->residuals = solver->residuals;
  if (job->observer.swept != NULL)
    job->observer.swept (report, job->observer.user_data);
  report->number++;
}

gboolean
ft_job_solve_mean (FtJob *job, GError **error)
{
  FtSetting *setting = job->setting;
  const FtSolverSettings *settings = &setting->mission->solver;
  gboolean upwind = settings->scheme == FT_SCHEME_UPWIND;
  FtSweepReport report = { .scheme = settings->scheme,
                           .n_residuals = 1 + setting->voyage.n_members };
  g_autoptr (FtSolver) solver = NULL;
  gboolean watched = job->observer.planned != NULL;
  double next_snapshot = SNAPSHOT_INTERVAL;
  gint64 began;

  if (watched && upwind)
    preview (job);

  began = g_get_monotonic_time ();
  solver = ft_solver_new (&setting->voyage, setting->lattice, settings, error);
  while (!report.converged)
    {
      FtStep step;

      if (solver == NULL || g_cancellable_set_error_if_cancelled (job->cancellable, error) ||
          (step = ft_solver_step (solver, error)) == FT_STEP_FAILED)
        return FALSE;

      report.seconds = setting->lattice_seconds + seconds_since (began);
      report.converged = step == FT_STEP_CONVERGED;
      if (step != FT_STEP_BUSY)
        report_sweep (job, solver, &report);
      if (watched && !upwind && !report.converged && report.seconds >= next_snapshot)
        {
          publish_snapshot (job, solver);
          next_snapshot = report.seconds + SNAPSHOT_INTERVAL;
        }
    }

  job->memory->fields[ft_setting_mean_problem (setting)] = ft_solver_get_field (solver);
  job->memory->solve = (FtSolveReport){
    .sweep_sets = (int) ceil (solver->sweep_sets),
    .converged = TRUE,
    .seconds = setting->lattice_seconds + seconds_since (began),
  };
  return TRUE;
}
