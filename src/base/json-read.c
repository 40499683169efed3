#include "base/json.h"

#include <glib/gi18n.h>

#include "base/error.h"
#include "base/text.h"

#define BLANKS " \t\r\n"
#define DIGITS "0123456789"
#define MAX_INTEGER_DIGITS 18

/* JSON-GLib recurses without limit, and is lax in ways that misread: 010 is eight, a long integer
 * wraps round, and a second document or key replaces the first. So the text is checked before it
 * sees it. Each skip function moves the cursor past one thing, or to the fault in it. */
typedef struct
{
  const char *cursor;
  int depth;
  char *repeated; /* a name that one object has twice */
} Checker;

static gboolean skip_value (Checker *checker);

static gboolean
skip_one_of (Checker *checker, const char *characters)
{
  if (*checker->cursor == '\0' || strchr (characters, *checker->cursor) == NULL)
    return FALSE;
  checker->cursor++;
  return TRUE;
}

static gsize
skip_all_of (Checker *checker, const char *characters)
{
  gsize count = 0;

  while (skip_one_of (checker, characters))
    count++;
  return count;
}

static gboolean
skip_word (Checker *checker, const char *word)
{
  if (strncmp (checker->cursor, word, strlen (word)) != 0)
    return FALSE;
  checker->cursor += strlen (word);
  return TRUE;
}

static gboolean
skip_number (Checker *checker)
{
  gsize n_digits;

  skip_one_of (checker, "-");
  n_digits = skip_one_of (checker, "0") ? 1 : skip_all_of (checker, DIGITS);
  if (n_digits == 0 || n_digits > MAX_INTEGER_DIGITS)
    return FALSE;
  if (skip_one_of (checker, ".") && skip_all_of (checker, DIGITS) == 0)
    return FALSE;
  if (!skip_one_of (checker, "eE"))
    return TRUE;
  skip_one_of (checker, "+-");
  return skip_all_of (checker, DIGITS) > 0;
}

/* The value of an escape of the form uXXXX, or 0. */
static gunichar
skip_code_unit (Checker *checker)
{
  gunichar unit = 0;

  if (!skip_one_of (checker, "u"))
    return 0;
  for (int k = 0; k < 4; k++)
    {
      if (!g_ascii_isxdigit (*checker->cursor))
        return 0;
      unit = 16 * unit + g_ascii_xdigit_value (*checker->cursor++);
    }
  return unit;
}

/* Surrogates must come in pairs, and a C string cannot hold a zero. */
static gboolean
skip_escape (Checker *checker)
{
  gunichar unit;

  if (skip_one_of (checker, "\"\\/bfnrt"))
    return TRUE;
  unit = skip_code_unit (checker);
  if ((unit & 0xfc00) == 0xd800)
    return skip_one_of (checker, "\\") && (skip_code_unit (checker) & 0xfc00) == 0xdc00;
  return unit != 0 && (unit & 0xfc00) != 0xdc00;
}

static gboolean
skip_string (Checker *checker)
{
  if (!skip_one_of (checker, "\""))
    return FALSE;
  while ((guchar) *checker->cursor >= ' ' && *checker->cursor != '"')
    if (*checker->cursor++ == '\\' && !skip_escape (checker))
      return FALSE;
  return skip_one_of (checker, "\"");
}

static gboolean
skip_name (Checker *checker, GHashTable *names)
{
  const char *quote;
  char *name;

  skip_all_of (checker, BLANKS);
  quote = checker->cursor;
  if (!skip_string (checker))
    return FALSE;

  name = g_strndup (quote + 1, checker->cursor - quote - 2);
  if (!g_hash_table_add (names, name))
    {
      checker->repeated = g_strdup (name);
      return FALSE;
    }
  skip_all_of (checker, BLANKS);
  return skip_one_of (checker, ":");
}

/* From just after the opening bracket. */
static gboolean
skip_container (Checker *checker, const char *closer)
{
  g_autoptr (GHashTable) names =
      *closer == '}' ? g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) : NULL;

  if (++checker->depth > FT_JSON_MAX_DEPTH)
    return FALSE;

  skip_all_of (checker, BLANKS);
  if (*checker->cursor != *closer)
    do
      if ((names != NULL && !skip_name (checker, names)) || !skip_value (checker))
        return FALSE;
    while (skip_one_of (checker, ","));

  checker->depth--;
  return skip_one_of (checker, closer);
}

