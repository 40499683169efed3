/* The ensembles that are made by code: the demo, and the paper's examples. */

#pragma once

#include "ocean/ensemble.h"

#define FT_EXAMPLE_DEMO "demo"

typedef struct
{
  const char *name;
  const char *title; /* both untranslated: pass them to gettext */
  const char *summary;

  FtVec start;
  FtVec target;
  double speed; /* m/s */
  int nx;       /* planning nodes */
  int ny;
  double viscosity; /* m/s, for the paper's schemes; 0 for their default */
} FtExample;

/* In menu order, the demo first. NULL past the last. */
const FtExample *ft_example_get (int position);

/* The error lists the names. */
const FtExample *ft_example_find (const char *name, GError **error);

FtEnsemble *ft_example_build (const FtExample *example);

/* The same with every current sampled, finely enough in space and time to be written to a file. */
FtEnsemble *ft_example_build_sampled (const FtExample *example);
