/* Work on another thread. The caller's callback runs on the main loop. */

#pragma once

#include <gio/gio.h>

/* Runs @work on a task that owns @data. The application does not exit until the work has ended, so
 * a file is never left half written nor a library unloaded under a reader. */
void ft_job_start (GTaskThreadFunc work,
                   gpointer data,
                   GDestroyNotify free_data,
                   GCancellable *cancellable,
                   GAsyncReadyCallback callback,
                   gpointer user_data);

/* Whether the job's result is no longer wanted. If so its owner may be gone. */
gboolean ft_job_is_cancelled (GAsyncResult *result);

/* Cancels and releases *@cancellable, which may be NULL. */
void ft_job_cancel (GCancellable **cancellable);

/* How many jobs have yet to call back. */
int ft_job_count (void);
