#include "netcdf/currents.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "netcdf/units.h"
#include "netcdf/words.h"

#define MAX_LISTED 16
#define MAX_CANDIDATES 256

/* Words of quantities that are derived from a current, and of things other than water that move. */
#define STATISTICS                                                                                 \
  "err error* uncertaint* std stdev stddev sd deviation variance covariance spread rms rmse "      \
  "anom anomal* flag flags qc bias increment* tendency stress* transport* flux* shear amplitude "  \
  "phase accuracy"
#define NOT_CURRENTS "wind* air ice seaice stokes wave* bolus parameterized radial upward"

typedef enum
{
  NOTHING,
  COMPONENT_U,
  COMPONENT_V,
  SPEED,
  BEARING,
} Quantity;

/* From the least to the most wanted. */
typedef enum
{
  PART_OTHER, /* the tide alone, the Ekman drift, the current at the bottom */
  PART_DEPTH_MEAN,
  PART_GEOSTROPHIC,
  PART_DETIDED,
  PART_WHOLE,
  PART_TOTAL, /* said to be the sum of the others */
} Part;

typedef struct
{
  const FtNcVar *var;
  Quantity quantity;
  FtNcBasis basis;
  Part part;
  gboolean standard; /* known by its standard name */
} Candidate;

static const struct
{
  FtNcBasis basis;
  const char *u;
  const char *v;
} model_names[] = {
  { FT_NC_BASIS_EAST_NORTH,
    "u_east* ueast* ubar_east* u_sur_east* water_u surf_u eastward_vel* eastward_cur* "
    "eastward_sea_water_velocity* east_vel* ewct evel ucur ucurr utotal u_total utide ugos "
    "zonal_vel* zonal_cur*",
    "v_north* vnorth* vbar_north* v_sur_north* water_v surf_v northward_vel* northward_cur* "
    "northward_sea_water_velocity* north_vel* nsct nvel vcur vcurr vtotal v_total vtide vgos "
    "meridional_vel* meridional_cur*" },
  { FT_NC_BASIS_GRID, "u_sur x_sea_water_velocity sea_water_x_velocity",
    "v_sur y_sea_water_velocity sea_water_y_velocity" },
  { FT_NC_BASIS_UNSTATED,
    "u uo uos uu uz uvel u_vel u_velocity velocity_u vel_u velu u_current ucurrent current_u "
    "currentu curr_u cur_u u_cur u_curr u_comp ucomp ssu usurf u_surf u_surface surface_u uoce "
    "uocn ocu vozocrtx sozocrtx ubar u_barotropic* ubaro* velocity_x vel_x current_x "
    "u-component_of_current* uogrd*",
    "v vo vos vv vz vvel v_vel v_velocity velocity_v vel_v velv v_current vcurrent current_v "
    "currentv curr_v cur_v v_cur v_curr v_comp vcomp ssv vsurf v_surf v_surface surface_v voce "
    "vocn ocv vomecrty somecrty vbar v_barotropic* vbaro* velocity_y vel_y current_y "
    "v-component_of_current* vogrd*" },
};

/* From a standard name, or a long name that reads like one. */
static Quantity
described_quantity (const char *text)
{
  gboolean first = ft_nc_mentions (text, "eastward* east eastern zonal x u");
  gboolean second = ft_nc_mentions (text, "northward* north northern meridional y v");

  if (!ft_nc_mentions (text, "velocity velocities current currents speed direction"))
    return NOTHING;
  if (ft_nc_is (text, "direction* *_direction") ||
      (ft_nc_mentions (text, "direction") && !first && !second))
    return BEARING;
  if (first != second)
    return first ? COMPONENT_U : COMPONENT_V;
  return ft_nc_mentions (text, "speed") ? SPEED : NOTHING;
}

static FtNcBasis
described_basis (const char *text)
{
  if (ft_nc_mentions (text, "eastward* northward* east north eastern northern zonal meridional"))
    return FT_NC_BASIS_EAST_NORTH;
  if (ft_nc_mentions (text, "x y xi eta grid momentum"))
    return FT_NC_BASIS_GRID;
  return FT_NC_BASIS_UNSTATED;
}

