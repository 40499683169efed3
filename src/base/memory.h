/* Big arrays. */

#pragma once

#include <glib.h>

/* g_malloc0_n(), on huge pages where the system offers them. Page faults can otherwise cost as much
 * as a whole solve, above all in a virtual machine. Free it with g_free(). */
gpointer ft_malloc_large (gsize n_blocks, gsize block_size);

/* The machine's memory in bytes. */
double ft_physical_memory (void);
