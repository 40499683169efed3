/* Text from outside: files as any editor saves them, and names that may hold anything. */

#pragma once

#include <glib.h>

/* UTF-8 with no byte-order mark, from UTF-8, UTF-16 or UTF-32 with or without one. A legacy code
 * page is refused, since nothing tells which it is. Errors give the cause but name no file. */
char *ft_text_decode (const char *bytes, gsize length, GError **error);

/* The same from a file or a pipe of at most @max_bytes. */
char *ft_text_load (const char *path, gsize max_bytes, GError **error);

/* The number, from 1, of the line of @text that @place is in. */
int ft_text_line_at (const char *text, const char *place);

/* Valid UTF-8 with spaces for line breaks and other controls: fit for a terminal, XML or PDF. */
char *ft_text_to_line (const char *text);
