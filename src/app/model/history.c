#include "app/model/history.h"

#define MAX_STEPS 200

struct FtHistory
{
  GPtrArray *stacks[2]; /* FtMissions by FtHistoryWay, the nearest last */
};

FtHistory *
ft_history_new (void)
{
  FtHistory *history = g_new (FtHistory, 1);

  for (int way = 0; way < 2; way++)
    history->stacks[way] = g_ptr_array_new_with_free_func ((GDestroyNotify) ft_mission_free);
  return history;
}

void
ft_history_free (FtHistory *history)
{
  for (int way = 0; way < 2; way++)
    g_ptr_array_unref (history->stacks[way]);
  g_free (history);
}

void
ft_history_clear (FtHistory *history)
{
  for (int way = 0; way < 2; way++)
    g_ptr_array_set_size (history->stacks[way], 0);
}

void
ft_history_record (FtHistory *history, FtMission *before)
{
  GPtrArray *past = history->stacks[FT_HISTORY_BACK];

  if (past->len == MAX_STEPS)
    g_ptr_array_remove_index (past, 0);
  g_ptr_array_add (past, before);
  g_ptr_array_set_size (history->stacks[FT_HISTORY_FORWARD], 0);
}

const FtMission *
ft_history_peek (const FtHistory *history, FtHistoryWay way)
{
  const GPtrArray *stack = history->stacks[way];

  return stack->len > 0 ? g_ptr_array_index (stack, stack->len - 1) : NULL;
}

void
ft_history_step (FtHistory *history, FtHistoryWay way, FtMission *present)
{
  GPtrArray *stack = history->stacks[way];
  FtHistoryWay opposite = way == FT_HISTORY_BACK ? FT_HISTORY_FORWARD : FT_HISTORY_BACK;

  g_return_if_fail (stack->len > 0);

  g_ptr_array_remove_index (stack, stack->len - 1);
  g_ptr_array_add (history->stacks[opposite], present);
}
