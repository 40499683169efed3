/* The currents of section 4 of Valyou, Brandman and Lee, "Optimal mean-time path planning for
 * unmanned underwater vehicles: a Hamilton-Jacobi approach". Private to this folder. */

#pragma once

#include "ocean/ensemble.h"

#define FT_PAPER_MAX_MEMBERS 5

typedef struct
{
  const char *name;
  FtCurrentFormula formula; /* NULL ends a list of members */
  double parameters[3];
} FtPaperMember;

typedef struct
{
  double low; /* the square's extent along both axes, in km */
  double high;
  double duration; /* s: a little more than the slowest route takes */

  /* What a file needs to stand in for the formulas. */
  int n_sample_nodes;
  int n_sample_times;
  gboolean aliased; /* no file of a sane size resolves these currents */

  FtPaperMember members[FT_PAPER_MAX_MEMBERS];
} FtPaperSea;

extern const FtPaperSea ft_paper_1;
extern const FtPaperSea ft_paper_2_aa;
extern const FtPaperSea ft_paper_2_ab;
extern const FtPaperSea ft_paper_2_cc;
extern const FtPaperSea ft_paper_2_ac;
extern const FtPaperSea ft_paper_2_dd;
extern const FtPaperSea ft_paper_2_de;
extern const FtPaperSea ft_paper_2_df;
extern const FtPaperSea ft_paper_2_dg;
extern const FtPaperSea ft_paper_3a;
extern const FtPaperSea ft_paper_4a;
extern const FtPaperSea ft_paper_4b;
extern const FtPaperSea ft_paper_5;

/* The formulas themselves, over a grid of @n nodes a side. */
FtEnsemble *ft_paper_sea_build (const FtPaperSea *sea, int n);

FtEnsemble *ft_paper_sea_build_sampled (const FtPaperSea *sea);
