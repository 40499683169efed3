/* One line of a sweep: carries nodes to the kernel and back. The nodes of a line depend only on the
 * line behind, which is what lets them share vector instructions. */

#include "solver/upwind-private.h"

/* A foot that moves further than this from the survey's has its currents fetched again. */
#define REFETCH_SHIFT 0.25f

/* A time that holds a crawl is only a guide, and need not settle closer than this part of it. */
#define CRAWL_TOLERANCE 0.01f

typedef struct
{
  FtUpwind *self;
  const FtUpwindAxis *geometry;
  int axis;
  int way;
  int line;
  gsize here; /* the first node of the line, and of the one behind */
  gsize behind;
  int ring[5]; /* the lattice's link for each FtLink */

  int first; /* the run in hand */
  int n_lanes;
  gsize feet[FT_LANES + 2]; /* the nodes behind it */
} Line;

static inline void
mark_run (FtUpwindAxis *geometry, int line, int place)
{
  if (G_UNLIKELY (place < 0 || place >= geometry->length))
    {
      if (!geometry->ends_meet)
        return;
      place = place < 0 ? geometry->length - 1 : 0;
    }
  geometry->news[(gsize) line * geometry->n_runs + (guint) place / FT_LANES] = 3;
}

void
ft_upwind_announce (FtUpwind *self, int axis, int line, int first, int last)
{
  mark_run (&self->axes[axis], line, first - 1);
  mark_run (&self->axes[axis], line, first);
  mark_run (&self->axes[axis], line, last + 1);
}

static int
ring_link (int axis, int forward, int sideways)
{
  static const int links[3][3] = { { 5, 6, 7 }, { 4, -1, 0 }, { 3, 2, 1 } };

  return axis == 0 ? links[sideways + 1][forward + 1] : links[forward + 1][sideways + 1];
}

static inline void
gather_behind (Line *line, FtRun *restrict run)
{
  const FtUpwindAxis *geometry = line->geometry;

  for (int k = 0; k < line->n_lanes + 2; k++)
    {
      int place = line->first + k - 1;
      const FtUpwindNode *node;

      /* Past a closed end no link leads, so any node will do. */
      if (G_UNLIKELY (place < 0 || place >= geometry->length))
        place = (place < 0) == geometry->ends_meet ? geometry->length - 1 : 0;

      line->feet[k] = line->behind + place * geometry->node_stride;
      node = &line->self->nodes[line->feet[k]];
      run->behind_time[k] = node->time;
      run->behind_slope[k] = node->gradient[!line->axis];
      run->behind_drift_e[k] = node->drift[!line->axis];
      run->behind_drift_f[k] = node->drift[line->axis] * (float) line->way;
    }
}

static inline gsize
lane_node (const Line *line, int lane)
{
  return line->here + (line->first + lane) * line->geometry->node_stride;
}

static inline int
lane_links (const Line *line, int lane)
{
  int own = line->self->lattice->links[lane_node (line, lane)];
  int centre = line->self->lattice->links[line->feet[lane + 1]];
  int links = 0;

  if (G_LIKELY ((own & centre) == G_MAXUINT8))
    return ~0;
  for (int k = 0; k < 5; k++)
    links |= ((k < 3 ? own : centre) >> line->ring[k] & 1) << k;
  return links;
}

static inline float
threshold (const FtUpwind *self, const FtUpwindNode *node)
{
  return node->time - (float) self->parent.tolerance - CRAWL_TOLERANCE * node->closed_time;
}

