#include "base/parallel.h"

typedef struct
{
  FtParallelFunc func;
  gpointer user_data;
  int n_items;
  int next_item;
} Work;

static void
take_items (gpointer data, gpointer unused)
{
  Work *work = data;

  for (int item; (item = g_atomic_int_add (&work->next_item, 1)) < work->n_items;)
    work->func (item, work->user_data);
}

void
ft_parallel_for (int n_items, int n_threads, FtParallelFunc func, gpointer user_data)
{
  Work work = { .func = func, .user_data = user_data, .n_items = n_items };
  int n_helpers = MIN (n_threads > 0 ? n_threads : (int) g_get_num_processors (), n_items) - 1;
  GThreadPool *pool = NULL;

  if (n_helpers > 0)
    pool = g_thread_pool_new (take_items, NULL, n_helpers, FALSE, NULL);
  for (int k = 0; k < n_helpers; k++)
    g_thread_pool_push (pool, &work, NULL);

  take_items (&work, NULL);

  if (pool != NULL)
    g_thread_pool_free (pool, TRUE, TRUE);
}
