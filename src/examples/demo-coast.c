/* The demo's land: ellipses, whose outlines fractal noise turns into bays and capes. */

#include "examples/demo.h"

typedef struct
{
  FtVec centre;
  FtVec radii;
  double tilt; /* degrees anticlockwise */
} Ellipse;

typedef struct
{
  double roughness; /* how far the noise moves the shore */
  double lee;       /* how far from the shore the current feels it */
  int n_parts;
  Ellipse parts[5];
} Land;

static const Land lands[] = {
  { 9,
    22,
    5,
    { { { -22, 95 }, { 36, 110 }, -8 },
      { { 20, 168 }, { 70, 34 }, 18 },
      { { 135, 178 }, { 100, 30 }, -2 },
      { { 22, 92 }, { 17, 7 }, -25 },
      { { 152, 146 }, { 17, 7 }, -55 } } },
  { 6, 14, 2, { { { 96, 92 }, { 16, 8 }, 12 }, { { 106, 97 }, { 8, 5 }, 60 } } },
  { 5, 12, 1, { { { 112, 52 }, { 13, 6 }, -12 } } },
  { 3, 8, 1, { { { 56, 24 }, { 7, 3.5 }, 35 } } },
  { 2, 6, 1, { { { 69, 30 }, { 3, 2 }, 20 } } },
  { 3, 8, 1, { { { 168, 122 }, { 5, 3 }, -50 } } },
  { 3, 8, 1, { { { 171, 24 }, { 6, 3.5 }, 10 } } },
};

/* A repeatable number in [-1, 1] for each pair of whole numbers. */
static double
scatter (int i, int j)
{
  guint32 hash = (guint32) i * 0x9e3779b1u + (guint32) j * 0x85ebca77u + 0x2545f491u;

  hash = (hash ^ (hash >> 15)) * 0x2c1b3c6du;
  hash = (hash ^ (hash >> 12)) * 0x297a2d39u;
  return (hash ^ (hash >> 15)) / (G_MAXUINT32 / 2.0) - 1;
}

static double
smoothstep (double t)
{
  return t * t * (3 - 2 * t);
}

/* Smooth, with features about @size across. */
static double
noise (FtVec at, double size)
{
  /* Turned, so that no feature lines up with the grid, and shifted to stay positive. */
  double x = (0.8 * at.x + 0.6 * at.y + 500) / size;
  double y = (0.8 * at.y - 0.6 * at.x + 500) / size;
  int i = (int) x;
  int j = (int) y;
  double s = smoothstep (x - i);
  double t = smoothstep (y - j);

  return (1 - t) * ((1 - s) * scatter (i, j) + s * scatter (i + 1, j)) +
         t * ((1 - s) * scatter (i, j + 1) + s * scatter (i + 1, j + 1));
}

/* Negative inside, and close to the true distance near the outline. */
static double
distance_to_ellipse (const Ellipse *ellipse, FtVec turn, FtVec at)
{
  FtVec p = ft_vec_unrotate (ft_vec_sub (at, ellipse->centre), turn);
  FtVec q = ft_vec (p.x / ellipse->radii.x, p.y / ellipse->radii.y);
  double r = ft_vec_length (q);
  double slope = ft_vec_length (ft_vec (q.x / ellipse->radii.x, q.y / ellipse->radii.y));

  return slope > 0 ? r * (r - 1) / slope : -ellipse->radii.y;
}

/* Dries the nodes of @land, and returns its lee. */
static GArray *
raise_land (const Land *land, guint8 *wet)
{
  GArray *lee = g_array_new (FALSE, FALSE, sizeof (FtDemoLee));
  FtVec turns[G_N_ELEMENTS (land->parts)];

  for (int k = 0; k < land->n_parts; k++)
    turns[k] = ft_vec (cos (land->parts[k].tilt * FT_RADIANS_PER_DEGREE),
                       sin (land->parts[k].tilt * FT_RADIANS_PER_DEGREE));

  for (int j = 0; j < FT_DEMO_NY; j++)
    for (int i = 0; i < FT_DEMO_NX; i++)
      {
        FtVec at = ft_vec (i, j);
        FtDemoLee entry = { j * FT_DEMO_NX + i, 0 };
        double offshore = INFINITY;
        double detail;

        for (int k = 0; k < land->n_parts; k++)
          {
            double distance = distance_to_ellipse (&land->parts[k], turns[k], at);

            offshore = MIN (offshore, distance);
          }
        if (offshore > land->lee + land->roughness)
          continue;

        /* The current follows the broad bays, and not every cove. */
        offshore += 0.6 * land->roughness * noise (at, 19);
        detail = 0.45 * noise (at, 8.3) + 0.25 * noise (at, 3.9) + 0.1 * noise (at, 2.1);
        if (offshore + land->roughness * detail < 0)
          wet[entry.node] = 0;

        entry.shelter = (float) (1 - smoothstep (CLAMP (0.1 + 0.9 * offshore / land->lee, 0, 1)));
        if (entry.shelter > 0)
          g_array_append_val (lee, entry);
      }
  return lee;
}

/* Noise leaves ponds behind the shore. Keeps only the water that joins the south-east corner. */
static guint8 *
find_open_sea (const guint8 *wet)
{
  guint8 *sea = g_new0 (guint8, FT_DEMO_N_NODES);
  g_autofree int *stack = g_new (int, FT_DEMO_N_NODES);
  int depth = 0;

  stack[depth++] = FT_DEMO_NX - 1;
  sea[FT_DEMO_NX - 1] = 1;
  while (depth > 0)
    {
      int node = stack[--depth];
      int i = node % FT_DEMO_NX;
      int j = node / FT_DEMO_NX;
      int around[] = { node - (i > 0), node + (i < FT_DEMO_NX - 1), node - (j > 0) * FT_DEMO_NX,
                       node + (j < FT_DEMO_NY - 1) * FT_DEMO_NX };

      for (gsize k = 0; k < G_N_ELEMENTS (around); k++)
        if (wet[around[k]] && !sea[around[k]])
          {
            sea[around[k]] = 1;
            stack[depth++] = around[k];
          }
    }
  return sea;
}

FtDemoCoast
ft_demo_coast_build (void)
{
  g_autofree guint8 *wet = g_new (guint8, FT_DEMO_N_NODES);
  GPtrArray *lees = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  memset (wet, 1, FT_DEMO_N_NODES);
  for (gsize k = 0; k < G_N_ELEMENTS (lands); k++)
    g_ptr_array_add (lees, raise_land (&lands[k], wet));
  return (FtDemoCoast){ find_open_sea (wet), lees };
}
