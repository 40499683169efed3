#include "planning.h"

FtMission *
example_mission (const char *name)
{
  return ft_mission_new_for_example (ft_example_find (name, NULL));
}

FtPlan *
example_plan (const FtMission *mission)
{
  g_autoptr (FtEnsemble) ensemble = ft_example_build (ft_example_find (mission->example, NULL));
  g_autoptr (FtPlanner) planner = ft_planner_new (0);
  g_autoptr (GError) error = NULL;
  FtPlan *plan = ft_planner_run (planner, ensemble, mission, NULL, NULL, &error);

  g_assert_no_error (error);
  for (int k = 0; k < plan->n_targets; k++)
    g_assert_cmpint (plan->targets[k].status, ==, FT_TARGET_OK);
  return plan;
}

const FtRoute *
mean_route (const FtPlan *plan)
{
  const FtRoute *route = ft_target_find_route (&plan->targets[0], FT_ROUTE_MEAN, -1);

  g_assert_nonnull (route);
  return route;
}

const FtRoute *
own_route (const FtPlan *plan, int member)
{
  const FtRoute *route = ft_target_find_route (&plan->targets[0], FT_ROUTE_MEMBER, member);

  g_assert_nonnull (route);
  return route;
}

double
route_gap (const FtPlan *plan, const FtRoute *a, const FtRoute *b)
{
  double farthest = 0;

  for (guint k = 0; k < a->path->len; k++)
    {
      double nearest = INFINITY;

      for (guint leg = 1; leg < b->path->len; leg++)
        nearest = fmin (nearest, ft_segment_distance (ft_path_point (b->path, leg - 1),
                                                      ft_path_point (b->path, leg),
                                                      ft_path_point (a->path, k)));
      farthest = fmax (farthest, nearest);
    }
  return farthest * ft_grid_resolution (plan->ensemble->grid);
}
