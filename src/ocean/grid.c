#include "ocean/grid.h"

#include "ocean/curvilinear.h"
#include "ocean/geodesy.h"

/* Interpolating cos φ at this many points a row errs by 2e-5 on a 5° grid. */
#define SAMPLES_A_ROW 8

/* An edge node's position, rounded as people write it, is still on the grid. In cells. */
#define EDGE_TOLERANCE 0.005

struct FtGridMetrics
{
  FtVec *metres_per_degree; /* longitude-latitude grids, from the first row to the last */
  FtCurvilinear *curvilinear;
  FtArea bounds;
};

static double
axis_value (const double *axis, int n, double index)
{
  int k = (int) CLAMP (index, 0, n - 2);

  return axis[k] + (index - k) * (axis[k + 1] - axis[k]);
}

static double
axis_index (const double *axis, int n, double value)
{
  int low = 0;
  int high = n - 1;

  while (high - low > 1)
    {
      int middle = (low + high) / 2;

      if (value < axis[middle])
        high = middle;
      else
        low = middle;
    }
  return low + (value - axis[low]) / (axis[high] - axis[low]);
}

/* A periodic grid keeps its first column again, 360° on, at the end of its axis. */
static int
axis_length (const FtGrid *grid)
{
  return grid->nx + (grid->periodic ? 1 : 0);
}

static double
wrap (double value, double period)
{
  return value >= 0 && value < period ? value : value - period * floor (value / period);
}

static FtGrid *
grid_new (FtGridKind kind, int nx, int ny)
{
  FtGrid *grid = g_atomic_rc_box_new0 (FtGrid);

  grid->kind = kind;
  grid->nx = nx;
  grid->ny = ny;
  grid->metrics = g_new0 (struct FtGridMetrics, 1);
  return grid;
}

static FtGrid *
grid_new_with_axes (FtGridKind kind, int nx, const double *x, int ny, const double *y)
{
  FtGrid *grid = grid_new (kind, nx, ny);

  grid->x = g_renew (double, g_memdup2 (x, nx * sizeof *x), nx + 1);
  grid->x[nx] = x[0] + 360;
  grid->y = g_memdup2 (y, ny * sizeof *y);
  grid->metrics->bounds = (FtArea){ x[0], y[0], x[nx - 1], y[ny - 1] };
  return grid;
}

FtGrid *
ft_grid_new_flat (
    int nx, const double *x, int ny, const double *y, const char *unit, double metres_per_unit)
{
  FtGrid *grid;

  g_return_val_if_fail (nx >= 2 && ny >= 2 && metres_per_unit > 0, NULL);

  grid = grid_new_with_axes (FT_GRID_FLAT, nx, x, ny, y);
  grid->unit = g_strdup (unit);
  grid->metres_per_unit = metres_per_unit;
  return grid;
}

FtGrid *
ft_grid_new_lonlat (int nx, const double *longitudes, int ny, const double *latitudes)
{
  int n_samples = (ny - 1) * SAMPLES_A_ROW + 1;
  FtGrid *grid;
  double seam;

  g_return_val_if_fail (nx >= 2 && ny >= 2, NULL);

  grid = grid_new_with_axes (FT_GRID_LONLAT, nx, longitudes, ny, latitudes);
  seam = grid->x[nx] - grid->x[nx - 1];
  grid->periodic = seam > 0 && seam < 1.5 * MAX (longitudes[1] - longitudes[0],
                                                 longitudes[nx - 1] - longitudes[nx - 2]);

  grid->metrics->metres_per_degree = g_new (FtVec, n_samples);
  for (int k = 0; k < n_samples; k++)
    {
      double latitude = axis_value (latitudes, ny, (double) k / SAMPLES_A_ROW);

      /* A row at the pole keeps some width, so that steps along it take some time. */
      grid->metrics->metres_per_degree[k] = ft_metres_per_degree (CLAMP (latitude, -89.99, 89.99));
    }
  return grid;
}

