#include "model/period.h"

#include <gsl/gsl_math.h>
#include <math.h>

#include "base/line_search.h"

typedef struct {
    const tc_design *design;
    tc_matrix products; /* cells x cells: summed over genes */
    double *cosine, *sine;
} spectrum;

/* Centres a wave, takes out its part along `other` (a unit vector, or NULL), and normalises it. */
static void orthonormalise(double *wave, const double *other, size_t count)
{
    double mean = tc_mean_observed(wave, count);
    for (size_t i = 0; i < count; i++)
        wave[i] -= mean;
    if (other)
        tc_add_scaled(wave, -tc_dot(wave, other, count), other, count);
    double length = sqrt(tc_dot(wave, wave, count));
    for (size_t i = 0; i < count; i++)
        wave[i] = length > 1e-8 ? wave[i] / length : 0;
}

static double power(void *data, double frequency)
{
    const spectrum *s = data;
    double sum = 0;
    for (size_t c = 0; c < s->design->conditions; c++) {
        size_t first = s->design->first_cell[c], count = s->design->first_cell[c + 1] - first;
        for (size_t i = 0; i < count; i++) {
            double angle =
                2 * M_PI * frequency * (s->design->time[first + i] - s->design->time[first]);
            s->cosine[i] = cos(angle);
            s->sine[i] = sin(angle);
        }
        orthonormalise(s->cosine, NULL, count);
        orthonormalise(s->sine, s->cosine, count);
        for (size_t i = 0; i < count; i++) {
            const double *row = &TC_AT(s->products, first + i, first);
            sum += s->cosine[i] * tc_dot(row, s->cosine, count) +
                   s->sine[i] * tc_dot(row, s->sine, count);
        }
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
    if (count < 5)
        return TC_REFUSE(context, "%zu times are too few to estimate a period: give --set period=X",
                         count);
    spectrum s = {.design = design};
    tc_matrix means, by_cell;
    TC_TRY(tc_profiles_filled_means(&scratch, profiles, &means));
    TC_TRY(tc_matrix_transpose(&scratch, means, &by_cell));
    TC_TRY(tc_matrix_multiply(&scratch, by_cell, means, &s.products));
    TC_NEW(&scratch, s.cosine, count);
    TC_NEW(&scratch, s.sine, count);
    double step = (design->time[first + count - 1] - design->time[first]) / (double)(count - 1);
    *period =
        1 / tc_line_maximise(power, &s, 1 / (step * (double)count), 1 / (3 * step), 4 * count);
    return TC_OK;
}
