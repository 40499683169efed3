/* A binary heap of numbered items, with the least key on top. */

#pragma once

#include <glib.h>

typedef GArray FtHeap;

FtHeap *ft_heap_new (void);

void ft_heap_push (FtHeap *heap, double key, int item);

/* FALSE if it is empty. */
gboolean ft_heap_pop (FtHeap *heap, double *key, int *item);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtHeap, g_array_unref)
