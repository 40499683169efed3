/* What the paper's examples show. `-m slow` runs all of Example 2 on the paper's own grid. */

#include "planning.h"
#include "support/support.h"

/* The field alone. */
static FtPlan *
solve (const char *name, FtScheme scheme, int n, double initial_factor)
{
  g_autoptr (FtMission) mission = example_mission (name);

  mission->solver.scheme = scheme;
  mission->solver.initial_factor = initial_factor;
  mission->nx = mission->ny = n;
  mission->route_kinds = 1 << FT_ROUTE_MEAN;
  g_array_set_size (mission->targets, 0);
  return example_plan (mission);
}

static FtPlan *
plan_by_default (const char *name)
{
  g_autoptr (FtMission) mission = example_mission (name);

  return example_plan (mission);
}

/* In the current (0, k t), |x - x_S - (0, k T² / 2)| = s T. */
static double
example_1_time (FtVec metres)
{
  double time = 0;

  for (int k = 0; k < 10; k++)
    time = hypot (metres.x, metres.y - 1e-6 * time * time);
  return time;
}

static double
example_1_error (int n)
{
  g_autoptr (FtPlan) plan = solve ("paper-1", FT_SCHEME_SSSA, n, 0);
  double h = 10000.0 / (n - 1);
  double error = 0;

  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      error = fmax (error, fabs (plan->field->time[j * n + i] -
                                 example_1_time (ft_vec (i * h - 5000, j * h - 5000))));
  return error;
}

/* The point source makes the error h ln (1 / h), so the order creeps up towards 1. */
static void
test_1_converges (void)
{
  double error = example_1_error (21);
  double order = 0.7;

  for (int n = 41; n <= 161; n = 2 * n - 1)
    {
      double finer = example_1_error (n);

      g_test_message ("%d nodes a side: %.1f s, order %.2f", n, finer, log2 (error / finer));
      g_assert_cmpfloat (log2 (error / finer), >, order);
      order = log2 (error / finer);
      error = finer;
    }
  g_assert_cmpfloat (order, >, 0.8);
}

static void
test_1_identical_members (void)
{
  g_autoptr (FtMission) mission = example_mission ("paper-1");
  g_autoptr (FtPlan) plan = NULL;

  mission->solver.scheme = FT_SCHEME_SSSA;
  mission->refine = FALSE;
  mission->route_kinds = 1 << FT_ROUTE_MEAN | 1 << FT_ROUTE_MEMBER;
  plan = example_plan (mission);

  g_assert_cmpfloat (route_gap (plan, mean_route (plan), own_route (plan, 0)), <, 1);
  g_assert_cmpmem (plan->field->time, sizeof (float) * 81 * 81, plan->own_fields[0]->time,
                   sizeof (float) * 81 * 81);
  ft_assert_relative (mean_route (plan)->mean_time, 6048.187, 0.005);
}

static void
test_1_default_solver (void)
{
  g_autoptr (FtPlan) plan = plan_by_default ("paper-1");

  ft_assert_relative (example_1_time (ft_vec (-4000, -4500)), 6048.187, 1e-7);
  ft_assert_relative (mean_route (plan)->mean_time, 6048.187, 0.001);
}

static int
count_sets (const char *name, FtScheme scheme, int n)
{
  g_autoptr (FtPlan) plan = solve (name, scheme, n, 2);

  g_assert_true (plan->solve.converged);
  return plan->solve.sweep_sets;
}

static void
test_2_sweep_sets (void)
{
  ft_assert_relative (count_sets ("paper-2-aa", FT_SCHEME_SSSA, 161), 267.0, 0.2);
  ft_assert_relative (count_sets ("paper-2-ab", FT_SCHEME_SSSA, 161), 267.0, 0.2);
  ft_assert_relative (count_sets ("paper-2-ac", FT_SCHEME_SSSA, 161), 315.0, 0.2);
}

static void
test_2_sssa_beats_suca (void)
{
  static const char *const pairs[] = { "aa", "ab", "cc", "ac", "dd", "de", "df", "dg" };
  int n = g_test_slow () ? 161 : 31;

  for (gsize k = 0; k < G_N_ELEMENTS (pairs); k++)
    {
      g_autofree char *name = g_strconcat ("paper-2-", pairs[k], NULL);

      g_assert_cmpint (count_sets (name, FT_SCHEME_SSSA, n), <,
                       count_sets (name, FT_SCHEME_SUCA, n));
    }
}

