#include "ocean/curvilinear.h"

#include "ocean/geodesy.h"

#define GUESSES_A_SIDE 32
#define MAX_NEWTON_STEPS 40
#define NEWTON_TOLERANCE 1e-8 /* cells */

typedef struct
{
  double x;
  double y;
  double z;
} Vec3;

/* Up, east and north at a position. */
typedef struct
{
  Vec3 up;
  Vec3 east;
  Vec3 north;
} Basis;

/* The four nodes round a point, and its place among them; outside [0, 1] off the grid. */
typedef struct
{
  gsize nodes[4];
  FtVec fraction;
} Cell;

struct FtCurvilinear
{
  int nx;
  int ny;
  Vec3 *normals;
  FtFrame *frames;
};

static double
dot (Vec3 a, Vec3 b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vec3
combine (double p, Vec3 a, double q, Vec3 b)
{
  return (Vec3){ p * a.x + q * b.x, p * a.y + q * b.y, p * a.z + q * b.z };
}

static Vec3
lerp (Vec3 a, Vec3 b, double fraction)
{
  return combine (1 - fraction, a, fraction, b);
}

static Basis
basis_at (FtVec position)
{
  double sin_lon = sin (position.x * FT_RADIANS_PER_DEGREE);
  double cos_lon = cos (position.x * FT_RADIANS_PER_DEGREE);
  double sin_lat = sin (position.y * FT_RADIANS_PER_DEGREE);
  double cos_lat = cos (position.y * FT_RADIANS_PER_DEGREE);

  return (Basis){
    .up = { cos_lat * cos_lon, cos_lat * sin_lon, sin_lat },
    .east = { -sin_lon, cos_lon, 0 },
    .north = { -sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat },
  };
}

static FtVec
east_north (const Basis *basis, Vec3 vector)
{
  return ft_vec (dot (vector, basis->east), dot (vector, basis->north));
}

static Cell
cell_at (const FtCurvilinear *mesh, FtVec index)
{
  int i = (int) CLAMP (index.x, 0, mesh->nx - 2);
  int j = (int) CLAMP (index.y, 0, mesh->ny - 2);
  gsize first = (gsize) j * mesh->nx + i;

  return (Cell){ { first, first + 1, first + mesh->nx, first + mesh->nx + 1 },
                 { index.x - i, index.y - j } };
}

/* The interpolated normal, not of unit length, and its derivatives along i and j. */
static Vec3
normal_at (const FtCurvilinear *mesh, FtVec index, Vec3 *along_i, Vec3 *along_j)
{
  Cell cell = cell_at (mesh, index);
  Vec3 n[4];
  Vec3 below;
  Vec3 above;

  for (int k = 0; k < 4; k++)
    n[k] = mesh->normals[cell.nodes[k]];
  below = lerp (n[0], n[1], cell.fraction.x);
  above = lerp (n[2], n[3], cell.fraction.x);
  *along_i = lerp (combine (1, n[1], -1, n[0]), combine (1, n[3], -1, n[2]), cell.fraction.y);
  *along_j = combine (1, above, -1, below);
  return lerp (below, above, cell.fraction.y);
}

/* Metres east and north for a step along one axis, by central differences where there is room. */
static FtVec
axis_step (const FtCurvilinear *mesh, FtVec index, FtVec axis, FtVec position)
{
  FtVec behind = ft_vec (MAX (index.x - axis.x, 0), MAX (index.y - axis.y, 0));
  FtVec ahead = ft_vec (MIN (index.x + axis.x, mesh->nx - 1), MIN (index.y + axis.y, mesh->ny - 1));
  double scale = 1 / ft_vec_distance (behind, ahead);
  Vec3 unused;
  Vec3 tangent = combine (scale, normal_at (mesh, ahead, &unused, &unused), -scale,
                          normal_at (mesh, behind, &unused, &unused));
  Basis basis = basis_at (position);
  FtVec radians = east_north (&basis, tangent);
  FtVec radii = ft_radii_of_curvature (position.y);

  return ft_vec (radians.x * radii.x, radians.y * radii.y);
}

FtCurvilinear *
ft_curvilinear_new (int nx, int ny, const double *longitudes, const double *latitudes)
{
  FtCurvilinear *mesh = g_new0 (FtCurvilinear, 1);
  gsize n_nodes = (gsize) nx * ny;

  mesh->nx = nx;
  mesh->ny = ny;
  mesh->normals = g_new0 (Vec3, n_nodes);
  mesh->frames = g_new (FtFrame, n_nodes);

  for (gsize node = 0; node < n_nodes; node++)
    mesh->normals[node] = basis_at (ft_vec (longitudes[node], latitudes[node])).up;

  for (int j = 0; j < ny; j++)
    for (int i = 0; i < nx; i++)
      {
        gsize node = (gsize) j * nx + i;
        FtVec position = ft_vec (longitudes[node], latitudes[node]);
        FtVec step_i = axis_step (mesh, ft_vec (i, j), ft_vec (1, 0), position);
        FtVec step_j = axis_step (mesh, ft_vec (i, j), ft_vec (0, 1), position);

        step_j = ft_vec_unrotate (step_j, ft_vec_unit (step_i));
        mesh->frames[node] = (FtFrame){ ft_vec_length (step_i), step_j.x, step_j.y };
      }
  return mesh;
}

void
ft_curvilinear_free (FtCurvilinear *mesh)
{
  g_free (mesh->normals);
  g_free (mesh->frames);
  g_free (mesh);
}

FtVec
ft_curvilinear_position (const FtCurvilinear *mesh, FtVec index)
{
  Vec3 unused;
  Vec3 n = normal_at (mesh, index, &unused, &unused);

  return ft_vec_scale (ft_vec (atan2 (n.y, n.x), atan2 (n.z, sqrt (n.x * n.x + n.y * n.y))),
                       1 / FT_RADIANS_PER_DEGREE);
}

FtFrame
ft_curvilinear_frame (const FtCurvilinear *mesh, FtVec index)
{
  Cell cell = cell_at (mesh, index);
  double p = CLAMP (cell.fraction.x, 0, 1);
  double q = CLAMP (cell.fraction.y, 0, 1);
  const double weights[4] = { (1 - p) * (1 - q), p * (1 - q), (1 - p) * q, p * q };
  FtFrame sum = { 0 };

  for (int k = 0; k < 4; k++)
    {
      const FtFrame *frame = &mesh->frames[cell.nodes[k]];

      sum.xx += weights[k] * frame->xx;
      sum.xy += weights[k] * frame->xy;
      sum.yy += weights[k] * frame->yy;
    }
  return sum;
}

FtVec
ft_curvilinear_turn (const FtCurvilinear *mesh, FtVec index)
{
  FtVec inside = ft_vec (CLAMP (index.x, 0, mesh->nx - 1), CLAMP (index.y, 0, mesh->ny - 1));

  return ft_vec_unit (
      axis_step (mesh, inside, ft_vec (1, 0), ft_curvilinear_position (mesh, inside)));
}

FtVec
ft_curvilinear_guess (const FtCurvilinear *mesh, FtVec position)
{
  Vec3 up = basis_at (position).up;
  int stride_i = 1 + mesh->nx / GUESSES_A_SIDE;
  int stride_j = 1 + mesh->ny / GUESSES_A_SIDE;
  double nearest = -INFINITY;
  FtVec guess = { 0 };

  for (int j = stride_j / 2; j < mesh->ny; j += stride_j)
    for (int i = stride_i / 2; i < mesh->nx; i += stride_i)
      {
        double cosine = dot (up, mesh->normals[(gsize) j * mesh->nx + i]);

        if (cosine > nearest)
          {
            nearest = cosine;
            guess = ft_vec (i, j);
          }
      }
  return guess;
}

/* Newton's method on the normal's east and north parts, which vanish at @position. */
gboolean
ft_curvilinear_search (const FtCurvilinear *mesh, FtVec position, FtVec *index)
{
  Basis basis = basis_at (position);
  double longest_step = MAX (mesh->nx, mesh->ny) / 4.0 + 1;

  for (int n = 0; n < MAX_NEWTON_STEPS; n++)
    {
      Vec3 along_i;
      Vec3 along_j;
      Vec3 normal = normal_at (mesh, *index, &along_i, &along_j);
      FtVec miss = east_north (&basis, normal);
      FtVec a = east_north (&basis, along_i);
      FtVec b = east_north (&basis, along_j);
      FtVec step = ft_vec_scale (ft_vec (ft_vec_cross (b, miss), ft_vec_cross (miss, a)),
                                 1 / ft_vec_cross (a, b));
      double length = ft_vec_length (step);

      if (!isfinite (length))
        return FALSE;
      *index = ft_vec_step (*index, step, length > longest_step ? longest_step / length : 1);
      if (length < NEWTON_TOLERANCE)
        return dot (normal, basis.up) > 0;
    }
  return FALSE;
}
