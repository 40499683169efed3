#include "app/model/readout.h"

#include <glib/gi18n.h>

static FtVec
shown_current (const FtScene *scene, FtVec index)
{
  double time = ft_scene_get_time (scene);
  double weights[FT_MAX_MEMBERS];
  FtVec average = { 0 };

  if (scene->quiver_member != FT_NO_MEMBER)
    return ft_ensemble_east_north (scene->ensemble, scene->quiver_member, index, time);

  ft_scene_get_weights (scene, weights);
  for (int m = 0; m < scene->ensemble->n_members; m++)
    average =
        ft_vec_step (average, ft_ensemble_east_north (scene->ensemble, m, index, time), weights[m]);
  return average;
}

char *
ft_scene_describe_point (const FtScene *scene, FtVec position)
{
  const FtGrid *grid = scene->ensemble->grid;
  g_autofree char *place =
      ft_format_position (position, ft_grid_is_geographic (grid), scene->units);
  g_autofree char *speed = NULL;
  g_autofree char *bearing = NULL;
  FtVec index;
  FtVec current;

  if (!ft_grid_locate (grid, position, &index))
    return NULL;
  if (!ft_ensemble_is_wet (scene->ensemble, index))
    /* Translators: %s is a position. */
    return g_strdup_printf (_ ("%s · land"), place);

  current = shown_current (scene, index);
  speed = ft_format_speed (ft_vec_length (current), scene->units);
  bearing = ft_format_bearing (atan2 (current.x, current.y) / FT_RADIANS_PER_DEGREE);

  /* Translators: a position, then a current's speed and the bearing that it flows toward. */
  return g_strdup_printf (_ ("%s · %s toward %s"), place, speed, bearing);
}
