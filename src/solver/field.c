#include "solver/field.h"

static float *
infinities (gsize n)
{
  float *values = g_new (float, n);

  for (gsize k = 0; k < n; k++)
    values[k] = INFINITY;
  return values;
}

FtField *
ft_field_new_empty (FtLattice *lattice, int n_members)
{
  FtField *field = g_atomic_rc_box_new0 (FtField);

  field->lattice = ft_lattice_ref (lattice);
  field->n_members = n_members;
  return field;
}

FtField *
ft_field_new (FtLattice *lattice, int n_members)
{
  FtField *field = ft_field_new_empty (lattice, n_members);
  gsize n_nodes = ft_lattice_n_nodes (lattice);

  field->time = infinities (n_nodes);
  field->member_time = infinities (n_nodes * n_members);
  field->direction = g_new0 (float, 2 * n_nodes);
  return field;
}

FtField *
ft_field_ref (FtField *field)
{
  return g_atomic_rc_box_acquire (field);
}

static void
field_clear (gpointer data)
{
  FtField *field = data;

  g_free (field->time);
  g_free (field->member_time);
  g_free (field->direction);
  g_free (field->guide);
  ft_lattice_unref (field->lattice);
}

void
ft_field_unref (FtField *field)
{
  g_atomic_rc_box_release_full (field, field_clear);
}

int
ft_field_surround (
    const FtField *field, const float *times, FtVec index, int *nodes, double *weights)
{
  const FtLattice *lattice = field->lattice;
  FtVec place = ft_lattice_place (lattice, index);
  double total = 0;
  int n = 0;

  for (int corner = 0; corner < 4; corner++)
    {
      int i = ft_floor (place.x) + corner % 2;
      int j = ft_floor (place.y) + corner / 2;
      int node = ft_lattice_node (lattice, i, j);
      double weight = (1 - fabs (place.x - i)) * (1 - fabs (place.y - j));

      if (node >= 0 && weight > 0 && isfinite (times[node]) &&
          ft_waters_is_clear (lattice->waters, index, ft_lattice_index (lattice, i, j)))
        {
          nodes[n] = node;
          weights[n++] = weight;
          total += weight;
        }
    }

  for (int k = 0; k < n; k++)
    weights[k] /= total;
  return n;
}

double
ft_field_time_at (const FtField *field, FtVec index)
{
  int nodes[4];
  double weights[4];
  int n = ft_field_surround (field, field->time, index, nodes, weights);
  double time = n > 0 ? 0 : INFINITY;

  for (int k = 0; k < n; k++)
    time += weights[k] * field->time[nodes[k]];
  return time;
}
