/* Every sampler, move and code path against posteriors that are known exactly. */
#include "model/exact.h"
#include "partition/labels.h"
#include "support/reference.h"

static const double tolerance = 0.02;

static bool check_pair(void *user, size_t a, size_t b, double rp)
{
    reference *r = user;
    NEAR(rp, r->relevance[a][b], tolerance);
    r->relevance[a][b] = NAN;
    return true;
}

static void check_run(const reference *r, const char *words)
{
    tc_run *run = finished(r->data, format("%s %s", r->options, words));
    reference unseen = *r;
    OK(tc_run_pairs(run, options_of("min-rp=0"), check_pair, &unseen));
    for (size_t a = 0; a < GENES; a++) {
        for (size_t b = a + 1; b < GENES; b++) {
            assert_true(isnan(unseen.relevance[a][b]));
            assert_int_equal(tc_run_gene(run, a)->partition == tc_run_gene(run, b)->partition,
                             r->best[a] == r->best[b]);
        }
    }
    NEAR(tc_run_describe(run)->log_objective, r->best_objective, 1e-8);

    const tc_sample *sample = &run->record.archive.sample;
    double share[GENES] = {0};
    for (size_t chain = 0; chain < sample->chains; chain++)
        for (size_t draw = 0; draw < sample->chain->count; draw++)
            share[(size_t)sample->chain[chain].trace[draw * TC_TRACE_COLUMNS + TC_TRACE_CLUSTERS] -
                  1]++;
    for (size_t k = 0; k < GENES; k++)
        NEAR(share[k] / (double)tc_run_describe(run)->draws, r->clusters[k], tolerance);
}

TEST(gibbs_runs_give_the_exact_posterior_and_the_best_partition)
{
    static const char *const starts[CASES] = {"kmeans", "uniform", "singletons",
                                              "one",    "uniform", "one"};
    for (size_t index = 0; index < CASES; index++)
        check_run(reference_case(index), format("sweeps=8000 init=%s", starts[index]));
}

TEST(walks_do_too)
{
    for (size_t index = 0; index < CASES; index++)
        check_run(reference_case(index), "sampler=walk sweeps=60000 thin=5");
}

typedef void (*move)(tc_chain *chain);

static void check_move(const reference *r, move step, const tc_lane_path *path, double coldness)
{
    enum {
        SWEEPS = 40000
    };
    tc_run *run = created(r->data, r->options);
    const size_t *row = run->record.profiles.row;
    double together[GENES][GENES] = {{0}}, clusters[GENES] = {0};
    tc_chain *chain;
    OK(tc_chain_create(pool, kernel_of(run), (size_t[GENES]){0},
                       tc_random_open(5, TC_STREAM_CHAIN, 0), &chain));
    chain->lanes.path = path;
    chain->coldness = coldness;
    for (size_t sweep = 0; sweep < SWEEPS; sweep++) {
        step(chain);
        tc_impute(chain, 1);
        clusters[chain->state.count - 1] += 1.0 / SWEEPS;
        for (size_t a = 0; a < GENES; a++)
            for (size_t b = 0; b < GENES; b++)
                together[row[a]][row[b]] +=
                    chain->state.slot[a] == chain->state.slot[b] ? 1.0 / SWEEPS : 0;
    }
    for (size_t a = 0; a < GENES; a++) {
        NEAR(clusters[a], r->clusters[a], tolerance);
        for (size_t b = 0; b < GENES; b++)
            NEAR(together[a][b], r->relevance[a][b], tolerance);
    }
}

static void split_merge(tc_chain *chain)
{
    tc_split_merge(chain, 8);
}

static void walk(tc_chain *chain)
{
    tc_walk(chain, 40);
}

TEST(gibbs_alone_is_exact_on_every_path)
{
    for (size_t path = 0; tc_lane_path_available(path); path++)
        for (size_t index = 0; index < CASES; index++)
            check_move(reference_case(index), tc_gibbs, tc_lane_path_available(path), 1);
}

TEST(split_merge_alone_is_exact)
{
    for (size_t index = 0; index < CASES; index++)
        check_move(reference_case(index), split_merge, tc_lane_path_choose(), 1);
}

/* The next partition in normal form, or false after the last. */
static bool advance(size_t *labels)
{
    for (size_t i = GENES - 1; i > 0; i--) {
        for (size_t j = 0; j < i; j++) {
            if (labels[j] >= labels[i]) {
                labels[i]++;
                return true;
            }
        }
        labels[i] = 0;
    }
    return false;
}

/* The reference, with its posterior raised to a power. */
static const reference *tempered(const reference *r, double coldness)
{
    reference *cold = NEW(reference, 1);
    *cold = (reference){.data = r->data, .options = r->options};
    tc_run *run = created(r->data, r->options);
    const tc_kernel *kernel = kernel_of(run);
    const size_t *row = run->record.profiles.row;
    size_t labels[GENES] = {0}, visited = 0, clusters;
    double total = 0, objective;
    do {
        OK(tc_labels_normalise(context, labels, GENES, &clusters));
        OK(tc_exact_objective(context, kernel, labels, &objective));
        double weight = exp(coldness * (objective - r->best_objective));
        total += weight;
        cold->clusters[clusters - 1] += weight;
        for (size_t a = 0; a < GENES; a++)
            for (size_t b = 0; b < GENES; b++)
                cold->relevance[row[a]][row[b]] += labels[a] == labels[b] ? weight : 0;
        visited++;
    } while (advance(labels));
    assert_int_equal(visited, 4140);
    for (size_t a = 0; a < GENES; a++) {
        cold->clusters[a] /= total;
        for (size_t b = 0; b < GENES; b++)
            cold->relevance[a][b] /= total;
    }
    return cold;
}

TEST(the_moves_are_exact_at_other_temperatures)
{
    static const move moves[] = {tc_gibbs, split_merge, walk};
    static const double coldness[] = {0.4, 2};
    for (size_t i = 0; i < TC_COUNT(coldness); i++) {
        const reference *r = tempered(reference_case(3), coldness[i]);
        for (size_t k = 0; k < TC_COUNT(moves); k++)
            check_move(r, moves[k], tc_lane_path_choose(), coldness[i]);
    }
}

SUITE(CASE(gibbs_runs_give_the_exact_posterior_and_the_best_partition), CASE(walks_do_too),
      CASE(gibbs_alone_is_exact_on_every_path), CASE(split_merge_alone_is_exact),
      CASE(the_moves_are_exact_at_other_temperatures))