/* The route leaves the first member's for the second's, and trades time in one for time in the
 * other. It need not lie between them: the second member has two valleys of good routes. */
static void
test_3a_follows_the_weights (gconstpointer scheme)
{
  static const double first_weights[] = { 1, 0.7, 0.5, 0.3, 0 };
  g_autoptr (FtPlan) last = NULL;

  for (gsize k = 0; k < G_N_ELEMENTS (first_weights); k++)
    {
      g_autoptr (FtMission) mission = example_mission ("paper-3a");
      const double weights[] = { first_weights[k], 1 - first_weights[k] };
      FtPlan *plan;

      g_array_append_vals (mission->weights, weights, 2);
      mission->solver.scheme = GPOINTER_TO_INT (scheme);
      mission->refine = mission->solver.scheme == FT_SCHEME_UPWIND;
      mission->route_kinds = 1 << FT_ROUTE_MEAN | 1 << FT_ROUTE_MEMBER;
      if (!mission->refine)
        mission->nx = mission->ny = 61;
      plan = example_plan (mission);

      if (last == NULL)
        g_assert_cmpfloat (route_gap (plan, mean_route (plan), own_route (plan, 0)), <, 10);
      else
        {
          g_assert_cmpfloat (route_gap (plan, mean_route (plan), own_route (plan, 0)), >,
                             route_gap (plan, mean_route (last), own_route (plan, 0)));
          g_assert_cmpfloat (ft_route_time (mean_route (plan), 0), >,
                             ft_route_time (mean_route (last), 0));
          g_assert_cmpfloat (ft_route_time (mean_route (plan), 1), <,
                             ft_route_time (mean_route (last), 1));
          ft_plan_unref (last);
        }
      last = plan;
    }
  g_assert_cmpfloat (route_gap (last, mean_route (last), own_route (last, 1)), <, 10);
}

static void
test_3b_differs_from_both (void)
{
  g_autoptr (FtPlan) plan = plan_by_default ("paper-3b");

  for (int m = 0; m < 2; m++)
    {
      g_assert_cmpfloat (route_gap (plan, mean_route (plan), own_route (plan, m)), >, 5000);
      g_assert_cmpfloat (mean_route (plan)->mean_time, <, 0.99 * own_route (plan, m)->mean_time);
    }
}

static void
test_4a_is_straight (void)
{
  static const double times[] = { 5278.6, 7153.6, 7034.5, 5367.9, 6020.8 };
  g_autoptr (FtPlan) plan = plan_by_default ("paper-4a");
  const GPtrArray *routes = plan->targets[0].routes;
  const FtRoute *straight = ft_target_find_route (&plan->targets[0], FT_ROUTE_STRAIGHT, -1);

  g_assert_cmpint (routes->len, ==, 8);
  for (guint k = 0; k < routes->len; k++)
    {
      const FtRoute *route = routes->pdata[k];

      g_assert_cmpfloat (route_gap (plan, route, straight), <, 20);
      ft_assert_relative (route->mean_time, 6171.1, 0.001);
    }
  for (int m = 0; m < 5; m++)
    ft_assert_relative (ft_route_time (own_route (plan, m), m), times[m], 0.001);
}

static void
test_5_double_gyre (void)
{
  g_autoptr (FtPlan) plan = plan_by_default ("paper-5");

  ft_assert_relative (mean_route (plan)->mean_time, 5165.9, 0.005);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/paper/1/converges", test_1_converges);
  g_test_add_func ("/paper/1/identical-members", test_1_identical_members);
  g_test_add_func ("/paper/1/default-solver", test_1_default_solver);
  g_test_add_func ("/paper/2/sweep-sets", test_2_sweep_sets);
  g_test_add_func ("/paper/2/sssa-beats-suca", test_2_sssa_beats_suca);
  g_test_add_data_func ("/paper/3a/follows-the-weights/upwind", GINT_TO_POINTER (FT_SCHEME_UPWIND),
                        test_3a_follows_the_weights);
  g_test_add_data_func ("/paper/3a/follows-the-weights/sssa", GINT_TO_POINTER (FT_SCHEME_SSSA),
                        test_3a_follows_the_weights);
  g_test_add_func ("/paper/3b/differs-from-both", test_3b_differs_from_both);
  g_test_add_func ("/paper/4a/is-straight", test_4a_is_straight);
  g_test_add_func ("/paper/5/double-gyre", test_5_double_gyre);
  return g_test_run ();
}
