#include "inference/partition/uniform.h"

#include <math.h>

#include "base/special.h"
#include "inference/partition/labels.h"

static double log_weight(size_t genes, size_t urns)
{
    return (double)genes * log((double)urns) - tc_log_gamma((double)urns + 1);
}

tc_status tc_urns_prepare(tc_pool *pool, size_t genes, tc_urns *urns)
{
    /* P(M = m) is proportional to m^n / m! for all m >= 1. Its logarithm is concave, so past the
     * mode it falls at least geometrically: a cut 100 below the top loses less than 1e-30. */
    size_t mode = 1;
    while (log_weight(genes, mode + 1) > log_weight(genes, mode))
        mode++;
    double top = log_weight(genes, mode), sum = 0;
    *urns = (tc_urns){.genes = genes, .most_urns = mode};
    while (log_weight(genes, urns->most_urns) > top - 100)
        urns->most_urns++;
    TC_NEW(pool, urns->cumulative, urns->most_urns);
    for (size_t m = 1; m <= urns->most_urns; m++)
        urns->cumulative[m - 1] = sum += exp(log_weight(genes, m) - top);
    return TC_OK;
}

tc_status tc_urns_draw(tc_context *context, const tc_urns *urns, tc_random *random, size_t *labels)
{
    double target = tc_random_uniform(random) * urns->cumulative[urns->most_urns - 1];
    size_t count = 1;
    while (count < urns->most_urns && urns->cumulative[count - 1] < target)
        count++;
    for (size_t i = 0; i < urns->genes; i++)
        labels[i] = tc_random_below(random, count);
    return tc_labels_normalise(context, labels, urns->genes, NULL);
}
