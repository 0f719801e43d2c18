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

void tc_monotone_fill(const double *x, const bool *known, size_t count, double *y)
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
