#include "route/route.h"

const char *
ft_route_kind_to_string (FtRouteKind kind)
{
  static const char *const names[FT_N_ROUTE_KINDS] = { "mean", "member", "averaged", "straight" };

  return names[kind];
}

static void
weigh (FtRoute *route, const double *weights, double horizon)
{
  int n_points = (int) route->path->len;
  int first_beyond = n_points;
  gboolean all_arrive = TRUE;

  route->mean_time = 0;
  route->arrival_probability = 0;
  for (int m = 0; m < route->n_members; m++)
    {
      if (weights[m] == 0)
        continue;

      route->mean_time += weights[m] * ft_route_time (route, m);
      route->arrival_probability += route->passages[m].arrived ? weights[m] : 0;
      all_arrive &= route->passages[m].arrived;

      for (int k = 0; k < first_beyond && route->passages[m].time > horizon; k++)
        if (!(ft_route_clock (route, m, k) <= horizon))
          first_beyond = k;
    }

  if (all_arrive)
    route->arrival_probability = 1;
  route->first_beyond_forecast = first_beyond < n_points ? first_beyond : -1;
}

FtRoute *
ft_route_new (const FtVoyage *voyage, FtRouteKind kind, int member, FtPath *path, double horizon)
{
  FtRoute *route = g_atomic_rc_box_new0 (FtRoute);

  route->kind = kind;
  route->member = member;
  route->path = g_array_ref (path);
  route->positions = g_new (FtVec, path->len);
  for (guint k = 0; k < path->len; k++)
    route->positions[k] = ft_grid_position (voyage->grid, ft_path_point (path, k));
  route->length = ft_path_length (path, voyage->grid);

  route->n_members = voyage->n_members;
  route->passages = g_new (FtPassage, voyage->n_members);
  route->clocks = g_new (double, (gsize) voyage->n_members * path->len);
  for (int m = 0; m < voyage->n_members; m++)
    route->passages[m] = ft_replay (voyage, m, path, 0, route->clocks + (gsize) m * path->len);

  weigh (route, voyage->weights, horizon);
  return route;
}

FtRoute *
ft_route_new_from (
    const FtRoute *other, FtRouteKind kind, int member, const double *weights, double horizon)
{
  FtRoute *route = g_atomic_rc_box_dup (sizeof *other, (FtRoute *) other);
  gsize n_points = other->path->len;

  route->kind = kind;
  route->member = member;
  route->path = g_array_ref (other->path);
  route->positions = g_memdup2 (other->positions, n_points * sizeof (FtVec));
  route->passages = g_memdup2 (other->passages, other->n_members * sizeof (FtPassage));
  route->clocks = g_memdup2 (other->clocks, other->n_members * n_points * sizeof (double));
  weigh (route, weights, horizon);
  return route;
}

FtRoute *
ft_route_ref (FtRoute *route)
{
  return g_atomic_rc_box_acquire (route);
}

static void
route_clear (gpointer data)
{
  FtRoute *route = data;

  g_array_unref (route->path);
  g_free (route->positions);
  g_free (route->passages);
  g_free (route->clocks);
}

void
ft_route_unref (FtRoute *route)
{
  g_atomic_rc_box_release_full (route, route_clear);
}

FtVec
ft_route_locate (const FtRoute *route, int member, double elapsed)
{
  const FtPassage *passage = &route->passages[member];
  guint k = 0;
  gboolean stops;
  double left;

  if (elapsed >= passage->time)
    return passage->end;
  if (elapsed <= 0)
    return ft_path_point (route->path, 0);

  while (ft_route_clock (route, member, k + 1) <= elapsed)
    k++;
  left = ft_route_clock (route, member, k);
  stops = isnan (ft_route_clock (route, member, k + 1));
  return ft_vec_lerp (
      ft_path_point (route->path, k), stops ? passage->end : ft_path_point (route->path, k + 1),
      (elapsed - left) / ((stops ? passage->time : ft_route_clock (route, member, k + 1)) - left));
}
