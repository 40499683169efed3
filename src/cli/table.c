#include "cli/table.h"

#include "base/text.h"
#include "cli/console.h"

#define GAP 2

struct FtTable
{
  char *alignments;
  guint n_columns;
  int *widths;
  GPtrArray *cells;
};

FtTable *
ft_table_new (const char *alignments)
{
  FtTable *table = g_new (FtTable, 1);

  table->alignments = g_strdup (alignments);
  table->n_columns = strlen (alignments);
  table->widths = g_new0 (int, table->n_columns);
  table->cells = g_ptr_array_new_with_free_func (g_free);
  return table;
}

void
ft_table_free (FtTable *table)
{
  g_free (table->alignments);
  g_free (table->widths);
  g_ptr_array_unref (table->cells);
  g_free (table);
}

void
ft_table_add (FtTable *table, const char *text)
{
  char *cell = ft_text_to_line (text);
  int *widest = &table->widths[table->cells->len % table->n_columns];

  *widest = MAX (*widest, ft_console_measure (cell));
  g_ptr_array_add (table->cells, cell);
}

void
ft_table_take (FtTable *table, char *text)
{
  ft_table_add (table, text);
  g_free (text);
}

static void
add_padded (GString *line, const FtTable *table, guint row, guint column)
{
  const char *cell = g_ptr_array_index (table->cells, row * table->n_columns + column);
  int spare = table->widths[column] - ft_console_measure (cell);
  int before = table->alignments[column] == 'r' ? spare : 0;

  g_string_append_printf (line, "%*s%s%*s", before, "", cell, spare - before + GAP, "");
}

/* The first column, and those from @begin to before @end. */
static void
print_block (const FtTable *table, guint begin, guint end)
{
  for (guint row = 0; row < table->cells->len / table->n_columns; row++)
    {
      g_autoptr (GString) line = g_string_new (NULL);

      add_padded (line, table, row, 0);
      for (guint column = begin; column < end; column++)
        add_padded (line, table, row, column);
      g_print ("%s\n", g_strchomp (line->str));
    }
}

void
ft_table_print (const FtTable *table)
{
  print_block (table, 1, table->n_columns);
}

void
ft_table_print_in_blocks (const FtTable *table)
{
  for (guint begin = 1, end = 1; begin < table->n_columns; begin = end)
    {
      int width = table->widths[0];

      do
        width += GAP + table->widths[end++];
      while (end < table->n_columns && width + GAP + table->widths[end] <= ft_console_width ());

      if (begin > 1)
        g_print ("\n");
      print_block (table, begin, end);
    }
}
