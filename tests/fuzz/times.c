/* Dates and offsets. A date that is read can be written, and read again. */

#include "base/format.h"
#include "base/parse.h"
#include "fuzz/fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup ((const char *) data, size);
  g_autofree char *written = NULL;
  g_autoptr (GError) error = NULL;
  FtWhen when;
  FtWhen again;
  gboolean parsed = ft_parse_when (text, &when, &error);

  ft_fuzz_check_outcome (parsed, error);
  if (!parsed)
    return 0;

  if (when.kind == FT_WHEN_OFFSET)
    {
      g_assert_true (isfinite (when.seconds) && when.seconds >= 0);
      return 0;
    }
  written = ft_format_iso_time (when.seconds);
  g_assert_true (ft_parse_when (written, &again, NULL));
  g_assert_cmpfloat_with_epsilon (again.seconds, when.seconds, 1.001);
  return 0;
}
