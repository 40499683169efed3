#include "base/text.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#include "base/error.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* Our files begin with a byte-order mark or with ASCII, so the zero bytes tell the encoding.
 * NULL for UTF-8. */
static const char *
detect_wide_encoding (const char *bytes, gsize length)
{
  if (length >= 4 && bytes[0] == 0 && bytes[1] == 0)
    return "UTF-32BE";
  if (length >= 4 && bytes[2] == 0 && bytes[3] == 0)
    return "UTF-32LE";
  if (length >= 2 && (bytes[0] == 0 || memcmp (bytes, "\xfe\xff", 2) == 0))
    return "UTF-16BE";
  if (length >= 2 && (bytes[1] == 0 || memcmp (bytes, "\xff\xfe", 2) == 0))
    return "UTF-16LE";
  return NULL;
}

int
ft_text_line_at (const char *text, const char *place)
{
  int line = 1;

  for (; text < place; text++)
    line += *text == '\n' || (*text == '\r' && text[1] != '\n');
  return line;
}

char *
ft_text_decode (const char *bytes, gsize length, GError **error)
{
  const char *encoding = detect_wide_encoding (bytes, length);
  g_autofree char *converted = NULL;
  const char *end;

  if (encoding != NULL)
    bytes = converted = g_convert (bytes, (gssize) length, "UTF-8", encoding, NULL, &length, NULL);
  if (bytes == NULL || memchr (bytes, 0, length) != NULL)
    {
      g_set_error_literal (error, FT_ERROR, FT_ERROR_UNREADABLE,
                           _ ("It is not a text file, or it is damaged."));
      return NULL;
    }
  if (!g_utf8_validate_len (bytes, length, &end))
    {
      g_set_error (error, FT_ERROR, FT_ERROR_UNREADABLE,
                   _ ("Line %d is not UTF-8 text. Save the file again with the UTF-8 encoding."),
                   ft_text_line_at (bytes, end));
      return NULL;
    }

  while (end - bytes >= 3 && memcmp (bytes, BYTE_ORDER_MARK, 3) == 0)
    bytes += 3;
  return g_strndup (bytes, end - bytes);
}

/* Stops soon after @max_bytes. Returns 0, or an errno value. */
static int
read_bytes (const char *path, gsize max_bytes, GString *bytes)
{
  FILE *stream = g_fopen (path, "rbe");
  char block[16384];
  int failure;

  if (stream == NULL)
    return errno;
  while (bytes->len <= max_bytes && !feof (stream) && !ferror (stream))
    g_string_append_len (bytes, block, (gssize) fread (block, 1, sizeof block, stream));
  failure = ferror (stream) ? errno : 0;
  fclose (stream);
  return failure;
}

char *
ft_text_load (const char *path, gsize max_bytes, GError **error)
{
  g_autoptr (GString) bytes = g_string_new (NULL);
  g_autofree char *limit = g_format_size_full (max_bytes, G_FORMAT_SIZE_IEC_UNITS);
  int failure = read_bytes (path, max_bytes, bytes);

  if (failure != 0)
    g_set_error (error, FT_ERROR, failure == ENOENT ? FT_ERROR_NOT_FOUND : FT_ERROR_UNREADABLE,
                 /* Translators: %s is a cause, such as "No such file or directory". */
                 _ ("%s. Check the file’s name."), g_strerror (failure));
  else if (bytes->len > max_bytes)
    g_set_error (error, FT_ERROR, FT_ERROR_TOO_BIG,
                 _ ("It is larger than the limit of %s. Keep only what the plan needs."), limit);
  else
    return ft_text_decode (bytes->str, bytes->len, error);
  return NULL;
}

static gboolean
disturbs_line (gunichar c)
{
  GUnicodeType type = g_unichar_type (c);
  gboolean sets_direction = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
  gboolean is_no_character = (c & 0xfffe) == 0xfffe || (c >= 0xfdd0 && c <= 0xfdef);

  return type == G_UNICODE_CONTROL || type == G_UNICODE_LINE_SEPARATOR ||
         type == G_UNICODE_PARAGRAPH_SEPARATOR || sets_direction || is_no_character;
}

char *
ft_text_to_line (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *line = g_string_new (NULL);

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p))
    g_string_append_unichar (line, disturbs_line (g_utf8_get_char (p)) ? ' ' : g_utf8_get_char (p));
  return g_string_free (line, FALSE);
}
