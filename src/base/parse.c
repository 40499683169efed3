#include "base/parse.h"

#include <glib/gi18n.h>
#include <locale.h>

#include "base/error.h"
#include "base/format.h"

typedef struct
{
  const char *name;
  double size;
} Unit;

static const Unit speed_units[] = {
  { "", 1 },
  { "m/s", 1 },
  { "m s-1", 1 },
  { "cm/s", 0.01 },
  { "km/h", 1000.0 / 3600 },
  { "km/d", 1000.0 / 86400 },
  { "km/day", 1000.0 / 86400 },
  { "kn", FT_KNOT },
  { "kt", FT_KNOT },
  { "kts", FT_KNOT },
  { "knot", FT_KNOT },
  { "knots", FT_KNOT },
  { NULL, 0 },
};

static const Unit time_units[] = {
  { "s", 1 },        { "sec", 1 },   { "min", 60 },    { "h", 3600 },     { "hr", 3600 },
  { "hours", 3600 }, { "d", 86400 }, { "day", 86400 }, { "days", 86400 }, { NULL, 0 },
};

static const Unit depth_units[] = { { "", 1 }, { "m", 1 }, { NULL, 0 } };

/* 0 if there is none of that name. */
static double
unit_size (const Unit *units, const char *name, gsize length)
{
  for (; units->name != NULL; units++)
    if (strlen (units->name) == length && g_ascii_strncasecmp (units->name, name, length) == 0)
      return units->size;
  return 0;
}

/* Valid UTF-8, trimmed, with plain spaces and minus signs: text is often pasted from a page. */
static char *
tidy (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *plain = g_string_new (NULL);

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      g_string_append_unichar (plain, g_unichar_isspace (c) ? ' ' : c == 0x2212 ? '-' : c);
    }
  return g_strstrip (g_string_free (plain, FALSE));
}

static const char *
skip_spaces (const char *p)
{
  return p + strspn (p, " ");
}

static const char *
skip_digits (const char *p)
{
  return p + strspn (p, "0123456789");
}

/* "1,000" is a thousand to some and one to others, unless the locale settles it. */
static gboolean
might_group_thousands (const char *digits, const char *mark, const char *end)
{
  return *mark == ',' && end - mark == 4 && mark > digits && mark - digits <= 3 && *digits != '0' &&
         localeconv ()->decimal_point[0] != ',';
}

/* Reads a finite decimal number and moves *@cursor past it. An angle has no sign and no exponent,
 * since its E means east, and is too small to have thousands. */
static gboolean
scan_number (const char **cursor, gboolean is_angle, double *number)
{
  const char *digits = *cursor + (!is_angle && (**cursor == '-' || **cursor == '+'));
  const char *mark = skip_digits (digits);
  const char *end = mark;
  g_autofree char *copy = NULL;

  if ((*mark == '.' && mark > digits) ||
      ((*mark == '.' || *mark == ',') && g_ascii_isdigit (mark[1])))
    end = skip_digits (mark + 1);
  if (end == digits || (*digits == ',') || (!is_angle && might_group_thousands (digits, mark, end)))
    return FALSE;

  if (!is_angle && (*end == 'e' || *end == 'E'))
    {
      const char *exponent = end + 1 + (end[1] == '-' || end[1] == '+');

      if (g_ascii_isdigit (*exponent))
        end = skip_digits (exponent);
    }

  copy = g_strdelimit (g_strndup (*cursor, end - *cursor), ",", '.');
  *number = g_ascii_strtod (copy, NULL);
  *cursor = end;
  return isfinite (*number);
}

static gboolean
read_number (const char *text, double *number)
{
  text = skip_spaces (text);
  return scan_number (&text, FALSE, number) && *skip_spaces (text) == '\0';
}

static gboolean
read_quantity (const char *text, const Unit *units, double *value)
{
  double size;

  if (!scan_number (&text, FALSE, value))
    return FALSE;
  text = skip_spaces (text);
  size = unit_size (units, text, strlen (text));
  *value *= size;
  return size > 0;
}

/* NULL unless every piece between matches of @separator is a number. */
static GArray *
read_list (const char *text, const char *separator)
{
  g_auto (GStrv) pieces = g_regex_split_simple (separator, text, 0, 0);
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (double));

  for (int k = 0; pieces[k] != NULL; k++)
    {
      double number;

      if (!read_number (pieces[k], &number))
        return NULL;
      g_array_append_val (numbers, number);
    }
  return numbers->len > 0 ? g_steal_pointer (&numbers) : NULL;
}

/* Commas separate if they can. They are decimal only where semicolons or spaces do that job.
 * @count is how many numbers there must be, or 0 for any. */
static GArray *
read_numbers (const char *text, guint count)
{
  static const char *const separators[] = { ",", ";", ",? ++" };

  for (gsize k = 0; k < G_N_ELEMENTS (separators); k++)
    {
      g_autoptr (GArray) numbers = read_list (text, separators[k]);

      if (numbers != NULL && (count == 0 || numbers->len == count))
        return g_steal_pointer (&numbers);
    }
  return NULL;
}