static Quantity
named_quantity (const char *name, FtNcBasis *basis)
{
  for (gsize k = 0; k < G_N_ELEMENTS (model_names); k++)
    if (ft_nc_is (name, model_names[k].u) || ft_nc_is (name, model_names[k].v))
      {
        *basis = model_names[k].basis;
        return ft_nc_is (name, model_names[k].u) ? COMPONENT_U : COMPONENT_V;
      }

  if (ft_nc_is (name, "speed spd cspd hcsp current_speed cur_speed curr_speed water_speed "
                      "sea_water_speed velocity_modulus"))
    return SPEED;
  if (ft_nc_is (name, "direction dir cdir hcdt current_dir* cur_dir* curr_dir* water_dir* "
                      "sea_water_direction"))
    return BEARING;
  return NOTHING;
}

static Part
find_part (const FtNcVar *var)
{
  const char *long_name = ft_nc_text (var, "long_name");
  g_autofree char *names = g_strjoin (" ", var->name, ft_nc_text (var, "standard_name"), NULL);
  g_autofree char *all = g_strdelimit (g_strjoin (" ", names, long_name, NULL), " -", '_');

  if (ft_nc_mentions (all, "barotropic ubar vbar ubaro* vbaro*") ||
      ft_nc_is (all, "*vertically_integrated* *vertically_averaged* *depth_averaged* *depth_mean*"))
    return PART_DEPTH_MEAN;
  if (ft_nc_mentions (all, "total utotal vtotal") || strstr (long_name, " + ") != NULL)
    return PART_TOTAL;
  if (ft_nc_mentions (all, "geostrophic ugos vgos"))
    return PART_GEOSTROPHIC;
  if (ft_nc_is (all, "*detided* *de_tided* *no_tide* *without_tide*"))
    return PART_DETIDED;
  if (ft_nc_mentions (names, "tide* tidal utide vtide floor ageostrophic") ||
      ft_nc_mentions (all, "ekman bottom") || ft_nc_is (all, "*tide_induced*"))
    return PART_OTHER;
  return PART_WHOLE;
}

static gboolean
is_decoy (const Candidate *candidate)
{
  const FtNcVar *var = candidate->var;
  const char *standard_name = ft_nc_text (var, "standard_name");
  const char *long_name = ft_nc_text (var, "long_name");

  /* A long name may tell what a current includes, as in "with wind and waves". */
  gboolean of_water = candidate->standard || candidate->part == PART_TOTAL ||
                      (ft_nc_mentions (long_name, "current currents") &&
                       !ft_nc_mentions (long_name, "radial stokes"));

  return ft_nc_mentions (var->name, STATISTICS " " NOT_CURRENTS) ||
         ft_nc_mentions (standard_name, STATISTICS " " NOT_CURRENTS " geoid observations") ||
         ft_nc_mentions (long_name, STATISTICS) ||
         ft_nc_mentions (ft_nc_text (var, "cell_methods"), "deviation variance") ||
         (!of_water && ft_nc_mentions (long_name, NOT_CURRENTS));
}

static Candidate
classify (const FtNcVar *var)
{
  const char *standard_name = ft_nc_text (var, "standard_name");
  const char *long_name = ft_nc_text (var, "long_name");
  Candidate candidate = { .var = var, .part = find_part (var) };
  FtNcBasis named_basis = FT_NC_BASIS_UNSTATED;
  Quantity named = named_quantity (var->name, &named_basis);

  if (ft_nc_mentions (standard_name, "water seawater current"))
    candidate.quantity = described_quantity (standard_name);
  candidate.standard = candidate.quantity != NOTHING;
  if (candidate.quantity == NOTHING)
    candidate.quantity = named;
  if (candidate.quantity == NOTHING && ft_nc_mentions (long_name, "water current* ocean sea"))
    candidate.quantity = described_quantity (long_name);

  candidate.basis = described_basis (standard_name);
  if (candidate.basis == FT_NC_BASIS_UNSTATED)
    candidate.basis = described_basis (long_name);
  if (candidate.basis == FT_NC_BASIS_UNSTATED)
    candidate.basis = named_basis;
  if (candidate.quantity == SPEED || candidate.quantity == BEARING)
    candidate.basis = FT_NC_BASIS_POLAR;
  return candidate;
}

static GArray *
list_candidates (const FtNcFile *file)
{
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));

  for (guint k = 0; k < file->vars->len && candidates->len < MAX_CANDIDATES; k++)
    {
      const FtNcVar *var = ft_nc_file_var (file, k);
      Candidate candidate;

      if (var->n_dims == 0 || !ft_nc_var_is_numeric (var))
        continue;
      candidate = classify (var);
      if (candidate.quantity != NOTHING && !is_decoy (&candidate))
        g_array_append_val (candidates, candidate);
    }
  return candidates;
}

