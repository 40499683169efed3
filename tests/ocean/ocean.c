/* Grids, currents and waters, against geodesics and brute force. */

#include "ocean/geodesy.h"
#include "support/seas.h"

static FtGrid *
new_rotated_grid (void)
{
  enum
  {
    NX = 30,
    NY = 20
  };
  double longitudes[NX * NY];
  double latitudes[NX * NY];

  for (int j = 0; j < NY; j++)
    for (int i = 0; i < NX; i++)
      {
        FtVec position = ft_geodesic_travel (ft_geodesic_travel (ft_vec (178, 60), 50, 9000.0 * i),
                                             -38, 6000.0 * j);

        longitudes[j * NX + i] = position.x;
        latitudes[j * NX + i] = position.y;
      }
  return ft_grid_new_curvilinear (NX, NY, longitudes, latitudes);
}

/* Positions and indices are inverses, and a small step has the geodesic's length and bearing. */
static void
assert_geometry (FtGrid *taken)
{
  g_autoptr (FtGrid) grid = taken;
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (int k = 0; k < 300; k++)
    {
      FtVec from = ft_vec (g_rand_double_range (rand, 0.1, grid->nx - 1.1),
                           g_rand_double_range (rand, 0.1, grid->ny - 1.1));
      FtVec to = ft_vec_step (from, ft_vec (cos (k), sin (k)), 0.01);
      FtVec step = ft_vec_rotate (ft_grid_step (grid, from, to), ft_grid_turn (grid, from));
      double azimuth;
      double metres = ft_geodesic_distance (ft_grid_position (grid, from),
                                            ft_grid_position (grid, to), &azimuth);
      FtVec found;

      g_assert_true (ft_grid_locate (grid, ft_grid_position (grid, from), &found));
      g_assert_cmpfloat (ft_vec_distance (found, from), <, 1e-6);
      g_assert_cmpfloat (fabs (ft_grid_position (grid, from).x), <=, 180);
      ft_assert_relative (ft_vec_length (step), metres, 2e-3);
      g_assert_cmpfloat_with_epsilon (
          remainder (atan2 (step.x, step.y) / FT_RADIANS_PER_DEGREE - azimuth, 360), 0, 0.2);
    }
}

static void
test_geometry (void)
{
  assert_geometry (ft_test_lonlat_grid (40, 30, (FtArea){ 170, 60, 195, 80 }));
  assert_geometry (ft_test_lonlat_grid (90, 40, (FtArea){ 0, -78, 356, 78 }));
  assert_geometry (new_rotated_grid ());
}

/* A quarter of the WGS 84 meridian, and a degree of its equator. */
static void
test_ellipsoid (void)
{
  g_assert_cmpfloat_with_epsilon (ft_geodesic_distance (ft_vec (0, 0), ft_vec (0, 90), NULL),
                                  10001965.729, 1e-3);
  g_assert_cmpfloat_with_epsilon (ft_metres_per_degree (0).x, 111319.491, 1e-3);
}

static void
test_currents_between_samples (void)
{
  static const double times[] = { 10, 20, 50 };
  static const guint8 wet[] = { 1, 1, 1, 0 };
  g_autoptr (FtGrid) grid = ft_test_square_grid (2, 1);
  float *velocities = g_new (float, 24);
  g_autoptr (FtCurrent) current = NULL;
  FtSpot spot = ft_spot_at (grid, wet, ft_vec (0.5, 0.25));

  /* u is the node's number and v the time. The dry node must not be read. */
  for (gsize k = 0; k < 12; k++)
    {
      velocities[2 * k] = wet[k % 4] ? (float) (k % 4) : NAN;
      velocities[2 * k + 1] = wet[k % 4] ? (float) times[k / 4] : NAN;
    }
  current = ft_current_new_sampled (grid, 3, times, velocities);

  g_assert_cmpfloat_with_epsilon (ft_current_at (current, &spot, 35).x, (3 * 1 + 1 * 2) / 7.0,
                                  1e-6);
  g_assert_cmpfloat_with_epsilon (ft_current_at (current, &spot, 35).y, 35, 1e-4);
  g_assert_cmpfloat_with_epsilon (ft_current_at (current, &spot, 12).y, 12, 1e-4);
  g_assert_cmpfloat_with_epsilon (ft_current_at (current, &spot, 900).y, 50, 1e-4);
}

