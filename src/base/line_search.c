#include "base/line_search.h"

#include <math.h>

/* GSL's bracketing minimisers call its error handler, which aborts, when the peak is at an end or
 * on a plateau. Both are normal here. */
double tc_line_maximise(tc_function function, void *data, double low, double high, size_t steps)
{
    double step = (high - low) / (double)steps, best = low, most = -INFINITY;
    for (size_t i = 0; i <= steps; i++) {
        double x = low + (double)i * step, value = function(data, x);
        if (value > most) {
            most = value;
            best = x;
        }
    }
    for (int halving = 0; halving < 20; halving++) {
        double centre = best;
        step /= 2;
        for (int side = -1; side <= 1; side += 2) {
            double x = centre + side * step;
            double value = x >= low && x <= high ? function(data, x) : -INFINITY;
            if (value > most) {
                most = value;
                best = x;
            }
        }
    }
    return best;
}
