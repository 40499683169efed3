/* All that the user decides. A mission is a plain value with one owner: copy it to keep it or to
 * hand it to another thread. */

#pragma once

#include "examples/examples.h"
#include "netcdf/read.h"
#include "route/route.h"
#include "solver/solver.h"

#define FT_ALL_ROUTE_KINDS ((1u << FT_N_ROUTE_KINDS) - 1)

typedef struct
{
  char *example;    /* a built-in example's name, or NULL to read @source */
  FtSource *source; /* never NULL */

  /* Rising ints: the source's members that are left out. All else counts those that remain. */
  GArray *omitted;

  GArray *weights; /* doubles, one for each member, not normalised; empty for the source's own */
  GPtrArray *member_names; /* the user's names by member; missing or NULL for the source's own */

  double speed; /* m/s through the water */
  FtWhen depart;

  gboolean has_start;
  FtVec start;      /* a position */
  GArray *targets;  /* FtVec positions */
  GPtrArray *zones; /* FtZones */

  FtSolverSettings solver;
  int nx; /* planning nodes; 0 for the default */
  int ny;
  gboolean refine;
  guint route_kinds; /* bit k asks for FtRouteKind k */
} FtMission;

/* No source, start or targets; 1 m/s, and every kind of route, refined. */
FtMission *ft_mission_new (void);
FtMission *ft_mission_new_for_example (const FtExample *example);

FtMission *ft_mission_copy (const FtMission *mission);
void ft_mission_free (FtMission *mission);
gboolean ft_mission_equal (const FtMission *a, const FtMission *b);

/* Parts of that: the start, time and speed; and the scheme, its settings and the planning nodes. */
gboolean ft_mission_same_departure (const FtMission *a, const FtMission *b);
gboolean ft_mission_same_solver (const FtMission *a, const FtMission *b);

/* Builds the example or reads the source. It blocks; the arguments are ft_netcdf_read()'s. */
FtEnsemble *ft_mission_load_ensemble (const FtMission *mission,
                                      const FtReadOptions *options,
                                      FtReadAdvice *advice,
                                      GCancellable *cancellable,
                                      GError **error);

const char *
ft_mission_member_name (const FtMission *mission, const FtEnsemble *ensemble, int member);

/* One for each member, adding up to 1. Free them with g_free(). */
double *
ft_mission_probabilities (const FtMission *mission, const FtEnsemble *ensemble, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtMission, ft_mission_free)
