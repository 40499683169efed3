/* What many tests need: reference data, tolerances and small ensembles. */

#pragma once

#include "ocean/ensemble.h"

#define ft_assert_relative(value, expected, tolerance)                                             \
  g_assert_cmpfloat_with_epsilon ((value), (expected), fabs ((double) (expected)) * (tolerance))

/* The path of a reference file. Without it, marks the test as skipped and returns NULL. */
char *ft_test_shared_path (const char *relative);

/* An empty folder for the running test, which is removed after it. GLib's own isolated folders
 * leak by design, and so fail under the address sanitizer. */
const char *ft_test_folder (void);

/* A flat square from 0 to @size km, with @n nodes a side. */
FtGrid *ft_test_square_grid (int n, double size);

/* Evenly spaced longitudes and latitudes. */
FtGrid *ft_test_lonlat_grid (int nx, int ny, FtArea area);

/* Steady, uniform currents: one member for each of @velocities. Takes @wet, which may be NULL. */
FtEnsemble *
ft_test_uniform_ensemble (FtGrid *grid, guint8 *wet, int n_members, const FtVec *velocities);
