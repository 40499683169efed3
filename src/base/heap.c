#include "base/heap.h"

typedef struct
{
  double key;
  int item;
} Entry;

FtHeap *
ft_heap_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Entry));
}

void
ft_heap_push (FtHeap *heap, double key, int item)
{
  guint hole = heap->len;
  Entry *entries = &g_array_index (g_array_set_size (heap, hole + 1), Entry, 0);

  for (; hole > 0 && key < entries[(hole - 1) / 2].key; hole = (hole - 1) / 2)
    entries[hole] = entries[(hole - 1) / 2];
  entries[hole] = (Entry){ key, item };
}

gboolean
ft_heap_pop (FtHeap *heap, double *key, int *item)
{
  Entry *entries;
  guint last;
  guint hole = 0;

  if (heap->len == 0)
    return FALSE;

  entries = &g_array_index (heap, Entry, 0);
  last = heap->len - 1;
  *key = entries[0].key;
  *item = entries[0].item;

  for (guint child = 1; child < last; child = 2 * hole + 1)
    {
      child += child + 1 < last && entries[child + 1].key < entries[child].key;
      if (entries[last].key <= entries[child].key)
        break;
      entries[hole] = entries[child];
      hole = child;
    }
  entries[hole] = entries[last];
  g_array_set_size (heap, last);
  return TRUE;
}
