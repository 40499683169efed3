#include "app/dialogs/message.h"

#include <glib/gi18n.h>

static AdwMessageDialog *
new_dialog (GtkWindow *parent, const char *heading, const char *body, const char *way_out)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (parent, heading, body));

  gtk_window_set_destroy_with_parent (GTK_WINDOW (dialog), TRUE);
  adw_message_dialog_add_response (dialog, "close", way_out);
  return dialog;
}

AdwMessageDialog *
ft_question_new (gpointer parent, const char *heading, const char *body)
{
  return new_dialog (parent, heading, body, _ ("_Cancel"));
}

void
ft_question_add_default (AdwMessageDialog *question, const char *id, const char *label)
{
  adw_message_dialog_add_response (question, id, label);
  adw_message_dialog_set_response_appearance (question, id, ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (question, id);
}

void
ft_show_message (gpointer parent, const char *heading, const char *body)
{
  AdwMessageDialog *dialog = new_dialog (parent, heading, body, _ ("_Close"));

  adw_message_dialog_set_default_response (dialog, "close");
  gtk_window_present (GTK_WINDOW (dialog));
}
