/* Random seas, plans of them, and checks of routes that owe nothing to the planner's own code. */

#pragma once

#include "plan/planner.h"
#include "support/support.h"

typedef struct
{
  int n_nodes; /* a side, over 100 km */
  int n_members;
  int n_times;      /* over two days */
  double top_speed; /* m/s */
  int n_islands;
} FtTestSea;

/* Each member has drifting eddies of its own. */
FtEnsemble *ft_test_eddy_ensemble (GRand *rand, FtTestSea sea);

/* The position of a random point in the water, at least @apart cells from the position @other. */
FtVec
ft_test_random_position (GRand *rand, const FtEnsemble *ensemble, const FtVec *other, double apart);

FtMission *ft_test_mission (FtVec start, FtVec target, double speed);
void ft_test_set_weights (FtMission *mission, int n_weights, const double *weights);

/* With a new planner. It must succeed. */
FtPlan *ft_test_plan (FtEnsemble *ensemble, const FtMission *mission);

/* The first target's; it must be there. */
FtRoute *ft_test_route (const FtPlan *plan, FtRouteKind kind, int member);

/* The time along the route's positions, in at least @n_steps midpoint steps to a leg; NAN if it is
 * closed. The ground speed comes from the triangle of velocities, and lengths from geodesics. */
double ft_test_fine_replay (const FtPlan *plan, const FtRoute *route, int member, int n_steps);

/* The route stays on water and out of zones. */
void ft_test_assert_afloat (const FtPlan *plan, const FtRoute *route);

/* Every route runs from start to target on water and out of zones, and none beats the mean one. */
void ft_test_assert_sound (const FtPlan *plan);

/* The least expected time over a graph that joins each node of the grid, subdivided @parts times,
 * to those within three steps: 32 headings. INFINITY if it finds no way. */
double ft_test_graph_time (const FtPlan *plan, int parts);
