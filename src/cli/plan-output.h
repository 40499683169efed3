/* The two ways in which fairtide-cli plan prints its results. */

#pragma once

#include "cli/plan-options.h"

typedef struct
{
  const char *path;
  FtExportReport report;
  GError *error;
} FtWrittenFile;

void ft_plan_print_tables (FtPlan *plan, const FtPlanOptions *options);

/* @files holds FtWrittenFiles. */
void ft_plan_print_json (FtPlan *plan,
                         const FtPlanOptions *options,
                         const GPtrArray *warnings,
                         const GArray *files);

/* The route to @target whose legs were asked for, or NULL. */
static inline FtRoute *
ft_plan_route_for_legs (const FtPlan *plan, const FtPlanOptions *options, int target)
{
  const FtExportOptions *choice = &options->export;

  if (!options->legs || !(choice->all_targets || choice->target == target))
    return NULL;
  return ft_target_find_route (&plan->targets[target], choice->kind, choice->member);
}
