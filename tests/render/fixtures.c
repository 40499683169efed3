#include "fixtures.h"

#include <string.h>

#include "support/support.h"

FtMission *
ft_test_crossing_mission (void)
{
  FtMission *mission = ft_mission_new ();
  FtVec target = { 80, 50 };

  mission->has_start = TRUE;
  mission->start = ft_vec (20, 50);
  mission->refine = FALSE;
  mission->nx = mission->ny = 51;
  g_array_append_val (mission->targets, target);
  return mission;
}

FtEnsemble *
ft_test_square_sea (int n_members, const FtVec *velocities)
{
  g_autoptr (FtGrid) grid = ft_test_square_grid (51, 100);

  return ft_test_uniform_ensemble (grid, NULL, n_members, velocities);
}

FtPlan *
ft_test_plan (FtEnsemble *ensemble, const FtMission *mission)
{
  g_autoptr (FtPlanner) planner = ft_planner_new (1);
  g_autoptr (GError) error = NULL;
  FtPlan *plan = ft_planner_run (planner, ensemble, mission, NULL, NULL, &error);

  g_assert_no_error (error);
  return plan;
}

cairo_t *
ft_test_canvas_new (int width, int height)
{
  g_autoptr (cairo_surface_t) image =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
  cairo_t *cr = cairo_create (image);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  return cr;
}

static FtColour
read_pixel (cairo_surface_t *image, int x, int y)
{
  const guint8 *row =
      cairo_image_surface_get_data (image) + y * cairo_image_surface_get_stride (image);
  guint32 value;

  memcpy (&value, row + 4 * x, sizeof value);
  return (FtColour){ (value >> 16 & 0xff) / 255.0, (value >> 8 & 0xff) / 255.0,
                     (value & 0xff) / 255.0 };
}

FtColour
ft_test_pixel (cairo_surface_t *image, FtVec point)
{
  FtVec scale;

  cairo_surface_get_device_scale (image, &scale.x, &scale.y);
  g_assert_true (point.x >= 0 && point.x * scale.x < cairo_image_surface_get_width (image));
  g_assert_true (point.y >= 0 && point.y * scale.y < cairo_image_surface_get_height (image));
  return read_pixel (image, (int) (point.x * scale.x), (int) (point.y * scale.y));
}

double
ft_test_colour_gap (FtColour a, FtColour b)
{
  return fmax (fabs (a.red - b.red), fmax (fabs (a.green - b.green), fabs (a.blue - b.blue)));
}

int
ft_test_count_colour (cairo_surface_t *image, FtColour colour, double tolerance)
{
  int count = 0;

  for (int y = 0; y < cairo_image_surface_get_height (image); y++)
    for (int x = 0; x < cairo_image_surface_get_width (image); x++)
      count += ft_test_colour_gap (read_pixel (image, x, y), colour) <= tolerance;
  return count;
}

gboolean
ft_test_images_equal (cairo_surface_t *a, cairo_surface_t *b)
{
  int height = cairo_image_surface_get_height (a);

  return cairo_image_surface_get_width (a) == cairo_image_surface_get_width (b) &&
         height == cairo_image_surface_get_height (b) &&
         memcmp (cairo_image_surface_get_data (a), cairo_image_surface_get_data (b),
                 (gsize) height * cairo_image_surface_get_stride (a)) == 0;
}
