/* A path is a GArray of FtVec in the grid's index coordinates, with straight legs between them.
 * On a periodic grid i runs on across the seam without a jump. */

#pragma once

#include "ocean/waters.h"

typedef GArray FtPath;

FtPath *ft_path_new (void);

static inline FtVec
ft_path_point (const FtPath *path, guint k)
{
  return ((const FtVec *) (const void *) path->data)[k];
}

static inline FtVec
ft_path_end (const FtPath *path)
{
  return ft_path_point (path, path->len - 1);
}

/* Does nothing if @point repeats the last. */
void ft_path_append (FtPath *path, FtVec point);

/* Extends @path, which has a point, by the shortest line to @to: the geodesic on the globe.
 * FALSE if that line leaves the grid. */
gboolean ft_path_append_straight (FtPath *path, const FtGrid *grid, FtVec to);

gboolean ft_path_is_clear (const FtPath *path, const FtWaters *waters);

/* In metres. */
double ft_path_length (const FtPath *path, const FtGrid *grid);

/* Its length in index coordinates. */
double ft_path_cells (const FtPath *path);

/* A clear @path as @n_legs legs of even size, and more where a chord would cut a corner off an
 * obstacle. @sizes has the size of each of its present legs, in any measure. */
FtPath *
ft_path_respace (const FtPath *path, const FtWaters *waters, const double *sizes, int n_legs);

/* The same line, with enough points that straight lines between their positions follow it: one
 * wherever it enters another cell, and more near a pole. */
FtPath *ft_path_follow_grid (const FtPath *path, const FtGrid *grid);

/* The next fraction of a leg, after @fraction, at which it enters another cell; else 1. */
double ft_leg_next_cell (FtVec from, FtVec to, double fraction);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtPath, g_array_unref)
