#include "leaks.h"

#include <stddef.h>

/* GLib drops its table of quarks on purpose when it outgrows it. It makes the first while it loads.
 */
#define QUARK_TABLE_SIZE (2048 * sizeof (char *))

static const volatile void *volatile quark_table;
static int forgiven;

void
ft_leaks_forgive_file_chooser (void)
{
  forgiven = 1;
}

/* NOLINTBEGIN: the sanitizers look for these names. */
void
__sanitizer_malloc_hook (const volatile void *block, size_t size)
{
  if (size == QUARK_TABLE_SIZE && quark_table == NULL)
    quark_table = block;
}

int
__lsan_is_turned_off (void)
{
  return forgiven;
}
/* NOLINTEND */
