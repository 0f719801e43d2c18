#include "inference/tight/trim.h"

tc_status tc_trim(tc_context *context, const tc_relevance *relevance, double eta, size_t *genes,
                  size_t *count, double *mean_rp)
{
    TC_SCRATCH(scratch, context);
    size_t *sum, size = *count;
    TC_TRY(tc_relevance_sums(&scratch, relevance, genes, size, &sum));
    for (; size > 1; size--) {
        size_t loosest = 0;
        for (size_t i = 1; i < size; i++)
            if (sum[i] < sum[loosest])
                loosest = i;
        if (sum[loosest] >= tc_relevance_threshold(relevance, eta * (double)(size - 1)))
            break;

        size_t dropped = genes[loosest];
        for (size_t i = 0; i + 1 < size; i++) {
            size_t from = i + (i >= loosest);
            genes[i] = genes[from];
            sum[i] = sum[from] - tc_relevance_count(relevance, genes[i], dropped, 0);
        }
    }

    double total = 0;
    for (size_t i = 0; i < size; i++)
        total += (double)sum[i];
    *count = size;
    *mean_rp = size > 1 ? total / (double)(size * (size - 1) * relevance->draws) : NAN;
    return TC_OK;
}
