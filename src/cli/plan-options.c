#include "cli/plan-options.h"

#include <glib/gi18n.h>

#include "base/error.h"
#include "base/parse.h"
#include "cli/cli.h"

#define MAX_THREADS 1024
#define MAX_WAYPOINTS 9999 /* their names have six characters */

void
ft_plan_options_clear (FtPlanOptions *options)
{
  char *const texts[] = {
    options->start,     options->speed,     options->grid,           options->scheme,
    options->viscosity, options->tolerance, options->initial_factor, options->routes,
    options->threads,   options->route,     options->select_target,  options->waypoints,
    options->radius,
  };

  for (gsize k = 0; k < G_N_ELEMENTS (texts); k++)
    g_free (texts[k]);
  g_strfreev (options->targets);
  g_strfreev (options->avoid);
  g_strfreev (options->outputs);
  ft_source_options_clear (&options->source);
}

/* Leaves *@count alone if there is no @text. */
static gboolean
parse_count (const char *option, const char *text, int most, int *count, GError **error)
{
  guint64 value;

  if (text == NULL)
    return TRUE;
  if (!g_ascii_string_to_unsigned (text, 10, 1, most, &value, NULL))
    {
      g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
                   _ ("“%s” is not a whole number from 1 to %d."), text, most);
      return ft_cli_blame (option, error);
    }
  *count = (int) value;
  return TRUE;
}

static gboolean
parse_radius (const char *text, double *radius, GError **error)
{
  return text == NULL || ft_export_parse_radius (text, radius, error) ||
         ft_cli_blame ("--radius", error);
}

static gboolean
check_usage (const FtPlanOptions *options, GError **error)
{
  gboolean has_trip = options->start != NULL && options->targets != NULL && options->speed != NULL;

  if (!has_trip && !ft_source_options_has_mission (&options->source))
    return ft_cli_usage_error (error,
                               _ ("%s is missing. A plan needs a start, a target and a speed, like "
                                  "--start=-70.5,41 --target=-69.8,40.2 --speed=0.3."),
                               options->start == NULL     ? "--start"
                               : options->targets == NULL ? "--target"
                                                          : "--speed");
  if (options->refine && options->no_refine)
    return ft_cli_usage_error (error, _ ("Give either --refine or --no-refine, not both."));

  for (char **path = options->outputs; path != NULL && *path != NULL; path++)
    {
      g_autoptr (GError) cause = NULL;

      if (ft_export_format_for_path (*path, &cause) == NULL)
        return ft_cli_usage_error (error, "%s", cause->message);
    }
  return TRUE;
}

