/* How long the user waits, in the real window on the demo. Run it under tests/app/with-display.
 *
 * Each line is a name and a median, in seconds:
 *   launch         from starting a process to the first routes on screen
 *   slider         from a slider's move to its contours and mean route on screen
 *   slider-drag    between new pictures, while a slider moves at every frame
 *   click          from a click to its routes on screen
 *   click-refined  and to the refined ones
 *   pan, zoom      the work of one step and of the frame that shows it */

#include <unistd.h>

#include "app/application.h"
#include "driver.h"

#define N_LAUNCHES 5
#define N_TRIALS 21

typedef struct
{
  FtWindow *window;
  FtMapView *map;
  FtDocument *document;

  /* When the mission as it stands was first drawn with routes, and in its final form; or 0. */
  gint64 routes_drawn;
  gint64 final_drawn;

  GArray *new_fields; /* when each was drawn */
  FtField *last_field;

  gint64 frame_began;
  gint64 frame_took;
} Bench;

static int
compare_spans (gconstpointer a, gconstpointer b, gpointer unused)
{
  return (*(const gint64 *) a > *(const gint64 *) b) - (*(const gint64 *) a < *(const gint64 *) b);
}

static void
report (const char *name, gint64 *spans, int n)
{
  g_qsort_with_data (spans, n, sizeof *spans, compare_spans, NULL);
  g_print ("%s %s\n", name, ft_digits_fixed ((double) spans[n >> 1] / G_TIME_SPAN_SECOND, 4).text);
}

static void
on_scene_drawn (Bench *bench, const FtScene *scene)
{
  gint64 now = g_get_monotonic_time ();
  const FtPlan *plan = scene->plan;

  if (plan == NULL || !ft_plan_has_routes (plan))
    return;

  if (plan->field != bench->last_field)
    g_array_append_val (bench->new_fields, now);
  g_clear_pointer (&bench->last_field, ft_field_unref);
  bench->last_field = ft_field_ref (plan->field);

  if (!ft_mission_equal (plan->mission, ft_document_get_mission (bench->document)))
    return;
  if (bench->routes_drawn == 0)
    bench->routes_drawn = now;
  if (bench->final_drawn == 0 && plan->stage == FT_PLAN_FINAL)
    bench->final_drawn = now;
}

static void
on_frame_began (Bench *bench)
{
  bench->frame_began = g_get_monotonic_time ();
}

static void
on_frame_ended (Bench *bench)
{
  bench->frame_took = g_get_monotonic_time () - bench->frame_began;
}

static void
pause_for (gint64 span)
{
  gint64 until = g_get_monotonic_time () + span;

  ft_wait_until (g_get_monotonic_time () > until);
}

/* Lets the window come to rest, and returns the time. */
static gint64
begin_trial (Bench *bench)
{
  ft_driver_settle (bench->window);
  pause_for (G_TIME_SPAN_SECOND / 10);
  bench->routes_drawn = bench->final_drawn = 0;
  return g_get_monotonic_time ();
}

static void
open_demo (Bench *bench)
{
  GApplication *application = G_APPLICATION (ft_application_new ());

  g_application_set_flags (application, G_APPLICATION_NON_UNIQUE);
  g_application_register (application, NULL, NULL);
  g_application_activate (application);

  bench->window = FT_WINDOW (gtk_application_get_windows (GTK_APPLICATION (application))->data);
  bench->document = ft_driver_get_document (bench->window);
  bench->new_fields = g_array_new (FALSE, FALSE, sizeof (gint64));
  bench->map = FT_MAP_VIEW (
      gtk_widget_get_template_child (GTK_WIDGET (gtk_widget_get_template_child (
                                         GTK_WIDGET (bench->window), FT_TYPE_WINDOW, "map_pane")),
                                     g_type_from_name ("FtMapPane"), "map"));
  g_signal_connect_swapped (bench->map, "scene-drawn", G_CALLBACK (on_scene_drawn), bench);
  ft_wait_until (bench->routes_drawn != 0);
}

