#include "jobs/simulate/planted.h"

#include <gsl/gsl_math.h>
#include <math.h>

#include "base/matrix.h"
#include "base/random.h"

/* A curve that correlates more than this with an earlier cluster's is too like it. It changes the
 * tables. */
static const double most_correlation = 0.7;

enum {
    PLANTED,
    SMOOTH,
    NOISE
};

enum {
    WAVES = 6,
    DEFAULT_GENES = 646
};

/* Its label until its values are drawn; after that it has 0. */
static const size_t flat_gene = TC_NONE;

typedef struct {
    const tc_simulation_settings *settings;
    size_t design, genes, cells;
    double missing; /* the share of values */
    tc_random random;
    /* Draws the amplitudes and the effects, so that they leave the curves and the noise alone. */
    tc_random variation;
    tc_matrix sample_effects; /* (clusters + 1) x columns; row 0 is shared by all genes */
    double *subject_level;    /* by replicate, for one gene */
    tc_matrix waves;          /* WAVES x times */
    tc_matrix curves;         /* clusters x cells */
} simulator;

/* A sum of slow cosines with random weights, scaled to standard deviation 1. */
static void draw_curve(simulator *s, double *curve)
{
    size_t times = s->waves.columns;
    for (size_t cell = 0; cell < s->cells; cell++)
        curve[cell] = 0;
    for (size_t first = 0; first < s->cells; first += times)
        for (size_t h = 0; h < s->waves.rows; h++)
            tc_add_scaled(curve + first, tc_random_normal(&s->random), &TC_AT(s->waves, h, 0),
                          times);
    double deviation = sqrt(tc_dot(curve, curve, s->cells) / (double)s->cells);
    for (size_t cell = 0; cell < s->cells; cell++)
        curve[cell] /= deviation;
}

static bool resembles_earlier(const simulator *s, size_t cluster)
{
    for (size_t k = 0; k < cluster; k++)
        if (tc_dot(&TC_AT(s->curves, k, 0), &TC_AT(s->curves, cluster, 0), s->cells) >
            most_correlation * (double)s->cells)
            return true;
    return false;
}

/* Planted curves correlate by at most 0.7, for as long as there is room for that. */
static tc_status plant(tc_pool *pool, simulator *s, size_t *labels)
{
    const tc_simulation_settings *settings = s->settings;
    size_t times = settings->time_points;
    size_t changing = (size_t)lround((1 - settings->flat) * (double)s->genes);
    size_t members =
        s->design == PLANTED ? (size_t)lround((1 - settings->scattered) * (double)changing) : 0;
    size_t clusters =
        settings->clusters ? settings->clusters : (size_t)(sqrt((double)s->genes) / 2 + 0.5);
    if (members > 0 && settings->clusters > members)
        return TC_REFUSE(pool->context,
                         "--clusters %zu is more than the %zu genes that are not scattered",
                         clusters, members);
    clusters = TC_MIN(clusters, members);
    TC_TRY(tc_matrix_new(pool, TC_MIN(WAVES, times - 1), times, &s->waves));
    TC_TRY(tc_matrix_new(pool, clusters, s->cells, &s->curves));
    for (size_t h = 0; h < s->waves.rows; h++)
        for (size_t t = 0; t < times; t++)
            TC_AT(s->waves, h, t) =
                cos(M_PI * (double)(h + 1) * ((double)t + 0.5) / (double)times) /
                sqrt((double)(h + 1));
    for (size_t k = 0; k < clusters; k++)
        for (int attempt = 0; attempt == 0 || (attempt < 100 && resembles_earlier(s, k)); attempt++)
            draw_curve(s, &TC_AT(s->curves, k, 0));
    for (size_t gene = 0; clusters > 0 && gene < members; gene++)
        labels[gene] = 1 + gene % clusters;
    for (size_t gene = changing; gene < s->genes; gene++)
        labels[gene] = flat_gene;
    tc_random_shuffle(&s->random, labels, s->genes);
    return TC_OK;
}

static tc_status draw_sample_effects(tc_pool *pool, simulator *s)
{
    const tc_simulation_settings *settings = s->settings;
    tc_matrix *effects = &s->sample_effects;
    TC_TRY(tc_matrix_new(pool, s->curves.rows + 1, s->cells * settings->replicates, effects));
    for (size_t label = 0; label < effects->rows; label++)
        for (size_t k = 0; k < effects->columns; k++)
            TC_AT(*effects, label, k) =
                tc_random_normal(&s->variation) *
                (label ? settings->cluster_effect : settings->sample_effect);
    return TC_OK;
}

