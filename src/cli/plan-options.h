/* The arguments of fairtide-cli plan. */

#pragma once

#include "cli/source-options.h"
#include "export/export.h"

typedef struct
{
  FtSourceOptions source;

  /* As they were typed; NULL if they were not. */
  char *start;
  GStrv targets;
  char *speed;
  GStrv avoid;
  char *grid;
  char *scheme;
  char *viscosity;
  char *tolerance;
  char *initial_factor;
  char *routes;
  char *threads;
  GStrv outputs;
  char *route;
  char *select_target;
  char *waypoints;
  char *radius;

  gboolean refine;
  gboolean no_refine;
  gboolean legs;

  /* What some of them mean. */
  int n_threads;
  FtExportOptions export;
} FtPlanOptions;

void ft_plan_options_clear (FtPlanOptions *options);

gboolean ft_plan_options_parse (FtPlanOptions *options, GStrv arguments, GError **error);

/* Adds sentences to @warnings. */
FtMission *
ft_plan_options_make_mission (const FtPlanOptions *options, GPtrArray *warnings, GError **error);

/* Finds the faults that show only once the forecasts are read, before any time goes into a solve,
 * and settles which route is exported. */
gboolean ft_plan_options_settle (FtPlanOptions *options,
                                 const FtMission *mission,
                                 const FtEnsemble *ensemble,
                                 GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FtPlanOptions, ft_plan_options_clear)
