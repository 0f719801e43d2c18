#include "inference/interpret/monotone.h"

#include <math.h>

/* `count` if there is none. */
static size_t next_known(const bool *known, size_t count, size_t from)
{
    while (from < count && !known[from])
        from++;
    return from < count ? from : count;
}

/* The slope at b of the parabola through a, b and c. It is 0 at an extreme, and at most twice that
 * of either chord, which keeps a cubic between its ends. */
static double slope_at(const double *x, const double *y, size_t a, size_t b, size_t c)
{
    double before = (y[b] - y[a]) / (x[b] - x[a]), after = (y[c] - y[b]) / (x[c] - x[b]);
    double parabola = (before * (x[c] - x[b]) + after * (x[b] - x[a])) / (x[c] - x[a]);
    if (before * after <= 0)
        return 0;
    return copysign(fmin(fabs(parabola), 2 * fmin(fabs(before), fabs(after))), after);
}

/* Replaces each y that lies between two known ones. x is rising. */
static void fill_line(const double *x, const bool *known, size_t count, double *y)
{
    size_t a = next_known(known, count, 0), b = next_known(known, count, a + 1);
    for (double left = NAN; b < count;) {
        size_t c = next_known(known, count, b + 1);
        double width = x[b] - x[a], chord = (y[b] - y[a]) / width;
        double right = c < count ? slope_at(x, y, a, b, c) : chord;
        left = isnan(left) ? chord : left;
        for (size_t i = a + 1; i < b; i++) {
            double s = (x[i] - x[a]) / width;
            y[i] = y[a] +
                   s * width * (chord + (1 - s) * ((left - chord) * (1 - s) - (right - chord) * s));
        }
        left = right;
        a = b;
        b = c;
    }
}

/* By point of the grid, and then by contrast. A line is a condition's curve, or the difference of a
 * pair of conditions. */
typedef struct {
    double *place;
    bool *known;
    size_t *line;
} layout;

static void fill_lines(const layout *l, size_t first, size_t end, double *y)
{
    for (size_t v = first + 1; v <= end; v++) {
        if (v < end && l->line[v] == l->line[first])
            continue;
        fill_line(l->place + first, l->known + first, v - first, y + first);
        first = v;
    }
}

tc_status tc_bands_join(tc_context *context, const tc_time_grid *grid,
                        const tc_contrasts *contrasts, tc_bands *bands)
{
    TC_SCRATCH(scratch, context);
    size_t points = grid->points, values = points + contrasts->count;
    const tc_time_point *point = grid->point;
    layout l;
    TC_NEW(&scratch, l.place, values);
    TC_NEW(&scratch, l.known, values);
    TC_NEW(&scratch, l.line, values);
    for (size_t v = 0; v < values; v++) {
        tc_contrast at = v < points ? (tc_contrast){v, v, point[v].cell != TC_NONE}
                                    : contrasts->item[v - points];
        l.place[v] = point[at.b].place;
        l.known[v] = at.listed;
        l.line[v] = point[at.a].condition * points + point[at.b].condition;
    }

    for (size_t k = 0; k < bands->mean.rows; k++) {
        double *mean = &TC_AT(bands->mean, k, 0);
        fill_lines(&l, 0, points, mean);
        for (size_t i = 0; i < contrasts->count; i++)
            mean[points + i] = mean[contrasts->item[i].b] - mean[contrasts->item[i].a];
        fill_lines(&l, points, values, mean);
        fill_lines(&l, 0, values, &TC_AT(bands->half_width, k, 0));
    }
    return TC_OK;
}
