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
