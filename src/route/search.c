/* Dijkstra's algorithm on the expected time. The tree is thinned by admitting only so many stops to
 * each bin of a coarse mesh. */

#include "route/search.h"

#include "base/heap.h"
#include "solver/metric.h"

#define MAX_BINS 50000

/* In bins. */
#define LEG 1.5
#define FINAL_LEG 8.0

#define N_FREE_HEADINGS 12

/* Headings within a cone, as parts of its half-angle. */
static const double cone_headings[] = { 0, -0.35, 0.35, -0.7, 0.7, -0.92, 0.92 };

/* The earliest stop in a bin is the most central, which would wear a narrow cone away. So legs this
 * near its edge may go on for a while through bins that are taken. */
#define EDGE_HEADING 0.6
#define EDGE_GRACE 8

/* The earliest arrival is not always the useful one, when a tide must turn first. A second pass, on
 * wider bins, admits later ones too. */
static const struct
{
  double bin_scale;
  int n_visits;
} passes[] = { { 1, 1 }, { 2, 16 } };

/* A leg that may be flown, in the heap until its turn comes. */
typedef struct
{
  FtVec end;
  int from;      /* a stop */
  float heading; /* within the cone; 0 if there was none */
  int grace;
} Leg;

typedef struct
{
  FtVec index;
  int from;
  double time; /* expected */
} Stop;

typedef struct
{
  int n_visits;
  float opens; /* the expected time from which it admits another */
} Bin;

typedef struct
{
  const FtVoyage *voyage;
  FtVec target;
  FtVec bin_size; /* cells */
  int n_columns;
  int max_visits;

  Bin *bins;
  FtHeap *heap;
  GArray *legs;
  GArray *stops;
  GArray *clocks; /* doubles: [stop][member] */
} Search;

static FtVec
in_bins (const Search *search, FtVec cells)
{
  return ft_vec (cells.x / search->bin_size.x, cells.y / search->bin_size.y);
}

/* NULL off the grid. */
static Bin *
find_bin (const Search *search, FtVec index)
{
  const FtGrid *grid = search->voyage->grid;
  FtVec place;

  if (!ft_grid_contains (grid, index))
    return NULL;
  place = in_bins (search, ft_vec (index.x - grid->nx * floor (index.x / grid->nx), index.y));
  return &search->bins[(gsize) place.y * search->n_columns + (gsize) place.x];
}

static gboolean
admits (const Search *search, const Bin *bin, double time)
{
  return bin != NULL && bin->n_visits < search->max_visits && time >= bin->opens;
}

static Stop
stop_at (const Search *search, int number)
{
  return g_array_index (search->stops, Stop, number);
}

static double *
clocks_at (const Search *search, int stop)
{
  return &g_array_index (search->clocks, double, (gsize) stop * search->voyage->n_members);
}

/* Adds a stop at @to, if every member can fly there from stop @from. */
static gboolean
fly (Search *search, int from, FtVec to)
{
  const FtVoyage *voyage = search->voyage;
  FtVec origin = stop_at (search, from).index;
  Stop stop = { to, from, 0 };
  double clocks[FT_MAX_MEMBERS];

  if (!ft_waters_is_clear (voyage->waters, origin, to))
    return FALSE;

  for (int m = 0; m < voyage->n_members; m++)
    {
      FtPassage passage = { TRUE, 0, to };

      if (voyage->weights[m] > 0)
        passage = ft_replay_leg (voyage, m, origin, to, clocks_at (search, from)[m]);
      if (!passage.arrived)
        return FALSE;
      clocks[m] = passage.time;
      stop.time += voyage->weights[m] * passage.time;
    }

  g_array_append_val (search->stops, stop);
  g_array_append_vals (search->clocks, clocks, voyage->n_members);
  return TRUE;
}

/* The outlook from a stop. Angles are anticlockwise in the grid's frame. */
typedef struct
{
  int stop;
  FtFrame frame;
  FtVec currents[FT_MAX_MEMBERS];
  gboolean has_cone;
  double middle;
  double half_angle; /* negative if the members' cones do not meet */
} Outlook;