gboolean
ft_parse_number (const char *text, double *number, GError **error)
{
  g_autofree char *plain = tidy (text);
  double value;

  if (!read_number (plain, &value))
    {
      g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
                   _ ("“%s” is not a clear number. Write it like 0.5 or 1200."), plain);
      return FALSE;
    }
  *number = value;
  return TRUE;
}

GArray *
ft_parse_numbers (const char *text, GError **error)
{
  g_autofree char *plain = tidy (text);
  GArray *numbers = read_numbers (plain, 0);

  if (numbers == NULL)
    g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
                 _ ("“%s” is not a list of numbers. Write it like 0.7,0.3."), plain);
  return numbers;
}

/* Moves past the mark of degrees, minutes or seconds, if it is there. */
static const char *
skip_angle_mark (const char *p, int part)
{
  static const char *const marks[3][6] = {
    { "°", "º", "˚", ":", NULL },
    { "'", "′", "’", ":", NULL },
    { "\"", "″", "”", "''", "′′", NULL },
  };

  p = skip_spaces (p);
  for (const char *const *mark = marks[part]; *mark != NULL; mark++)
    if (g_str_has_prefix (p, *mark))
      return skip_spaces (p + strlen (*mark));
  return p;
}

/* Degrees, then perhaps minutes and seconds. Only the last may have a fraction. */
static gboolean
scan_degrees (const char **cursor, double *degrees)
{
  double value = 0;

  if (!g_ascii_isdigit (**cursor))
    return FALSE;

  *degrees = 0;
  for (int part = 0; part < 3 && g_ascii_isdigit (**cursor); part++)
    {
      if (value != floor (value) || !scan_number (cursor, TRUE, &value) ||
          (part > 0 && value >= 60))
        return FALSE;
      *degrees += value / pow (60, part);
      *cursor = skip_angle_mark (*cursor, part);
    }
  return TRUE;
}

static gboolean
scan_hemisphere (const char **cursor, char *letter)
{
  *letter = g_ascii_toupper (**cursor);
  if (*letter == '\0' || strchr ("NSEW", *letter) == NULL)
    return FALSE;
  *cursor = skip_spaces (*cursor + 1);
  return TRUE;
}

static gboolean
read_hemispheres (const char *text, FtVec *position)
{
  gboolean letter_first = g_ascii_isalpha (*text);

  *position = ft_vec (NAN, NAN);
  for (int k = 0; k < 2; k++)
    {
      double degrees;
      char letter;

      if (k == 1 && (*text == ',' || *text == ';' || *text == '/'))
        text = skip_spaces (text + 1);
      if (letter_first ? !scan_hemisphere (&text, &letter) || !scan_degrees (&text, &degrees)
                       : !scan_degrees (&text, &degrees) || !scan_hemisphere (&text, &letter))
        return FALSE;

      if (letter == 'N' || letter == 'S')
        position->y = letter == 'N' ? degrees : -degrees;
      else
        position->x = letter == 'E' ? degrees : -degrees;
    }
  return *text == '\0' && fabs (position->y) <= 90 && position->x >= -180 && position->x <= 360;
}

gboolean
ft_parse_position (const char *text, FtVec *position, gboolean *has_hemispheres, GError **error)
{
  g_autofree char *plain = tidy (text);
  g_autoptr (GArray) numbers = read_numbers (plain, 2);
  FtVec value;

  if (numbers != NULL)
    value = ft_vec (g_array_index (numbers, double, 0), g_array_index (numbers, double, 1));
  else if (!read_hemispheres (plain, &value))
    {
      g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
                   _ ("“%s” is not a position. Write longitude,latitude like -70.5,41.25, or use "
                      "hemisphere letters like 41°15.0'N 70°30.0'W."),
                   plain);
      return FALSE;
    }

  *position = value;
  if (has_hemispheres != NULL)
    *has_hemispheres = numbers == NULL;
  return TRUE;
}

gboolean
ft_parse_speed (const char *text, double *metres_per_second, GError **error)
{
  g_autofree char *plain = tidy (text);
  double speed;

  if (!read_quantity (plain, speed_units, &speed))
    {
      g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
                   _ ("“%s” is not a speed. Write m/s like 0.3, or add a unit like 0.6kn, 30cm/s "
                      "or 25km/day."),
                   plain);
      return FALSE;
    }
  if (speed <= 0)
    {
      g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
                   _ ("The speed must be above zero, and “%s” is not. Give the vehicle’s speed "
                      "through the water, like 0.3."),
                   plain);
      return FALSE;
    }
  *metres_per_second = speed;
  return TRUE;
}

/* "6h", "1 d 12 h 30 min" */
static gboolean
read_duration (const char *text, double *seconds)
{
  *seconds = 0;
  do
    {
      const char *unit;
      double amount;
      double size;

      if (*text == '-' || *text == '+' || !scan_number (&text, FALSE, &amount))
        return FALSE;
      for (text = unit = skip_spaces (text); g_ascii_isalpha (*text);)
        text++;
      size = unit_size (time_units, unit, text - unit);
      if (size == 0)
        return FALSE;
      *seconds += amount * size;
      text = skip_spaces (text);
    }
  while (*text != '\0');
  return isfinite (*seconds);
}

