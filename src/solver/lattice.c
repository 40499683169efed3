#include "solver/lattice.h"

#define LEAST_NODES_A_SIDE 128

/* Within a fifth of the least is near enough not to double the work. */
#define ENOUGH_NODES_A_SIDE 110

static int
n_intervals (int n_nodes, gboolean periodic)
{
  return periodic ? n_nodes : n_nodes - 1;
}

void
ft_lattice_default_size (const FtGrid *grid, int *nx, int *ny)
{
  int columns = n_intervals (grid->nx, grid->periodic);
  int rows = grid->ny - 1;
  int longer = MAX (columns, rows);
  int parts = longer >= ENOUGH_NODES_A_SIDE ? 1 : (LEAST_NODES_A_SIDE + longer - 1) / longer;

  *nx = columns * parts + (grid->periodic ? 0 : 1);
  *ny = rows * parts + 1;
}

/* Rounded down, so that the last node is never a hair off the grid. */
static double
spacing (int grid_intervals, int lattice_intervals)
{
  double cells = (double) grid_intervals / lattice_intervals;

  return cells * lattice_intervals > grid_intervals ? nextafter (cells, 0) : cells;
}

static guint8
links_within_bounds (const FtLattice *lattice, int i, int j)
{
  guint8 links = 0;

  if (i > 0 && j > 0 && i < lattice->nx - 1 && j < lattice->ny - 1)
    return G_MAXUINT8;

  for (int k = 0; k < FT_RING_SIZE; k++)
    if (ft_lattice_node (lattice, i + ft_ring_di[k], j + ft_ring_dj[k]) >= 0)
      links |= 1 << k;
  return links;
}

/* Cuts link @k of node (i, j), at both its ends. */
static void
cut_link (FtLattice *lattice, int i, int j, int k)
{
  int other = ft_lattice_node (lattice, i + ft_ring_di[k], j + ft_ring_dj[k]);

  lattice->links[j * lattice->nx + i] &= ~(1 << k);
  lattice->links[other] &= ~(1 << (k + FT_RING_SIZE / 2) % FT_RING_SIZE);
}

static void
cut_blocked_links (FtLattice *lattice, int i, int j)
{
  const FtWaters *waters = lattice->waters;
  FtVec index = ft_lattice_index (lattice, i, j);
  gboolean wet = ft_waters_is_wet (waters, index);
  gboolean afloat;

  if (wet && ft_waters_free_radius (waters, index) >= MAX (lattice->spacing.x, lattice->spacing.y))
    return;

  /* The other half of the ring is tested from the far end. */
  afloat = wet && ft_waters_keeps_margin (waters, index);
  for (int k = 0; k < (afloat ? FT_RING_SIZE / 2 : FT_RING_SIZE); k++)
    {
      FtVec neighbour = ft_lattice_index (lattice, i + ft_ring_di[k], j + ft_ring_dj[k]);

      if (lattice->links[j * lattice->nx + i] & 1 << k &&
          !(afloat && ft_waters_is_clear (waters, index, neighbour)))
        cut_link (lattice, i, j, k);
    }
}

FtLattice *
ft_lattice_new (FtWaters *waters, int nx, int ny)
{
  const FtGrid *grid = ft_waters_get_grid (waters);
  FtLattice *lattice;

  g_return_val_if_fail (nx >= 2 && ny >= 2, NULL);

  lattice = g_atomic_rc_box_new0 (FtLattice);
  lattice->waters = ft_waters_ref (waters);
  lattice->nx = nx;
  lattice->ny = ny;
  lattice->periodic = grid->periodic;
  lattice->spacing =
      ft_vec (spacing (n_intervals (grid->nx, grid->periodic), n_intervals (nx, grid->periodic)),
              spacing (grid->ny - 1, ny - 1));
  lattice->links = g_malloc0 (ft_lattice_n_nodes (lattice));

  for (int j = 0; j < ny; j++)
    for (int i = 0; i < nx; i++)
      lattice->links[j * nx + i] = links_within_bounds (lattice, i, j);

  if (isfinite (ft_waters_free_radius (waters, ft_vec (0, 0))))
    for (int j = 0; j < ny; j++)
      for (int i = 0; i < nx; i++)
        cut_blocked_links (lattice, i, j);
  return lattice;
}

FtLattice *
ft_lattice_ref (FtLattice *lattice)
{
  return g_atomic_rc_box_acquire (lattice);
}

static void
lattice_clear (gpointer data)
{
  FtLattice *lattice = data;

  g_free (lattice->links);
  ft_waters_unref (lattice->waters);
}

void
ft_lattice_unref (FtLattice *lattice)
{
  g_atomic_rc_box_release_full (lattice, lattice_clear);
}

GArray *
ft_lattice_nodes_in_ellipse (const FtLattice *lattice, FtVec index, FtVec radii)
{
  GArray *nodes = g_array_new (FALSE, FALSE, sizeof (FtLatticeNode));
  FtVec centre = ft_lattice_place (lattice, index);

  for (int j = -ft_floor (radii.y - centre.y); j <= centre.y + radii.y; j++)
    for (int i = -ft_floor (radii.x - centre.x); i <= centre.x + radii.x; i++)
      {
        FtLatticeNode near = { ft_lattice_node (lattice, i, j), ft_lattice_index (lattice, i, j) };

        if (near.node >= 0 && lattice->links[near.node] != 0 &&
            ft_vec_length (ft_vec ((i - centre.x) / radii.x, (j - centre.y) / radii.y)) <= 1 &&
            ft_waters_is_clear (lattice->waters, index, near.index))
          g_array_append_val (nodes, near);
      }
  return nodes;
}

GArray *
ft_lattice_visible_nodes (const FtLattice *lattice, FtVec index, double radius)
{
  return ft_lattice_nodes_in_ellipse (lattice, index, ft_vec (radius, radius));
}
