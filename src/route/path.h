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

/* Does nothing if @point repeats the last. */
void ft_path_append (FtPath *path, FtVec point);

/* Extends @path, which has a point, by the shortest line to @to: the geodesic on the globe.
 * FALSE if that line leaves the grid. */
gboolean ft_path_append_straight (FtPath *path, const FtGrid *grid, FtVec to);

gboolean ft_path_is_clear (const FtPath *path, const FtWaters *waters);

/* In metres. */
double ft_path_length (const FtPath *path, const FtGrid *grid);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtPath, g_array_unref)
