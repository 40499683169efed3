/* A sweep crosses the lattice line by line, and serves the quarter of all directions that point its
 * way. Four make a set. Times only fall, and the solve ends when a whole set lowers none by more
 * than the tolerance. */

#include <string.h>

#include "base/memory.h"
#include "solver/metric.h"
#include "solver/upwind-private.h"

#define DEFAULT_TOLERANCE 1e-3 /* of a step's time */

/* ε for a member that is certain. Others crawl slower in proportion to their weights, so that a
 * closed heading costs the mean as much in any member. */
#define CRAWL 0.02f
#define SLOWEST_CRAWL 1e-4f

/* A node is reached if less of its time than this many steps is a crawl. Interpolation leaks a
 * little of it into the cone of open headings. */
#define CLOSED_STEPS 0.5f

/* Runs times members between returns to the caller: a few milliseconds. */
#define WORK_PER_STEP 40000

static const struct
{
  int axis;
  int way;
} sweeps[] = { { 1, 1 }, { 0, 1 }, { 1, -1 }, { 0, -1 } };

#define N_SWEEPS ((int) G_N_ELEMENTS (sweeps))

/* News on the last line that a sweep reaches has nowhere to go. */
static gboolean
has_news (const FtUpwindAxis *geometry)
{
  for (int line = 0; line < geometry->n_lines; line++)
    {
      int ways = geometry->lines_wrap ? 3 : (line < geometry->n_lines - 1) | (line > 0) << 1;
      const guint8 *news = geometry->news + (gsize) line * geometry->n_runs;

      for (int k = 0; k < geometry->n_runs; k++)
        if (news[k] & ways)
          return TRUE;
    }
  return FALSE;
}

static FtField *
new_field (const FtUpwind *self)
{
  FtField *field = ft_field_new_empty (self->lattice, self->voyage.n_members);
  gsize n_nodes = ft_lattice_n_nodes (self->lattice);
  const float spacing[2] = { (float) self->lattice->spacing.x, (float) self->lattice->spacing.y };
  gboolean any_closed = FALSE;

  field->time = ft_malloc_large (n_nodes, sizeof (float));
  field->direction = ft_malloc_large (n_nodes, 2 * sizeof (float));
  for (gsize k = 0; k < n_nodes; k++)
    {
      const FtUpwindNode *node = &self->nodes[k];

      field->time[k] = node->time < FT_UNREACHED ? node->time : INFINITY;
      field->direction[2 * k] = node->direction[0] * spacing[0];
      field->direction[2 * k + 1] = node->direction[1] * spacing[1];
      any_closed |= node->closed_time > 0;
    }

  if (any_closed)
    {
      field->guide = g_memdup2 (field->time, n_nodes * sizeof (float));
      for (gsize k = 0; k < n_nodes; k++)
        if (self->nodes[k].closed_time > CLOSED_STEPS * self->step_time)
          field->time[k] = INFINITY;
    }
  return field;
}

static FtField *
upwind_get_field (FtSolver *solver)
{
  FtUpwind *self = (FtUpwind *) solver;
  FtField *field;

  if (self->result != NULL)
    return ft_field_ref (self->result);

  field = new_field (self);
  field->member_time = g_memdup2 (self->member_times, ft_lattice_n_nodes (self->lattice) *
                                                          field->n_members * sizeof (float));
  return field;
}

static FtStep
end_sweep (FtUpwind *self)
{
  int n_unknowns = 1 + self->voyage.n_members;

  self->n_lines_done = 0;
  self->n_sweeps++;
  self->parent.sweep_sets = (double) self->n_sweeps / N_SWEEPS;
  for (int k = 0; k < n_unknowns; k++)
    self->parent.residuals[k] = isfinite (self->changes[k]) ? self->changes[k] : NAN;
  memset (self->changes, 0, n_unknowns * sizeof *self->changes);

  if (has_news (&self->axes[0]) || has_news (&self->axes[1]))
    return FT_STEP_MEASURED;

  self->result = new_field (self);
  self->result->member_time = g_steal_pointer (&self->member_times);
  return FT_STEP_CONVERGED;
}

static FtStep
upwind_step (FtSolver *solver, GError **error)
{
  FtUpwind *self = (FtUpwind *) solver;
  int axis = sweeps[self->n_sweeps % N_SWEEPS].axis;
  int way = sweeps[self->n_sweeps % N_SWEEPS].way;
  int n_lines = self->axes[axis].n_lines;
  int work = 0;

  if (self->result != NULL)
    return FT_STEP_CONVERGED;

  for (; self->n_lines_done < n_lines; self->n_lines_done++)
    {
      int line = way > 0 ? self->n_lines_done : n_lines - 1 - self->n_lines_done;

      if (work > WORK_PER_STEP)
        return FT_STEP_BUSY;
      work += ft_upwind_update_line (self, axis, way, line) * (3 + self->voyage.n_members);
    }
  return end_sweep (self);
}

