#include "ocean/current.h"

struct FtCurrent
{
  FtVec (*at) (const FtCurrent *current, const FtSpot *spot, double time);
  FtGrid *grid;

  FtSamples samples;

  FtCurrentFormula formula;
  gpointer parameters;

  int n_parts;
  FtCurrent **parts;
  double *weights;
};

static FtVec
sampled_at (const FtCurrent *current, const FtSpot *spot, double time)
{
  return ft_samples_at (&current->samples, spot, time);
}

static FtVec
formula_at (const FtCurrent *current, const FtSpot *spot, double time)
{
  const FtGrid *grid = current->grid;
  FtVec velocity =
      current->formula (ft_grid_position (grid, spot->index), time, current->parameters);

  if (grid->kind == FT_GRID_CURVILINEAR)
    return ft_vec_unrotate (velocity, ft_grid_turn (grid, spot->index));
  return velocity;
}

static FtVec
blend_at (const FtCurrent *current, const FtSpot *spot, double time)
{
  FtVec sum = { 0 };

  for (int k = 0; k < current->n_parts; k++)
    if (current->weights[k] != 0)
      sum = ft_vec_step (sum, ft_current_at (current->parts[k], spot, time), current->weights[k]);
  return sum;
}

FtCurrent *
ft_current_new_sampled (FtGrid *grid, int n_times, const double *times, float *velocities)
{
  FtCurrent *current;

  g_return_val_if_fail (n_times > 0, NULL);

  current = g_atomic_rc_box_new0 (FtCurrent);
  current->at = sampled_at;
  current->grid = ft_grid_ref (grid);
  current->samples.n_times = n_times;
  current->samples.times = g_memdup2 (times, n_times * sizeof *times);
  current->samples.rate = n_times > 1 ? (n_times - 1) / (times[n_times - 1] - times[0]) : 0;
  current->samples.velocities = velocities;
  current->samples.stride = 2 * ft_grid_n_nodes (grid);
  return current;
}

FtCurrent *
ft_current_new_formula (FtGrid *grid,
                        FtCurrentFormula formula,
                        gconstpointer parameters,
                        gsize size)
{
  FtCurrent *current = g_atomic_rc_box_new0 (FtCurrent);

  current->at = formula_at;
  current->grid = ft_grid_ref (grid);
  current->formula = formula;
  current->parameters = g_memdup2 (parameters, size);
  return current;
}

FtCurrent *
ft_current_new_blend (int n_parts, FtCurrent *const *parts, const double *weights)
{
  FtCurrent *current;

  g_return_val_if_fail (n_parts > 0, NULL);

  current = g_atomic_rc_box_new0 (FtCurrent);
  current->at = blend_at;
  current->grid = ft_grid_ref (parts[0]->grid);
  current->n_parts = n_parts;
  current->parts = g_new (FtCurrent *, n_parts);
  for (int k = 0; k < n_parts; k++)
    {
      current->parts[k] = ft_current_ref (parts[k]);
      current->samples.rate = MAX (current->samples.rate, parts[k]->samples.rate);
    }
  current->weights = g_memdup2 (weights, n_parts * sizeof *weights);
  return current;
}

FtCurrent *
ft_current_ref (FtCurrent *current)
{
  return g_atomic_rc_box_acquire (current);
}

static void
current_clear (gpointer data)
{
  FtCurrent *current = data;

  for (int k = 0; k < current->n_parts; k++)
    ft_current_unref (current->parts[k]);
  g_free (current->parts);
  g_free (current->weights);
  g_free (current->parameters);
  g_free (current->samples.times);
  g_free (current->samples.velocities);
  ft_grid_unref (current->grid);
}

void
ft_current_unref (FtCurrent *current)
{
  g_atomic_rc_box_release_full (current, current_clear);
}

FtVec
ft_current_at (const FtCurrent *current, const FtSpot *spot, double time)
{
  return current->at (current, spot, time);
}

void
ft_currents_at (int n_currents,
                FtCurrent *const *currents,
                const guint8 *wet,
                FtVec index,
                const double *times,
                FtVec *velocities)
{
  const FtGrid *grid = currents[0]->grid;
  int k = 0;

  if (currents[0]->formula != NULL && grid->kind != FT_GRID_CURVILINEAR)
    for (FtVec position = ft_grid_position (grid, index);
         k < n_currents && currents[k]->formula != NULL; k++)
      velocities[k] = currents[k]->formula (position, times[k], currents[k]->parameters);

  if (k < n_currents)
    for (FtSpot spot = ft_spot_at (grid, wet, index); k < n_currents; k++)
      velocities[k] = ft_current_at (currents[k], &spot, times[k]);
}

const FtSamples *
ft_current_get_samples (const FtCurrent *current)
{
  return current->samples.n_times > 0 ? &current->samples : NULL;
}

double
ft_current_get_rate (const FtCurrent *current)
{
  return current->samples.rate;
}

const double *
ft_current_get_times (const FtCurrent *current, int *n_times)
{
  *n_times = current->samples.n_times;
  return current->samples.times;
}
