#include "plan/trip.h"

#include "ocean/geodesy.h"
#include "route/search.h"
#include "route/trace.h"

/* Cells between the points of a refined route. */
#define LEAST_SPACING 0.5
#define GREATEST_SPACING 1.0

static FtVec
canonical_position (const FtGrid *grid, FtVec position)
{
  if (ft_grid_is_geographic (grid) && fabs (position.x) > 180)
    position.x = ft_longitude_near (position.x, 0);
  return position;
}

/* Exports promise that straight lines between a route's positions are the route. Legs are straight
 * in index coordinates, which is the same only on an even grid. */
static FtRoute *
new_route (const FtTrip *trip, const FtSetting *setting, FtRouteKind kind, int member, FtPath *path)
{
  const FtGrid *grid = setting->voyage.grid;
  gboolean even = ft_grid_has_even_columns (grid) && ft_grid_has_even_rows (grid);
  g_autoptr (FtPath) legs = even ? g_array_ref (path) : ft_path_follow_grid (path, grid);
  FtRoute *route = ft_route_new (&setting->voyage, kind, member, legs, setting->horizon);

  /* The ends as they were given, free of rounding. */
  route->positions[0] = canonical_position (grid, setting->mission->start);
  route->positions[legs->len - 1] = canonical_position (grid, trip->position);
  return route;
}

static int
problem_member (const FtSetting *setting, int problem)
{
  return problem < setting->voyage.n_members ? problem : -1;
}

FtRoute *
ft_trip_new_route (const FtTrip *trip, const FtSetting *setting, int problem, FtPath *path)
{
  return new_route (trip, setting, ft_setting_problem_kind (setting, problem),
                    problem_member (setting, problem), path);
}

FtRoute *
ft_trip_adopt_route (const FtSetting *setting, int problem, const FtRoute *route)
{
  if (route == NULL)
    return NULL;
  return ft_route_new_from (route, ft_setting_problem_kind (setting, problem),
                            problem_member (setting, problem), setting->weights, setting->horizon);
}

static FtRoute *
new_straight_route (const FtTrip *trip, const FtSetting *setting)
{
  g_autoptr (FtPath) path = ft_path_new ();

  ft_path_append (path, setting->voyage.start);
  if (!ft_path_append_straight (path, setting->voyage.grid, trip->index) ||
      !ft_path_is_clear (path, setting->voyage.waters))
    return NULL;

  /* A target at the start still has a route of two points. */
  if (path->len == 1)
    g_array_append_val (path, setting->voyage.start);
  return new_route (trip, setting, FT_ROUTE_STRAIGHT, -1, path);
}

FtTrip *
ft_trip_new (const FtSetting *setting, int target)
{
  FtTrip *trip = g_new0 (FtTrip, 1);

  trip->position = g_array_index (setting->mission->targets, FtVec, target);
  trip->index = setting->targets[target];
  trip->place = ft_waters_place (setting->voyage.waters, trip->index);
  trip->n_problems = ft_setting_n_problems (setting);
  trip->attempts = g_new0 (FtAttempt, trip->n_problems);
  if (trip->place == FT_PLACE_WATER)
    trip->straight = new_straight_route (trip, setting);
  return trip;
}

void
ft_attempt_clear (FtAttempt *attempt)
{
  g_clear_pointer (&attempt->trace, g_array_unref);
  g_clear_pointer (&attempt->route, ft_route_unref);
  attempt->traced = attempt->finished = FALSE;
}

static void
unsettle (FtTrip *trip)
{
  for (int k = 0; k < trip->n_problems && trip->settled != NULL; k++)
    g_clear_pointer (&trip->settled[k], ft_route_unref);
  g_clear_pointer (&trip->settled, g_free);
  trip->mean_was_replaced = FALSE;
}

void
ft_trip_free (FtTrip *trip)
{
  unsettle (trip);
  for (int k = 0; k < trip->n_problems; k++)
    ft_attempt_clear (&trip->attempts[k]);
  g_free (trip->attempts);
  g_clear_pointer (&trip->straight, ft_route_unref);
  g_free (trip);
}

static void
reweigh_route (FtRoute **route, const FtSetting *setting)
{
  g_autoptr (FtRoute) old = *route;

  if (old != NULL)
    *route = ft_route_new_from (old, old->kind, old->member, setting->weights, setting->horizon);
}

