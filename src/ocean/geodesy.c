#include "ocean/geodesy.h"

#include <geodesic.h>

#define WGS84_RADIUS 6378137.0 /* m */
#define WGS84_FLATTENING (1 / 298.257223563)

static const struct geod_geodesic *
wgs84 (void)
{
  static struct geod_geodesic ellipsoid;
  static gsize ready;

  if (g_once_init_enter (&ready))
    {
      geod_init (&ellipsoid, WGS84_RADIUS, WGS84_FLATTENING);
      g_once_init_leave (&ready, 1);
    }
  return &ellipsoid;
}

double
ft_geodesic_distance (FtVec from, FtVec to, double *azimuth)
{
  double metres;

  geod_inverse (wgs84 (), from.y, from.x, to.y, to.x, &metres, azimuth, NULL);
  return metres;
}

FtVec
ft_geodesic_travel (FtVec from, double azimuth, double metres)
{
  FtVec to;

  geod_direct (wgs84 (), from.y, from.x, azimuth, metres, &to.y, &to.x, NULL);
  return to;
}

/* N = a / W and M = a (1 - e²) / W³, with W² = 1 - e² sin²φ. */
FtVec
ft_radii_of_curvature (double latitude)
{
  const double e2 = WGS84_FLATTENING * (2 - WGS84_FLATTENING);
  double sine = sin (latitude * FT_RADIANS_PER_DEGREE);
  double w2 = 1 - e2 * sine * sine;
  double normal = WGS84_RADIUS / sqrt (w2);

  return ft_vec (normal, normal * (1 - e2) / w2);
}

FtVec
ft_metres_per_degree (double latitude)
{
  FtVec radii = ft_radii_of_curvature (latitude);

  return ft_vec_scale (ft_vec (radii.x * cos (latitude * FT_RADIANS_PER_DEGREE), radii.y),
                       FT_RADIANS_PER_DEGREE);
}