static void
narrow_cone (Outlook *outlook, FtVec current)
{
  double half_angle = asin (1 / ft_vec_length (current));
  double angle = atan2 (current.y, current.x);
  double offset = remainder (angle - outlook->middle, 2 * G_PI);
  double low = MAX (offset - half_angle, -outlook->half_angle);
  double high = MIN (offset + half_angle, outlook->half_angle);

  outlook->middle = outlook->has_cone ? outlook->middle + (low + high) / 2 : angle;
  outlook->half_angle = outlook->has_cone ? (high - low) / 2 : half_angle;
  outlook->has_cone = TRUE;
}

static void
look_out (const Search *search, int stop, Outlook *outlook)
{
  const FtVoyage *voyage = search->voyage;
  FtSpot spot = ft_waters_spot (voyage->waters, stop_at (search, stop).index);

  outlook->stop = stop;
  outlook->frame = ft_grid_frame (voyage->grid, spot.index);
  outlook->has_cone = FALSE;
  outlook->middle = stop; /* varies the free headings from stop to stop */
  outlook->half_angle = G_PI;
  for (int m = 0; m < voyage->n_members; m++)
    if (voyage->weights[m] > 0)
      {
        outlook->currents[m] = ft_voyage_current (voyage, m, &spot, clocks_at (search, stop)[m]);
        if (ft_vec_length (outlook->currents[m]) >= 1)
          narrow_cone (outlook, outlook->currents[m]);
      }
}

/* Whether there is untaken water beside the leg's end, on the outer side of its cone. */
static gboolean
is_on_frontier (const Search *search, const Outlook *outlook, const Leg *leg, FtVec way)
{
  FtVec outward =
      ft_frame_unapply (outlook->frame, ft_vec_left (ft_frame_apply (outlook->frame, way)));
  const Bin *bin = find_bin (search, ft_vec_step (leg->end, outward, copysign (1, leg->heading)));

  return bin != NULL && bin->n_visits == 0;
}

/* Queues a leg by the time that the currents at its beginning foretell. */
static void
queue_leg (Search *search, const Outlook *outlook, double heading, int grace)
{
  const FtVoyage *voyage = search->voyage;
  Stop stop = stop_at (search, outlook->stop);
  double angle = outlook->middle + heading * outlook->half_angle;
  FtVec unit = ft_frame_unapply (outlook->frame, ft_vec (cos (angle), sin (angle)));
  FtVec way = ft_vec_scale (unit, LEG / ft_vec_length (in_bins (search, unit)));
  FtVec step = ft_vec_scale (ft_frame_apply (outlook->frame, way), 1 / voyage->speed);
  Leg leg = { ft_vec_add (stop.index, way), outlook->stop, (float) heading, 0 };
  const Bin *bin = find_bin (search, leg.end);
  double time = stop.time;

  if (outlook->has_cone && fabs (heading) > EDGE_HEADING &&
      is_on_frontier (search, outlook, &leg, way))
    leg.grace = grace;
  if (bin == NULL || (leg.grace == 0 && bin->n_visits >= search->max_visits))
    return;

  for (int m = 0; m < voyage->n_members; m++)
    if (voyage->weights[m] > 0)
      time += voyage->weights[m] * ft_metric_time (step, outlook->currents[m]);

  if (isfinite (time) && (leg.grace > 0 || admits (search, bin, time)))
    {
      ft_heap_push (search->heap, time, (int) search->legs->len);
      g_array_append_val (search->legs, leg);
    }
}

/* From the newest stop: every heading, or only that of the leg @edge if its bin was taken. */
static void
branch (Search *search, const Leg *edge)
{
  Outlook outlook;

  look_out (search, (int) search->stops->len - 1, &outlook);
  if (outlook.half_angle <= 0)
    return;

  if (edge != NULL)
    queue_leg (search, &outlook, edge->heading, edge->grace - 1);
  else if (outlook.has_cone)
    for (guint k = 0; k < G_N_ELEMENTS (cone_headings); k++)
      queue_leg (search, &outlook, cone_headings[k], EDGE_GRACE);
  else
    for (int k = 0; k < N_FREE_HEADINGS; k++)
      queue_leg (search, &outlook, 2.0 * k / N_FREE_HEADINGS, 0);
}