static void
upwind_free (FtSolver *solver)
{
  FtUpwind *self = (FtUpwind *) solver;

  g_clear_pointer (&self->result, ft_field_unref);
  g_aligned_free (self->run.members);
  g_free (self->changes);
  g_free (self->crawls);
  g_free (self->weights);
  g_free (self->axes[0].news);
  g_free (self->axes[1].news);
  g_free (self->frames);
  g_free (self->member_times);
  g_free (self->nodes);
  g_free (self->parent.residuals);
  ft_sampler_free (self->sampler);
  ft_lattice_unref (self->lattice);
  g_aligned_free (self);
}

static const FtSolverClass upwind_class = { upwind_step, upwind_get_field, upwind_free };

static FtUpwindFrame
frame_at (const FtUpwind *self, FtVec index)
{
  FtVec along_i = ft_voyage_step (&self->voyage, index, ft_lattice_index (self->lattice, 1, 0));
  FtVec along_j = ft_voyage_step (&self->voyage, index, ft_lattice_index (self->lattice, 0, 1));

  return (FtUpwindFrame){ { { (float) along_i.x, (float) along_i.y },
                            { (float) along_j.x, (float) along_j.y } } };
}

static void
init_frames (FtUpwind *self)
{
  const FtLattice *lattice = self->lattice;
  int n_columns = ft_grid_has_even_columns (self->voyage.grid) ? 1 : lattice->nx;
  FtUpwindFrame start = frame_at (self, self->voyage.start);

  self->frame_strides[0] = n_columns > 1;
  self->frame_strides[1] = n_columns;
  self->frames = g_new (FtUpwindFrame, (gsize) n_columns * lattice->ny);
  for (int j = 0; j < lattice->ny; j++)
    for (int i = 0; i < n_columns; i++)
      self->frames[(gsize) j * n_columns + i] = frame_at (self, ft_lattice_index (lattice, i, j));

  self->step_time = sqrtf (fabsf (start.steps[0][0] * start.steps[1][1]));
}

static void
init_axes (FtUpwind *self)
{
  const FtLattice *lattice = self->lattice;
  const int sizes[2] = { lattice->nx, lattice->ny };
  const gsize strides[2] = { 1, lattice->nx };

  for (int axis = 0; axis < 2; axis++)
    {
      int n_runs = (sizes[!axis] + FT_LANES - 1) / FT_LANES;

      self->axes[axis] = (FtUpwindAxis){
        .n_lines = sizes[axis],
        .length = sizes[!axis],
        .n_runs = n_runs,
        .lines_wrap = lattice->periodic && axis == 0,
        .ends_meet = lattice->periodic && axis == 1,
        .line_stride = strides[axis],
        .node_stride = strides[!axis],
        .news = g_malloc0_n (sizes[axis], n_runs),
      };
    }
}

static void
init_members (FtUpwind *self)
{
  int n_members = self->voyage.n_members;

  self->weights = g_new (float, n_members);
  self->crawls = g_new (float, n_members);
  for (int m = 0; m < n_members; m++)
    {
      self->weights[m] = (float) self->voyage.weights[m];
      self->crawls[m] = MAX (CRAWL * self->weights[m], SLOWEST_CRAWL);
      self->has_passengers |= self->weights[m] == 0;
    }

  self->run.n_members = n_members;
  self->run.weights = self->weights;
  self->run.crawls = self->crawls;
  self->run.members = g_aligned_alloc0 (n_members, sizeof (FtRunMember), sizeof (FtLanes));

  /* Idle lanes need a sound geometry too. */
  for (int k = 0; k < FT_LANES; k++)
    self->run.ex[k] = self->run.fy[k] = 1;
}

FtSolver *
ft_upwind_new (const FtVoyage *voyage, FtLattice *lattice, double tolerance, const FtKernel *kernel)
{
  FtUpwind *self = g_aligned_alloc0 (1, sizeof *self, _Alignof(FtUpwind));
  gsize n_nodes = ft_lattice_n_nodes (lattice);

  self->voyage = *voyage;
  self->lattice = ft_lattice_ref (lattice);
  self->kernel = kernel;
  self->sampler = ft_sampler_new (voyage);
  self->changes = g_new0 (float, 1 + voyage->n_members);
  self->member_times = ft_malloc_large (n_nodes, voyage->n_members * sizeof (float));
  self->nodes = ft_malloc_large (n_nodes, sizeof (FtUpwindNode));
  for (gsize k = 0; k < n_nodes; k++)
    self->nodes[k].time = FT_UNREACHED;

  init_frames (self);
  init_axes (self);
  init_members (self);

  self->parent.class = &upwind_class;
  self->parent.tolerance = tolerance > 0 ? tolerance : DEFAULT_TOLERANCE * self->step_time;
  self->parent.residuals = g_new0 (double, 1 + voyage->n_members);

  ft_upwind_seed (self);
  return &self->parent;
}
