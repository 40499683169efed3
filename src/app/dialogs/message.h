/* Messages and questions. All text is plain. */

#pragma once

#include <adwaita.h>

/* With a Cancel response, which closing it gives too. Add the others, and present it. */
AdwMessageDialog *ft_question_new (gpointer parent, const char *heading, const char *body);

/* Adds the response that Enter gives. */
void ft_question_add_default (AdwMessageDialog *question, const char *id, const char *label);

void ft_show_message (gpointer parent, const char *heading, const char *body);
