/* Tells ThreadSanitizer how GLib orders threads.
 *
 * GLib locks with futexes and atomics in code that is not instrumented, so every hand-over would
 * look like a race. These functions take the place of GLib's in a test program, and in GObject, GIO
 * and GTK. Each calls the real one and declares the ordering that it promises, and no more. */

#include <dlfcn.h>
#include <glib-object.h>
#include <sanitizer/tsan_interface.h>

#define REAL(function)                                                                             \
  ({                                                                                               \
    static gpointer cache;                                                                         \
    gpointer found = __atomic_load_n (&cache, __ATOMIC_RELAXED);                                   \
                                                                                                   \
    if (found == NULL)                                                                             \
      {                                                                                            \
        found = dlsym (RTLD_NEXT, #function);                                                      \
        __atomic_store_n (&cache, found, __ATOMIC_RELAXED);                                        \
      }                                                                                            \
    (typeof (&(function))) found;                                                                  \
  })

/* Locks, conditions and queues */

void
g_mutex_lock (GMutex *mutex)
{
  REAL (g_mutex_lock) (mutex);
  __tsan_acquire (mutex);
}

gboolean
g_mutex_trylock (GMutex *mutex)
{
  gboolean locked = REAL (g_mutex_trylock) (mutex);

  if (locked)
    __tsan_acquire (mutex);
  return locked;
}

void
g_mutex_unlock (GMutex *mutex)
{
  __tsan_release (mutex);
  REAL (g_mutex_unlock) (mutex);
}

void
g_cond_wait (GCond *cond, GMutex *mutex)
{
  __tsan_release (mutex);
  REAL (g_cond_wait) (cond, mutex);
  __tsan_acquire (mutex);
}

gboolean
g_cond_wait_until (GCond *cond, GMutex *mutex, gint64 end_time)
{
  gboolean signalled;

  __tsan_release (mutex);
  signalled = REAL (g_cond_wait_until) (cond, mutex, end_time);
  __tsan_acquire (mutex);
  return signalled;
}

void
g_async_queue_push (GAsyncQueue *queue, gpointer data)
{
  __tsan_release (queue);
  REAL (g_async_queue_push) (queue, data);
}

gpointer
g_async_queue_pop (GAsyncQueue *queue)
{
  gpointer data = REAL (g_async_queue_pop) (queue);

  __tsan_acquire (queue);
  return data;
}

/* Initialising once. GLib's macros hold the matching atomic load. */

#undef g_once_init_enter
#undef g_once_init_leave

gboolean
g_once_init_enter (volatile void *location)
{
  gboolean first = REAL (g_once_init_enter) (location);

  __tsan_acquire ((gpointer) location);
  return first;
}

void
g_once_init_leave (volatile void *location, gsize result)
{
  __tsan_release ((gpointer) location);
  REAL (g_once_init_leave) (location, result);
}

/* Reference counts: every owner's use comes before the last owner's clean-up. */

static _Thread_local GDestroyNotify pending_clear;

static void
clear_box (gpointer box)
{
  __tsan_acquire (box);
  if (pending_clear != NULL)
    pending_clear (box);
}

void
g_atomic_rc_box_release_full (gpointer mem_block, GDestroyNotify clear_func)
{
  pending_clear = clear_func;
  __tsan_release (mem_block);
  REAL (g_atomic_rc_box_release_full) (mem_block, clear_box);
}

void
g_object_unref (gpointer object)
{
  __tsan_release (object);
  __tsan_acquire (object);
  REAL (g_object_unref) (object);
}

/* Thread pools, GTask's among them */

typedef struct
{
  GFunc func;
  gpointer user_data;
  char pushed; /* only the addresses of these two matter */
  char done;
} Pool;

static void
run_item (gpointer data, gpointer user_data)
{
  Pool *pool = user_data;

  __tsan_acquire (&pool->pushed);
  pool->func (data, pool->user_data);
  __tsan_release (&pool->done);
}

GThreadPool *
g_thread_pool_new (
    GFunc func, gpointer user_data, int max_threads, gboolean exclusive, GError **error)
{
  Pool *pool = g_new (Pool, 1);

  *pool = (Pool){ .func = func, .user_data = user_data };
  __tsan_release (&pool->pushed);
  return REAL (g_thread_pool_new) (run_item, pool, max_threads, exclusive, error);
}

gboolean
g_thread_pool_push (GThreadPool *pool, gpointer data, GError **error)
{
  if (pool->func == run_item)
    __tsan_release (&((Pool *) pool->user_data)->pushed);
  return REAL (g_thread_pool_push) (pool, data, error);
}

void
g_thread_pool_free (GThreadPool *pool, gboolean immediate, gboolean wait_)
{
  Pool *ours = pool->func == run_item ? pool->user_data : NULL;

  REAL (g_thread_pool_free) (pool, immediate, wait_);
  if (ours != NULL && wait_)
    {
      __tsan_acquire (&ours->done);
      g_free (ours);
    }
}

/* Work for a main loop: what came before it was queued comes before it runs. */

typedef struct
{
  GSourceFunc func;
  gpointer data;
  GDestroyNotify notify;
} Call;

static Call *
call_new (GSourceFunc func, gpointer data, GDestroyNotify notify)
{
  Call *call = g_new (Call, 1);

  *call = (Call){ func, data, notify };
  __tsan_release (call);
  return call;
}

static gboolean
call_run (gpointer data)
{
  Call *call = data;

  __tsan_acquire (call);
  return call->func (call->data);
}

static void
call_free (gpointer data)
{
  Call *call = data;

  __tsan_acquire (call);
  if (call->notify != NULL)
    call->notify (call->data);
  g_free (call);
}

/* Other kinds of source call back with other arguments. */
void
g_source_set_callback (GSource *source, GSourceFunc func, gpointer data, GDestroyNotify notify)
{
  if (source->source_funcs == &g_idle_funcs || source->source_funcs == &g_timeout_funcs)
    REAL (g_source_set_callback) (source, call_run, call_new (func, data, notify), call_free);
  else
    REAL (g_source_set_callback) (source, func, data, notify);
}

guint
g_idle_add_full (int priority, GSourceFunc function, gpointer data, GDestroyNotify notify)
{
  return REAL (g_idle_add_full) (priority, call_run, call_new (function, data, notify), call_free);
}

guint
g_idle_add (GSourceFunc function, gpointer data)
{
  return g_idle_add_full (G_PRIORITY_DEFAULT_IDLE, function, data, NULL);
}

guint
g_timeout_add_full (
    int priority, guint interval, GSourceFunc function, gpointer data, GDestroyNotify notify)
{
  return REAL (g_timeout_add_full) (priority, interval, call_run, call_new (function, data, notify),
                                    call_free);
}

guint
g_timeout_add (guint interval, GSourceFunc function, gpointer data)
{
  return g_timeout_add_full (G_PRIORITY_DEFAULT, interval, function, data, NULL);
}
