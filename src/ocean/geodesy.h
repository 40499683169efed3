/* Geodesics on WGS 84. Positions are (longitude, latitude) in degrees. */

#pragma once

#include "base/vec.h"

/* In metres. @azimuth, which may be NULL, gets the bearing at @from in degrees east of north. */
double ft_geodesic_distance (FtVec from, FtVec to, double *azimuth);

/* Where @metres along the geodesic that leaves @from at @azimuth leads. */
FtVec ft_geodesic_travel (FtVec from, double azimuth, double metres);

/* In metres: across the meridian, and along it. */
FtVec ft_radii_of_curvature (double latitude);

/* Metres in a degree of longitude and in a degree of latitude. */
FtVec ft_metres_per_degree (double latitude);

/* @longitude plus the whole turns that bring it within 180° of @centre. */
static inline double
ft_longitude_near (double longitude, double centre)
{
  return longitude - 360 * rint ((longitude - centre) / 360);
}
