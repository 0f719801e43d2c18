/* Every model at every k, and the choice by BIC. */
#include "inference/classic/mixture.h"

#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "inference/classic/mixture_start.h"

typedef struct {
    tc_context *context;
    tc_subspace subspace;
    size_t least_k, most_k, models;
    bool reports;
    size_t *start[TC_MIXTURE_STARTS]; /* each a partition for every k */
    tc_mixture *fit;
    size_t *winner; /* by fit: its better start */
} grid;

static tc_status prepare_start(void *job, size_t start)
{
    grid *g = job;
    return tc_mixture_start(g->context, &g->subspace, start, g->least_k, g->most_k,
                            g->start[start]);
}

static tc_status fit_from(const grid *g, size_t start, tc_mixture *mixture, size_t *labels,
                          double *probability)
{
    size_t count = g->subspace.rotated.rows;
    memcpy(labels, g->start[start] + (mixture->k - g->least_k) * count, count * sizeof *labels);
    return tc_mixture_fit(g->context, &g->subspace, mixture, labels, probability);
}

static tc_status fit_one(void *job, size_t index)
{
    grid *g = job;
    TC_SCRATCH(scratch, g->context);
    tc_mixture *best = &g->fit[index], trial = *best;
    size_t *labels;
    TC_NEW(&scratch, labels, g->subspace.rotated.rows);
    for (size_t start = 0; start < (best->k > 1 ? TC_MIXTURE_STARTS : 1); start++) {
        TC_TRY(fit_from(g, start, &trial, labels, NULL));
        if (isnan(best->bic) || trial.bic > best->bic) {
            *best = trial;
            g->winner[index] = start;
        }
    }
    return tc_progress_step(g->context, g->reports && (index + 1) % g->models == 0);
}

tc_status tc_mixtures_fit(tc_pool *pool, tc_matrix points, const tc_classic_settings *settings,
                          size_t least_k, size_t most_k, tc_mixtures *mixtures)
{
    TC_SCRATCH(scratch, pool->context);
    tc_covariance model = settings->covariance;
    size_t models = model == TC_COVARIANCE_AUTO ? TC_COVARIANCE_MODELS : 1,
           sizes = most_k - least_k + 1;
    grid g = {pool->context, .least_k = least_k, .most_k = most_k, .models = models,
              .reports = !settings->nested};
    if (g.reports)
        tc_progress_begin(pool->context, "fitting mixtures", 0, 1, sizes);
    *mixtures = (tc_mixtures){.count = models * sizes, .best = TC_NONE};
    TC_TRY(tc_subspace_find(&scratch, points, &g.subspace));
    mixtures->dimensions = g.subspace.rotated.columns;
    TC_NEW(pool, mixtures->fit, mixtures->count);
    TC_NEW(pool, mixtures->labels, points.rows);
    TC_NEW(pool, mixtures->probability, points.rows);
    TC_NEW(&scratch, g.winner, mixtures->count);

    for (size_t start = 0; start < TC_MIXTURE_STARTS; start++)
        TC_NEW(&scratch, g.start[start], sizes * points.rows);
    g.fit = mixtures->fit;
    for (size_t i = 0; i < mixtures->count; i++)
        g.fit[i] = (tc_mixture){
            model == TC_COVARIANCE_AUTO ? (tc_covariance)(TC_COVARIANCE_EII + i % models) : model,
            least_k + i / models, NAN, NAN};
    TC_TRY(tc_parallel_run(settings->threads, TC_MIXTURE_STARTS, prepare_start, &g));
    TC_TRY(tc_parallel_run(settings->threads, mixtures->count, fit_one, &g));
    for (size_t i = 0; i < mixtures->count; i++)
        if (!isnan(g.fit[i].bic) &&
            (mixtures->best == TC_NONE || g.fit[i].bic > g.fit[mixtures->best].bic))
            mixtures->best = i;
    /* Fitting the winner again costs less than keeping every fit's labels. */
    return mixtures->best == TC_NONE
               ? TC_OK
               : fit_from(&g, g.winner[mixtures->best], &g.fit[mixtures->best], mixtures->labels,
                          mixtures->probability);
}
