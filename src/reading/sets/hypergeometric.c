#include "reading/sets/hypergeometric.h"

#include <float.h>
#include <math.h>

#include "base/special.h"

tc_status tc_hypergeometric_create(tc_pool *pool, size_t universe, tc_hypergeometric *h)
{
    h->universe = universe;
    TC_NEW(pool, h->log_factorial, universe + 1);
    for (size_t n = 2; n <= universe; n++)
        h->log_factorial[n] = tc_log_gamma((double)n + 1);
    return TC_OK;
}

static double log_choose(const tc_hypergeometric *h, size_t n, size_t k)
{
    return h->log_factorial[n] - h->log_factorial[k] - h->log_factorial[n - k];
}

/* The sum from x upwards, whose terms fall if x is above the mean. With K genes in the set, n in
 * the group and N in all,
 *
 *     P(x + 1) / P(x) = (K - x)(n - x) / ((x + 1)(N - K - n + x + 1)). */
static double log_falling_tail(const tc_hypergeometric *h, size_t x, size_t set, size_t group)
{
    double log_first = log_choose(h, set, x) + log_choose(h, h->universe - set, group - x) -
                       log_choose(h, h->universe, group);
    double term = 1, sum = 1;
    for (; x < TC_MIN(set, group) && term > DBL_EPSILON * sum; x++) {
        term *= (double)(set - x) * (double)(group - x) /
                ((double)(x + 1) * (double)(h->universe + x + 1 - set - group));
        sum += term;
    }
    return log_first + log(sum);
}

double tc_hypergeometric_log_tail(const tc_hypergeometric *h, size_t overlap, size_t set_size,
                                  size_t group_size)
{
    if (overlap == 0 || overlap + h->universe <= set_size + group_size)
        return 0;
    if ((double)overlap * (double)h->universe > (double)set_size * (double)group_size)
        return log_falling_tail(h, overlap, set_size, group_size);

    /* X < overlap means that more than group_size - overlap of the group lie outside the set. */
    return log1p(
        -exp(log_falling_tail(h, group_size - overlap + 1, h->universe - set_size, group_size)));
}
