/* GTK's and GLib's own leaks, which LeakSanitizer's suppressions cannot name: those libraries keep
 * no frame pointers, so every stack ends at g_malloc(). */

#pragma once

/* Turns the leak check off for this process. GTK 4.8's file chooser loses tree paths, dates and
 * file monitors, so tests that show it run in a process of their own. */
void ft_leaks_forgive_file_chooser (void);
