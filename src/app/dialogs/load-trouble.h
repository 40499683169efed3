/* What follows a load that failed: a question where the user can mend it, else the error. */

#pragma once

#include <gtk/gtk.h>

#include "app/model/document.h"

/* @document must live as long as @parent. */
void
ft_handle_load_trouble (GtkWindow *parent, FtDocument *document, FtLoad *load, const GError *error);
