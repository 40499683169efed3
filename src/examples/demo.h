/* The demo: an invented coastal sea. Private to this folder. */

#pragma once

#include "ocean/ensemble.h"

/* Nodes are about 1 km apart, so the sea is laid out in index coordinates, thought of as km. */
#define FT_DEMO_NX 200
#define FT_DEMO_NY 160
#define FT_DEMO_N_NODES ((gsize) FT_DEMO_NX * FT_DEMO_NY)

/* clang-format off */
#define FT_DEMO_START { -31.65, 43.61 }
#define FT_DEMO_TARGET { -29.75, 43.91 }
/* clang-format on */
#define FT_DEMO_SPEED 1.0

/* A node that a shore slows, and how much: 1 on the shore, fading to 0 out at sea. */
typedef struct
{
  int node;
  float shelter;
} FtDemoLee;

typedef struct
{
  guint8 *wet;
  GPtrArray *lees; /* for each body of land, a GArray of FtDemoLee */
} FtDemoCoast;

FtDemoCoast ft_demo_coast_build (void);

FtEnsemble *ft_demo_build (void);
