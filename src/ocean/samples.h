/* Currents between their samples: linear in time, and bilinear in space over the wet nodes. */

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

typedef struct
{
  int n_times;
  double *times;
  double rate;       /* samples a second, on average */
  float *velocities; /* [time][node][2] */
  gsize stride;      /* floats from one time to the next */
} FtSamples;

/* @wet has a byte for each node. */
FtSpot ft_spot_at (const FtGrid *grid, const guint8 *wet, FtVec index);

/* The last sample not after @time, but never the final one of several; and the @fraction of the way
 * to the next. Outside the span the nearest sample is held. */
static inline int
ft_samples_bracket (const FtSamples *samples, double time, double *fraction)
{
  const double *times = samples->times;
  int last = samples->n_times - 1;
  int k;

  if (last == 0 || !(time > times[0]))
    {
      *fraction = 0;
      return 0;
    }
  if (time >= times[last])
    {
      *fraction = 1;
      return last - 1;
    }

  k = MIN ((int) ((time - times[0]) * samples->rate), last - 1);
  while (time < times[k])
    k--;
  while (time >= times[k + 1])
    k++;
  *fraction = (time - times[k]) / (times[k + 1] - times[k]);
  return k;
}

static inline FtVec
ft_samples_at (const FtSamples *samples, const FtSpot *spot, double time)
{
  double fraction;
  const float *before =
      samples->velocities + samples->stride * ft_samples_bracket (samples, time, &fraction);
  const float *after = samples->n_times > 1 ? before + samples->stride : before;
  float sums[2][2] = { { 0 } };

  for (int k = 0; k < spot->n_nodes; k++)
    for (int axis = 0; axis < 2; axis++)
      {
        gsize offset = 2 * (gsize) spot->nodes[k] + axis;

        sums[0][axis] += spot->weights[k] * before[offset];
        sums[1][axis] += spot->weights[k] * after[offset];
      }
  return ft_vec_lerp (ft_vec (sums[0][0], sums[0][1]), ft_vec (sums[1][0], sums[1][1]), fraction);
}
