#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "base/error.h"

typedef struct
{
  const void *data;
  gsize length;
} Contents;

static gboolean
fail_with_errno (GError **error)
{
  g_set_error_literal (error, FT_ERROR, FT_ERROR_WRITE, g_strerror (errno));
  return FALSE;
}

static gboolean
write_contents (const char *path, gpointer user_data, GError **error)
{
  const Contents *contents = user_data;
  FILE *stream = g_fopen (path, "wbe");
  gboolean written;

  if (stream == NULL)
    return fail_with_errno (error);
  written = contents->length == 0 || fwrite (contents->data, contents->length, 1, stream) == 1;
  return (fclose (stream) == 0 && written) || fail_with_errno (error);
}

/* Some file systems report a full disk only now. */
static gboolean
flush_to_disk (const char *path, GError **error)
{
  int fd = g_open (path, O_RDONLY | O_CLOEXEC, 0);
  gboolean flushed = (fd >= 0 && (fsync (fd) == 0 || errno == EINVAL)) || fail_with_errno (error);

  if (fd >= 0)
    close (fd);
  return flushed;
}

/* @old describes the file at @path, or is NULL if there is none. */
static gboolean
write_and_rename (
    const char *path, const GStatBuf *old, FtWriteFunc write, gpointer user_data, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *temporary = g_build_filename (folder, ".fairtide-XXXXXX", NULL);
  int fd;

  if (old != NULL && !S_ISREG (old->st_mode))
    {
      g_set_error_literal (error, FT_ERROR, FT_ERROR_WRITE, _ ("It is not an ordinary file"));
      return FALSE;
    }
  if (old != NULL && g_access (path, W_OK) != 0)
    return fail_with_errno (error);

  fd = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, old != NULL ? 0600 : 0666);
  if (fd < 0)
    return fail_with_errno (error);
  close (fd);

  if (write (temporary, user_data, error) && flush_to_disk (temporary, error))
    {
      /* Not every file system keeps permissions, and the content matters more. */
      if (old != NULL)
        g_chmod (temporary, (int) (old->st_mode & 0777));
      if (g_rename (temporary, path) == 0)
        return TRUE;
      fail_with_errno (error);
    }
  g_unlink (temporary);
  return FALSE;
}

gboolean
ft_file_replace_with (const char *path, FtWriteFunc write, gpointer user_data, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *resolved = realpath (path, NULL); /* a symbolic link stays one */
  GStatBuf old;
  gboolean exists = g_stat (path, &old) == 0;

  if (write_and_rename (resolved != NULL ? resolved : path, exists ? &old : NULL, write, user_data,
                        &cause))
    return TRUE;

  if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }

  if (g_str_has_suffix (cause->message, "."))
    cause->message[strlen (cause->message) - 1] = '\0';
  g_set_error (error, FT_ERROR, FT_ERROR_WRITE,
               /* Translators: the second %s is a cause, such as "No space left on device". */
               exists
                   ? _ ("Could not write “%s”: %s. The old file is unchanged. Try another place.")
                   : _ ("Could not write “%s”: %s. Try another place."),
               name, cause->message);
  return FALSE;
}

gboolean
ft_file_replace (const char *path, const void *contents, gsize length, GError **error)
{
  return ft_file_replace_with (path, write_contents, &(Contents){ contents, length }, error);
}
