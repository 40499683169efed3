#include "base/format.h"

#include <glib/gi18n.h>
#include <locale.h>

#include "base/when.h"

#define NO_VALUE "—"

char *
ft_format_duration (double seconds)
{
  const char *sign = seconds < 0 ? "-" : "";
  double whole = round (fabs (seconds));
  double minutes = round (fabs (seconds) / 60);

  if (!isfinite (seconds))
    return g_strdup (NO_VALUE);
  if (seconds != 0 && fabs (seconds) < 9.95)
    /* Translators: this and the next four are durations; the first %s is a minus sign or empty. */
    return g_strdup_printf (_ ("%s%.2g s"), sign, fabs (seconds));
  if (whole < 60)
    return g_strdup_printf (_ ("%s%.0f s"), sign, whole);
  if (whole < 3600)
    return g_strdup_printf (_ ("%s%.0f min %02.0f s"), sign, floor (whole / 60), fmod (whole, 60));
  if (minutes < 24 * 60)
    return g_strdup_printf (_ ("%s%.0f h %02.0f min"), sign, floor (minutes / 60),
                            fmod (minutes, 60));
  return g_strdup_printf (_ ("%s%.0f d %02.0f h %02.0f min"), sign, floor (minutes / (24 * 60)),
                          fmod (floor (minutes / 60), 24), fmod (minutes, 60));
}

char *
ft_format_speed (double metres_per_second, FtUnits units)
{
  if (!isfinite (metres_per_second))
    return g_strdup (NO_VALUE);
  if (units.knots)
    return g_strdup_printf ("%.2f kn", metres_per_second / FT_KNOT);
  return g_strdup_printf ("%.2f m/s", metres_per_second);
}

char *
ft_format_distance (double metres, FtUnits units)
{
  double amount = metres / (units.nautical_miles ? FT_NAUTICAL_MILE : 1000);
  int decimals = amount < 9.995 ? 2 : amount < 999.95 ? 1 : 0;

  if (!isfinite (metres))
    return g_strdup (NO_VALUE);
  if (units.nautical_miles)
    /* Translators: nautical miles. */
    return g_strdup_printf (_ ("%.*f NM"), decimals, amount);
  if (metres < 999.5)
    return g_strdup_printf ("%.*f m", metres > 0 && metres < 9.95 ? 1 : 0, metres);
  return g_strdup_printf ("%.*f km", decimals, amount);
}

char *
ft_format_percent (double fraction)
{
  double percent = round (100 * fraction);

  if (!isfinite (fraction))
    return g_strdup (NO_VALUE);
  if (percent == 0 && fraction > 0)
    return g_strdup ("<1 %");
  if (percent == 100 && fraction < 1 - 1e-9)
    return g_strdup (">99 %");
  return g_strdup_printf ("%.0f %%", percent);
}

char *
ft_format_share (double fraction)
{
  double tenths = round (1000 * fraction);

  if (!isfinite (fraction) || fmod (tenths, 10) == 0)
    return ft_format_percent (fraction);
  return g_strdup_printf ("%.1f %%", tenths / 10);
}

char *
ft_format_bearing (double degrees)
{
  if (!isfinite (degrees))
    return g_strdup (NO_VALUE);
  return g_strdup_printf ("%03.0f°", fmod (fmod (round (degrees), 360) + 360, 360));
}

/* Rounding comes first, so that minutes never read 60 and zero has one hemisphere. */
static char *
format_angle (double degrees, const char hemispheres[2], gboolean minutes)
{
  double per_degree = minutes ? 60e3 : 1e4;
  double steps = round (fabs (degrees) * per_degree);
  char hemisphere = hemispheres[degrees < 0 && steps > 0];

  if (!minutes)
    return g_strdup_printf ("%.4f° %c", steps / per_degree, hemisphere);
  return g_strdup_printf ("%.0f°%06.3f′ %c", floor (steps / per_degree),
                          fmod (steps, per_degree) / 1e3, hemisphere);
}

char *
ft_format_position (FtVec position, gboolean geographic, FtUnits units)
{
  g_autofree char *latitude = NULL;
  g_autofree char *longitude = NULL;

  if (!geographic)
    {
      const char *separator = localeconv ()->decimal_point[0] == ',' ? ";" : ",";

      /* Adding zero turns -0 into 0. */
      return g_strdup_printf ("%.7g%s %.7g", round (position.x * 1e6) / 1e6 + 0.0, separator,
                              round (position.y * 1e6) / 1e6 + 0.0);
    }

  latitude = format_angle (position.y, "NS", units.minutes);
  longitude = format_angle (remainder (position.x, 360), "EW", units.minutes);
  return g_strconcat (latitude, " ", longitude, NULL);
}

static GDateTime *
date_time_new (double utc)
{
  return utc >= FT_FIRST_UTC && utc <= FT_LAST_UTC ? g_date_time_new_from_unix_utc ((gint64) utc)
                                                   : NULL;
}

char *
ft_format_time (double utc)
{
  g_autoptr (GDateTime) time = date_time_new (60 * round (utc / 60));

  return time != NULL ? g_date_time_format (time, "%Y-%m-%d %H:%M UTC") : g_strdup (NO_VALUE);
}

char *
ft_format_iso_time (double utc)
{
  g_autoptr (GDateTime) time = date_time_new (CLAMP (round (utc), FT_FIRST_UTC, FT_LAST_UTC));
  g_autofree char *rest = NULL;

  if (time == NULL)
    return g_strdup ("");
  rest = g_date_time_format (time, "%m-%dT%H:%M:%SZ");
  return g_strdup_printf ("%04d-%s", g_date_time_get_year (time), rest);
}

FtDigits
ft_digits_exact (double number)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  FtDigits digits;

  for (gsize k = 0; k < G_N_ELEMENTS (formats); k++)
    {
      g_ascii_formatd (digits.text, sizeof digits.text, formats[k], number + 0.0);
      if (g_ascii_strtod (digits.text, NULL) == number)
        break;
    }
  return digits;
}

FtDigits
ft_digits_fixed (double number, int decimals)
{
  double scale = pow (10, decimals);
  FtDigits digits;
  char format[16];

  g_snprintf (format, sizeof format, "%%.%df", decimals);
  g_ascii_formatd (digits.text, sizeof digits.text, format, round (number * scale) / scale + 0.0);
  return digits;
}
