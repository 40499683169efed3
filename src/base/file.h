/* Whole files in and out. */

#pragma once

#include <glib.h>

/* Writes a whole file at @temporary_path, which is beside the final one. An error gives the
 * bare cause, as g_strerror() does: the file's name is added to it. */
typedef gboolean (*FtWriteFunc) (const char *temporary_path, gpointer user_data, GError **error);

/* Both replace @path atomically: on failure the old file is whole, and the error says so. */
gboolean ft_file_replace (const char *path, const void *contents, gsize length, GError **error);
gboolean
ft_file_replace_with (const char *path, FtWriteFunc write, gpointer user_data, GError **error);