static FtArea
curvilinear_bounds (const FtGrid *grid)
{
  double centre = grid->x[(gsize) (grid->ny / 2) * grid->nx + grid->nx / 2];
  FtArea bounds = { INFINITY, INFINITY, -INFINITY, -INFINITY };
  FtVec index;

  centre = ft_longitude_near (centre, 0);
  for (gsize node = 0; node < ft_grid_n_nodes (grid); node++)
    {
      double longitude = ft_longitude_near (grid->x[node], centre);

      bounds.west = MIN (bounds.west, longitude);
      bounds.east = MAX (bounds.east, longitude);
      bounds.south = MIN (bounds.south, grid->y[node]);
      bounds.north = MAX (bounds.north, grid->y[node]);
    }

  if (ft_grid_locate (grid, ft_vec (0, 90), &index))
    return (FtArea){ -180, bounds.south, 180, 90 };
  if (ft_grid_locate (grid, ft_vec (0, -90), &index))
    return (FtArea){ -180, -90, 180, bounds.north };
  return bounds;
}

FtGrid *
ft_grid_new_curvilinear (int nx, int ny, const double *longitudes, const double *latitudes)
{
  FtGrid *grid;

  g_return_val_if_fail (nx >= 2 && ny >= 2, NULL);

  grid = grid_new (FT_GRID_CURVILINEAR, nx, ny);
  grid->x = g_memdup2 (longitudes, ft_grid_n_nodes (grid) * sizeof *longitudes);
  grid->y = g_memdup2 (latitudes, ft_grid_n_nodes (grid) * sizeof *latitudes);
  grid->metrics->curvilinear = ft_curvilinear_new (nx, ny, longitudes, latitudes);
  grid->metrics->bounds = curvilinear_bounds (grid);
  return grid;
}

FtGrid *
ft_grid_ref (FtGrid *grid)
{
  return g_atomic_rc_box_acquire (grid);
}

static void
grid_clear (gpointer data)
{
  FtGrid *grid = data;

  g_clear_pointer (&grid->metrics->curvilinear, ft_curvilinear_free);
  g_free (grid->metrics->metres_per_degree);
  g_free (grid->metrics);
  g_free (grid->unit);
  g_free (grid->x);
  g_free (grid->y);
}

void
ft_grid_unref (FtGrid *grid)
{
  g_atomic_rc_box_release_full (grid, grid_clear);
}

FtVec
ft_grid_position (const FtGrid *grid, FtVec index)
{
  FtVec position;

  if (grid->kind == FT_GRID_CURVILINEAR)
    return ft_curvilinear_position (grid->metrics->curvilinear, index);

  if (grid->periodic)
    index.x = wrap (index.x, grid->nx);
  position = ft_vec (axis_value (grid->x, axis_length (grid), index.x),
                     axis_value (grid->y, grid->ny, index.y));
  if (grid->kind == FT_GRID_LONLAT && fabs (position.x) > 180)
    position.x = ft_longitude_near (position.x, 0);
  return position;
}

static gboolean
settle_on_grid (const FtGrid *grid, FtVec *index)
{
  FtVec inside = ft_vec (grid->periodic ? index->x : CLAMP (index->x, 0, grid->nx - 1),
                         CLAMP (index->y, 0, grid->ny - 1));

  if (!(ft_vec_distance (inside, *index) <= EDGE_TOLERANCE))
    return FALSE;
  *index = inside;
  return TRUE;
}

static gboolean
locate_on_axes (const FtGrid *grid, FtVec position, FtVec *index)
{
  int n = axis_length (grid);

  if (grid->kind == FT_GRID_LONLAT)
    position.x = ft_longitude_near (position.x, (grid->x[0] + grid->x[n - 1]) / 2);
  *index = ft_vec (axis_index (grid->x, n, position.x), axis_index (grid->y, grid->ny, position.y));
  return settle_on_grid (grid, index);
}

gboolean
ft_grid_locate (const FtGrid *grid, FtVec position, FtVec *index)
{
  const FtCurvilinear *mesh = grid->metrics->curvilinear;

  if (mesh == NULL)
    return locate_on_axes (grid, position, index);

  *index = ft_curvilinear_guess (mesh, position);
  if (fabs (position.y) <= 90 && ft_curvilinear_search (mesh, position, index))
    return settle_on_grid (grid, index);

  /* The search fails only far from the grid. */
  *index = ft_vec (-grid->nx, -grid->ny);
  return FALSE;
}

gboolean
ft_grid_locate_near (const FtGrid *grid, FtVec position, FtVec *index)
{
  const FtCurvilinear *mesh = grid->metrics->curvilinear;

  if (mesh != NULL && ft_curvilinear_search (mesh, position, index))
    return settle_on_grid (grid, index);
  return ft_grid_locate (grid, position, index);
}

