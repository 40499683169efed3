/* One forecast's current, in m/s in the grid's frame. It never changes, and any thread may hold a
 * reference. Times are seconds on the ensemble's clock. */

#pragma once

#include "ocean/grid.h"

/* A place on the grid, with the weights that interpolate there between wet nodes. One spot serves
 * every member and time. */
typedef struct
{
  FtVec index;
  int n_nodes; /* 1 on a node, 0 if no node around is wet */
  int nodes[4];
  float weights[4];
} FtSpot;

/* East and north at @position. Called from many threads at once. */
typedef FtVec (*FtCurrentFormula) (FtVec position, double time, gconstpointer parameters);

typedef struct FtCurrent FtCurrent;

/* Linear in time, and held outside @times, which rise and are copied. Takes @velocities, to be
 * freed by g_free(): [time][j][i][2], finite at every wet node. Dry nodes are never read. */
FtCurrent *
ft_current_new_sampled (FtGrid *grid, int n_times, const double *times, float *velocities);

/* Copies @size bytes of @parameters. */
FtCurrent *ft_current_new_formula (FtGrid *grid,
                                   FtCurrentFormula formula,
                                   gconstpointer parameters,
                                   gsize size);

/* Σ weights[k] parts[k] */
FtCurrent *ft_current_new_blend (int n_parts, FtCurrent *const *parts, const double *weights);

FtCurrent *ft_current_ref (FtCurrent *current);
void ft_current_unref (FtCurrent *current);

/* @wet has a byte for each node. */
FtSpot ft_spot_at (const FtGrid *grid, const guint8 *wet, FtVec index);

FtVec ft_current_at (const FtCurrent *current, const FtSpot *spot, double time);

/* The times of the samples; for a formula or a blend, none. */
const double *ft_current_get_times (const FtCurrent *current, int *n_times);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtCurrent, ft_current_unref)