static double
matched_number (const GMatchInfo *match, const char *name)
{
  g_autofree char *digits = g_match_info_fetch_named (match, name);

  return digits != NULL ? g_ascii_strtod (g_strdelimit (digits, ",", '.'), NULL) : 0;
}

/* GLib's own ISO 8601 parser insists on seconds, which people leave out. */
static gboolean
read_date (const char *text, double *utc)
{
  g_autoptr (GRegex) pattern =
      g_regex_new ("^(?<year>[0-9]{4})(?<dash>-?)(?<month>[0-9]{2})\\k<dash>(?<day>[0-9]{2})"
                   "(?:[T ](?<hour>[01][0-9]|2[0-4])"
                   "(?::?(?<minute>[0-5][0-9])(?::?(?<second>[0-5][0-9](?:[.,][0-9]+)?))?)?"
                   "(?: ?(?<west>-)(?=[0-9])| ?\\+(?=[0-9])|(?![0-9]))"
                   "(?:(?<zone_hour>[01][0-9])(?::?(?<zone_minute>[0-5][0-9]))?$)?)?"
                   "(?: ?(?:Z|UTC|GMT))?$",
                   G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autoptr (GDateTime) day = NULL;
  g_autofree char *west = NULL;
  double clock;
  double zone;

  if (!g_regex_match (pattern, text, 0, &match))
    return FALSE;

  day = g_date_time_new_utc ((int) matched_number (match, "year"),
                             (int) matched_number (match, "month"),
                             (int) matched_number (match, "day"), 0, 0, 0);
  clock = 3600 * matched_number (match, "hour") + 60 * matched_number (match, "minute") +
          matched_number (match, "second");
  if (day == NULL || clock > 86400)
    return FALSE;

  west = g_match_info_fetch_named (match, "west");
  zone = 3600 * matched_number (match, "zone_hour") + 60 * matched_number (match, "zone_minute");
  *utc = (double) g_date_time_to_unix (day) + clock + (g_strcmp0 (west, "-") == 0 ? zone : -zone);
  return *utc >= FT_FIRST_UTC && *utc <= FT_LAST_UTC;
}

gboolean
ft_parse_when (const char *text, FtWhen *when, GError **error)
{
  g_autofree char *plain = tidy (text);
  FtWhen value = { plain[0] == '+' ? FT_WHEN_OFFSET : FT_WHEN_UTC, 0 };

  if (value.kind == FT_WHEN_OFFSET ? !read_duration (skip_spaces (plain + 1), &value.seconds)
                                   : !read_date (plain, &value.seconds))
    {
      g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
                   _ ("“%s” is not a time. Write a date like 2024-03-01T12:00Z, or a time after "
                      "the forecast’s start like +6h."),
                   plain);
      return FALSE;
    }
  *when = value;
  return TRUE;
}

gboolean
ft_parse_depth (const char *text, double *top, double *bottom, GError **error)
{
  g_autofree char *plain = tidy (text);
  g_auto (GStrv) ends = g_strsplit (plain, ":", 2);
  double first;
  double second;

  if (ends[0] == NULL || !read_quantity (g_strstrip (ends[0]), depth_units, &first) ||
      !read_quantity (g_strstrip (ends[ends[1] != NULL]), depth_units, &second) || first < 0 ||
      second < first)
    {
      g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
                   _ ("“%s” is not a depth. Write metres down like 50, or a range from the top to "
                      "the bottom like 0:200."),
                   plain);
      return FALSE;
    }
  *top = first;
  *bottom = second;
  return TRUE;
}

gboolean
ft_parse_area (const char *text, FtArea *area, GError **error)
{
  g_autofree char *plain = tidy (text);
  g_autoptr (GArray) numbers = read_numbers (plain, 4);
  const double *side = numbers != NULL ? &g_array_index (numbers, double, 0) : NULL;

  if (side == NULL || side[0] == side[2] || side[1] >= side[3])
    {
      g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
                   _ ("“%s” is not an area. Write west,south,east,north like -71,40,-69.5,42, "
                      "with south below north."),
                   plain);
      return FALSE;
    }
  *area = (FtArea){ side[0], side[1], side[2], side[3] };
  return TRUE;
}

gboolean
ft_parse_grid (const char *text, int *nx, int *ny, GError **error)
{
  g_autofree char *plain = tidy (text);
  g_auto (GStrv) sides = g_regex_split_simple (" *[xX×] *", plain, 0, 0);
  guint64 columns;
  guint64 rows;

  if (g_strv_length (sides) != 2 ||
      !g_ascii_string_to_unsigned (sides[0], 10, 2, G_MAXINT, &columns, NULL) ||
      !g_ascii_string_to_unsigned (sides[1], 10, 2, G_MAXINT, &rows, NULL))
    {
      g_set_error (error, FT_ERROR, FT_ERROR_INVALID,
                   _ ("“%s” is not a grid size. Write the nodes along each side, two or more, like "
                      "161x161."),
                   plain);
      return FALSE;
    }
  *nx = (int) columns;
  *ny = (int) rows;
  return TRUE;
}
