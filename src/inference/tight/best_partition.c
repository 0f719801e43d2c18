#include "inference/tight/best_partition.h"

#include "inference/mcmc/search.h"
#include "inference/model/kernel_build.h"
#include "inference/partition/labels.h"

/* Clusters and modules that are grouped by relevance owe nothing to the search. */
static bool may_be_brief(const tc_selection_settings *settings)
{
    return settings->group_by == TC_GROUP_BY_RELEVANCE;
}

size_t tc_best_partition_steps(const tc_sample *sample, const tc_selection_settings *settings)
{
    return tc_search_steps(sample->chain->genes, sample->chains, may_be_brief(settings));
}

static size_t best_draw(const tc_draws *draws)
{
    size_t best = 0;
    for (size_t draw = 1; draw < draws->count; draw++)
        if (draws->trace[draw * TC_TRACE_COLUMNS + TC_TRACE_OBJECTIVE] >
            draws->trace[best * TC_TRACE_COLUMNS + TC_TRACE_OBJECTIVE])
            best = draw;
    return best;
}

tc_status tc_best_partition_of_all(tc_context *context, const tc_kernel *kernel,
                                   const tc_sample *sample, const tc_selection_settings *settings,
                                   size_t *partition)
{
    TC_SCRATCH(scratch, context);
    size_t **start;
    TC_NEW(&scratch, start, sample->chains);
    for (size_t i = 0; i < sample->chains; i++) {
        TC_NEW(&scratch, start[i], kernel->genes);
        tc_draws_labels(&sample->chain[i], best_draw(&sample->chain[i]), start[i]);
        TC_TRY(tc_labels_normalise(context, start[i], kernel->genes, NULL));
    }

    tc_kernel with_regions = *kernel;
    TC_TRY(tc_kernel_find_regions(&scratch, &with_regions));
    tc_search search = {&with_regions,     start,
                        sample->chains,    settings->seed,
                        settings->threads, may_be_brief(settings)};
    TC_TRY(tc_search_run(context, &search, partition, &(double){0}));
    return tc_labels_rank_by_size(context, partition, kernel->genes);
}

tc_status tc_best_partition_of_chosen(tc_context *context, const tc_problem *problem,
                                      const tc_parameters *parameters,
                                      const tc_selection_settings *settings,
                                      const size_t *partition, const bool *chosen, double from,
                                      double to, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    size_t genes = problem->profiles->count, *start, *best, count = 0;
    TC_NEW(&scratch, start, genes);
    TC_NEW(&scratch, best, genes);
    for (size_t gene = 0; gene < genes; gene++) {
        labels[gene] = TC_NONE;
        if (chosen[gene])
            start[count++] = partition[gene];
    }
    if (count == 0)
        return TC_OK;

    tc_profiles subset;
    tc_kernel kernel;
    TC_TRY(tc_labels_normalise(context, start, count, NULL));
    TC_TRY(tc_profiles_subset(&scratch, problem->profiles, chosen, &subset));
    TC_TRY(tc_kernel_build(&scratch, problem->model, parameters, &subset, &kernel));

    tc_search search = {&kernel, &start, 1, settings->seed, settings->threads, false};
    tc_progress_begin(context, "selecting", from, to, tc_search_steps(count, 1, false));
    TC_TRY(tc_search_run(context, &search, best, &(double){0}));
    for (size_t gene = 0, at = 0; gene < genes; gene++)
        if (chosen[gene])
            labels[gene] = best[at++];
    return TC_OK;
}
