#include "base/file.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/error.h"
#include "support/support.h"

/* A file that holds "old", alone in its folder. */
static char *
make_old_file (void)
{
  char *path = g_build_filename (ft_test_folder (), "route.gpx", NULL);

  g_assert_true (ft_file_replace (path, "old", 3, NULL));
  return path;
}

static void
assert_holds (const char *path, const char *expected)
{
  g_autofree char *contents = NULL;

  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
  g_assert_cmpstr (contents, ==, expected);
}

/* A limit on the size of files stops a write part-way, just as a full disk does. */
static void
test_full_disk (void)
{
  g_autofree char *path = make_old_file ();
  g_autofree char *big = g_strnfill (100000, 'x');
  g_autoptr (GError) error = NULL;
  g_autoptr (GDir) folder = NULL;
  struct rlimit usual;

  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &usual);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 1000, usual.rlim_max });
  ft_file_replace (path, big, strlen (big), &error);
  setrlimit (RLIMIT_FSIZE, &usual);

  g_assert_error (error, FT_ERROR, FT_ERROR_WRITE);
  g_assert_nonnull (strstr (error->message, "route.gpx"));
  g_assert_nonnull (strstr (error->message, "old file is unchanged"));
  assert_holds (path, "old");

  folder = g_dir_open (ft_test_folder (), 0, NULL);
  g_assert_cmpstr (g_dir_read_name (folder), ==, "route.gpx");
  g_assert_null (g_dir_read_name (folder));
}

static void
test_link_and_permissions_stay (void)
{
  g_autofree char *path = make_old_file ();
  g_autofree char *alias = g_strconcat (path, ".link", NULL);
  GStatBuf status;

  g_chmod (path, 0640);
  g_assert_no_errno (symlink (path, alias));
  g_assert_true (ft_file_replace (alias, "new", 3, NULL));

  assert_holds (path, "new");
  g_assert_no_errno (g_stat (path, &status));
  g_assert_cmpint (status.st_mode & 0777, ==, 0640);
}

static void
test_folder_is_not_replaced (void)
{
  g_autofree char *path = make_old_file ();
  g_autoptr (GError) error = NULL;

  g_assert_false (ft_file_replace (ft_test_folder (), "new", 3, &error));
  g_assert_error (error, FT_ERROR, FT_ERROR_WRITE);
  assert_holds (path, "old");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/file/full-disk", test_full_disk);
  g_test_add_func ("/file/link-and-permissions-stay", test_link_and_permissions_stay);
  g_test_add_func ("/file/folder-is-not-replaced", test_folder_is_not_replaced);
  return g_test_run ();
}
