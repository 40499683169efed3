#include "base/memory.h"

#include <sys/mman.h>
#include <unistd.h>

#define HUGE_PAGE ((gsize) 2 << 20)

gpointer
ft_malloc_large (gsize n_blocks, gsize block_size)
{
  char *memory = g_malloc0_n (n_blocks, block_size);

#ifdef MADV_HUGEPAGE
  gsize size = n_blocks * block_size;
  gsize lead = -(guintptr) memory % HUGE_PAGE;

  if (size >= lead + HUGE_PAGE)
    madvise (memory + lead, (size - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
  return memory;
}

double
ft_physical_memory (void)
{
  return (double) sysconf (_SC_PHYS_PAGES) * (double) sysconf (_SC_PAGESIZE);
}
