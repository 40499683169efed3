/* Work on another thread. The caller's callback runs on the main loop. */

#pragma once

#include <gio/gio.h>

/* Makes a job of @task: the application does not exit until it has called back, so a file is never
 * left half written nor a library torn down under a thread that uses it. */
void ft_job_adopt (GTask *task);

/* Runs @work as a job in GTask's pool. The task owns @data. */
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