static inline void
gather_here (const Line *line, FtRun *restrict run)
{
  const FtUpwind *self = line->self;
  int axis = line->axis;
  float way = (float) line->way;
  const FtUpwindFrame *frame = axis == 0 ? ft_upwind_frame (self, line->line, line->first)
                                         : ft_upwind_frame (self, line->first, line->line);

  for (int k = 0; k < line->n_lanes; k++, frame += self->frame_strides[!axis])
    {
      const FtUpwindNode *node = &self->nodes[lane_node (line, k)];

      run->links[k] = lane_links (line, k);
      run->threshold[k] = threshold (self, node);
      run->drift_e[k] = node->drift[!axis];
      run->drift_f[k] = node->drift[axis] * way;
      run->ex[k] = frame->steps[!axis][0];
      run->ey[k] = frame->steps[!axis][1];
      run->fx[k] = frame->steps[axis][0] * way;
      run->fy[k] = frame->steps[axis][1] * way;
    }
  for (int k = line->n_lanes; k < FT_LANES; k++)
    run->links[k] = 0;
}

/* The two nodes that a lane's foot lies between, nearest to C first. At an end both are that end,
 * since the other may be dry. */
static inline float
find_foot (const Line *line, int lane, gsize *near, gsize *far)
{
  float lambda = line->self->run.lambda[lane];
  int side = (lambda > 0) - (lambda < 0);

  *near = line->feet[lane + 1 + (int) lambda];
  *far = line->feet[lane + 1 + side];
  return fabsf (lambda);
}

static inline void
fetch_currents (const Line *line, int lane)
{
  const FtUpwind *self = line->self;
  const FtRun *run = &self->run;
  double forward = line->line - 0.5 * line->way;
  double sideways = line->first + lane + 0.5 * run->lambda[lane];
  FtVec place = line->axis == 0 ? ft_vec (forward, sideways) : ft_vec (sideways, forward);
  FtSampleSite site;
  gsize near;
  gsize far;

  site.index = ft_vec (place.x * self->lattice->spacing.x, place.y * self->lattice->spacing.y);
  site.fraction = find_foot (line, lane, &near, &far);
  site.near = self->member_times + near * run->n_members;
  site.far = self->member_times + far * run->n_members;
  site.delay = run->step_time[lane] / 2;
  ft_sampler_fetch (self->sampler, &site, run->members, lane);
}

static inline void
descend (const Line *line, FtRun *run)
{
  FtLanes fetched_at;
  gboolean again = FALSE;

  for (int k = 0; k < line->n_lanes; k++)
    {
      fetched_at[k] = run->lambda[k];
      if (run->active[k])
        fetch_currents (line, k);
    }
  line->self->kernel->descend (run);

  for (int k = 0; k < line->n_lanes; k++)
    if (G_UNLIKELY (run->active[k] && fabsf (run->lambda[k] - fetched_at[k]) > REFETCH_SHIFT))
      {
        fetch_currents (line, k);
        again = TRUE;
      }
  if (again)
    line->self->kernel->descend (run);
}

/* A passenger's time is infinite where it cannot follow, so beside such a node the foot takes its
 * time from the nearer end alone. */
static void
store_passengers (const Line *line, int lane)
{
  FtUpwind *self = line->self;
  const FtRun *run = &self->run;
  float *times = self->member_times + lane_node (line, lane) * run->n_members;
  gsize near;
  gsize far;
  gsize nearest = find_foot (line, lane, &near, &far) < 0.5f ? near : far;
  float scale =
      self->nodes[nearest].time > 0 ? run->foot_time[lane] / self->nodes[nearest].time : 1;

  for (int m = 0; m < run->n_members; m++)
    if (run->weights[m] == 0 && run->members[m].time[lane] < 0)
      times[m] = INFINITY;
    else if (!isfinite (times[m]))
      times[m] =
          self->member_times[nearest * run->n_members + m] * scale + run->members[m].time[lane];
}

