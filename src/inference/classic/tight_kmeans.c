#include "inference/classic/tight_kmeans.h"

#include <math.h>

#include "base/parallel.h"
#include "base/sort.h"
#include "base/text.h"
#include "inference/classic/candidates.h"
#include "inference/classic/engine.h"

/* A Jaccard index that equals beta must pass, however the two were rounded. */
static const double rounding_error = 1e-12;

/* The search for one cluster among the points that are left. */
typedef struct {
    tc_context *context;
    const tc_classic_settings *settings;
    tc_space space;
    size_t drawn; /* points in a subsample */
    size_t k;
    uint64_t *streams; /* how many were used, over all searches */
    tc_votes votes;
} search;

/* Steps (a) and (b) of Algorithm A: clusters a subsample, and labels all points by its centres. */
static tc_status resample(void *job, size_t run)
{
    search *s = job;
    TC_SCRATCH(scratch, s->context);
    tc_random random = tc_random_open(s->settings->seed, TC_STREAM_RESAMPLE, *s->streams + run);
    size_t count = s->space.points.rows, clusters, *labels, *sizes;
    tc_space sample, centres;
    tc_engine engine;
    TC_TRY(tc_indices_new(&scratch, count, &labels));
    tc_random_shuffle(&random, labels, count);
    TC_TRY(tc_space_subset(&scratch, s->space, labels, s->drawn, &sample));
    TC_TRY(tc_engine_open(&scratch, sample, s->settings, s->k, 1, &engine));
    TC_TRY(tc_engine_run(s->context, &engine, s->k, &random, labels, &clusters));
    TC_TRY(engine.medoids ? tc_space_subset(&scratch, sample, engine.medoids, clusters, &centres)
                          : tc_cluster_means(&scratch, sample.points, labels, clusters,
                                             &centres.points, &sizes));
    TC_TRY(tc_label_nearest(s->context, s->space.points, centres.points, labels));
    for (size_t i = 0; i < count; i++)
        s->votes.label[i * s->votes.runs + run] = (uint32_t)labels[i];
    return tc_progress_step(s->context, 0);
}

/* The candidates at one k. strength[set][j] is the best that a run of j + 1 links ending in the set
 * can do in its weakest link, or -1 if there is no such run. */
typedef struct {
    tc_candidate_sets sets;
    tc_matrix strength;
} level;

static tc_status link_levels(tc_pool *pool, const search *s, const level *before, level *now)
{
    TC_SCRATCH(scratch, s->context);
    size_t links = s->settings->consecutive - 1;
    tc_matrix shared;
    TC_TRY(tc_matrix_new(pool, now->sets.count, links, &now->strength));
    TC_TRY(tc_matrix_new(&scratch, now->sets.count, before->sets.count, &shared));
    for (size_t i = 0; before->sets.count > 0 && i < s->votes.genes; i++)
        if (now->sets.of[i] != TC_NONE && before->sets.of[i] != TC_NONE)
            TC_AT(shared, now->sets.of[i], before->sets.of[i])++;
    for (size_t m = 0; m < now->sets.count; m++) {
        for (size_t j = 0; j < links; j++) {
            double best = -1;
            for (size_t l = 0; l < before->sets.count; l++) {
                double both = TC_AT(shared, m, l);
                double jaccard = both / ((double)(now->sets.size[m] + before->sets.size[l]) - both);
                best = fmax(best, j ? fmin(jaccard, TC_AT(before->strength, l, j - 1)) : jaccard);
            }
            TC_AT(now->strength, m, j) = best;
        }
    }
    return TC_OK;
}

/* Of the sets that reach beta, the most stable; or TC_NONE. A few points stay together by chance,
 * so the index is discounted by the order of its standard error, 1 / sqrt(size). */
static size_t most_stable(const level *now, double beta, double *stability)
{
    size_t best = TC_NONE;
    double most = 0;
    for (size_t m = 0; m < now->sets.count; m++) {
        double strength = TC_AT(now->strength, m, now->strength.columns - 1);
        double score = strength - 1 / sqrt((double)now->sets.size[m]);
        if (strength >= beta - rounding_error && (best == TC_NONE || score > most)) {
            best = m;
            most = score;
            *stability = strength;
        }
    }
    return best;
}

/* Raises k until a set is stable, and gives its points the next label. `left` lists the points of
 * the search. */
