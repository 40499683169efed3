/* The problem that solvers and routes share: who leaves from where and when, in which currents. */

#pragma once

#include "ocean/waters.h"

/* A plain value that borrows all that it points to. */
typedef struct
{
  const FtGrid *grid;
  const FtWaters *waters;

  int n_members;
  FtCurrent *const *currents;
  const double *weights; /* they add up to 1; a member of weight 0 closes no heading */
  const char *const *names;

  double speed;  /* m/s through the water */
  double depart; /* on the ensemble's clock */
  FtVec start;   /* index coordinates */
} FtVoyage;

/* The same voyage if @member were certain. */
static inline FtVoyage
ft_voyage_for_member (const FtVoyage *voyage, int member)
{
  static const double certain = 1;
  FtVoyage own = *voyage;

  own.n_members = 1;
  own.currents += member;
  own.names += member;
  own.weights = &certain;
  return own;
}

/* A small step in index coordinates, made at @index, in seconds of still water. */
static inline FtVec
ft_voyage_step (const FtVoyage *voyage, FtVec index, FtVec index_step)
{
  return ft_vec_scale (ft_frame_apply (ft_grid_frame (voyage->grid, index), index_step),
                       1 / voyage->speed);
}

/* A member's current @elapsed seconds after departure, in units of the vehicle's speed. */
static inline FtVec
ft_voyage_current (const FtVoyage *voyage, int member, const FtSpot *spot, double elapsed)
{
  return ft_vec_scale (ft_current_at (voyage->currents[member], spot, voyage->depart + elapsed),
                       1 / voyage->speed);
}
