/* Big arrays. */

#pragma once

#include <glib.h>

/* g_malloc0_n(), on huge pages where the system offers them. A sweep down the columns of a big
 * lattice otherwise spends much of its time on page faults and address translation. */
gpointer ft_malloc_large (gsize n_blocks, gsize block_size);

/* The machine's memory in bytes. */
double ft_physical_memory (void);