static gboolean
skip_value (Checker *checker)
{
  gboolean good;

  skip_all_of (checker, BLANKS);
  if (skip_one_of (checker, "{"))
    good = skip_container (checker, "}");
  else if (skip_one_of (checker, "["))
    good = skip_container (checker, "]");
  else if (*checker->cursor == '"')
    good = skip_string (checker);
  else
    good = skip_word (checker, "true") || skip_word (checker, "false") ||
           skip_word (checker, "null") || skip_number (checker);

  if (good)
    skip_all_of (checker, BLANKS);
  return good;
}

static void
report_syntax (const char *text, const char *fault, GError **error)
{
  const char *from = fault;
  g_autofree char *excerpt = NULL;
  g_autofree char *line = NULL;

  for (int k = 0; k < 16 && from > text && from[-1] != '\n' && from[-1] != '\r'; k++)
    from = g_utf8_prev_char (from);
  excerpt =
      g_utf8_substring (from, 0, MIN (g_utf8_strlen (from, (gssize) strcspn (from, "\r\n")), 32));
  line = ft_text_to_line (excerpt);
  g_set_error (
      error, FT_ERROR, FT_ERROR_UNREADABLE,
      _ ("Line %d is not valid JSON, near “%s”. Check the commas, quotes and brackets there."),
      ft_text_line_at (text, fault), g_strstrip (line));
}

static gboolean
check_syntax (const char *text, GError **error)
{
  Checker checker = { .cursor = text };

  if (skip_value (&checker) && *checker.cursor == '\0')
    return TRUE;

  if (checker.depth > FT_JSON_MAX_DEPTH)
    g_set_error (error, FT_ERROR, FT_ERROR_TOO_BIG,
                 _ ("Its brackets are nested deeper than the limit of %d."), FT_JSON_MAX_DEPTH);
  else if (checker.repeated != NULL)
    g_set_error (error, FT_ERROR, FT_ERROR_UNREADABLE,
                 _ ("Line %d gives “%s” a second time. Keep only one."),
                 ft_text_line_at (text, checker.cursor), checker.repeated);
  else if (text[strspn (text, BLANKS)] == '\0')
    g_set_error_literal (error, FT_ERROR, FT_ERROR_UNREADABLE, _ ("It is empty."));
  else if (*checker.cursor == '\0')
    g_set_error_literal (error, FT_ERROR, FT_ERROR_UNREADABLE,
                         _ ("It ends too soon, so it may have been cut short. Copy it again."));
  else
    report_syntax (text, checker.cursor, error);
  g_free (checker.repeated);
  return FALSE;
}

JsonNode *
ft_json_parse (const char *text, GError **error)
{
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) cause = NULL;

  g_return_val_if_fail (g_utf8_validate (text, -1, NULL), NULL);

  if (!check_syntax (text, error))
    return NULL;
  if (!json_parser_load_from_data (parser, text, -1, &cause))
    {
      g_set_error (error, FT_ERROR, FT_ERROR_UNREADABLE, _ ("It is not valid JSON: %s."),
                   cause->message);
      return NULL;
    }
  return json_node_copy (json_parser_get_root (parser));
}

gboolean
ft_json_get_number (JsonNode *node, double *number)
{
  GType type = node != NULL ? json_node_get_value_type (node) : G_TYPE_INVALID;

  if (type != G_TYPE_INT64 && type != G_TYPE_DOUBLE)
    return FALSE;
  *number = json_node_get_double (node) + 0.0; /* never -0 */
  return isfinite (*number);
}

const char *
ft_json_get_string (JsonNode *node)
{
  return node != NULL && json_node_get_value_type (node) == G_TYPE_STRING
             ? json_node_get_string (node)
             : NULL;
}

JsonArray *
ft_json_get_array (JsonNode *node)
{
  return node != NULL && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
}

JsonNode *
ft_json_get_member (JsonNode *node, const char *name)
{
  JsonNode *member = node != NULL && JSON_NODE_HOLDS_OBJECT (node)
                         ? json_object_get_member (json_node_get_object (node), name)
                         : NULL;

  return member != NULL && !JSON_NODE_HOLDS_NULL (member) ? member : NULL;
}

gboolean
ft_json_get_numbers (JsonNode *node, guint count, double *numbers)
{
  JsonArray *array = ft_json_get_array (node);

  if (array == NULL || json_array_get_length (array) != count)
    return FALSE;
  for (guint k = 0; k < count; k++)
    if (!ft_json_get_number (json_array_get_element (array, k), &numbers[k]))
      return FALSE;
  return TRUE;
}
