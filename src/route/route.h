/* A path with its replay in every member. It never changes, and any thread may hold a reference. */

#pragma once

#include "route/replay.h"

typedef enum
{
  FT_ROUTE_MEAN,     /* least expected time */
  FT_ROUTE_MEMBER,   /* one member's own best */
  FT_ROUTE_AVERAGED, /* best in the weighted average of the currents */
  FT_ROUTE_STRAIGHT,
} FtRouteKind;

#define FT_N_ROUTE_KINDS 4

typedef struct
{
  FtRouteKind kind;
  int member; /* whose own route it is, else -1 */

  FtPath *path;
  FtVec *positions; /* of the path's points */
  double length;    /* m */

  int n_members;
  FtPassage *passages;
  double *clocks; /* [member][point]: seconds after departure, NAN past a stop */

  double mean_time; /* NAN if a member of positive weight does not arrive */
  double arrival_probability;

  /* The first point that a member of positive weight reaches after the forecast ends, else -1. */
  int first_beyond_forecast;
} FtRoute;

/* "mean", "member", "averaged" or "straight" */
const char *ft_route_kind_to_string (FtRouteKind kind);

static inline gboolean
ft_route_kind_from_string (const char *name, FtRouteKind *kind)
{
  for (*kind = 0; *kind < FT_N_ROUTE_KINDS; (*kind)++)
    if (g_strcmp0 (name, ft_route_kind_to_string (*kind)) == 0)
      return TRUE;
  return FALSE;
}

/* Replays @path, and keeps a reference to it. @horizon is the seconds from departure to the end of
 * the forecast, or INFINITY. */
FtRoute *
ft_route_new (const FtVoyage *voyage, FtRouteKind kind, int member, FtPath *path, double horizon);

/* The same path and replay, under another name or with other @weights. */
FtRoute *ft_route_new_from (
    const FtRoute *other, FtRouteKind kind, int member, const double *weights, double horizon);

FtRoute *ft_route_ref (FtRoute *route);
void ft_route_unref (FtRoute *route);

/* The index coordinates of the vehicle in @member, @elapsed seconds after departure. */
FtVec ft_route_locate (const FtRoute *route, int member, double elapsed);

/* NAN if @member cannot fly the route. */
static inline double
ft_route_time (const FtRoute *route, int member)
{
  return route->passages[member].arrived ? route->passages[member].time : NAN;
}

static inline double
ft_route_clock (const FtRoute *route, int member, guint point)
{
  return route->clocks[(gsize) member * route->path->len + point];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtRoute, ft_route_unref)