static tc_status find_cluster(search *s, const size_t *left, tc_findings *findings, bool *found)
{
    const tc_classic_settings *c = s->settings;
    TC_SCRATCH(scratch, s->context);
    TC_SCRATCH(odd, s->context);
    TC_SCRATCH(even, s->context);
    level before = {0}, now;
    TC_NEW(&scratch, s->votes.label, s->votes.genes * s->votes.runs);
    for (*found = false; s->k <= TC_MIN(c->max_k, s->drawn); s->k++, before = now) {
        tc_pool *pool = s->k % 2 ? &odd : &even;
        tc_pool_clear(pool);
        TC_TRY(tc_parallel_run(s->settings->threads, c->resamples, resample, s));
        *s->streams += c->resamples;
        TC_TRY(tc_candidate_sets_find(pool, s->votes, c->alpha, c->candidates, c->min_members,
                                      &now.sets));
        TC_TRY(link_levels(pool, s, &before, &now));
        size_t best = most_stable(&now, c->beta, &findings->stability[findings->clusters]);
        if (best == TC_NONE)
            continue;
        for (size_t i = 0; i < s->votes.genes; i++)
            if (now.sets.of[i] == best)
                findings->labels[left[i]] = findings->clusters;
        findings->found_at[findings->clusters++] = s->k;
        *found = true;
        break;
    }
    return TC_OK;
}

static size_t subsample_size(const tc_classic_settings *c, size_t points)
{
    return (size_t)lround(c->fraction * (double)points);
}

/* Sets the note if there is a reason not to search among `left` points from k0 on. */
static tc_status check_stop(tc_pool *pool, const tc_classic_settings *c, size_t k0, size_t left,
                            size_t count, tc_findings *findings)
{
    if (c->target && findings->clusters == c->target)
        return tc_text_format(pool, &findings->note, "Stopped at the target of %zu cluster%s.",
                              c->target, tc_plural(c->target));
    if (findings->clusters > 0 && k0 < c->k_stop && !c->hold_k0)
        return tc_text_format(pool, &findings->note,
                              "Stopped as k0, which began at %zu and falls by 1 with each cluster, "
                              "is below --k-stop %zu; a larger --k0 or --hold-k0 searches further.",
                              c->k0, c->k_stop);
    if (left > 0 && (double)left <= c->remain * (double)count)
        return tc_text_format(pool, &findings->note,
                              "Stopped with %zu of %zu left, which is within --remain %g.", left,
                              count, c->remain);
    if (left < c->min_members || subsample_size(c, left) < k0 + c->consecutive - 1)
        return tc_text_format(pool, &findings->note,
                              "Stopped with %zu left, too few to search with k0 = %zu.", left, k0);
    return TC_OK;
}

tc_status tc_tight_kmeans(tc_pool *pool, tc_space space, const tc_classic_settings *settings,
                          tc_findings *findings)
{
    size_t count = space.points.rows;
    uint64_t streams = 0;
    TC_NEW(pool, findings->found_at, count);
    TC_NEW(pool, findings->stability, count);
    for (size_t i = 0; i < count; i++)
        findings->labels[i] = TC_NONE;

    /* Each round takes one cluster out of the genes that are left, and lowers k0. */
    for (size_t k0 = settings->k0;; k0 -= !settings->hold_k0 || k0 > settings->k_stop) {
        TC_SCRATCH(scratch, pool->context);
        search s = {pool->context, settings, .k = k0, .streams = &streams,
                    .votes.runs = settings->resamples};
        size_t *left;
        bool found;
        TC_NEW(&scratch, left, count);
        for (size_t i = 0; i < count; i++)
            if (findings->labels[i] == TC_NONE)
                left[s.votes.genes++] = i;
        TC_TRY(check_stop(pool, settings, k0, s.votes.genes, count, findings));
        if (findings->note)
            return TC_OK;

        s.drawn = subsample_size(settings, s.votes.genes);
        TC_TRY(tc_space_subset(&scratch, space, left, s.votes.genes, &s.space));
        TC_TRY(find_cluster(&s, left, findings, &found));
        if (!found)
            return tc_text_format(pool, &findings->note,
                                  "Stopped as no %sset of %zu or more was stable for k from %zu to "
                                  "%zu; try a lower --beta, or a higher --alpha or --max-k.",
                                  findings->clusters ? "further " : "", settings->min_members, k0,
                                  s.k - 1);
        TC_TRY(tc_progress_step(pool->context, !settings->nested));
    }
}
