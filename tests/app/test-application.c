/* The command line, from the arguments to the window and out again. */

#include <string.h>

#include "app/application.h"
#include "driver.h"
#include "support/support.h"

static gboolean
report_and_quit (gpointer application)
{
  GList *windows = gtk_application_get_windows (application);
  FtPlan *plan =
      windows != NULL ? ft_document_get_final_plan (ft_driver_get_document (windows->data)) : NULL;

  if (plan == NULL)
    return G_SOURCE_CONTINUE;

  g_print ("members %d, targets %d\n", plan->ensemble->n_members, plan->n_targets);
  g_action_group_activate_action (application, "quit", NULL);
  return G_SOURCE_REMOVE;
}

/* This program stands in for the real one, as a child that tells what it opened. */
static int
run_application (int argc, char **argv)
{
  g_autoptr (FtApplication) application = ft_application_new ();

  g_timeout_add (20, report_and_quit, application);
  return g_application_run (G_APPLICATION (application), argc, argv);
}

static void
assert_run (const char *arguments, int status, const char *text)
{
  g_autofree char *line = g_strconcat ("/proc/self/exe child ", arguments, NULL);
  g_autoptr (GError) error = NULL;
  g_autofree char *output = NULL;
  g_autofree char *errors = NULL;
  g_auto (GStrv) argv = NULL;
  int wait_status;

  g_assert_true (g_shell_parse_argv (line, NULL, &argv, NULL));
  g_assert_true (g_spawn_sync (ft_test_folder (), argv, NULL, 0, NULL, NULL, &output, &errors,
                               &wait_status, NULL));
  /* A failed test's standard error is shown, and with it any sanitizer's report on the child. */
  g_printerr ("%s", errors);
  g_spawn_check_wait_status (wait_status, &error);
  g_assert_cmpint (error != NULL ? error->code : 0, ==, status);
  g_assert_true (error == NULL || error->domain == G_SPAWN_EXIT_ERROR);
  g_assert_nonnull (strstr (status == 0 ? output : errors, text));
}

static void
test_opens (void)
{
  g_free (ft_test_write_forecast ("a.nc", 1, &(FtVec){ 0.1, 0 }));
  g_free (ft_test_write_forecast ("b.nc", 1, &(FtVec){ 0, 0.1 }));

  assert_run ("", 0, "members 6, targets 1");
  assert_run ("--example paper-4a", 0, "members 5, targets 1");
  assert_run ("a.nc ./b.nc", 0, "members 2, targets 0");
}

static void
test_usage (void)
{
  assert_run ("--version", 0, "fairtide ");
  assert_run ("--example nonesuch", 2, "paper-3a");
  assert_run ("--example demo a.nc", 2, "not both");
}

int
main (int argc, char **argv)
{
  if (argc > 1 && g_str_equal (argv[1], "child"))
    return run_application (argc - 1, argv + 1);

  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/application/opens", test_opens);
  g_test_add_func ("/application/usage", test_usage);
  return g_test_run ();
}
