#include "inference/mcmc/search.h"

#include <string.h>

#include "base/parallel.h"
#include "inference/mcmc/polish.h"
#include "inference/mcmc/sampler.h"
#include "inference/model/exact.h"
#include "inference/partition/labels.h"

/* How hard a search tries. All of it can change which partition is found. */
typedef struct {
    size_t trials, sweeps;
    double first_inverse_temperature, last_inverse_temperature; /* it rises geometrically */
    bool brief;
} effort;

enum {
    SWEEPS = 200,
    /* Small problems are cheap enough to try until the same optimum turns up for any seed: they get
     * as many trials as make GENES_OF_ALL_TRIALS, within these limits. */
    LEAST_TRIALS = 4,
    MOST_TRIALS = 32,
    GENES_OF_ALL_TRIALS = 3200,
    /* A search can be brief above this many genes. Its sweeps then fall in inverse proportion to
     * the genes. Its trials seldom have parts to exchange, so one is enough. */
    BRIEF_GENES = 800,
    FEWEST_BRIEF_SWEEPS = 20
};

static effort effort_for(size_t genes, size_t starts, bool brief)
{
    size_t trials = TC_MIN(MOST_TRIALS, GENES_OF_ALL_TRIALS / genes);

    /* Starting below 1 found nothing better on real data, since the starts are draws from the
     * posterior. */
    if (!brief || genes <= BRIEF_GENES)
        return (effort){TC_MAX(starts, TC_MAX(LEAST_TRIALS, trials)), SWEEPS, 1, 8, false};

    /* On genomes, a few sweeps gain most between these two temperatures. */
    return (effort){TC_MAX(1, trials),
                    TC_MAX(FEWEST_BRIEF_SWEEPS, (size_t)BRIEF_GENES * SWEEPS / genes), 1.5, 5,
                    true};
}

size_t tc_search_steps(size_t genes, size_t starts, bool brief)
{
    effort e = effort_for(genes, starts, brief);
    return e.trials * e.sweeps;
}

typedef struct {
    tc_context *context;
    const tc_search *search;
    effort effort;
    size_t first_start;
    size_t *labels; /* by trial, then gene */
} trials;

static tc_status anneal(void *job, size_t index)
{
    trials *t = job;
    TC_SCRATCH(scratch, t->context);
    const tc_search *search = t->search;
    size_t genes = search->kernel->genes;
    tc_chain *chain;
    TC_TRY(tc_chain_create(&scratch, search->kernel,
                           search->start[(t->first_start + index) % search->starts],
                           tc_random_open(search->seed, TC_STREAM_SEARCH, index), &chain));

    const effort *e = &t->effort;
    double rise = e->last_inverse_temperature / e->first_inverse_temperature;
    for (size_t sweep = 0; sweep < e->sweeps; sweep++) {
        chain->inverse_temperature =
            e->first_inverse_temperature * pow(rise, (double)sweep / (double)e->sweeps);
        tc_chain_sweep(chain, TC_SAMPLER_GIBBS);
        TC_TRY(tc_progress_step(t->context, 1));
    }

    /* The polish that ends a full search has a new chain. A brief search has only this one, whose
     * moves are nominated best at the true scale. */
    if (e->brief)
        chain->inverse_temperature = 1;
    TC_TRY(tc_polish(t->context, chain, e->brief));
    memcpy(t->labels + index * genes, chain->state.slot, genes * sizeof *t->labels);
    return TC_OK;
}

/* The objective is a sum over clusters. Where clusters of two partitions cover the same genes, the
 * better set of them can be taken, whatever is taken elsewhere. */
static tc_status take_better_parts(tc_context *context, const tc_kernel *kernel, size_t *best,
                                   const size_t *other)
{
    TC_SCRATCH(scratch, context);
    size_t genes = kernel->genes,
           *parent; /* the best's clusters, then from `genes` on the other's */
    double *score, *gain;
    TC_NEW(&scratch, parent, 2 * genes);
    TC_NEW(&scratch, score, 2 * genes);
    TC_NEW(&scratch, gain, 2 * genes);
    TC_TRY(tc_exact_scores(context, kernel, best, score));
    TC_TRY(tc_exact_scores(context, kernel, other, score + genes));

    /* Connect the clusters that share a gene. */
    for (size_t node = 0; node < 2 * genes; node++)
        parent[node] = node;
    for (size_t gene = 0; gene < genes; gene++) {
        size_t root = tc_forest_root(parent, best[gene]);
        parent[tc_forest_root(parent, genes + other[gene])] = root;
    }

    /* In each connected set, take the side with the higher sum of scores. */
    for (size_t node = 0; node < 2 * genes; node++)
        gain[tc_forest_root(parent, node)] += node < genes ? -score[node] : score[node];
    for (size_t gene = 0; gene < genes; gene++)
        if (gain[tc_forest_root(parent, best[gene])] > TC_LEAST_GAIN)
            best[gene] = genes + other[gene];
    return tc_labels_normalise(context, best, genes, NULL);
}

/* A brief search may have fewer trials than starts, and so begins with the best. */
static tc_status find_best_start(tc_context *context, const tc_search *search, size_t *best)
{
    double most = -INFINITY, objective;
    for (size_t start = 0; start < search->starts; start++) {
        TC_TRY(tc_exact_objective(context, search->kernel, search->start[start], &objective));
        if (objective > most) {
            most = objective;
            *best = start;
        }
    }
    return TC_OK;
}

tc_status tc_search_run(tc_context *context, const tc_search *search, size_t *labels,
                        double *objective)
{
    TC_SCRATCH(scratch, context);
    const tc_kernel *kernel = search->kernel;
    size_t genes = kernel->genes;
    trials t = {context, search, .effort = effort_for(genes, search->starts, search->brief)};
    size_t count = t.effort.trials;
    TC_NEW(&scratch, t.labels, count * genes);

    if (t.effort.brief)
        TC_TRY(find_best_start(context, search, &t.first_start));
    TC_TRY(tc_parallel_run(search->threads, count, anneal, &t));
    for (size_t trial = 1; trial < count; trial++)
        TC_TRY(take_better_parts(context, kernel, t.labels, t.labels + trial * genes));
    for (size_t start = 0; start < search->starts; start++)
        TC_TRY(take_better_parts(context, kernel, t.labels, search->start[start]));

    const size_t *best = t.labels;
    if (!t.effort.brief) {
        tc_chain *chain;
        TC_TRY(tc_chain_create(&scratch, kernel, t.labels,
                               tc_random_open(search->seed, TC_STREAM_SEARCH, count), &chain));
        TC_TRY(tc_polish(context, chain, false));
        best = chain->state.slot;
    }
    memcpy(labels, best, genes * sizeof *labels);
    return tc_exact_objective(context, kernel, labels, objective);
}
