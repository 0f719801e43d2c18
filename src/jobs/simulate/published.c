#include "jobs/simulate/published.h"

#include <gsl/gsl_math.h>
#include <math.h>

#include "jobs/simulate/dudoit.h"

const double tc_three_centres[3 * 2] = {0, 0, 12, 0, 6, -6};

enum {
    MOST_CLUSTERS = 14
};

/* Round clusters in a box, as in section 3.1 of Tseng and Wong. */
typedef struct {
    size_t clusters, members, scattered;
    double centre[MOST_CLUSTERS][2], deviation[MOST_CLUSTERS];
    double low[2], high[2];
} plane;

static bool is_near_a_cluster(const plane *p, const double *point)
{
    for (size_t c = 0; c < p->clusters; c++)
        if (tc_distance2(point, p->centre[c], 2) <= gsl_pow_2(3 * p->deviation[c]))
            return true;
    return false;
}

/* Members are within two standard deviations of their centre, and scattered points beyond three. */
static tc_status fill_plane(tc_pool *pool, const plane *p, tc_random *random,
                            tc_labelled_points *drawn)
{
    TC_TRY(tc_matrix_new(pool, p->members + p->scattered, 2, &drawn->points));
    TC_NEW(pool, drawn->labels, drawn->points.rows);
    for (size_t i = 0; i < p->members; i++) {
        size_t c = i * p->clusters / p->members;
        double z[2];
        do {
            z[0] = tc_random_normal(random);
            z[1] = tc_random_normal(random);
        } while (tc_dot(z, z, 2) > 4);
        for (size_t j = 0; j < 2; j++)
            TC_AT(drawn->points, i, j) = p->centre[c][j] + p->deviation[c] * z[j];
        drawn->labels[i] = c + 1;
    }
    for (size_t i = p->members; i < drawn->points.rows; i++) {
        do {
            for (size_t j = 0; j < 2; j++)
                TC_AT(drawn->points, i, j) =
                    p->low[j] + (p->high[j] - p->low[j]) * tc_random_uniform(random);
        } while (is_near_a_cluster(p, &TC_AT(drawn->points, i, 0)));
    }
    return TC_OK;
}

/* Ours: a standard deviation of 1, and a box that reaches "margin" beyond the outermost centres. */
static plane three_clusters(const tc_simulation_settings *settings)
{
    size_t scattered = (size_t)lround(settings->scattered * (double)settings->genes);
    double margin = settings->margin;
    plane p = {3, settings->genes - scattered, scattered, .low = {-margin, -6 - margin},
               .high = {12 + margin, margin}};
    for (size_t c = 0; c < 3; c++) {
        p.centre[c][0] = tc_three_centres[2 * c];
        p.centre[c][1] = tc_three_centres[2 * c + 1];
        p.deviation[c] = 1;
    }
    return p;
}

/* Ours: the centres, which are the first 14 places of a 4 x 4 grid with steps of 15, and the box.
 */
static plane fourteen_clusters(void)
{
    plane p = {14, 700, 175, .low = {-7.5, -7.5}, .high = {52.5, 52.5}};
    for (size_t c = 0; c < 14; c++) {
        size_t row = c / 4;
        p.centre[c][0] = 15 * (double)(c % 4);
        p.centre[c][1] = 15 * (double)row;
        p.deviation[c] = 0.1 * (double)(c + 1);
    }
    return p;
}

/* Ours: the curves of Joo, Casella and Hobert's Table 3. They rise, fall, dip, peak, swing and stay
 * flat, and each of the first five is about 2.1 from the last, once centred. */
static tc_status draw_six_curves(tc_pool *pool, const tc_simulation_settings *settings,
                                 tc_random *random, tc_labelled_points *drawn)
{
    TC_TRY(tc_matrix_new(pool, 60, 6, &drawn->points));
    TC_NEW(pool, drawn->labels, 60);
    for (size_t i = 0; i < 60; i++) {
        size_t c = i / 10;
        for (size_t t = 0; t < 6; t++) {
            double x = (double)t - 2.5;
            double curve[6] = {0.5 * x,       -0.5 * x,           0.35 * x * x,
                               -0.35 * x * x, 1.2 * sin(1.6 * x), 0};
            TC_AT(drawn->points, i, t) =
                curve[c] +
                (c < 5 ? settings->noise : settings->last_noise) * tc_random_normal(random);
        }
        drawn->labels[i] = c + 1;
    }
    return TC_OK;
}

tc_status tc_published_draw(tc_pool *pool, size_t design, const tc_simulation_settings *settings,
                            tc_random *random, tc_labelled_points *drawn)
{
    if (design >= TC_DESIGN_DUDOIT1)
        return tc_dudoit_draw(pool, design - TC_DESIGN_DUDOIT1 + 1, random, drawn);
    if (design == TC_DESIGN_SIX_CURVES)
        return draw_six_curves(pool, settings, random, drawn);
    plane p = design == TC_DESIGN_THREE_CLUSTERS ? three_clusters(settings) : fourteen_clusters();
    if (p.members < p.clusters)
        return TC_REFUSE(pool->context,
                         "three clusters need 3 genes that are not scattered, not %zu", p.members);
    return fill_plane(pool, &p, random, drawn);
}

size_t tc_published_design(const char *name)
{
    return tc_text_find_choice(
        "three-clusters|fourteen-clusters|six-curves|dudoit1|dudoit2|dudoit3|"
        "dudoit4|dudoit5|dudoit6|dudoit7|dudoit8",
        name);
}

tc_status tc_published_defaults(size_t design, tc_options *options)
{
    if (design == TC_DESIGN_SIX_CURVES) {
        TC_TRY(tc_options_suggest(options, "noise", "0.5"));
        return tc_options_suggest(options, "last-noise", tc_options_get(options, "noise"));
    }
    TC_TRY(tc_options_suggest(options, "n-genes", "200"));
    return tc_options_suggest(options, "scattered", "0.25");
}
