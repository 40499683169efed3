/* Writing a plan to a file, in the format that the file's ending names. */

#pragma once

#include "base/json.h"
#include "export/picture.h"

#define FT_EXPORT_MIN_RADIUS 10.0 /* m */

typedef enum
{
  FT_EXPORT_WAYPOINTS, /* one route, cut down for a vehicle or a plotter */
  FT_EXPORT_TRACK,     /* one route, whole */
  FT_EXPORT_ROUTES,    /* every route, whole, with the chosen one first */
  FT_EXPORT_PICTURE,
  FT_EXPORT_FIELDS,
  FT_EXPORT_MISSION,
} FtExportContent;

typedef struct
{
  const char *ending;         /* with its dot */
  const char *title;          /* untranslated: pass it to gettext */
  const char *suggested_name; /* for a file dialog */
  FtExportContent content;
  gboolean geographic; /* it refuses a flat grid */
  int max_waypoints;   /* the default for FT_EXPORT_WAYPOINTS, else 0 */
} FtExportFormat;

/* All zero is the mean route to the first target, within the format's own limit. */
typedef struct
{
  int target;
  gboolean all_targets; /* in the formats that have room for more than @target */
  FtRouteKind kind;
  int member;        /* for FT_ROUTE_MEMBER */
  int max_waypoints; /* as the file counts them; 0 for the format's */
  double radius;     /* m within which a glider has reached a waypoint; 0 to suit the legs */

  const FtScene *scene; /* what a picture shows; NULL for the usual view of @target */
  FtPictureOptions picture;
} FtExportOptions;

/* What the user should be told. Sentences are translated plain text. */
typedef struct
{
  /* For FT_EXPORT_WAYPOINTS; otherwise 0, NAN and NULL. */
  int n_waypoints;
  double whole_time; /* expected seconds by replay, NAN if some member does not arrive */
  double cut_time;
  char *summary; /* "8 waypoints. Expected time 2 d 03 h, 12 min more than the whole route." */

  int needed_waypoints; /* after a failure because the limit was too low, else 0 */

  /* NULL, or what must not be missed: members that cannot fly the file's route, and the like. */
  char *warning;
} FtExportReport;

void ft_export_report_clear (FtExportReport *report);

/* In menu order. NULL past the last. */
const FtExportFormat *ft_export_format_get (int position);

/* By @path's ending, in any letter case; a file named just "targets" is a Seaglider's. The error
 * lists the endings. */
const FtExportFormat *ft_export_format_for_path (const char *path, GError **error);

/* Whether the format can hold positions on @grid. */
gboolean ft_export_format_check (const FtExportFormat *format, const FtGrid *grid, GError **error);

/* Whether the format states an arrival radius. */
gboolean ft_export_format_has_radius (const FtExportFormat *format);

/* An arrival radius in metres, as the user types it. */
gboolean ft_export_parse_radius (const char *text, double *radius, GError **error);

/* Replaces @path atomically. It blocks, and suits any thread. @options and @report may be NULL. */
gboolean ft_export_plan (const char *path,
                         FtPlan *plan,
                         const FtExportOptions *options,
                         FtExportReport *report,
                         GError **error);

/* Adds a route's kind, times and length to the open object, as in GeoJSON and the command line. */
void ft_export_add_route_facts (JsonBuilder *builder, const FtRoute *route);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FtExportReport, ft_export_report_clear)