/* value = level + amplitude (own curve + cluster's curve + cluster's effect in the sample)
 *         + the sample's effect + the subject's level + noise */
static void draw_gene(simulator *s, size_t label, double *curve, double *value)
{
    const tc_simulation_settings *settings = s->settings;
    bool clustered = label != 0 && label != flat_gene;
    double level = 8 + 1.5 * tc_random_normal(&s->random);
    double own = clustered ? settings->spread : s->design != NOISE && label != flat_gene;
    draw_curve(s, curve);

    double amplitude = exp(settings->amplitude_spread * tc_random_normal(&s->variation));
    double noise = settings->noise * exp(settings->noise_spread * tc_random_normal(&s->variation));
    for (size_t subject = 0; subject < settings->replicates; subject++)
        s->subject_level[subject] = settings->subject_effect * tc_random_normal(&s->variation);

    for (size_t k = 0; k < s->cells * settings->replicates; k++) {
        size_t cell = k / settings->replicates;
        double shared =
            clustered ? TC_AT(s->curves, label - 1, cell) + TC_AT(s->sample_effects, label, k) : 0;
        value[k] = level + amplitude * own * curve[cell] + amplitude * shared +
                   noise * tc_random_normal(&s->random);
        value[k] += TC_AT(s->sample_effects, 0, k) + s->subject_level[k % settings->replicates];
        if (tc_random_uniform(&s->random) < s->missing)
            value[k] = NAN;
    }
}

/* Replicate r of every time and condition is of subject r. */
static tc_status name_subjects(const simulator *s, tc_data *data)
{
    TC_SCRATCH(scratch, data->pool.context);
    const char **name;
    TC_NEW(&scratch, name, data->design.columns);
    for (size_t k = 0; k < data->design.columns; k++)
        TC_TRY(tc_text_format(&scratch, &name[k], "s%zu", k % s->settings->replicates + 1));
    return tc_design_group(&data->pool, &data->design, TC_SUBJECT, name, data->input_column);
}

tc_status tc_simulate(tc_pool *pool, const char *design, const tc_simulation_settings *settings,
                      tc_data **data, size_t **labels)
{
    TC_SCRATCH(scratch, pool->context);
    simulator s = {.settings = settings,
                   .design = tc_text_find_choice("planted|smooth|noise", design),
                   .genes = settings->genes ? settings->genes : DEFAULT_GENES,
                   .cells = settings->time_points * settings->conditions,
                   .random = tc_random_open(settings->seed, TC_STREAM_SIMULATE, 0),
                   .variation = tc_random_open(settings->seed, TC_STREAM_SIMULATE, 1)};
    if (s.design == TC_NONE)
        return TC_REFUSE(pool->context,
                         "there is no design \"%s\"; use planted, smooth, noise, three-clusters, "
                         "fourteen-clusters, six-curves, or dudoit1 to dudoit8",
                         design);
    const char *missing = settings->missing;
    if (missing && !(tc_text_to_number(missing, &s.missing) && s.missing >= 0 && s.missing <= 1))
        return TC_REFUSE(pool->context, "--missing needs a number from 0 to 1, not \"%.80s\"",
                         missing);

    size_t columns = s.cells * settings->replicates;
    const char **id, **condition;
    double *time, *value, *curve;
    TC_NEW(pool, *labels, s.genes);
    TC_NEW(&scratch, id, s.genes);
    TC_NEW(&scratch, condition, columns);
    TC_NEW(&scratch, time, columns);
    TC_NEW(&scratch, value, s.genes * columns);
    TC_NEW(&scratch, curve, s.cells);
    for (size_t k = 0; k < columns; k++) {
        size_t cell = k / settings->replicates;
        time[k] = (double)(cell % settings->time_points);
        TC_TRY(tc_text_format(&scratch, &condition[k], "%.*s", settings->conditions > 1,
                              &"ABCDEFGHIJKLMNOPQRSTUVWXYZ"[cell / settings->time_points]));
    }
    TC_TRY(plant(&scratch, &s, *labels));
    TC_TRY(draw_sample_effects(&scratch, &s));
    TC_NEW(&scratch, s.subject_level, settings->replicates);
    for (size_t gene = 0; gene < s.genes; gene++) {
        TC_TRY(tc_text_format(&scratch, &id[gene], "g%zu", gene + 1));
        draw_gene(&s, (*labels)[gene], curve, value + gene * columns);
        if ((*labels)[gene] == flat_gene)
            (*labels)[gene] = 0;
    }
    TC_TRY(tc_data_create(pool->context, s.genes, id, columns, time, condition, value, data));
    return settings->subject_effect > 0 ? name_subjects(&s, *data) : TC_OK;
}
