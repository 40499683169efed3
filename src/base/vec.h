/* Points and vectors in the plane. */

#pragma once

#include <glib.h>
#include <math.h>

#define FT_RADIANS_PER_DEGREE (G_PI / 180.0)

typedef struct
{
  double x;
  double y;
} FtVec;

/* A box of positions. On the globe it runs eastward from @west, so @east is the smaller when the
 * box spans the date line. */
typedef struct
{
  double west;
  double south;
  double east;
  double north;
} FtArea;

static inline FtVec
ft_vec (double x, double y)
{
  return (FtVec){ x, y };
}

static inline gboolean
ft_vec_equal (FtVec a, FtVec b)
{
  return a.x == b.x && a.y == b.y;
}

static inline FtVec
ft_vec_add (FtVec a, FtVec b)
{
  return ft_vec (a.x + b.x, a.y + b.y);
}

static inline FtVec
ft_vec_sub (FtVec a, FtVec b)
{
  return ft_vec (a.x - b.x, a.y - b.y);
}

static inline FtVec
ft_vec_scale (FtVec a, double factor)
{
  return ft_vec (a.x * factor, a.y * factor);
}

/* a + factor b */
static inline FtVec
ft_vec_step (FtVec a, FtVec b, double factor)
{
  return ft_vec (a.x + factor * b.x, a.y + factor * b.y);
}

static inline FtVec
ft_vec_lerp (FtVec a, FtVec b, double fraction)
{
  return ft_vec_step (a, ft_vec_sub (b, a), fraction);
}

static inline double
ft_vec_dot (FtVec a, FtVec b)
{
  return a.x * b.x + a.y * b.y;
}

static inline double
ft_vec_cross (FtVec a, FtVec b)
{
  return a.x * b.y - a.y * b.x;
}

static inline double
ft_vec_length (FtVec a)
{
  return sqrt (ft_vec_dot (a, a));
}

static inline double
ft_vec_distance (FtVec a, FtVec b)
{
  return ft_vec_length (ft_vec_sub (b, a));
}

/* In degrees clockwise from +y, from 0 to 360. */
static inline double
ft_vec_bearing (FtVec a)
{
  return fmod (atan2 (a.x, a.y) / FT_RADIANS_PER_DEGREE + 360, 360);
}

/* The zero vector stays zero. */
static inline FtVec
ft_vec_unit (FtVec a)
{
  double length = ft_vec_length (a);

  return length > 0 ? ft_vec_scale (a, 1 / length) : a;
}

/* A quarter turn anticlockwise. */
static inline FtVec
ft_vec_left (FtVec a)
{
  return ft_vec (-a.y, a.x);
}

/* Turns @a anticlockwise by the angle whose cosine and sine are @turn. */
static inline FtVec
ft_vec_rotate (FtVec a, FtVec turn)
{
  return ft_vec (a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x);
}

static inline FtVec
ft_vec_unrotate (FtVec a, FtVec turn)
{
  return ft_vec_rotate (a, ft_vec (turn.x, -turn.y));
}

/* floor() as an int, without the library call that plain x86-64 needs. */
static inline int
ft_floor (double value)
{
  int whole = (int) value;

  return whole - (value < whole);
}

/* The point of the segment from @a to @b that is nearest to @point, as a fraction of the way. */
static inline double
ft_segment_project (FtVec a, FtVec b, FtVec point)
{
  FtVec along = ft_vec_sub (b, a);
  double square = ft_vec_dot (along, along);
  double fraction = square > 0 ? ft_vec_dot (ft_vec_sub (point, a), along) / square : 0;

  return CLAMP (fraction, 0, 1);
}

static inline double
ft_segment_distance (FtVec a, FtVec b, FtVec point)
{
  return ft_vec_distance (ft_vec_lerp (a, b, ft_segment_project (a, b, point)), point);
}
