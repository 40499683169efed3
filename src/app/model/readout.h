/* What is said of the point under the pointer. */

#pragma once

#include "render/scene.h"

/* The position, and the current that the quivers show there. NULL off the grid. */
char *ft_scene_describe_point (const FtScene *scene, FtVec position);