static FtVec
metres_per_degree (const FtGrid *grid, double row)
{
  const FtVec *table = grid->metrics->metres_per_degree;
  int last = (grid->ny - 1) * SAMPLES_A_ROW;
  double sample = CLAMP (row * SAMPLES_A_ROW, 0, last);
  int k = MIN ((int) sample, last - 1);

  return ft_vec_lerp (table[k], table[k + 1], sample - k);
}

FtFrame
ft_grid_frame (const FtGrid *grid, FtVec index)
{
  FtVec scale = ft_vec (grid->metres_per_unit, grid->metres_per_unit);
  int i;
  int j;

  if (grid->kind == FT_GRID_CURVILINEAR)
    return ft_curvilinear_frame (grid->metrics->curvilinear, index);

  i = grid->periodic ? ft_grid_column (grid, ft_floor (index.x))
                     : (int) CLAMP (index.x, 0, grid->nx - 2);
  j = (int) CLAMP (index.y, 0, grid->ny - 2);
  if (grid->kind == FT_GRID_LONLAT)
    scale = metres_per_degree (grid, index.y);
  return (FtFrame){ (grid->x[i + 1] - grid->x[i]) * scale.x, 0,
                    (grid->y[j + 1] - grid->y[j]) * scale.y };
}

/* Runs on past 360° round a periodic grid. */
static double
column_value (const FtGrid *grid, double i)
{
  double turns = grid->periodic ? ft_floor (i / grid->nx) : 0;

  return axis_value (grid->x, axis_length (grid), i - turns * grid->nx) + 360 * turns;
}

/* Differences along the axes stay continuous where their spacing jumps, as the frame does not. */
FtVec
ft_grid_step (const FtGrid *grid, FtVec from, FtVec to)
{
  FtVec middle = ft_vec_lerp (from, to, 0.5);
  FtVec scale = ft_vec (grid->metres_per_unit, grid->metres_per_unit);

  if (grid->kind == FT_GRID_CURVILINEAR)
    return ft_frame_apply (ft_grid_frame (grid, middle), ft_vec_sub (to, from));
  if (grid->kind == FT_GRID_LONLAT)
    scale = metres_per_degree (grid, middle.y);
  return ft_vec (
      scale.x * (column_value (grid, to.x) - column_value (grid, from.x)),
      scale.y * (axis_value (grid->y, grid->ny, to.y) - axis_value (grid->y, grid->ny, from.y)));
}

FtVec
ft_grid_turn (const FtGrid *grid, FtVec index)
{
  if (grid->kind == FT_GRID_CURVILINEAR)
    return ft_curvilinear_turn (grid->metrics->curvilinear, index);
  return ft_vec (1, 0);
}

double
ft_grid_distance (const FtGrid *grid, FtVec from, FtVec to)
{
  if (ft_grid_is_geographic (grid))
    return ft_geodesic_distance (from, to, NULL);
  return ft_vec_distance (from, to) * grid->metres_per_unit;
}

FtVec
ft_grid_between (const FtGrid *grid, FtVec from, FtVec to, double fraction)
{
  double azimuth;
  double metres;

  if (!ft_grid_is_geographic (grid))
    return ft_vec_lerp (from, to, fraction);

  metres = ft_geodesic_distance (from, to, &azimuth);
  return ft_geodesic_travel (from, azimuth, fraction * metres);
}

FtArea
ft_grid_bounds (const FtGrid *grid)
{
  return grid->metrics->bounds;
}

double
ft_grid_resolution (const FtGrid *grid)
{
  FtFrame frame = ft_grid_frame (grid, ft_vec ((grid->nx - 1) / 2.0, (grid->ny - 1) / 2.0));

  return sqrt (fabs (frame.xx * frame.yy));
}

/* To a part in a thousand, which lets through axes that were stored in single precision. */
static gboolean
is_even (const double *axis, int n)
{
  double step = (axis[n - 1] - axis[0]) / (n - 1);

  for (int k = 1; k < n; k++)
    if (fabs (axis[k] - axis[k - 1] - step) > 1e-3 * step)
      return FALSE;
  return TRUE;
}

gboolean
ft_grid_has_even_columns (const FtGrid *grid)
{
  return grid->kind != FT_GRID_CURVILINEAR && is_even (grid->x, grid->nx);
}

gboolean
ft_grid_has_even_rows (const FtGrid *grid)
{
  return grid->kind != FT_GRID_CURVILINEAR && is_even (grid->y, grid->ny);
}