static gboolean
fly_to_target (Search *search)
{
  int stop = (int) search->stops->len - 1;
  FtVec here = stop_at (search, stop).index;
  FtVec target = ft_grid_image_near (search->voyage->grid, search->target, here);

  return ft_vec_length (in_bins (search, ft_vec_sub (target, here))) <= FINAL_LEG &&
         fly (search, stop, target);
}

static FtPath *
path_to_newest_stop (const Search *search)
{
  FtPath *path = ft_path_new ();

  for (int k = (int) search->stops->len - 1; k >= 0; k = stop_at (search, k).from)
    {
      FtVec index = stop_at (search, k).index;

      g_array_prepend_val (path, index);
    }
  return path;
}

/* Returns whether it reached the target. */
static gboolean
try_leg (Search *search, Leg leg, double foretold)
{
  const FtWaters *waters = search->voyage->waters;
  Bin *bin = find_bin (search, leg.end);
  gboolean admitted = admits (search, bin, foretold);

  if ((!admitted && leg.grace == 0) || !ft_waters_keeps_margin (waters, leg.end) ||
      !fly (search, leg.from, leg.end))
    return FALSE;

  if (admitted)
    {
      /* It opens again a little sooner than a vehicle can go one leg away and return. */
      double still_water = ft_vec_length (ft_grid_step (
                               search->voyage->grid, stop_at (search, leg.from).index, leg.end)) /
                           search->voyage->speed;

      bin->n_visits++;
      bin->opens = (float) (foretold + 1.8 * still_water);
    }

  if (fly_to_target (search))
    return TRUE;
  branch (search, admitted ? NULL : &leg);
  return FALSE;
}

static FtPath *
run_pass (
    const FtVoyage *voyage, FtVec target, FtVec bin_size, int max_visits, GCancellable *cancellable)
{
  int n_columns = (int) (voyage->grid->nx / bin_size.x) + 1;
  int n_rows = (int) (voyage->grid->ny / bin_size.y) + 1;
  g_autofree Bin *bins = g_new0 (Bin, (gsize) n_columns * n_rows);
  g_autoptr (FtHeap) heap = ft_heap_new ();
  g_autoptr (GArray) legs = g_array_new (FALSE, FALSE, sizeof (Leg));
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (Stop));
  g_autoptr (GArray) clocks = g_array_new (FALSE, TRUE, sizeof (double));
  Search search = {
    voyage, target, bin_size, n_columns, max_visits, bins, heap, legs, stops, clocks
  };
  Stop start = { voyage->start, -1, 0 };
  gboolean found;
  double foretold;
  int next;

  g_array_append_val (stops, start);
  g_array_set_size (clocks, voyage->n_members);
  found = fly_to_target (&search);
  if (!found)
    branch (&search, NULL);

  while (!found && !g_cancellable_is_cancelled (cancellable) &&
         ft_heap_pop (heap, &foretold, &next))
    found = try_leg (&search, g_array_index (legs, Leg, next), foretold);
  return found ? path_to_newest_stop (&search) : NULL;
}

static gboolean
is_steady (const FtVoyage *voyage)
{
  for (int m = 0; m < voyage->n_members; m++)
    {
      const FtSamples *samples = ft_current_get_samples (voyage->currents[m]);

      if (voyage->weights[m] > 0 && (samples == NULL || samples->n_times > 1))
        return FALSE;
    }
  return TRUE;
}

void
ft_search_and_refine (const FtRefiner *refiner,
                      const FtLattice *lattice,
                      FtVec target,
                      FtBest *best)
{
  double scale = MAX (1, sqrt ((double) ft_lattice_n_nodes (lattice) / MAX_BINS));
  guint n_passes = is_steady (refiner->voyage) ? 1 : G_N_ELEMENTS (passes);
  g_autoptr (FtPath) path = NULL;

  for (guint k = 0; k < n_passes && path == NULL; k++)
    path = run_pass (refiner->voyage, target,
                     ft_vec_scale (lattice->spacing, scale * passes[k].bin_scale),
                     passes[k].n_visits, refiner->cancellable);
  if (path == NULL)
    return;

  ft_best_offer (best, refiner->voyage, path);
  ft_refine (refiner, path, best);
}
