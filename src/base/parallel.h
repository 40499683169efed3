/* Independent pieces of work on a pool of threads. */

#pragma once

#include <glib.h>

typedef void (*FtParallelFunc) (int item, gpointer user_data);

/* Calls @func for items 0 to @n_items - 1, begun in that order, and returns when all are done.
 * The caller is one of the @n_threads; 0 means one for each core. */
void ft_parallel_for (int n_items, int n_threads, FtParallelFunc func, gpointer user_data);
