/* Values as people type them, on the command line and in the window. A decimal comma is understood
 * wherever it cannot be a separator. Failures are FT_ERROR_INVALID and show a good example. */

#pragma once

#include "base/vec.h"
#include "base/when.h"

gboolean ft_parse_number (const char *text, double *number, GError **error);

/* "X,Y", or degrees with hemisphere letters. @has_hemispheres, which may be NULL, tells which. */
gboolean
ft_parse_position (const char *text, FtVec *position, gboolean *has_hemispheres, GError **error);

/* A positive speed: m/s, or with a unit. */
gboolean ft_parse_speed (const char *text, double *metres_per_second, GError **error);

gboolean ft_parse_when (const char *text, FtWhen *when, GError **error);

/* "D" or "D1:D2", in metres down. One depth gives @top equal to @bottom. */
gboolean ft_parse_depth (const char *text, double *top, double *bottom, GError **error);

/* "W,S,E,N" */
gboolean ft_parse_area (const char *text, FtArea *area, GError **error);

/* "NXxNY": planning nodes, at least two each way. */
gboolean ft_parse_grid (const char *text, int *nx, int *ny, GError **error);

/* Any number of numbers, as a GArray of doubles. */
GArray *ft_parse_numbers (const char *text, GError **error);
