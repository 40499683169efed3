#include "app/model/member-edits.h"

void
ft_mission_set_share (
    FtMission *mission, const FtEnsemble *ensemble, const double *basis, int member, double share)
{
  int n_members = ensemble->n_members;
  double others = 0;

  if (n_members == 1)
    return;

  for (int m = 0; m < n_members; m++)
    others += m != member ? basis[m] : 0;

  g_array_set_size (mission->weights, n_members);
  for (int m = 0; m < n_members; m++)
    {
      double part = others > 0 ? basis[m] / others : 1.0 / (n_members - 1);

      g_array_index (mission->weights, double, m) = m == member ? share : (1 - share) * part;
    }
}

void
ft_mission_set_equal_weights (FtMission *mission, const FtEnsemble *ensemble)
{
  gboolean source_is_equal = TRUE;

  for (int m = 1; m < ensemble->n_members; m++)
    source_is_equal &= ensemble->members[m].weight == ensemble->members[0].weight;

  g_array_set_size (mission->weights, source_is_equal ? 0 : ensemble->n_members);
  for (guint m = 0; m < mission->weights->len; m++)
    g_array_index (mission->weights, double, m) = 1.0 / ensemble->n_members;
}

void
ft_mission_rename_member (FtMission *mission,
                          const FtEnsemble *ensemble,
                          int member,
                          const char *name)
{
  GPtrArray *names = mission->member_names;
  gboolean own = *name == '\0' || g_str_equal (name, ensemble->members[member].name);

  if (names->len <= (guint) member)
    g_ptr_array_set_size (names, member + 1);
  g_free (names->pdata[member]);
  names->pdata[member] = own ? NULL : g_strdup (name);
}

static gboolean
share_a_file (const FtMember *a, const FtMember *b)
{
  for (int k = 0; a->files != NULL && b->files != NULL && a->files[k] != NULL; k++)
    if (g_strv_contains ((const char *const *) b->files, a->files[k]))
      return TRUE;
  return FALSE;
}

static gboolean
has_own_files (const FtEnsemble *ensemble, int member)
{
  for (int m = 0; m < ensemble->n_members; m++)
    if (m != member && share_a_file (&ensemble->members[m], &ensemble->members[member]))
      return FALSE;
  return ensemble->members[member].files != NULL;
}

/* FALSE if @source has none of @files. */
static gboolean
remove_files (FtSource *source, const char *const *files)
{
  guint before = source->files->len + source->members->len;

  for (guint k = source->files->len; k-- > 0;)
    if (g_strv_contains (files, g_ptr_array_index (source->files, k)))
      g_ptr_array_remove_index (source->files, k);

  for (guint k = source->members->len; k-- > 0;)
    {
      const FtSourceMember *declared = g_ptr_array_index (source->members, k);

      if (g_strv_contains (files, declared->files[0]))
        g_ptr_array_remove_index (source->members, k);
    }
  return source->files->len + source->members->len < before;
}

static void
omit (GArray *omitted, int member)
{
  int in_source = member;
  guint k = 0;

  for (; k < omitted->len && g_array_index (omitted, int, k) <= in_source; k++)
    in_source++;
  g_array_insert_val (omitted, k, in_source);
}

static void
remove_weight (GArray *weights, int member)
{
  double total = 0;

  if (weights->len == 0)
    return;

  g_array_remove_index (weights, member);
  for (guint m = 0; m < weights->len; m++)
    total += g_array_index (weights, double, m);
  if (total == 0)
    g_array_set_size (weights, 0);
}

void
ft_mission_remove_member (FtMission *mission, const FtEnsemble *ensemble, int member)
{
  const char *const *files = (const char *const *) ensemble->members[member].files;

  g_return_if_fail (ensemble->n_members > 1);

  /* Dropping the files is better, as they then stop limiting the shared area and span. But it
   * would renumber the members that are already omitted. */
  if (mission->omitted->len > 0 || !has_own_files (ensemble, member) ||
      !remove_files (mission->source, files))
    omit (mission->omitted, member);

  remove_weight (mission->weights, member);
  if ((guint) member < mission->member_names->len)
    g_ptr_array_remove_index (mission->member_names, member);
}

static gboolean
share_a_name (const FtMember *a, const FtMember *b)
{
  return g_str_equal (a->name, b->name);
}

/* Pairs members that are still free, in order. @origins gives each new member's old one, or -1. */
static void
match_members (const FtEnsemble *before,
               const FtEnsemble *after,
               gboolean (*alike) (const FtMember *, const FtMember *),
               int *origins)
{
  gboolean taken[FT_MAX_MEMBERS] = { 0 };

  for (int m = 0; m < after->n_members; m++)
    if (origins[m] >= 0)
      taken[origins[m]] = TRUE;

  for (int m = 0; m < after->n_members; m++)
    for (int old = 0; origins[m] < 0 && old < before->n_members; old++)
      if (!taken[old] && alike (&before->members[old], &after->members[m]))
        {
          origins[m] = old;
          taken[old] = TRUE;
        }
}

static gboolean
any_member (const FtMember *a, const FtMember *b)
{
  return TRUE;
}

void
ft_mission_carry_members (FtMission *mission, const FtEnsemble *before, const FtEnsemble *after)
{
  g_autofree double *weights = ft_mission_probabilities (mission, before, NULL);
  g_autofree int *origins = g_new (int, after->n_members);
  g_autoptr (GPtrArray) names = mission->member_names;
  gboolean weighted = mission->weights->len > 0 && weights != NULL;
  double total = 0;

  for (int m = 0; m < after->n_members; m++)
    origins[m] = -1;
  match_members (before, after, share_a_file, origins);
  match_members (before, after, share_a_name, origins);

  /* Today's files have other names than yesterday's, but come in the same order. */
  if (before->n_members == after->n_members)
    match_members (before, after, any_member, origins);

  mission->member_names = g_ptr_array_new_with_free_func (g_free);
  g_array_set_size (mission->weights, 0);
  for (int m = 0; m < after->n_members; m++)
    {
      int old = origins[m];
      double weight = weighted && old >= 0 ? weights[old] : 1.0 / before->n_members;
      gboolean named = old >= 0 && (guint) old < names->len;

      g_ptr_array_add (mission->member_names, named ? g_strdup (names->pdata[old]) : NULL);
      g_array_append_val (mission->weights, weight);
      total += weight;
    }
  if (!weighted || total == 0)
    g_array_set_size (mission->weights, 0);
}
