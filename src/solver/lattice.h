/* The planning nodes: evenly spaced in the grid's index coordinates, finer or coarser than the
 * grid itself. Land and currents stay on the grid, so no choice of lattice blurs them.
 * Node (i, j) is number j nx + i. It never changes, and any thread may hold a reference. */

#pragma once

#include "ocean/waters.h"

/* The ring of eight neighbours, anticlockwise from +i. Even ones are along the axes. */
#define FT_RING_SIZE 8
static const int ft_ring_di[FT_RING_SIZE] = { 1, 1, 0, -1, -1, -1, 0, 1 };
static const int ft_ring_dj[FT_RING_SIZE] = { 0, 1, 1, 1, 0, -1, -1, -1 };

typedef struct
{
  FtWaters *waters;
  int nx;
  int ny;
  gboolean periodic;
  FtVec spacing; /* grid cells from one node to the next */

  /* For each node, bit k is set if the way to ring neighbour k is clear. 0 on land. */
  guint8 *links;
} FtLattice;

/* The grid's own size, subdivided if it is below about 128 along the longer side. */
void ft_lattice_default_size (const FtGrid *grid, int *nx, int *ny);

FtLattice *ft_lattice_new (FtWaters *waters, int nx, int ny);

FtLattice *ft_lattice_ref (FtLattice *lattice);
void ft_lattice_unref (FtLattice *lattice);

/* The nodes in the water within @radius nodes of @index that have a clear line to it, as a GArray
 * of FtLatticeNode. */
typedef struct
{
  int node;
  FtVec index; /* on the same side of a periodic seam as the point asked about */
} FtLatticeNode;

GArray *ft_lattice_visible_nodes (const FtLattice *lattice, FtVec index, double radius);
GArray *ft_lattice_nodes_in_ellipse (const FtLattice *lattice, FtVec index, FtVec radii);

static inline gsize
ft_lattice_n_nodes (const FtLattice *lattice)
{
  return (gsize) lattice->nx * (gsize) lattice->ny;
}

/* The grid's index coordinates of a node. */
static inline FtVec
ft_lattice_index (const FtLattice *lattice, int i, int j)
{
  return ft_vec (i * lattice->spacing.x, j * lattice->spacing.y);
}

/* The inverse: (i, j) with their fractions. */
static inline FtVec
ft_lattice_place (const FtLattice *lattice, FtVec index)
{
  return ft_vec (index.x / lattice->spacing.x, index.y / lattice->spacing.y);
}

/* The number of node (i, j), with @i wrapped on a periodic lattice; -1 if there is none. */
static inline int
ft_lattice_node (const FtLattice *lattice, int i, int j)
{
  if (lattice->periodic && (i < 0 || i >= lattice->nx))
    i = (i % lattice->nx + lattice->nx) % lattice->nx;
  return i < 0 || i >= lattice->nx || j < 0 || j >= lattice->ny ? -1 : j * lattice->nx + i;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtLattice, ft_lattice_unref)
