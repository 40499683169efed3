/* Keeps a planner at work on the latest mission, one run at a time, off the main loop.
 *
 * Signals, all on the main loop:
 *   swept (const FtSweepReport *report)
 *   planned (FtPlan *plan)    at any stage, the final one included
 *   state-changed () */

#pragma once

#include "plan/planner.h"

typedef enum
{
  FT_RUN_IDLE,
  FT_RUN_SOLVING, /* the mean field */
  FT_RUN_ROUTING, /* all that follows it */
  FT_RUN_DONE,
  FT_RUN_STOPPED,
  FT_RUN_FAILED,
} FtRunState;

typedef enum
{
  FT_PACE_AT_ONCE, /* the run under way is cancelled */

  /* One step of a drag. The run under way is cancelled only once it has given routes to draw.
   * Otherwise moves that come faster than solves would never change the map. */
  FT_PACE_FOLLOW,
} FtPace;

#define FT_TYPE_PLAN_RUNNER (ft_plan_runner_get_type ())
G_DECLARE_FINAL_TYPE (FtPlanRunner, ft_plan_runner, FT, PLAN_RUNNER, GObject)

FtPlanRunner *ft_plan_runner_new (void);

/* Copies @mission. */
void ft_plan_runner_request (FtPlanRunner *self,
                             FtEnsemble *ensemble,
                             const FtMission *mission,
                             FtPace pace);

/* Nothing more is heard of the runs asked for so far. */
void ft_plan_runner_stop (FtPlanRunner *self);

FtRunState ft_plan_runner_get_state (FtPlanRunner *self);
gboolean ft_plan_runner_is_busy (FtPlanRunner *self);

/* Why the state is FT_RUN_FAILED, or NULL. */
const GError *ft_plan_runner_get_error (FtPlanRunner *self);

/* Seconds since the latest request, or that it took. */
double ft_plan_runner_get_elapsed (FtPlanRunner *self);

/* From 0 to 1, while the state is FT_RUN_ROUTING. */
double ft_plan_runner_get_progress (FtPlanRunner *self);

/* Whether @plan has a converged field, and something to say about every target. */
gboolean ft_plan_has_routes (const FtPlan *plan);
