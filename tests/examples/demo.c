/* The demo is a newcomer's first sight of Fairtide, and must show why an ensemble matters. */

#include "planning.h"

/* A node on the island south of the straight line. */
static const FtVec island = { 112, 52 };

static FtPlan *plan;

static gboolean
passes_north_of_island (const FtRoute *route)
{
  guint k = 0;

  while (ft_path_point (route->path, k).x < island.x)
    k++;
  return ft_path_point (route->path, k).y > island.y;
}

static void
test_members_pass_on_both_sides (void)
{
  int n_north = 0;

  g_assert_false (ft_ensemble_is_wet (plan->ensemble, island));
  for (int m = 0; m < plan->ensemble->n_members; m++)
    n_north += passes_north_of_island (own_route (plan, m));
  g_assert_cmpint (n_north, >=, 2);
  g_assert_cmpint (plan->ensemble->n_members - n_north, >=, 2);
}

static void
test_routes_are_distinct (void)
{
  for (int m = 0; m < plan->ensemble->n_members; m++)
    {
      g_assert_cmpfloat (route_gap (plan, mean_route (plan), own_route (plan, m)), >, 12000);
      for (int other = 0; other < m; other++)
        g_assert_cmpfloat (route_gap (plan, own_route (plan, m), own_route (plan, other)), >, 8000);
    }
}

static void
test_mean_route_saves_hours (void)
{
  const FtRoute *straight = ft_target_find_route (&plan->targets[0], FT_ROUTE_STRAIGHT, -1);
  double time = mean_route (plan)->mean_time;

  g_assert_nonnull (straight);
  g_assert_cmpfloat (straight->mean_time - time, >, 2 * 3600);
  for (int m = 0; m < plan->ensemble->n_members; m++)
    g_assert_cmpfloat (own_route (plan, m)->mean_time - time, >, 2 * 3600);
}

static void
test_forecast_outlasts_routes (void)
{
  const GPtrArray *routes = plan->targets[0].routes;

  g_assert_cmpint (routes->len, ==, 9);
  for (guint k = 0; k < routes->len; k++)
    g_assert_cmpint (((const FtRoute *) routes->pdata[k])->first_beyond_forecast, ==, -1);
}

static void
test_papers_scheme_goes_round_land (void)
{
  g_autoptr (FtMission) mission = example_mission (FT_EXAMPLE_DEMO);
  g_autoptr (FtPlan) papers = NULL;

  mission->solver.scheme = FT_SCHEME_SSSA;
  mission->nx = 67;
  mission->ny = 54;
  mission->refine = FALSE;
  mission->route_kinds = 1 << FT_ROUTE_MEAN;

  /* Behind the island. */
  g_array_index (mission->targets, FtVec, 0) =
      ft_grid_position (plan->ensemble->grid, ft_vec (118, 102));
  papers = example_plan (mission);
  g_assert_false (
      ft_waters_is_clear (papers->voyage.waters, papers->voyage.start, ft_vec (118, 102)));
  g_assert_true (ft_path_is_clear (mean_route (papers)->path, papers->voyage.waters));
}

int
main (int argc, char **argv)
{
  g_autoptr (FtMission) mission = NULL;
  int status;

  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/demo/members-pass-on-both-sides", test_members_pass_on_both_sides);
  g_test_add_func ("/demo/routes-are-distinct", test_routes_are_distinct);
  g_test_add_func ("/demo/mean-route-saves-hours", test_mean_route_saves_hours);
  g_test_add_func ("/demo/forecast-outlasts-routes", test_forecast_outlasts_routes);
  g_test_add_func ("/demo/papers-scheme-goes-round-land", test_papers_scheme_goes_round_land);

  mission = example_mission (FT_EXAMPLE_DEMO);
  plan = example_plan (mission);
  status = g_test_run ();
  ft_plan_unref (plan);
  return status;
}
