/* Cells of text, printed in aligned columns. */

#pragma once

#include <glib.h>

typedef struct FtTable FtTable;

/* @alignments has an 'l' or an 'r' for each column. */
FtTable *ft_table_new (const char *alignments);
void ft_table_free (FtTable *table);

/* Cells fill each row in turn. The second takes @text. */
void ft_table_add (FtTable *table, const char *text);
void ft_table_take (FtTable *table, char *text);

void ft_table_print (const FtTable *table);

/* In as many blocks as it takes to fit the console, each with the first column again. */
void ft_table_print_in_blocks (const FtTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FtTable, ft_table_free)