void
ft_trip_reweigh (FtTrip *trip, const FtSetting *setting)
{
  unsettle (trip);
  ft_attempt_clear (&trip->attempts[ft_setting_averaged_problem (setting)]);
  ft_attempt_clear (&trip->attempts[ft_setting_mean_problem (setting)]);
  for (int m = 0; m < setting->voyage.n_members; m++)
    reweigh_route (&trip->attempts[m].route, setting);
  reweigh_route (&trip->straight, setting);
}

FtRefiner
ft_trip_refiner (const FtSetting *setting, const FtVoyage *voyage, GCancellable *cancellable)
{
  double spacing = MIN (setting->lattice->spacing.x, setting->lattice->spacing.y);

  return (FtRefiner){ voyage, CLAMP (spacing, LEAST_SPACING, GREATEST_SPACING), 1, cancellable };
}

FtAttempt
ft_trip_trace (const FtTrip *trip, const FtSetting *setting, int problem, const FtField *field)
{
  FtVoyage voyage = ft_setting_problem_voyage (setting, problem);
  FtRouteKind kind = ft_setting_problem_kind (setting, problem);
  FtAttempt attempt = { .traced = TRUE, .meets_strong_currents = field->guide != NULL };

  if (trip->place == FT_PLACE_WATER)
    attempt.trace = ft_trace (field, voyage.start, trip->index);
  if (attempt.trace == NULL || (kind != FT_ROUTE_MEAN && !ft_setting_shows (setting, kind)))
    return attempt;

  if (kind == FT_ROUTE_MEAN || isfinite (ft_replay_mean (&voyage, attempt.trace)))
    attempt.route = ft_trip_new_route (trip, setting, problem, attempt.trace);
  if (kind == FT_ROUTE_MEAN && isnan (attempt.route->mean_time))
    g_clear_pointer (&attempt.route, ft_route_unref);
  return attempt;
}

static void
add_start (GPtrArray *starts, FtPath *path)
{
  if (path != NULL && !g_ptr_array_find (starts, path, NULL))
    g_ptr_array_add (starts, path);
}

/* The problem's own trace first. Nothing here depends on which kinds of route are shown. */
static GPtrArray *
list_starts (const FtTrip *trip, const FtSetting *setting, int problem)
{
  GPtrArray *starts = g_ptr_array_new ();

  add_start (starts, trip->attempts[problem].trace);
  if (problem == ft_setting_mean_problem (setting))
    {
      for (int turn = 0; turn < setting->voyage.n_members; turn++)
        add_start (starts, trip->attempts[setting->order[turn]].trace);
      add_start (starts, trip->attempts[ft_setting_averaged_problem (setting)].trace);
    }
  add_start (starts, trip->straight != NULL ? trip->straight->path : NULL);
  return starts;
}

FtAttempt
ft_trip_finish (const FtTrip *trip,
                const FtSetting *setting,
                int problem,
                int n_threads,
                GCancellable *cancellable)
{
  FtPath *trace = trip->attempts[problem].trace;
  FtAttempt attempt = { .traced = TRUE,
                        .finished = TRUE,
                        .trace = trace != NULL ? g_array_ref (trace) : NULL };
  FtVoyage voyage = ft_setting_problem_voyage (setting, problem);
  FtRefiner refiner = ft_trip_refiner (setting, &voyage, cancellable);
  g_autoptr (GPtrArray) starts = list_starts (trip, setting, problem);
  g_auto (FtBest) best = FT_BEST_INIT;

  if (starts->len == 0)
    return attempt;

  refiner.n_threads = n_threads;
  if (!ft_best_offer (&best, &voyage, g_ptr_array_index (starts, 0)) || setting->mission->refine)
    {
      if (problem == ft_setting_mean_problem (setting))
        ft_refine_widely (&refiner, starts, &best);
      else
        ft_refine (&refiner, g_ptr_array_index (starts, 0), &best);
      if (trip->straight != NULL)
        ft_best_offer (&best, &voyage, trip->straight->path);
    }

  if (best.path == NULL ||
      (setting->mission->refine && trip->attempts[problem].meets_strong_currents))
    ft_search_and_refine (&refiner, setting->lattice, trip->index, &best);
  if (best.path != NULL)
    attempt.route = ft_trip_new_route (trip, setting, problem, best.path);
  return attempt;
}
