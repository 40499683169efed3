/* A mission laid over its ensemble: checked, and in the terms that solvers and routes use.
 * It never changes, and any thread may hold a reference. */

#pragma once

#include "plan/mission.h"

typedef struct FtSetting
{
  FtEnsemble *ensemble;
  FtMission *mission;
  FtLattice *lattice;
  double lattice_seconds; /* what it took to build */

  FtVoyage voyage;
  double horizon; /* seconds from departure to the end of the forecast, or INFINITY */
  FtVec *targets; /* index coordinates */

  double *weights;
  GStrv names;
  FtCurrent **currents;
  int order[FT_MAX_MEMBERS];
  FtCurrent *average;
} FtSetting;

/* The problems that a plan solves are numbered: each member's own, then these two. */
static inline int
ft_setting_averaged_problem (const FtSetting *setting)
{
  return setting->voyage.n_members;
}

static inline int
ft_setting_mean_problem (const FtSetting *setting)
{
  return setting->voyage.n_members + 1;
}

static inline int
ft_setting_n_problems (const FtSetting *setting)
{
  return setting->voyage.n_members + 2;
}

/* Shares the lattice of @previous, which may be NULL, if that still serves. */
FtSetting *ft_setting_new (FtEnsemble *ensemble,
                           const FtMission *mission,
                           const FtSetting *previous,
                           GError **error);

FtSetting *ft_setting_ref (FtSetting *setting);
void ft_setting_unref (FtSetting *setting);

FtVoyage ft_setting_problem_voyage (const FtSetting *setting, int problem);
FtRouteKind ft_setting_problem_kind (const FtSetting *setting, int problem);

/* Whether the mission asks for routes of this kind. */
gboolean ft_setting_shows (const FtSetting *setting, FtRouteKind kind);

/* The only member of positive weight, or -1. */
int ft_setting_certain_member (const FtSetting *setting);

/* Whether the members' own problems are the same in both, and whether the weights are too. */
gboolean ft_setting_same_members (const FtSetting *a, const FtSetting *b);
gboolean ft_setting_same_weights (const FtSetting *a, const FtSetting *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtSetting, ft_setting_unref)
