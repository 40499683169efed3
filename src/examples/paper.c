/* The paper's formulas take x in km and t in 10³ s, and give m/s. */

#include "examples/paper.h"

#include <glib/gi18n.h>

#define KILOSECONDS(seconds) (1e-3 * (seconds))

/* Parameters: east, north. */
static FtVec
uniform (FtVec position, double time, gconstpointer parameters)
{
  const double *velocity = parameters;

  return ft_vec (velocity[0], velocity[1]);
}

/* [0, k t]. Parameter: k. */
static FtVec
growing (FtVec position, double time, gconstpointer parameters)
{
  const double *rate = parameters;

  return ft_vec (0, *rate * KILOSECONDS (time));
}

/* 0.4 [sin (t x), cos (t y)] */
static FtVec
ripples (FtVec position, double time, gconstpointer parameters)
{
  double t = KILOSECONDS (time);

  return ft_vec (0.4 * sin (t * position.x), 0.4 * cos (t * position.y));
}

/* α w⊥ / (ζ (10⁻⁵ |w| + 4/3) |w|) with w = (x - β t, y). Parameters: α / ζ, β.
 * The centre has no direction, and is taken to be still. */
static FtVec
vortex (FtVec position, double time, gconstpointer parameters)
{
  const double *p = parameters;
  FtVec w = ft_vec (position.x - p[1] * KILOSECONDS (time), position.y);
  double r = ft_vec_length (w);

  return r > 0 ? ft_vec_scale (ft_vec_left (w), p[0] / ((1e-5 * r + 4.0 / 3) * r)) : w;
}

/* The paper shows Example 4b's currents only as pictures, so these are ours: uniform on each of
 * 3 × 3 blocks, in dm/s, listed from the south-west. Parameter: the member. */
static FtVec
blocks (FtVec position, double time, gconstpointer parameters)
{
  static const gint8 flows[FT_PAPER_MAX_MEMBERS][3][3][2] = {
    { { { -3, 0 }, { -4, 0 }, { 0, -2 } },
      { { 2, 3 }, { 0, -3 }, { 0, -2 } },
      { { 2, 0 }, { 2, 0 }, { 2, -2 } } },
    { { { 0, -4 }, { 3, 2 }, { 2, 0 } },
      { { 0, -4 }, { -3, 0 }, { 0, 2 } },
      { { -2, -2 }, { -2, 0 }, { -2, 0 } } },
    { { { 3, 1 }, { 0, -3 }, { 2, 2 } },
      { { -2, -3 }, { 2, -2 }, { 0, 3 } },
      { { 0, -2 }, { -3, 0 }, { -2, 2 } } },
    { { { 0, 3 }, { -3, -2 }, { -2, 0 } },
      { { 3, 0 }, { -2, 2 }, { 2, -2 } },
      { { 0, 2 }, { 3, 0 }, { 0, -3 } } },
    { { { -2, -2 }, { 2, 3 }, { 3, 0 } },
      { { -3, -2 }, { 2, 1 }, { -2, 2 } },
      { { 2, -2 }, { 0, 3 }, { 2, 0 } } },
  };
  const double *member = parameters;
  int column = (position.x > 10.0 / 3) + (position.x > 20.0 / 3);
  int row = (position.y > 10.0 / 3) + (position.y > 20.0 / 3);
  const gint8 *flow = flows[(int) *member][row][column];

  return ft_vec (0.1 * flow[0], 0.1 * flow[1]);
}

/* Example 5, with λ = δ = 0.5, σ = 0.05 and ω = π / 5. Parameters: ξ₁, ξ₂, ξ₃. */
static FtVec
double_gyre (FtVec position, double time, gconstpointer parameters)
{
  const double *xi = parameters;
  double x = position.x + 0.5 * xi[1];
  double y = position.y + 0.5 * xi[2];
  double a = 0.05 * sin (G_PI / 5 * KILOSECONDS (time));
  double b = 1 - 2 * a;
  double f = (a * x + b) * x;

  return ft_vec (-0.5 * xi[0] * sin (G_PI * f) * cos (G_PI * y),
                 0.5 * xi[0] * cos (G_PI * f) * sin (G_PI * y) * (2 * a * x + b));
}

/* clang-format off */
#define V_A(name) { (name), growing, { 0.0002 } }
#define V_B(name) { (name), growing, { -0.0002 } }
#define V_C(name) { (name), ripples, { 0 } }
#define V_D(name) { (name), vortex, { 1, 1 } }
#define V_E(name) { (name), vortex, { -1, 1 } }
#define V_F(name) { (name), vortex, { 1, -1 } }
#define V_G(name) { (name), vortex, { 0.5, 1 } }

const FtPaperSea ft_paper_1 = {
  0, 10, 8e3, 81, 2, FALSE, { { "v1", growing, { 0.002 } }, { "v2", growing, { 0.002 } } },
};

