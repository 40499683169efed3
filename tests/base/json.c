/* JSON, and the decoding of text that comes before it. */

#include "base/json.h"
#include "base/error.h"
#include "base/text.h"

static void
test_encodings (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                           "UTF-32BE" };
  const char *marked = "\xef\xbb\xbf[\"Île 🌊\"]\r\n";

  for (gsize k = 0; k < 2 * G_N_ELEMENTS (encodings); k++)
    {
      gsize length;
      g_autofree char *bytes =
          g_convert (marked + 3 * (k % 2), -1, encodings[k / 2], "UTF-8", NULL, &length, NULL);
      g_autofree char *text = ft_text_decode (bytes, length, NULL);

      g_assert_cmpstr (text, ==, marked + 3);
    }
}

static void
test_code_page_is_not_guessed (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (ft_text_decode ("[\r\n\"\xcele\"]", 9, &error));
  g_assert_error (error, FT_ERROR, FT_ERROR_UNREADABLE);
  g_assert_nonnull (strstr (error->message, "Line 2 is not UTF-8"));
}

static void
test_names_become_one_line (void)
{
  g_autofree char *line = ft_text_to_line ("a\nb\033[2J\xff\xe2\x80\xa8é");

  g_assert_cmpstr (line, ==, "a b [2J\uFFFD é");
}

static void
test_numbers (void)
{
  static const double expected[] = { 0, -0.5, 100, 1e-7, -1.5e10, 25, -3, 123456789012345678.0 };
  g_autoptr (JsonNode) root =
      ft_json_parse ("[-0, -0.5, 1E2, 1e-07, -1.5e+10, 0.25e2, -3, 123456789012345678]", NULL);
  double numbers[G_N_ELEMENTS (expected)];

  g_assert_true (ft_json_get_numbers (root, G_N_ELEMENTS (expected), numbers));
  g_assert_cmpmem (numbers, sizeof numbers, expected, sizeof expected);
}

static void
test_lax_json_is_refused (void)
{
  static const char *const texts[] = {
    "",
    " ",
    "[010]",
    "[0x10]",
    "[1,]",
    "[1 2]",
    "{} {}",
    "{'a': 1}",
    "var a = [];",
    "[1] // note",
    "[18446744073709551617]",
    "[\"\\u0000\"]",
    "[\"\\ud800\"]",
    "[\"\\udc00x\"]",
    "[\"a\nb\"]",
    "[NaN]",
    "{\"a\": [1, 2",
    "[\"\\",
    "[-]",
    "[1.]",
  };

  for (gsize k = 0; k < G_N_ELEMENTS (texts); k++)
    {
      g_autoptr (GError) error = NULL;

      g_test_message ("case %zu", k);
      g_assert_null (ft_json_parse (texts[k], &error));
      g_assert_error (error, FT_ERROR, FT_ERROR_UNREADABLE);
    }
}

static void
test_fault_is_located (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (ft_json_parse ("{\r\n\"a\": 1,\r\n\"speed\": 0,3\r\n}", &error));
  g_assert_nonnull (strstr (error->message, "Line 3"));
  g_assert_nonnull (strstr (error->message, "\"speed\": 0,3"));
}

static void
test_nesting_limit (void)
{
  g_autofree char *opening = g_strnfill (1000000, '[');
  g_autofree char *closing = g_strnfill (FT_JSON_MAX_DEPTH, ']');
  g_autofree char *deepest = g_strdup_printf ("%.*s%s", FT_JSON_MAX_DEPTH, opening, closing);
  g_autoptr (JsonNode) root = ft_json_parse (deepest, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_nonnull (root);
  g_assert_null (ft_json_parse (opening, &error));
  g_assert_error (error, FT_ERROR, FT_ERROR_TOO_BIG);
}

static void
test_printed_values_read_back (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  const char *name = "\"a\\b\"\n\t\001é🌊";
  g_autoptr (JsonNode) root = NULL;
  g_autofree char *text = NULL;
  double numbers[500];
  double again[G_N_ELEMENTS (numbers)];

  for (gsize k = 0; k < G_N_ELEMENTS (numbers); k++)
    numbers[k] = g_rand_double_range (random, -1, 1) * pow (10, g_rand_int_range (random, -30, 30));
  ft_json_begin_object (builder, NULL);
  ft_json_add_string (builder, "name", name);
  ft_json_add_number (builder, "nothing", INFINITY);
  ft_json_add_numbers (builder, "numbers", numbers, G_N_ELEMENTS (numbers));
  text = ft_json_print (json_builder_end_object (builder));

  root = ft_json_parse (text, NULL);
  g_assert_cmpstr (ft_json_get_string (ft_json_get_member (root, "name")), ==, name);
  g_assert_nonnull (strstr (text, "\"nothing\": null"));
  g_assert_true (
      ft_json_get_numbers (ft_json_get_member (root, "numbers"), G_N_ELEMENTS (again), again));
  g_assert_cmpmem (again, sizeof again, numbers, sizeof numbers);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/text/encodings", test_encodings);
  g_test_add_func ("/text/code-page-is-not-guessed", test_code_page_is_not_guessed);
  g_test_add_func ("/text/names-become-one-line", test_names_become_one_line);
  g_test_add_func ("/json/numbers", test_numbers);
  g_test_add_func ("/json/lax-json-is-refused", test_lax_json_is_refused);
  g_test_add_func ("/json/fault-is-located", test_fault_is_located);
  g_test_add_func ("/json/nesting-limit", test_nesting_limit);
  g_test_add_func ("/json/printed-values-read-back", test_printed_values_read_back);
  return g_test_run ();
}
