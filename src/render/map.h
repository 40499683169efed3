/* A scene as seen through a viewport: what every layer draws from. A plain value that borrows all
 * that it points to.
 *
 * From the bottom up, the layers are the ground, the quivers, the zones, the routes and the marks.
 * The legend and the key explain them. */

#pragma once

#include "render/basemap.h"
#include "render/palette.h"
#include "render/scene.h"

typedef struct
{
  const FtScene *scene; /* it has an ensemble */
  FtBasemap *basemap;
  FtViewport view;
  gboolean small; /* one of several side by side: finer lines and fewer words */
} FtMap;

/* A map with its own scene and a reference to the basemap, for any thread, until it is released. */
static inline FtMap
ft_map_hold (const FtMap *map)
{
  return (FtMap){ ft_scene_copy (map->scene), ft_basemap_ref (map->basemap), map->view,
                  map->small };
}

static inline void
ft_map_release (FtMap *map)
{
  if (map->scene != NULL)
    ft_scene_free ((FtScene *) map->scene);
  g_clear_pointer (&map->basemap, ft_basemap_unref);
}

static inline const FtTheme *
ft_map_theme (const FtMap *map)
{
  return ft_theme_get (map->scene->dark);
}

/* The pixel of the grid's @index coordinates. */
static inline FtVec
ft_map_pixel_of_index (const FtMap *map, FtVec index)
{
  return ft_viewport_project (&map->view, ft_grid_position (map->scene->ensemble->grid, index));
}
