/* The last resort in currents stronger than the vehicle, when a field's route cannot be flown.
 *
 * A lattice offers only some headings, and a cone of open ones may fall between them. This search
 * grows a tree of legs from the start instead. Their ends lie anywhere, their headings come from
 * the cone itself, and each is replayed, so whatever it finds can be flown. */

#pragma once

#include "route/refine.h"
#include "solver/lattice.h"

/* Offers @best the path that it finds, if any, and that path refined. It resolves about as much as
 * @lattice does. */
void ft_search_and_refine (const FtRefiner *refiner,
                           const FtLattice *lattice,
                           FtVec target,
                           FtBest *best);