static gboolean
is_water_all_along (const FtWaters *waters, FtVec from, FtVec to)
{
  for (int k = 0; k <= 1000; k++)
    if (ft_waters_place (waters, ft_vec_lerp (from, to, k / 1000.0)) != FT_PLACE_WATER)
      return FALSE;
  return TRUE;
}

/* A clear segment is all water, and a blocked one comes near something that is not. */
static void
test_clear_segments (void)
{
  static const FtVec triangle[] = { { 20, 30 }, { 70, 35 }, { 41, 48 } };
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  g_autoptr (FtEnsemble) ensemble = ft_test_eddy_ensemble (rand, (FtTestSea){ 41, 1, 1, 0.1, 14 });
  g_autoptr (GPtrArray) zones = g_ptr_array_new_with_free_func ((GDestroyNotify) ft_zone_unref);
  g_autoptr (FtWaters) waters = NULL;
  int n_clear = 0;
  int n_blocked = 0;

  g_ptr_array_add (zones, ft_zone_new (NULL));
  ft_zone_add_ring (g_ptr_array_index (zones, 0), triangle, 3);
  waters = ft_waters_new (ensemble, zones);

  for (int k = 0; k < 600; k++)
    {
      FtVec from = ft_vec (g_rand_double_range (rand, 0, 40), g_rand_double_range (rand, 0, 40));
      FtVec to = ft_vec_step (from, ft_vec (cos (k), sin (k)), g_rand_double_range (rand, 0, 12));
      FtVec aside = ft_vec_scale (ft_vec (-sin (k), cos (k)), 1.5 * FT_WATERS_MARGIN);

      if (!ft_waters_has_room (waters, from))
        continue;
      if (ft_waters_is_clear (waters, from, to))
        {
          g_assert_true (is_water_all_along (waters, from, to));
          n_clear++;
        }
      else if (ft_waters_has_room (waters, to))
        {
          g_assert_false (
              is_water_all_along (waters, from, to) &&
              is_water_all_along (waters, ft_vec_add (from, aside), ft_vec_add (to, aside)) &&
              is_water_all_along (waters, ft_vec_sub (from, aside), ft_vec_sub (to, aside)));
          n_blocked++;
        }
    }
  g_assert_cmpint (MIN (n_clear, n_blocked), >, 30);
}

static void
test_snap (void)
{
  g_autoptr (FtGrid) grid = ft_test_square_grid (21, 20);
  g_autoptr (FtEnsemble) ensemble = ft_test_uniform_ensemble (grid, NULL, 1, &(FtVec){ 0, 0 });
  g_autoptr (FtWaters) waters = NULL;
  FtVec snapped;

  for (int node = 0; node < 21 * 21; node++)
    ensemble->wet[node] = node % 21 < 10;
  waters = ft_waters_new (ensemble, NULL);

  g_assert_true (ft_waters_snap (waters, ft_vec (10.4, 7), 2, &snapped));
  g_assert_cmpfloat (ft_vec_distance (snapped, ft_vec (9.5 - FT_WATERS_MARGIN, 7)), <, 0.4);
  g_assert_false (ft_waters_snap (waters, ft_vec (15, 7), 2, &snapped));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/ocean/geometry", test_geometry);
  g_test_add_func ("/ocean/ellipsoid", test_ellipsoid);
  g_test_add_func ("/ocean/currents-between-samples", test_currents_between_samples);
  g_test_add_func ("/ocean/clear-segments", test_clear_segments);
  g_test_add_func ("/ocean/snap", test_snap);
  return g_test_run ();
}