static gboolean
comes_first (const Candidate *candidate)
{
  return candidate->quantity == COMPONENT_U || candidate->quantity == SPEED;
}

static gboolean
go_together (const Candidate *a, const Candidate *b)
{
  return comes_first (a) != comes_first (b) &&
         (a->basis == FT_NC_BASIS_POLAR) == (b->basis == FT_NC_BASIS_POLAR) &&
         MIN (a->part, PART_WHOLE) == MIN (b->part, PART_WHOLE) &&
         (a->basis == b->basis || a->basis == FT_NC_BASIS_UNSTATED ||
          b->basis == FT_NC_BASIS_UNSTATED);
}

/* Partners are labelled alike, have similar names, and lie close together in the file. */
static int
unlikeness (const Candidate *a, const Candidate *b)
{
  int labels = (a->standard != b->standard) + (a->part != b->part) + (a->basis != b->basis);

  return MAX_CANDIDATES *
             (NC_MAX_NAME * labels + ft_nc_name_distance (a->var->path, b->var->path)) +
         MIN (abs (a->var->id - b->var->id), MAX_CANDIDATES - 1);
}

static const Candidate *
find_partner (const GArray *candidates, const Candidate *one)
{
  const Candidate *partner = NULL;

  for (guint k = 0; k < candidates->len; k++)
    {
      const Candidate *other = &g_array_index (candidates, Candidate, k);

      if (go_together (one, other) &&
          (partner == NULL || unlikeness (one, other) < unlikeness (one, partner)))
        partner = other;
    }
  return partner;
}

/* Each term outweighs all that follow it. */
static int
score (const Candidate *candidate)
{
  return 256 * (int) candidate->part + 128 * candidate->standard +
         64 * (candidate->basis != FT_NC_BASIS_POLAR) +
         32 * (candidate->basis == FT_NC_BASIS_EAST_NORTH) + candidate->var->n_dims;
}

static FtNcPair
make_pair (const Candidate *one, const Candidate *other)
{
  const FtNcVar *partner = other != NULL ? other->var : NULL;
  FtNcBasis basis = other != NULL ? MAX (one->basis, other->basis) : one->basis;

  return comes_first (one) ? (FtNcPair){ one->var, partner, basis }
                           : (FtNcPair){ partner, one->var, basis };
}

GArray *
ft_nc_find_currents (FtNcFile *file)
{
  g_autoptr (GArray) candidates = list_candidates (file);
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (FtNcPair));
  int best = G_MININT;

  for (guint k = 0; k < candidates->len; k++)
    {
      const Candidate *one = &g_array_index (candidates, Candidate, k);
      const Candidate *other = find_partner (candidates, one);
      FtNcPair pair = make_pair (one, other);
      int merit = other != NULL ? 4096 + MAX (score (one), score (other)) : score (one);

      if (other != NULL && (!comes_first (one) || find_partner (candidates, other) != one))
        continue;
      if (merit > best)
        g_array_set_size (pairs, 0);
      best = MAX (best, merit);
      if (merit == best)
        g_array_append_val (pairs, pair);
    }
  return pairs;
}

static const FtNcVar *
find_named (const FtNcFile *file, const char *name)
{
  const FtNcVar *var = name != NULL ? ft_nc_file_find (file, name) : NULL;

  return var != NULL && ft_nc_var_is_numeric (var) ? var : NULL;
}

FtNcPair
ft_nc_name_currents (FtNcFile *file, const char *u_name, const char *v_name)
{
  FtNcPair pair = { find_named (file, u_name), find_named (file, v_name), FT_NC_BASIS_UNSTATED };
  const FtNcVar *given = pair.u != NULL ? pair.u : pair.v;
  Candidate one;

  if (given == NULL)
    return pair;

  one = classify (given);
  if (u_name == NULL || v_name == NULL)
    {
      g_autoptr (GArray) candidates = list_candidates (file);

      if (one.quantity == NOTHING || comes_first (&one) != (given == pair.u))
        return pair;
      return make_pair (&one, find_partner (candidates, &one));
    }

  pair.basis = one.basis;
  if (pair.u != NULL && pair.v != NULL)
    pair.basis = MAX (one.basis, classify (pair.v).basis);
  if (ft_nc_is (ft_nc_text (pair.v, "units"), "deg* rad*"))
    pair.basis = FT_NC_BASIS_POLAR;
  return pair;
}