/* The child prints the time of its first routes, on the clock that all processes share. */
static void
measure_launch (const char *program)
{
  const char *arguments[] = { program, "--launch", NULL };
  gint64 spans[N_LAUNCHES];

  for (int k = 0; k < N_LAUNCHES; k++)
    {
      gint64 began = g_get_monotonic_time ();
      g_autofree char *output = NULL;

      g_spawn_sync (NULL, (char **) arguments, NULL, 0, NULL, NULL, &output, NULL, NULL, NULL);
      if (output == NULL || *output == '\0')
        g_error ("The window did not open.");
      spans[k] = g_ascii_strtoll (output, NULL, 10) - began;
    }
  report ("launch", spans, N_LAUNCHES);
}

static void
measure_slider (Bench *bench)
{
  gint64 spans[N_TRIALS];

  for (int k = 0; k < N_TRIALS; k++)
    {
      gint64 began = begin_trial (bench);

      gtk_range_set_value (ft_driver_find (bench->window, "scale", k % 6), 25 + k);
      ft_wait_until (bench->routes_drawn != 0);
      spans[k] = bench->routes_drawn - began;
    }
  report ("slider", spans, N_TRIALS);
}

static void
measure_drag (Bench *bench)
{
  GtkRange *scale = ft_driver_find (bench->window, "scale", 0);
  gint64 spans[N_TRIALS];

  begin_trial (bench);
  g_array_set_size (bench->new_fields, 0);
  for (int step = 0; bench->new_fields->len <= N_TRIALS; step++)
    {
      gtk_range_set_value (scale, 5 + step % 83);
      pause_for (G_TIME_SPAN_SECOND / 60);
    }

  for (int k = 0; k < N_TRIALS; k++)
    spans[k] = g_array_index (bench->new_fields, gint64, k + 1) -
               g_array_index (bench->new_fields, gint64, k);
  report ("slider-drag", spans, N_TRIALS);
  ft_driver_act (bench->window, "equal-weights", NULL);
}

/* At points spread over the water of the far half of the map. */
static void
measure_click (Bench *bench)
{
  const FtEnsemble *ensemble = ft_document_get_ensemble (bench->document);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  gint64 drawn[N_TRIALS];
  gint64 refined[N_TRIALS];

  for (int k = 0; k < N_TRIALS;)
    {
      double i = g_rand_double_range (random, 0.5, 0.95) * ensemble->grid->nx;
      double j = g_rand_double_range (random, 0.05, 0.95) * ensemble->grid->ny;
      FtVec position = ft_grid_position (ensemble->grid, ft_vec (i, j));
      gint64 began;

      if (!ft_ensemble_is_wet (ensemble, ft_vec (i, j)))
        continue;

      began = begin_trial (bench);
      g_signal_emit_by_name (bench->map, "point-activated", position.x, position.y, 0);
      ft_wait_until (bench->final_drawn != 0);
      drawn[k] = bench->routes_drawn - began;
      refined[k++] = bench->final_drawn - began;
    }
  report ("click", drawn, N_TRIALS);
  report ("click-refined", refined, N_TRIALS);
}

static void
measure_steps (Bench *bench, gboolean zooming)
{
  gint64 spans[N_TRIALS];

  begin_trial (bench);
  for (int k = 0; k < N_TRIALS; k++)
    {
      gint64 began = g_get_monotonic_time ();

      if (zooming)
        ft_map_view_zoom (bench->map, 1.05);
      else
        ft_map_view_pan (bench->map, ft_vec (8, 3));
      spans[k] = g_get_monotonic_time () - began;
      ft_driver_wait_for_frame (bench->map);
      spans[k] += bench->frame_took;
    }
  report (zooming ? "zoom" : "pan", spans, N_TRIALS);
}

int
main (int argc, char **argv)
{
  Bench bench = { 0 };
  GdkFrameClock *clock;

  if (argc == 1)
    measure_launch (argv[0]);

  open_demo (&bench);
  if (argc > 1)
    {
      g_print ("%" G_GINT64_FORMAT "\n", bench.routes_drawn);
      _exit (0);
    }

  clock = gtk_widget_get_frame_clock (GTK_WIDGET (bench.window));
  g_signal_connect_swapped (clock, "before-paint", G_CALLBACK (on_frame_began), &bench);
  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (on_frame_ended), &bench);

  measure_slider (&bench);
  measure_drag (&bench);
  measure_click (&bench);
  measure_steps (&bench, TRUE);
  measure_steps (&bench, FALSE);
  ft_driver_close (bench.window);
  return 0;
}
