#include "netcdf/budget.h"

#include <glib/gi18n.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/error.h"

#define HUGE_PAGE ((gsize) 2 << 20)

/* INFINITY unless @text begins with a positive number. */
static double
parse_limit (const char *text)
{
  double number = text != NULL ? g_ascii_strtod (text, NULL) : 0;

  return number > 0 ? number : INFINITY;
}

static double
process_limit (int resource)
{
  struct rlimit limit;

  return getrlimit (resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY
             ? (double) limit.rlim_cur
             : INFINITY;
}

double
ft_nc_memory_limit (void)
{
  double chosen = 1e6 * parse_limit (g_getenv ("FAIRTIDE_MEMORY_LIMIT"));
  double memory = (double) sysconf (_SC_PHYS_PAGES) * (double) sysconf (_SC_PAGESIZE);
  g_autofree char *group_limit = NULL;

  if (isfinite (chosen))
    return chosen;
  g_file_get_contents ("/sys/fs/cgroup/memory.max", &group_limit, NULL, NULL);
  return fmin (fmin (memory, parse_limit (group_limit)),
               fmin (process_limit (RLIMIT_AS), process_limit (RLIMIT_DATA))) /
         2;
}

/* Faulting in small pages would take longer than reading the values. */
static void
prefer_huge_pages (char *memory, gsize size)
{
#ifdef MADV_HUGEPAGE
  gsize offset = -(guintptr) memory % HUGE_PAGE;

  if (size >= offset + HUGE_PAGE)
    madvise (memory + offset, (size - offset) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
}

float *
ft_nc_allocate_maps (const FtGrid *grid, int n_times, GError **error)
{
  gsize map_size = 2 * sizeof (float) * ft_grid_n_nodes (grid);
  gpointer maps = g_try_malloc_n (n_times, map_size);

  if (maps == NULL)
    g_set_error_literal (error, FT_ERROR, FT_ERROR_TOO_BIG,
                         _("There is not enough free memory for the forecasts. Crop them to a smaller area, with --area W,S,E,N on the command line."));
  else
    prefer_huge_pages (maps, n_times * map_size);
  return maps;
}
