/* The main window. It has one document, and all that the user can do to it is a named action. */

#pragma once

#include <adwaita.h>

#include "app/model/view-state.h"

#define FT_TYPE_WINDOW (ft_window_get_type ())
G_DECLARE_FINAL_TYPE (FtWindow, ft_window, FT, WINDOW, AdwApplicationWindow)

/* It is empty until win.open-files or win.open-example is activated. */
FtWindow *ft_window_new (GtkApplication *application);

FtViewState *ft_window_get_state (FtWindow *self);
