#include "support/support.h"

#include <ftw.h>
#include <stdio.h>

char *
ft_test_shared_path (const char *relative)
{
  const char *root = g_getenv ("FAIRTIDE_SHARED");
  g_autofree char *path = root != NULL ? g_build_filename (root, relative, NULL) : NULL;

  if (path != NULL && g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);

  g_test_skip ("the reference data are not here");
  return NULL;
}

static char *test_folder;

static int
remove_entry (const char *path, const struct stat *status, int type, struct FTW *place)
{
  return remove (path);
}

static void
remove_test_folder (gpointer unused)
{
  nftw (test_folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
  g_clear_pointer (&test_folder, g_free);
}

const char *
ft_test_folder (void)
{
  if (test_folder == NULL)
    {
      test_folder = g_dir_make_tmp ("fairtide-XXXXXX", NULL);
      g_assert_nonnull (test_folder);
      g_test_queue_destroy (remove_test_folder, NULL);
    }
  return test_folder;
}

static double *
even_axis (int n, double first, double last)
{
  double *axis = g_new (double, n);

  for (int k = 0; k < n; k++)
    axis[k] = first + (last - first) * k / (n - 1);
  return axis;
}

FtGrid *
ft_test_square_grid (int n, double size)
{
  g_autofree double *axis = even_axis (n, 0, size);

  return ft_grid_new_flat (n, axis, n, axis, "km", 1000);
}

FtGrid *
ft_test_lonlat_grid (int nx, int ny, FtArea area)
{
  g_autofree double *longitudes = even_axis (nx, area.west, area.east);
  g_autofree double *latitudes = even_axis (ny, area.south, area.north);

  return ft_grid_new_lonlat (nx, longitudes, ny, latitudes);
}

static FtVec
uniform_current (FtVec position, double time, gconstpointer velocity)
{
  return *(const FtVec *) velocity;
}

FtEnsemble *
ft_test_uniform_ensemble (FtGrid *grid, guint8 *wet, int n_members, const FtVec *velocities)
{
  FtEnsemble *ensemble = ft_ensemble_new (grid, wet, n_members);

  ensemble->title = g_strdup ("Uniform currents");
  for (int m = 0; m < n_members; m++)
    {
      ensemble->members[m].name = g_strdup_printf ("member %d", m);
      ensemble->members[m].current =
          ft_current_new_formula (grid, uniform_current, &velocities[m], sizeof (FtVec));
    }
  return ensemble;
}