const FtPaperSea ft_paper_2_aa = { -100, 100, 90e3, 161, 2, FALSE, { V_A ("a1"), V_A ("a2") } };
const FtPaperSea ft_paper_2_ab = { -100, 100, 90e3, 161, 2, FALSE, { V_A ("a"), V_B ("b") } };
const FtPaperSea ft_paper_2_cc = { -100, 100, 90e3, 161, 91, TRUE, { V_C ("c1"), V_C ("c2") } };
const FtPaperSea ft_paper_2_ac = { -100, 100, 90e3, 161, 91, TRUE, { V_A ("a"), V_C ("c") } };
const FtPaperSea ft_paper_2_dd = { -100, 100, 240e3, 161, 97, FALSE, { V_D ("d1"), V_D ("d2") } };
const FtPaperSea ft_paper_2_de = { -100, 100, 240e3, 161, 97, FALSE, { V_D ("d"), V_E ("e") } };
const FtPaperSea ft_paper_2_df = { -100, 100, 240e3, 161, 97, FALSE, { V_D ("d"), V_F ("f") } };
const FtPaperSea ft_paper_2_dg = { -100, 100, 240e3, 161, 97, FALSE, { V_D ("d"), V_G ("g") } };

const FtPaperSea ft_paper_3a = {
  0, 10, 8e3, 161, 101, FALSE, { { "v1", growing, { 0.002 } }, V_C ("v2") },
};

const FtPaperSea ft_paper_4a = {
  0, 10, 8e3, 81, 1, FALSE,
  { { "v1", uniform, { 0, -0.2 } }, { "v2", uniform, { 0, 0.2 } }, { "v3", uniform, { 0.2, 0 } },
    { "v4", uniform, { -0.2, 0 } }, { "v5", uniform, { 0, 0 } } },
};

const FtPaperSea ft_paper_4b = {
  0, 10, 10e3, 321, 1, FALSE,
  { { "v1", blocks, { 0 } }, { "v2", blocks, { 1 } }, { "v3", blocks, { 2 } },
    { "v4", blocks, { 3 } }, { "v5", blocks, { 4 } } },
};

/* The paper does not give its random draws of ξ; these are ours. */
const FtPaperSea ft_paper_5 = {
  0, 10, 8e3, 161, 41, FALSE,
  { { "v1", double_gyre, { 0.9, 0.2, 0.7 } }, { "v2", double_gyre, { 0.6, 0.8, 0.3 } } },
};
/* clang-format on */

static double *
even_steps (double first, double last, int n)
{
  double *values = g_new (double, n);

  for (int k = 0; k < n; k++)
    values[k] = first + (last - first) * k / MAX (n - 1, 1);
  return values;
}

/* All but the currents. */
static FtEnsemble *
new_ensemble (const FtPaperSea *sea, int n, double duration)
{
  g_autofree double *axis = even_steps (sea->low, sea->high, n);
  g_autoptr (FtGrid) grid = ft_grid_new_flat (n, axis, n, axis, "km", 1000);
  FtEnsemble *ensemble;
  int n_members = 0;

  while (n_members < FT_PAPER_MAX_MEMBERS && sea->members[n_members].formula != NULL)
    n_members++;

  ensemble = ft_ensemble_new (grid, NULL, n_members);
  ensemble->last_time = duration;
  for (int m = 0; m < n_members; m++)
    {
      FtMember *member = &ensemble->members[m];

      member->name = g_strdup (sea->members[m].name);
      member->resolution = ft_grid_resolution (grid);
      member->last_time = duration;
    }
  return ensemble;
}

FtEnsemble *
ft_paper_sea_build (const FtPaperSea *sea, int n)
{
  FtEnsemble *ensemble = new_ensemble (sea, n, sea->duration);

  for (int m = 0; m < ensemble->n_members; m++)
    {
      const FtPaperMember *member = &sea->members[m];

      ensemble->members[m].current = ft_current_new_formula (
          ensemble->grid, member->formula, member->parameters, sizeof member->parameters);
    }
  return ensemble;
}

static FtCurrent *
sample (const FtPaperMember *member, FtGrid *grid, int n_times, const double *times)
{
  float *velocities = g_new (float, 2 * ft_grid_n_nodes (grid) * n_times);
  float *out = velocities;

  for (int t = 0; t < n_times; t++)
    for (int j = 0; j < grid->ny; j++)
      for (int i = 0; i < grid->nx; i++)
        {
          FtVec v = member->formula (ft_vec (grid->x[i], grid->y[j]), times[t], member->parameters);

          *out++ = (float) v.x;
          *out++ = (float) v.y;
        }
  return ft_current_new_sampled (grid, n_times, times, velocities);
}

FtEnsemble *
ft_paper_sea_build_sampled (const FtPaperSea *sea)
{
  int n_times = sea->n_sample_times;
  FtEnsemble *ensemble = new_ensemble (sea, sea->n_sample_nodes, n_times > 1 ? sea->duration : 0);
  g_autofree double *times = even_steps (0, ensemble->last_time, n_times);

  ensemble->expires = n_times > 1;
  for (int m = 0; m < ensemble->n_members; m++)
    {
      ensemble->members[m].current = sample (&sea->members[m], ensemble->grid, n_times, times);
      ensemble->members[m].n_times = n_times;
    }

  if (sea->aliased)
    g_ptr_array_add (ensemble->warnings,
                     g_strdup (_ ("The current c is far finer than these samples, so routes "
                                  "planned on them differ from those planned on its formula.")));
  return ensemble;
}
