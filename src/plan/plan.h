/* A mission's results. A plan never changes, and any thread may hold a reference. */

#pragma once

#include "plan/mission.h"

/* While it works, the planner publishes plans at these stages. It skips those that it can. */
typedef enum
{
  FT_PLAN_SOLVING, /* an unconverged field and no routes: progress, never a result */
  FT_PLAN_PREVIEW, /* a large problem's field on a coarse lattice, with its mean routes */
  FT_PLAN_TRACED,  /* the converged field, and the routes that are ready so far */
  FT_PLAN_FINAL,
} FtPlanStage;

typedef enum
{
  FT_TARGET_OK,
  FT_TARGET_PARTIAL,     /* no route found arrives in every member of positive weight */
  FT_TARGET_UNREACHABLE, /* no routes */
  FT_TARGET_PENDING,     /* not known yet, and no routes; never in a final plan */
} FtTargetStatus;

typedef struct
{
  FtVec position;
  FtTargetStatus status;
  char *reason;      /* a sentence if partial or unreachable, else NULL */
  double field_time; /* u there, or NAN. Never show it as a route's time. */

  /* FtRoutes, in the order of their kinds and members. None touches land or a zone. A route that
   * was not found is left out, and so is a straight line that is blocked. */
  GPtrArray *routes;
  gboolean straight_blocked;
} FtTarget;

/* About the mean field alone. */
typedef struct
{
  int sweep_sets;
  gboolean converged;
  double seconds; /* wall time from currents in memory to the field */
} FtSolveReport;

typedef struct
{
  FtPlanStage stage;
  FtEnsemble *ensemble;
  FtMission *mission;

  /* The probabilities, members' names, speed and departure in force. The plan keeps it valid. */
  FtVoyage voyage;
  double horizon; /* seconds from departure to the end of the forecast, or INFINITY */

  FtField *field;       /* u and the T_i along the mean routes */
  FtField **own_fields; /* each member's own least time, or NULL where it is not solved */
  FtSolveReport solve;

  int n_targets;
  FtTarget *targets;

  GPtrArray *warnings; /* sentences: the ensemble's, then the plan's own */

  struct FtSetting *setting; /* private: owns what @voyage points to */
} FtPlan;

FtPlan *ft_plan_ref (FtPlan *plan);
void ft_plan_unref (FtPlan *plan);

/* "ok", "partial", "unreachable" or "pending" */
const char *ft_target_status_to_string (FtTargetStatus status);

/* NULL if there is none. @member counts only for FT_ROUTE_MEMBER. */
FtRoute *ft_target_find_route (const FtTarget *target, FtRouteKind kind, int member);

/* The mean route to any position, as traced and not replayed: quick enough to follow the pointer.
 * NULL if the field does not lead there. */
FtPath *ft_plan_sketch_path (const FtPlan *plan, FtVec position);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtPlan, ft_plan_unref)
