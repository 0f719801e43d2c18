#include "inference/model/period.h"

#include <gsl/gsl_math.h>
#include <math.h>

#include "base/line_search.h"

typedef struct {
    const tc_design *design;
    tc_matrix products; /* cells x cells: summed over genes */
    double *waves;      /* room for a cosine and a sine */
} spectrum;

/* These can change the estimate. A period is sought from the length of the course down to
 * SHORTEST_PERIOD steps of time, on a grid that is fine enough to meet every peak. */
enum {
    LEAST_TIMES = 5,
    SHORTEST_PERIOD = 3,
    GRID_STEPS_A_TIME = 4
};

/* A wave that the times sample this weakly is rounding error. */
static const double negligible_wave = 1e-8;

/* The sum of squares, over genes and conditions, that a cosine and a sine explain beyond the mean.
 */
static double power(void *data, double frequency)
{
    const spectrum *s = data;
    double sum = 0;
    for (size_t c = 0; c < s->design->conditions; c++) {
        size_t first = s->design->first_cell[c], count = s->design->first_cell[c + 1] - first;
        tc_matrix waves = {0, count, s->waves};
        for (int sine = 0; sine <= 1; sine++) {
            double *wave = &TC_AT(waves, waves.rows, 0);
            for (size_t i = 0; i < count; i++) {
                double angle =
                    2 * M_PI * frequency * (s->design->time[first + i] - s->design->time[first]);
                wave[i] = sine ? sin(angle) : cos(angle);
            }
            double mean = tc_mean_observed(wave, count);
            for (size_t i = 0; i < count; i++)
                wave[i] -= mean;
            tc_basis_extend(&waves, wave, negligible_wave, NULL);
        }

        for (size_t w = 0; w < waves.rows; w++)
            for (size_t i = 0; i < count; i++)
                sum += TC_AT(waves, w, i) *
                       tc_dot(&TC_AT(s->products, first + i, first), &TC_AT(waves, w, 0), count);
    }
    return sum;
}

tc_status tc_period_fit(tc_context *context, const tc_profiles *profiles, double *period)
{
    TC_SCRATCH(scratch, context);
    const tc_design *design = profiles->design;
    size_t first = 0, count = 0;
    for (size_t c = 0; c < design->conditions; c++) {
        if (design->first_cell[c + 1] - design->first_cell[c] > count) {
            first = design->first_cell[c];
            count = design->first_cell[c + 1] - first;
        }
    }
    if (count < LEAST_TIMES)
        return TC_REFUSE(context, "%zu times are too few to estimate a period: give --set period=X",
                         count);

    spectrum s = {.design = design};
    tc_matrix means;
    TC_TRY(tc_profiles_filled_means(&scratch, profiles, &means));
    TC_TRY(tc_matrix_cross_product(&scratch, means, &s.products));
    TC_NEW(&scratch, s.waves, 2 * count);

    double step = (design->time[first + count - 1] - design->time[first]) / (double)(count - 1);
    *period = 1 / tc_line_maximise(power, &s, 1 / (step * (double)count),
                                   1 / (SHORTEST_PERIOD * step), GRID_STEPS_A_TIME * count);
    return TC_OK;
}
