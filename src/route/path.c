#include "route/path.h"

#include "ocean/geodesy.h"

/* A geodesic is followed in legs of at most this many cells, and at most this many legs. */
#define STRAIGHT_LEG 0.5
#define MAX_STRAIGHT_LEGS 4000

/* Across this many degrees of longitude, a line that is straight in longitude and latitude is 0.02
 * % longer than the geodesic. Through the pole itself no piece is narrow enough. */
#define WIDEST_LEG 4.0
#define SHORTEST_PIECE 1e-4

/* A line along the grid's edge may bulge out by this many cells, and is pressed back. */
#define EDGE_SLACK 1e-6

FtPath *
ft_path_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (FtVec));
}

void
ft_path_append (FtPath *path, FtVec point)
{
  if (path->len == 0 || !ft_vec_equal (point, ft_path_end (path)))
    g_array_append_val (path, point);
}

/* Appends the inner points of the geodesic from the path's end to @to, and then @to itself. */
static gboolean
append_geodesic (FtPath *path, const FtGrid *grid, FtVec to, int n_legs)
{
  FtVec start = ft_grid_position (grid, ft_path_end (path));
  double azimuth;
  double metres = ft_geodesic_distance (start, ft_grid_position (grid, to), &azimuth);

  for (int k = 1; k < n_legs; k++)
    {
      FtVec position = ft_geodesic_travel (start, azimuth, metres * k / n_legs);
      FtVec index = ft_path_end (path);

      if (!ft_grid_locate_near (grid, position, &index) &&
          ft_vec_distance (index, ft_grid_confine (grid, index)) > EDGE_SLACK)
        return FALSE;
      ft_path_append (path,
                      ft_grid_image_near (grid, ft_grid_confine (grid, index), ft_path_end (path)));
    }
  ft_path_append (path, ft_grid_image_near (grid, to, ft_path_end (path)));
  return TRUE;
}

static void
append_flat_line (FtPath *path, const FtGrid *grid, FtVec to, int n_legs)
{
  FtVec start = ft_grid_position (grid, ft_path_end (path));
  FtVec end = ft_grid_position (grid, to);

  for (int k = 1; k < n_legs; k++)
    {
      FtVec index;

      ft_grid_locate (grid, ft_vec_lerp (start, end, (double) k / n_legs), &index);
      ft_path_append (path, ft_grid_confine (grid, index));
    }
  ft_path_append (path, to);
}

gboolean
ft_path_append_straight (FtPath *path, const FtGrid *grid, FtVec to)
{
  FtVec from = ft_path_end (path);
  double cells = ft_vec_distance (from, ft_grid_image_near (grid, to, from));
  int n_legs = (int) MIN (ceil (cells / STRAIGHT_LEG), MAX_STRAIGHT_LEGS);

  if (ft_grid_is_geographic (grid))
    return append_geodesic (path, grid, to, n_legs);

  append_flat_line (path, grid, to, n_legs);
  return TRUE;
}

gboolean
ft_path_is_clear (const FtPath *path, const FtWaters *waters)
{
  for (guint k = 1; k < path->len; k++)
    if (!ft_waters_is_clear (waters, ft_path_point (path, k - 1), ft_path_point (path, k)))
      return FALSE;
  return TRUE;
}

double
ft_path_length (const FtPath *path, const FtGrid *grid)
{
  double length = 0;

  for (guint k = 1; k < path->len; k++)
    length +=
        ft_vec_length (ft_grid_step (grid, ft_path_point (path, k - 1), ft_path_point (path, k)));
  return length;
}

double
ft_path_cells (const FtPath *path)
{
  double cells = 0;

  for (guint k = 1; k < path->len; k++)
    cells += ft_vec_distance (ft_path_point (path, k - 1), ft_path_point (path, k));
  return cells;
}

/* Appends @point, which lies on @path before its point @next. Where the chord is blocked, it goes
 * by as few of the points from @passed on as it can. */
static void
append_by_clear_chords (FtPath *result,
                        const FtWaters *waters,
                        const FtPath *path,
                        guint passed,
                        guint next,
                        FtVec point)
{
  while (passed < next && !ft_waters_is_clear (waters, ft_path_end (result), point))
    {
      guint k = next - 1;

      while (k > passed &&
             !ft_waters_is_clear (waters, ft_path_end (result), ft_path_point (path, k)))
        k--;
      ft_path_append (result, ft_path_point (path, k));
      passed = k + 1;
    }
  ft_path_append (result, point);
}

FtPath *
ft_path_respace (const FtPath *path, const FtWaters *waters, const double *sizes, int n_legs)
{
  FtPath *result = ft_path_new ();
  double spacing = 0;
  double covered = 0; /* up to point @next - 1 */
  guint passed = 1;
  guint next = 1;

  for (guint k = 0; k + 1 < path->len; k++)
    spacing += sizes[k] / n_legs;

  ft_path_append (result, ft_path_point (path, 0));
  for (int k = 1; k < n_legs && spacing > 0; k++)
    {
      FtVec point;

      for (; next + 1 < path->len && covered + sizes[next - 1] <= k * spacing; next++)
        covered += sizes[next - 1];
      point = ft_vec_lerp (ft_path_point (path, next - 1), ft_path_point (path, next),
                           (k * spacing - covered) / sizes[next - 1]);
      if (ft_waters_keeps_margin (waters, point))
        {
          append_by_clear_chords (result, waters, path, passed, next, point);
          passed = next;
        }
    }
  append_by_clear_chords (result, waters, path, passed, path->len - 1, ft_path_end (path));
  return result;
}

static double
next_crossing (double from, double way, double fraction)
{
  double here = from + fraction * way;

  if (way == 0)
    return 1;

  /* The nudge steps over the line that it stands on. */
  return ((way > 0 ? ft_floor (here + 1e-6) + 1 : ft_floor (here - 1e-6)) - from) / way;
}

double
ft_leg_next_cell (FtVec from, FtVec to, double fraction)
{
  double next = MIN (next_crossing (from.x, to.x - from.x, fraction),
                     next_crossing (from.y, to.y - from.y, fraction));

  return next < 1 - 1e-9 ? next : 1;
}

/* Extends @path to @to, halving the leg wherever it spans much longitude. */
static void
append_round_pole (FtPath *path, const FtGrid *grid, FtVec to)
{
  FtVec from = ft_path_end (path);
  double size = 1;

  for (double done = 0; grid->kind == FT_GRID_CURVILINEAR && done < 1;)
    {
      double next = MIN (done + size, 1);
      double span = ft_grid_position (grid, ft_vec_lerp (from, to, next)).x -
                    ft_grid_position (grid, ft_path_end (path)).x;

      if (fabs (ft_longitude_near (span, 0)) > WIDEST_LEG && size > SHORTEST_PIECE)
        {
          size /= 2;
          continue;
        }
      if (next < 1)
        ft_path_append (path, ft_vec_lerp (from, to, next));
      done = next;
      size *= 2;
    }
  g_array_append_val (path, to);
}

FtPath *
ft_path_follow_grid (const FtPath *path, const FtGrid *grid)
{
  FtPath *result = ft_path_new ();

  ft_path_append (result, ft_path_point (path, 0));
  for (guint k = 1; k < path->len; k++)
    {
      FtVec from = ft_path_point (path, k - 1);
      FtVec to = ft_path_point (path, k);

      for (double fraction = 0; fraction < 1;)
        {
          fraction = ft_leg_next_cell (from, to, fraction);
          append_round_pole (result, grid, fraction < 1 ? ft_vec_lerp (from, to, fraction) : to);
        }
    }
  return result;
}
