/* One run of a planner, shared by planner.c, job-solve.c and job-routes.c. */

#pragma once

#include "plan/planner.h"
#include "plan/trip.h"

/* What a planner remembers. All of it is valid for @setting. */
typedef struct
{
  FtSetting *setting;
  FtField **fields; /* a field or NULL for each problem */
  FtSolveReport solve;
  GPtrArray *trips; /* an FtTrip for each target */
} FtMemory;

typedef struct
{
  FtMemory *memory;
  FtSetting *setting;
  FtPlanObserver observer;
  GCancellable *cancellable;
  int n_threads;

  /* Held to change the memory or to call the observer, while several threads work. */
  GMutex mutex;
  GError *error;
  gint64 last_published; /* µs */
  int n_tasks;
  int n_tasks_done;
} FtJob;

/* Solves the mean problem and tells the observer how it goes. */
gboolean ft_job_solve_mean (FtJob *job, GError **error);

/* Solves any other, in silence. */
FtField *ft_job_solve (const FtJob *job, int problem, GError **error);

/* Gives @plan the fields of the members that are solved so far, if their routes are on show. */
void ft_job_add_own_fields (const FtJob *job, FtPlan *plan);

/* All that follows the mean field: the other solves, and every route. */
gboolean ft_job_find_routes (FtJob *job, GError **error);

/* The memory as a plan. */
FtPlan *ft_job_new_plan (const FtJob *job, FtPlanStage stage);