gboolean
ft_plan_options_parse (FtPlanOptions *options, GStrv arguments, GError **error)
{
  g_autoptr (GOptionContext) context =
      g_option_context_new (_ ("SOURCE --start POS --target POS --speed SPEED"));
  /* clang-format off */
  const GOptionEntry entries[] = {
    FT_OPTION ("start", &options->start, N_("POS"), N_("Where the vehicle leaves from")),
    FT_OPTION_LIST ("target", &options->targets, N_("POS"), N_("Where it is to go; repeat it for alternatives")),
    FT_OPTION ("speed", &options->speed, N_("SPEED"), N_("The vehicle’s speed through the water")),
    FT_OPTION_LIST ("avoid", &options->avoid, N_("FILE"), N_("GeoJSON polygons to stay out of; repeatable")),
    { "output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &options->outputs, N_("Write a file, by its ending; repeatable"), N_("FILE") },
    FT_OPTION ("waypoints", &options->waypoints, "N", N_("At most this many in a vehicle or GPX file")),
    FT_OPTION ("radius", &options->radius, N_("METRES"), N_("A glider’s arrival radius (to suit the legs)")),
    FT_OPTION ("route", &options->route, N_("ROUTE"), N_("Export mean, averaged, straight or member:NAME")),
    FT_OPTION ("select-target", &options->select_target, "N", N_("Export this target alone, counting from 1")),
    FT_OPTION_FLAG ("legs", &options->legs, N_("Also print that route’s legs")),
    FT_OPTION ("routes", &options->routes, N_("KIND,…"), N_("Compute mean, member, averaged, straight (all)")),
    FT_OPTION_FLAG ("no-refine", &options->no_refine, N_("Leave routes as traced from the field")),
    FT_OPTION_FLAG ("refine", &options->refine, N_("Refine them, even if the mission does not")),
    FT_OPTION ("grid", &options->grid, "NXxNY", N_("Planning nodes (the data’s own, or finer)")),
    FT_OPTION ("scheme", &options->scheme, N_("NAME"), N_("upwind, or the paper’s sssa or suca (upwind)")),
    FT_OPTION ("viscosity", &options->viscosity, "M/S", N_("Numerical viscosity of sssa and suca")),
    FT_OPTION ("tolerance", &options->tolerance, N_("SECONDS"), N_("Stop when a sweep changes less than this")),
    FT_OPTION ("initial-factor", &options->initial_factor, "F", N_("Start sssa and suca at F × the still-water time")),
    FT_OPTION ("threads", &options->threads, "N", N_("Use this many threads (every core)")),
    G_OPTION_ENTRY_NULL,
  };
  /* clang-format on */

  g_option_context_set_summary (
      context, _ ("Plans the route of least expected time, and compares it with each member’s "
                  "own\nbest route, the best in the averaged current, and the straight line.\n\n"
                  "-o writes .ma (Slocum), .targets (Seaglider), .gpx, .geojson, .kml, .csv, "
                  ".png,\n.svg, .pdf, .nc (travel times) and .fairtide (the mission)."));
  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  return ft_source_options_parse (&options->source, context, arguments, error) &&
         check_usage (options, error) &&
         parse_count ("--threads", options->threads, MAX_THREADS, &options->n_threads, error) &&
         parse_count ("--waypoints", options->waypoints, MAX_WAYPOINTS,
                      &options->export.max_waypoints, error) &&
         parse_radius (options->radius, &options->export.radius, error);
}

/* By name, or else by number as in the JSON. -1 if there is none. */
static int
find_member (const char *name, const FtMission *mission, const FtEnsemble *ensemble)
{
  guint64 number;

  for (int m = 0; m < ensemble->n_members; m++)
    if (g_str_equal (name, ft_mission_member_name (mission, ensemble, m)))
      return m;
  return g_ascii_string_to_unsigned (name, 10, 0, ensemble->n_members - 1, &number, NULL)
             ? (int) number
             : -1;
}

/* Without --route, the first kind that is computed. */
static gboolean
choose_route (FtPlanOptions *options,
              const FtMission *mission,
              const FtEnsemble *ensemble,
              GError **error)
{
  FtExportOptions *export = &options->export;
  const char *member = NULL;

  export->kind = (FtRouteKind) g_bit_nth_lsf (mission->route_kinds, -1);
  if (options->route == NULL)
    return TRUE;

  if (g_str_has_prefix (options->route, "member:"))
    member = options->route + strlen ("member:");
  if (!ft_route_kind_from_string (member != NULL ? "member" : options->route, &export->kind) ||
      (export->kind == FT_ROUTE_MEMBER && member == NULL))
    return ft_cli_usage_error (
        error, _ ("--route takes mean, averaged, straight or member:NAME, not “%s”."),
        options->route);
  if (!(mission->route_kinds & (1u << export->kind)))
    return ft_cli_usage_error (error, _ ("--route %s is not computed. Add its kind to --routes."),
                               options->route);

  export->member = member != NULL ? find_member (member, mission, ensemble) : 0;
  if (export->member >= 0)
    return TRUE;
  g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
               _ ("There is no member “%s”. “fairtide-cli info” lists their names and numbers."),
               member);
  return ft_cli_blame ("--route", error);
}

gboolean
ft_plan_options_settle (FtPlanOptions *options,
                        const FtMission *mission,
                        const FtEnsemble *ensemble,
                        GError **error)
{
  int target = 1;

  if (!ft_cli_check_hemispheres ("--start", options->start, ensemble->grid, error))
    return FALSE;
  for (char **text = options->targets; text != NULL && *text != NULL; text++)
    if (!ft_cli_check_hemispheres ("--target", *text, ensemble->grid, error))
      return FALSE;
  for (char **path = options->outputs; path != NULL && *path != NULL; path++)
    if (!ft_export_format_check (ft_export_format_for_path (*path, NULL), ensemble->grid, error))
      return FALSE;

  if (!parse_count ("--select-target", options->select_target, (int) mission->targets->len, &target,
                    error))
    return FALSE;
  options->export.target = target - 1;
  options->export.all_targets = options->select_target == NULL;
  return choose_route (options, mission, ensemble, error);
}
