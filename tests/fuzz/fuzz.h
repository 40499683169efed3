/* Each target is a function that takes any bytes, and aborts if a promise is broken.
 * build-aux/fuzz links it with libFuzzer; the tests run it on the inputs under corpus/. */

#pragma once

#include <glib.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

/* A failure, and only a failure, comes with a message that can be shown. */
static inline void
ft_fuzz_check_outcome (gboolean succeeded, const GError *error)
{
  g_assert_true (!succeeded == (error != NULL));
  if (error != NULL)
    g_assert_true (error->message[0] != '\0' && g_utf8_validate (error->message, -1, NULL));
}
