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
  const int *order; /* in which to add the members up; NULL for their own */

  double speed;  /* m/s through the water */
  double depart; /* on the ensemble's clock */
  FtVec start;   /* index coordinates */
} FtVoyage;

/* These two look at the members of positive weight. The rate is the highest, in samples a second.
 */
gboolean ft_voyage_is_steady (const FtVoyage *voyage);
double ft_voyage_sample_rate (const FtVoyage *voyage);

/* Fills @order by the members' currents alone. Rounding decides between routes that are all but
 * equal, and sums made in this order round the same however the members were listed. */
void ft_voyage_find_order (const FtVoyage *voyage, int *order);

/* The member whose turn it is in a sum. */
static inline int
ft_voyage_member (const FtVoyage *voyage, int turn)
{
  return voyage->order != NULL ? voyage->order[turn] : turn;
}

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
  own.order = NULL;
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
