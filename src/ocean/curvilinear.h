/* The geometry of a grid given by every node's longitude and latitude; private to grid.c.
 * It interpolates the nodes' unit normals, so neither the date line nor a pole is special. */

#pragma once

#include "ocean/grid.h"

typedef struct FtCurvilinear FtCurvilinear;

FtCurvilinear *
ft_curvilinear_new (int nx, int ny, const double *longitudes, const double *latitudes);
void ft_curvilinear_free (FtCurvilinear *mesh);

FtVec ft_curvilinear_position (const FtCurvilinear *mesh, FtVec index);
FtFrame ft_curvilinear_frame (const FtCurvilinear *mesh, FtVec index);
FtVec ft_curvilinear_turn (const FtCurvilinear *mesh, FtVec index);

/* A node close to @position, to start a search from. */
FtVec ft_curvilinear_guess (const FtCurvilinear *mesh, FtVec position);

/* Moves *@index to @position, past the edge of the grid if need be. FALSE if that fails. */
gboolean ft_curvilinear_search (const FtCurvilinear *mesh, FtVec position, FtVec *index);
