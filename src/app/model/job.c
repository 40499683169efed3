#include "app/model/job.h"

static int n_jobs; /* main thread only */

static void
on_completed (GTask *task, GParamSpec *pspec, GApplication *application)
{
  n_jobs--;
  if (application != NULL)
    {
      g_application_release (application);
      g_object_unref (application);
    }
}

void
ft_job_adopt (GTask *task)
{
  GApplication *application = g_application_get_default ();

  n_jobs++;
  if (application != NULL)
    g_application_hold (g_object_ref (application));
  g_signal_connect (task, "notify::completed", G_CALLBACK (on_completed), application);
}

void
ft_job_start (GTaskThreadFunc work,
              gpointer data,
              GDestroyNotify free_data,
              GCancellable *cancellable,
              GAsyncReadyCallback callback,
              gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);

  ft_job_adopt (task);
  g_task_set_task_data (task, data, free_data);
  g_task_run_in_thread (task, work);
}

gboolean
ft_job_is_cancelled (GAsyncResult *result)
{
  return g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result)));
}

void
ft_job_cancel (GCancellable **cancellable)
{
  g_cancellable_cancel (*cancellable);
  g_clear_object (cancellable);
}

int
ft_job_count (void)
{
  return n_jobs;
}