/* T_i(x) = T_i(y) + F_i. Each T_i(y) takes its share of u's bend, so that u = Σ p_i T_i. */
static inline void
store_members (const Line *line, int lane, gsize near, gsize far, float t)
{
  FtUpwind *self = line->self;
  const FtRun *run = &self->run;
  float linear = (1 - t) * self->nodes[near].time + t * self->nodes[far].time;
  float share = linear > 0 ? run->foot_time[lane] / linear : 1;
  const float *near_times = self->member_times + near * run->n_members;
  const float *far_times = self->member_times + far * run->n_members;
  float *restrict times = self->member_times + lane_node (line, lane) * run->n_members;
  float *restrict changes = self->changes + 1;

  for (int m = 0; m < run->n_members; m++)
    {
      float foot = near_times[m] + t * (far_times[m] - near_times[m]);
      float time = share * foot + fabsf (run->members[m].time[lane]);
      float change = fabsf (time - times[m]);

      changes[m] = change > changes[m] ? change : changes[m];
      times[m] = time;
    }
  if (G_UNLIKELY (self->has_passengers))
    store_passengers (line, lane);
}

/* Returns whether the node got a lower time. */
static inline gboolean
store_lane (const Line *line, int lane)
{
  FtUpwind *self = line->self;
  const FtRun *run = &self->run;
  FtUpwindNode *node = &self->nodes[lane_node (line, lane)];
  float time = run->foot_time[lane] + run->step_time[lane];
  float way = (float) line->way;
  int axis = line->axis;
  gsize near;
  gsize far;
  float t;

  if (!(time < run->threshold[lane]))
    return FALSE;

  t = find_foot (line, lane, &near, &far);
  store_members (line, lane, near, far, t);
  self->changes[0] = MAX (self->changes[0], node->time < FT_UNREACHED ? node->time - time : time);

  node->time = time;
  node->closed_time = (1 - t) * self->nodes[near].closed_time + t * self->nodes[far].closed_time +
                      run->closed_time[lane];
  node->gradient[!axis] = run->gradient_e[lane];
  node->gradient[axis] = run->gradient_f[lane] * way;
  node->drift[!axis] = run->drift_e[lane];
  node->drift[axis] = run->drift_f[lane] * way;
  node->direction[!axis] = -run->lambda[lane];
  node->direction[axis] = way;
  return TRUE;
}

static void
update_run (Line *line)
{
  FtUpwind *self = line->self;
  FtRun *run = &self->run;
  int first_changed = G_MAXINT;
  int last_changed = -1;

  gather_behind (line, run);
  gather_here (line, run);
  if (!self->kernel->survey (run))
    return;

  descend (line, run);
  for (int k = 0; k < line->n_lanes; k++)
    if (run->active[k] && store_lane (line, k))
      {
        first_changed = MIN (first_changed, line->first + k);
        last_changed = line->first + k;
        ft_upwind_announce (self, !line->axis, last_changed, line->line, line->line);
      }
  if (last_changed >= 0)
    ft_upwind_announce (self, line->axis, line->line, first_changed, last_changed);
}

int
ft_upwind_update_line (FtUpwind *self, int axis, int way, int number)
{
  const FtUpwindAxis *geometry = &self->axes[axis];
  int previous = (number - way + geometry->n_lines) % geometry->n_lines;
  guint8 *news = geometry->news + (gsize) previous * geometry->n_runs;
  guint8 bit = way > 0 ? 1 : 2;
  int n_updated = 0;
  Line line = {
    .self = self,
    .geometry = geometry,
    .axis = axis,
    .way = way,
    .line = number,
    .here = number * geometry->line_stride,
    .behind = previous * geometry->line_stride,
    .ring = { ring_link (axis, -way, -1), ring_link (axis, -way, 0), ring_link (axis, -way, 1),
              ring_link (axis, 0, -1), ring_link (axis, 0, 1) },
  };

  if (previous != number - way && !geometry->lines_wrap)
    return 0;

  for (int k = 0; k < geometry->n_runs; k++)
    if (news[k] & bit)
      {
        news[k] &= ~bit;
        line.first = k * FT_LANES;
        line.n_lanes = MIN (FT_LANES, geometry->length - line.first);
        update_run (&line);
        n_updated++;
      }
  return n_updated;
}
