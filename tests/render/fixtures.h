/* Plans to draw, and ways to look at what was drawn. */

#pragma once

#include "plan/planner.h"
#include "render/palette.h"

/* From (20, 50) to (80, 50) at 1 m/s, with no refinement. */
FtMission *ft_test_crossing_mission (void);

/* A square of 100 km, with one uniform current for each of @velocities. */
FtEnsemble *ft_test_square_sea (int n_members, const FtVec *velocities);

FtPlan *ft_test_plan (FtEnsemble *ensemble, const FtMission *mission);

/* White, with one device pixel to each of its own. */
cairo_t *ft_test_canvas_new (int width, int height);

/* The device pixel of @image that holds @point. */
FtColour ft_test_pixel (cairo_surface_t *image, FtVec point);

/* The largest difference in red, green or blue. */
double ft_test_colour_gap (FtColour a, FtColour b);

int ft_test_count_colour (cairo_surface_t *image, FtColour colour, double tolerance);

gboolean ft_test_images_equal (cairo_surface_t *a, cairo_surface_t *b);

#define ft_assert_colour(a, b) g_assert_cmpfloat (ft_test_colour_gap ((a), (b)), <, 0.02)

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)
