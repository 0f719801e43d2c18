#include "simulate/planted.h"

#include <gsl/gsl_math.h>
#include <math.h>

#include "base/matrix.h"
#include "base/random.h"

enum {
    PLANTED,
    SMOOTH,
    NOISE
};
enum {
    WAVES = 6,
    DEFAULT_GENES = 646
};

typedef struct {
    const tc_settings *settings;
    size_t design, genes, cells;
    tc_random random;
    tc_matrix waves;  /* WAVES x times */
    tc_matrix curves; /* clusters x cells */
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
            0.7 * (double)s->cells)
            return true;
    return false;
}

/* Planted curves correlate by at most 0.7, for as long as there is room for that. */
static tc_status plant(tc_pool *pool, simulator *s, size_t *labels)
{
    const tc_settings *settings = s->settings;
    size_t times = settings->simulation.time_points;
    size_t members = s->design == PLANTED
                         ? (size_t)lround((1 - settings->simulation.scattered) * (double)s->genes)
                         : 0;
    size_t clusters = settings->simulation.clusters ? settings->simulation.clusters
                                                    : (size_t)(sqrt((double)s->genes) / 2 + 0.5);
    if (members > 0 && settings->simulation.clusters > members)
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
    tc_random_shuffle(&s->random, labels, s->genes);
    return TC_OK;
}

static void draw_gene(simulator *s, size_t label, double *curve, double *value)
{
    const tc_settings *settings = s->settings;
    double level = 8 + 1.5 * tc_random_normal(&s->random);
    double own = label ? settings->simulation.spread : s->design != NOISE;
    draw_curve(s, curve);
    for (size_t k = 0; k < s->cells * settings->simulation.replicates; k++) {
        size_t cell = k / settings->simulation.replicates;
        value[k] = level + own * curve[cell] + (label ? TC_AT(s->curves, label - 1, cell) : 0) +
                   settings->simulation.noise * tc_random_normal(&s->random);
        if (tc_random_uniform(&s->random) < settings->simulation.missing)
            value[k] = NAN;
    }
}

tc_status tc_simulate(tc_pool *pool, const char *design, const tc_settings *settings,
                      tc_data **data, size_t **labels)
{
    TC_SCRATCH(scratch, pool->context);
    simulator s = {.settings = settings,
                   .design = tc_text_find_choice("planted|smooth|noise", design),
                   .genes = settings->genes ? settings->genes : DEFAULT_GENES,
                   .cells = settings->simulation.time_points * settings->simulation.conditions,
                   .random = tc_random_open(settings->seed, TC_STREAM_SIMULATE, 0)};
    if (s.design == TC_NONE)
        return TC_REFUSE(pool->context,
                         "there is no design \"%s\"; use planted, smooth, noise, three-clusters, "
                         "fourteen-clusters, six-curves, or dudoit1 to dudoit8",
                         design);
    size_t columns = s.cells * settings->simulation.replicates;
    const char **id, **condition;
    double *time, *value, *curve;
    TC_NEW(pool, *labels, s.genes);
    TC_NEW(&scratch, id, s.genes);
    TC_NEW(&scratch, condition, columns);
    TC_NEW(&scratch, time, columns);
    TC_NEW(&scratch, value, s.genes * columns);
    TC_NEW(&scratch, curve, s.cells);
    for (size_t k = 0; k < columns; k++) {
        size_t cell = k / settings->simulation.replicates;
        time[k] = (double)(cell % settings->simulation.time_points);
        TC_TRY(
            tc_text_format(&scratch, &condition[k], "%.*s", settings->simulation.conditions > 1,
                           &"ABCDEFGHIJKLMNOPQRSTUVWXYZ"[cell / settings->simulation.time_points]));
    }
    TC_TRY(plant(&scratch, &s, *labels));
    for (size_t gene = 0; gene < s.genes; gene++) {
        TC_TRY(tc_text_format(&scratch, &id[gene], "g%zu", gene + 1));
        draw_gene(&s, (*labels)[gene], curve, value + gene * columns);
    }
    return tc_data_create(pool->context, s.genes, id, columns, time, condition, value, data);
}