/* As in "eastward velocity (cm/s)". */
static char *
units_in_long_name (const FtNcVar *var)
{
  g_auto (GStrv) parts = g_strsplit_set (ft_nc_text (var, "long_name"), "()[],", -1);

  for (int k = 0; parts[k] != NULL; k++)
    if (k > 0 && isfinite (ft_nc_unit_factor (parts[k], "m/s")))
      return g_strdup (g_strstrip (parts[k]));
  return NULL;
}

/* With no units of its own, @var has those of @twin, if there is one. */
static gboolean
find_speed_factor (const FtNcVar *var, const FtNcVar *twin, double *factor, GError **error)
{
  const char *units = ft_nc_text (var, "units");
  g_autofree char *guess = NULL;

  if (ft_nc_units_are_blank (units))
    {
      guess = units_in_long_name (var);
      if (guess == NULL && isfinite (ft_nc_unit_factor (ft_nc_text (twin, "units"), "m/s")))
        guess = g_strdup (ft_nc_text (twin, "units"));
      units = guess != NULL ? guess : "m/s";
      ft_nc_note (var->file, _("“%s” has no units; %s is assumed."), var->path, units);
    }

  *factor = ft_nc_unit_factor (units, "m/s");
  return isfinite (*factor) || ft_nc_fail (var->file, error, FT_ERROR_INVALID,
                                           _("The units of “%s”, “%s”, are not those of a speed. Correct them, or name other variables."),
                                              var->path, units);
}

gboolean
ft_nc_bearing_is_from (const FtNcVar *bearing)
{
  const char *standard_name = ft_nc_text (bearing, "standard_name");

  if (*standard_name != '\0')
    return ft_nc_mentions (standard_name, "from");
  return ft_nc_mentions (bearing->name, "from") ||
         ft_nc_is (ft_nc_text (bearing, "long_name"), "*(from)* *coming* *from_direction* *from") ||
         strcasestr (ft_nc_text (bearing, "long_name"), "from which") != NULL;
}

static double
find_bearing_factor (const FtNcVar *var)
{
  const char *units = ft_nc_text (var, "units");

  if (!ft_nc_is (units, "deg* rad* °*"))
    ft_nc_note (var->file, _("“%s” has no units of angle; degrees are assumed."), var->path);
  if (*ft_nc_text (var, "standard_name") == '\0' && !ft_nc_bearing_is_from (var))
    ft_nc_note (
        var->file,
        _("“%s” is taken as the direction that the water flows toward, clockwise from north."),
           var->path);
  return ft_nc_is (units, "rad*") ? 1 : G_PI / 180;
}

static void
note_choice (const FtNcVar *var)
{
  Candidate candidate = classify (var);

  if (is_decoy (&candidate))
    ft_nc_note (var->file, _("“%s” does not look like a current, but is read as one."), var->path);
  else if (candidate.part == PART_DEPTH_MEAN)
    ft_nc_note (var->file, _("“%s” is a barotropic current: the mean over the whole depth."),
                              var->path);
  else if (candidate.part == PART_GEOSTROPHIC)
    ft_nc_note (var->file, _("“%s” is a geostrophic current, without tides or the wind’s drift."),
                              var->path);
  else if (candidate.part < PART_WHOLE)
    ft_nc_note (var->file, _("“%s” is only one part of the current."), var->path);

  if (ft_nc_mentions (ft_nc_text (var, "ancillary_variables"), "*qc* quality *flag*"))
    ft_nc_note (var->file, _("The quality flags of “%s” are not applied."), var->path);
}

gboolean
ft_nc_pair_units (const FtNcPair *pair, double *u_factor, double *v_factor, GError **error)
{
  note_choice (pair->u);
  if (pair->basis == FT_NC_BASIS_POLAR)
    {
      *v_factor = find_bearing_factor (pair->v);
      return find_speed_factor (pair->u, NULL, u_factor, error);
    }
  return find_speed_factor (pair->u, pair->v, u_factor, error) &&
         find_speed_factor (pair->v, pair->u, v_factor, error);
}

char *
ft_nc_list_maps (const FtNcFile *file)
{
  GString *list = g_string_new (NULL);
  int n_listed = 0;

  for (guint k = 0; k < file->vars->len && n_listed <= MAX_LISTED; k++)
    {
      const FtNcVar *var = ft_nc_file_var (file, k);

      if (var->n_dims >= 2 && ft_nc_var_is_numeric (var))
        {
          g_string_append (list, n_listed > 0 ? ", " : "");
          g_string_append (list, n_listed++ < MAX_LISTED ? var->path : "…");
        }
    }
  return g_string_free (list, FALSE);
}
