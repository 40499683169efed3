/* A solution of the Hamilton-Jacobi system on a lattice. Times are seconds after departure.
 * Once a solver hands it over it never changes, and any thread may hold a reference. */

#pragma once

#include "solver/lattice.h"

typedef struct
{
  FtLattice *lattice;
  int n_members;

  float *time;        /* u at each node; INFINITY on land and where no route leads */
  float *member_time; /* T_i, as [node][member]; read it with ft_field_member_time() */
  float *direction;   /* [node][2]: the way of travel, in index coordinates, of any length */

  /* u carried on through closed headings at a crawl, for tracing. NULL if it equals @time. */
  float *guide;
} FtField;

/* With every time at INFINITY. */
FtField *ft_field_new (FtLattice *lattice, int n_members);

/* With no arrays: the caller hands over its own, from g_malloc(). */
FtField *ft_field_new_empty (FtLattice *lattice, int n_members);

FtField *ft_field_ref (FtField *field);
void ft_field_unref (FtField *field);

/* The nodes round a point in the water that it can be interpolated from: those in sight of it and
 * with a finite value in @times. Returns how many, up to 4; their weights add up to 1. */
int ft_field_surround (
    const FtField *field, const float *times, FtVec index, int *nodes, double *weights);

/* u between the nodes, at a point in the water. INFINITY if it is not reached. */
double ft_field_time_at (const FtField *field, FtVec index);

static inline float
ft_field_member_time (const FtField *field, gsize node, int member)
{
  return isfinite (field->time[node]) ? field->member_time[node * field->n_members + member]
                                      : INFINITY;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtField, ft_field_unref)
