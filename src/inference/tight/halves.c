#include "inference/tight/halves.h"

#include "base/parallel.h"
#include "inference/partition/agreement.h"

/* More splits make the agreement less noisy, and each costs about as much as the run's own
 * selection. A few long chains can be split in few ways, and get one. */
enum {
    SPLITS = 2,
    CHAINS_FOR_SEVERAL_SPLITS = 8
};

/* Two runs each have twice the chains of a half. The genes that fall on either side of a threshold
 * by chance are in proportion to the Monte Carlo error, and so fewer by the root of 2. Halves that
 * agree little more than by chance promise nothing, so the agreement grows by no more than that
 * factor either. */
static double with_twice_the_chains(double agreement)
{
    return fmin(1 - M_SQRT1_2 * (1 - agreement), M_SQRT2 * agreement);
}

typedef struct {
    const tc_fitted_model *fitted;
    const tc_selection_settings *settings;
    size_t *candidate;
    size_t chains;   /* in a half */
    tc_draws *chain; /* half by half */
    tc_context *context;
    const tc_halves *halves;
    size_t first; /* of the halves that are being worked on */
} halving;

/* Pairs the chains at random, within superchains as far as that goes, and parts each pair. */
static tc_status deal(tc_context *context, const tc_sample *sample, size_t split, tc_draws *to)
{
    TC_SCRATCH(scratch, context);
    tc_random random = tc_random_open(0, TC_STREAM_RESAMPLE, split);
    size_t *order, count = 0, half = sample->chains / 2;
    TC_NEW(&scratch, order, sample->chains);
    for (size_t superchain = 0; superchain < TC_SUPERCHAINS; superchain++) {
        size_t first = count;
        for (size_t chain = superchain; chain < sample->chains; chain += TC_SUPERCHAINS)
            order[count++] = chain;
        tc_random_shuffle(&random, order + first, count - first);
    }

    for (size_t pair = 0; pair < half; pair++)
        for (size_t side = 0; side < 2; side++)
            to[side * half + pair] = sample->chain[order[2 * pair + side]];
    return TC_OK;
}

static tc_status select_by_half(void *job, size_t place)
{
    const halving *h = job;
    size_t index = h->first + place;
    TC_SCRATCH(scratch, h->context);
    tc_sample half = {.chains = h->chains, .chain = h->chain + index * h->chains};
    tc_summary_plan plan = {h->fitted, &half, h->settings, .depth = TC_DEPTH_CLUSTERS};
    tc_searches searches = {&scratch, .candidate = h->candidate};
    tc_summary summary;
    TC_TRY(tc_summary_build(&scratch, &plan, &searches, &summary));
    for (size_t gene = 0; gene < h->halves->genes; gene++)
        h->halves->cluster[index][gene] = summary.found.label[TC_LEVEL_CLUSTER][gene];
    return tc_progress_step(h->context, 0);
}

tc_status tc_halves_find(tc_pool *pool, const tc_fitted_model *fitted, const tc_sample *sample,
                         const tc_selection_settings *settings, size_t *candidate, double hopeless,
                         tc_halves *halves)
{
    TC_SCRATCH(scratch, pool->context);
    size_t splits = sample->chains >= CHAINS_FOR_SEVERAL_SPLITS ? SPLITS : sample->chains > 1;
    tc_halves found = {.genes = fitted->profiles->count};
    tc_fitted_model on_one_thread = *fitted;
    tc_selection_settings own = *settings;
    on_one_thread.threads = own.threads = 1;
    own.group_by = TC_GROUP_BY_RELEVANCE;
    own.min_support = 0;

    halving h = {&on_one_thread, &own, .chains = sample->chains / 2, .context = pool->context,
                 .halves = &found};
    h.candidate = candidate;
    TC_NEW(&scratch, h.chain, 2 * splits * h.chains);
    TC_NEW(pool, found.cluster, 2 * splits);
    for (size_t i = 0; i < 2 * splits; i++)
        TC_NEW(pool, found.cluster[i], found.genes);
    for (size_t split = 0; split < splits; split++)
        TC_TRY(deal(scratch.context, sample, split, h.chain + 2 * split * h.chains));

    double agreement = NAN;
    while (found.splits < splits && !(agreement < hopeless)) {
        h.first = 2 * found.splits;
        found.splits = isfinite(hopeless) ? found.splits + 1 : splits;
        TC_TRY(tc_parallel_run(settings->threads, 2 * found.splits - h.first, select_by_half, &h));
        TC_TRY(tc_halves_agreement(scratch.context, &found, &agreement));
    }
    *halves = found;
    return TC_OK;
}

static bool has_cluster(const size_t *label, size_t genes)
{
    bool has = false;
    for (size_t gene = 0; gene < genes; gene++)
        has = has || label[gene] != TC_NONE;
    return has;
}

tc_status tc_halves_agreement(tc_context *context, const tc_halves *halves, double *agreement)
{
    double sum = 0, count = 0;
    for (size_t split = 0; split < halves->splits; split++) {
        const size_t *a = halves->cluster[2 * split], *b = halves->cluster[2 * split + 1];
        if (!has_cluster(a, halves->genes) && !has_cluster(b, halves->genes))
            continue;
        tc_agreement indices;
        TC_TRY(tc_agreement_measure(context, a, b, halves->genes, &indices));
        sum += indices.adjusted_rand;
        count++;
    }
    *agreement = count > 0 ? with_twice_the_chains(sum / count) : NAN;
    return TC_OK;
}

/* Adds a split's part to each cluster's agreement. */
static tc_status judge_split(tc_context *context, const tc_halves *halves, size_t split,
                             const tc_groups *clusters, tc_cluster_result *cluster)
{
    TC_SCRATCH(scratch, context);
    size_t *const *label = halves->cluster + 2 * split;
    tc_match *match[2];
    tc_groups groups[2];
    for (size_t side = 0; side < 2; side++) {
        TC_TRY(tc_best_matches(&scratch, clusters, label[side], halves->genes, &match[side]));
        TC_TRY(tc_groups_build(&scratch, label[side], halves->genes, &groups[side]));
    }

    for (size_t k = 0; k < clusters->count; k++) {
        size_t a = match[0][k].label, b = match[1][k].label, both = 0;
        if (a == TC_NONE || b == TC_NONE)
            continue;
        for (size_t i = 0; i < tc_groups_size(&groups[0], a); i++)
            both += label[1][tc_groups_members(&groups[0], a)[i]] == b;
        size_t either = tc_groups_size(&groups[0], a) + tc_groups_size(&groups[1], b) - both;
        cluster[k].agreement += (double)both / (double)(either * halves->splits);
    }
    return TC_OK;
}

tc_status tc_halves_judge(tc_context *context, const tc_halves *halves, const size_t *label,
                          tc_cluster_result *cluster)
{
    TC_SCRATCH(scratch, context);
    tc_groups clusters;
    TC_TRY(tc_groups_build(&scratch, label, halves->genes, &clusters));
    for (size_t k = 0; k < clusters.count; k++)
        cluster[k].agreement = halves->splits > 0 ? 0 : NAN;
    for (size_t split = 0; split < halves->splits; split++)
        TC_TRY(judge_split(context, halves, split, &clusters, cluster));
    return TC_OK;
}
