/* Every sampler, move and code path against posteriors that are known exactly. */
#include "inference/mcmc/gibbs.h"
#include "inference/mcmc/impute.h"
#include "inference/mcmc/sampler.h"
#include "inference/mcmc/split_merge.h"
#include "inference/mcmc/walk.h"
#include "inference/model/exact.h"
#include "inference/partition/labels.h"
#include "support/dense_adaptive.h"
#include "support/designs.h"
#include "support/reference.h"

static const double tolerance = 0.02;

static bool check_pair(void *user, size_t a, size_t b, double rp)
{
    reference *r = user;
    NEAR(rp, r->relevance[a][b], tolerance);
    r->relevance[a][b] = NAN;
    return true;
}

static void check_results(const reference *r, tc_run *run)
{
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

static void check_run(const reference *r, const char *words)
{
    check_results(r, finished(r->data, format("%s %s", r->options, words)));
}

TEST(gibbs_runs_give_the_exact_posterior_and_the_best_partition)
{
    static const char *const starts[CASES] = {"kmeans", "uniform", "singletons",
                                              "one",    "uniform", "one"};
    for (size_t index = 0; index < CASES; index++)
        check_run(reference_case(index), format("sweeps=8000 init=%s", starts[index]));
}

TEST(blocked_runs_do_too)
{
    for (size_t index = 0; index < CASES; index++)
        check_run(reference_case(index), "sampler=blocked sweeps=5000");
}

TEST(walks_do_too)
{
    for (size_t index = 0; index < CASES; index++)
        check_run(reference_case(index), "sampler=walk sweeps=60000 thin=5");
}

typedef void (*move)(tc_chain *chain);

/* How a chain is set up, beyond its defaults. */
typedef struct {
    const tc_lane_path *path;
    double inverse_temperature;
    size_t region_size; /* 0 for no shortlists */
    double margin;
    int repeats;        /* of the move, in each sweep: crippled proposals need more */
    int unit_exponent;  /* the lanes take the genes for 2 to this power times their size */
    size_t size_factor; /* 0 for 1 */
} setup;

/* Returns the mean number of clusters that a gene was weighed against, besides the empty one. */
static double check_move(const reference *r, move step, setup how)
{
    enum {
        SWEEPS = 40000
    };
    tc_run *run = created(r->data, r->options);
    const size_t *row = run->record.profiles.row;
    double together[GENES][GENES] = {{0}}, clusters[GENES] = {0};
    tc_chain *chain;
    if (r->general_covariance)
        give_general_covariance(run);
    tc_kernel *kernel = kernel_of(run);
    kernel->float_scale = ldexp(kernel->float_scale, how.unit_exponent);
    if (how.region_size)
        OK(tc_regions_build(pool, (tc_matrix){GENES, kernel->stride, kernel->z}, kernel->t,
                            how.region_size, 1, &kernel->regions));
    OK(tc_chain_create(pool, kernel, (size_t[GENES]){0}, tc_random_open(5, TC_STREAM_CHAIN, 0),
                       &chain));
    tc_chain_set_path(chain, how.path ? how.path : tc_lane_path_choose());
    chain->inverse_temperature = how.inverse_temperature > 0 ? how.inverse_temperature : 1;
    chain->margin = how.margin;
    chain->size_factor = TC_MAX(1, how.size_factor);
    for (size_t sweep = 0; sweep < SWEEPS; sweep++) {
        for (int i = 0; i <= how.repeats; i++)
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
    return (double)chain->counts.weighed / (double)chain->counts.tried[TC_MOVE_GENE] - 1;
}

static void split_merge(tc_chain *chain)
{
    tc_split_merge(chain, 4);
}

static void split_merge_in_lanes(tc_chain *chain)
{
    tc_split_merge_in_lanes(chain, 16);
}

static void gibbs_on_some_regions(tc_chain *chain)
{
    tc_gibbs_share(chain, 0.4);
}

static void walk(tc_chain *chain)
{
    tc_walk(chain, 40);
}

TEST(gibbs_alone_is_exact_on_every_path)
{
    for (size_t path = 0; tc_lane_path_available(path); path++)
        for (size_t index = 0; index < CASES; index++)
            check_move(reference_case(index), tc_gibbs,
                       (setup){.path = tc_lane_path_available(path)});
}

/* At 2^50, some of the genes are extreme and the others use the lanes. */
TEST(gibbs_is_exact_for_genes_beyond_single_precision)
{
    static const int exponents[] = {50, 83, -83};
    for (size_t index = 0; index < CASES; index++)
        check_move(reference_case(index), tc_gibbs, (setup){.unit_exponent = exponents[index % 3]});
}

static const tc_lane_path *path_in_turn(size_t turn)
{
    size_t paths = 1;
    while (tc_lane_path_available(paths))
        paths++;
    return tc_lane_path_available(turn % paths);
}

TEST(split_merge_alone_is_exact)
{
    for (size_t index = 0; index < CASES; index++)
        check_move(reference_case(index), split_merge, (setup){.path = path_in_turn(index)});
}

/* Proposals on 4 genes are then made half of the time, and those on all 8 one time in eight. */
TEST(split_merge_is_exact_when_it_is_thinned)
{
    for (size_t index = 0; index < CASES; index++)
        check_move(reference_case(index), split_merge, (setup){.size_factor = 20, .repeats = 1});
}

/* Eight genes would never be pruned, so regions are forced to 1 and 2 genes, and the bar is raised
 * until a shortlist holds under two clusters. */
TEST(gibbs_is_exact_with_short_shortlists)
{
    for (size_t index = 0; index < CASES; index++) {
        const reference *r = reference_case(index);
        double clusters = 0;
        for (size_t k = 0; k < GENES; k++)
            clusters += (double)(k + 1) * r->clusters[k];
        for (size_t size = 1; size <= 2; size++) {
            double listed = check_move(r, tc_gibbs,
                                       (setup){.path = path_in_turn(index + size),
                                               .region_size = size,
                                               .margin = -1.5,
                                               .repeats = size == 1 ? 19 : 3});
            CHECK(listed < 2 && listed < 0.8 * clusters, "case %zu: %g of %g clusters listed",
                  index, listed, clusters);
        }
    }
}

TEST(split_merge_with_multiple_tries_is_exact_on_every_path)
{
    for (size_t index = 0; index < CASES; index++)
        check_move(reference_case(index), split_merge_in_lanes,
                   (setup){.path = path_in_turn(index)});
    check_move(reference_case(3), split_merge_in_lanes, (setup){.size_factor = 40});
    /* At this size the lanes overflow. */
    check_move(reference_case(1), split_merge_in_lanes, (setup){.unit_exponent = 70});
}

TEST(gibbs_is_exact_on_a_random_share_of_the_regions)
{
    check_move(reference_case(1), gibbs_on_some_regions,
               (setup){.region_size = 2, .margin = 4, .repeats = 3});
}

/* A path that is wrong by up to a few nats, in a way that depends on the cluster and the gene. */
static void distort(const tc_lanes *lanes)
{
    for (size_t lane = 0; lane < lanes->count; lane++)
        if (lanes->score[lane] != TC_EXCLUDED)
            lanes->score[lane] += (tc_log_weight)(2000 * sin(lanes->score[lane] / 700.0));
}

static void crooked_score(const tc_lanes *lanes, const tc_point *point)
{
    tc_lane_path_available(0)->score(lanes, point);
    distort(lanes);
}

static void crooked_weigh(const tc_lanes *lanes, const tc_point *point, const int32_t excluded[2],
                          tc_log_weight least_top, tc_weights *weights)
{
    tc_lane_path_available(0)->weigh(lanes, point, excluded, least_top, weights);
    distort(lanes);
    *weights = (tc_weights){.top = weights->top + 2 * TC_LOG_TWO};
    for (size_t lane = 0; lane < lanes->count; lane++)
        weights->total += weights->column[lane] =
            tc_relative_weight(lanes->score[lane], weights->top);
}

static bool crooked_divide(tc_divisions *divisions)
{
    bool done = tc_divide_portable(divisions);
    for (size_t lane = 0; lane < TC_DIVISIONS; lane++)
        divisions->log_weight[lane] = 3 * sinf(divisions->log_weight[lane]);
    return done;
}

TEST(the_hastings_ratio_makes_up_for_wrong_lanes)
{
    static const tc_lane_path crooked = {"crooked", .score = crooked_score, .weigh = crooked_weigh,
                                         .tiles = &tc_tile_path_portable, .divide = crooked_divide};
    check_move(reference_case(1), tc_gibbs, (setup){.path = &crooked, .repeats = 3});
    check_move(reference_case(3), split_merge, (setup){.path = &crooked});
    check_move(reference_case(3), split_merge_in_lanes, (setup){.path = &crooked});
}

static void add_partition(reference *r, const size_t *by_row, size_t clusters, double weight)
{
    r->clusters[clusters - 1] += weight;
    for (size_t a = 0; a < GENES; a++)
        for (size_t b = 0; b < GENES; b++)
            r->relevance[a][b] += by_row[a] == by_row[b] ? weight : 0;
}

static void divide(reference *r, double total)
{
    for (size_t a = 0; a < GENES; a++) {
        r->clusters[a] /= total;
        for (size_t b = 0; b < GENES; b++)
            r->relevance[a][b] /= total;
    }
}

/* The reference, with its posterior raised to a power. */
static const reference *tempered(const reference *r, double inverse_temperature)
{
    reference *cold = NEW(reference, 1);
    *cold = (reference){.data = r->data, .options = r->options};
    tc_run *run = created(r->data, r->options);
    const tc_kernel *kernel = kernel_of(run);
    size_t labels[GENES] = {0}, visited = 0, clusters;
    double total = 0, objective;
    do {
        OK(tc_labels_normalise(context, labels, GENES, &clusters));
        OK(tc_exact_objective(context, kernel, by_gene(run, labels), &objective));
        double weight = exp(inverse_temperature * (objective - r->best_objective));
        total += weight;
        add_partition(cold, labels, clusters, weight);
        visited++;
    } while (next_partition(labels));
    assert_int_equal(visited, 4140);
    divide(cold, total);
    return cold;
}

TEST(the_moves_are_exact_at_other_temperatures)
{
    static const move moves[] = {tc_gibbs, split_merge, walk};
    static const double inverse_temperature[] = {0.4, 2};
    for (size_t i = 0; i < TC_COUNT(inverse_temperature); i++) {
        const reference *r = tempered(reference_case(3), inverse_temperature[i]);
        for (size_t k = 0; k < TC_COUNT(moves); k++)
            check_move(r, moves[k], (setup){.inverse_temperature = inverse_temperature[i]});
    }
}

/* A cluster's term of the log objective, by the set of its rows as a bit mask. */
static const double *dense_terms(const tc_run *run, const tc_parameters *parameters)
{
    dense_adaptive model = dense_adaptive_of(run, parameters, 0);
    double *term = NEW(double, 1U << GENES);
    for (size_t set = 1; set < 1U << GENES; set++) {
        size_t genes[GENES], count = 0;
        for (size_t gene = 0; gene < GENES; gene++)
            if (set >> run->record.profiles.row[gene] & 1)
                genes[count++] = gene;
        term[set] = parameters->log_rho + lgamma((double)count) +
                    dense_adaptive_evaluate(&model, genes, count).log_m;
    }
    return term;
}

/* The posterior of an adaptive run, by the dense formulas. */
static reference *enumerated(const tc_run *run, const tc_parameters *parameters)
{
    const double *term = dense_terms(run, parameters);
    reference *r = NEW(reference, 1);
    size_t labels[GENES] = {0};
    double total = 0;
    r->best_objective = -INFINITY;
    do {
        size_t set[GENES] = {0}, clusters = 0;
        double objective = 0;
        for (size_t row = 0; row < GENES; row++)
            set[labels[row]] |= 1U << row;
        while (clusters < GENES && set[clusters])
            objective += term[set[clusters++]];
        if (objective > r->best_objective) {
            r->best_objective = objective;
            memcpy(r->best, labels, sizeof labels);
        }
        total += exp(objective);
        add_partition(r, labels, clusters, exp(objective));
    } while (next_partition(labels));
    divide(r, total);
    CHECK(exp(r->best_objective) < 0.2 * total,
          "one partition has the probability %g, so any sampler would do",
          exp(r->best_objective) / total);
    return r;
}

static const char adaptive_options[] =
    "log-rho=1 set=cluster_trend=2 set=cluster_spline=2 set=cluster_sample=0.3 set=gene_trend=1 "
    "set=gene_spline=1 set=noise_shape=4 set=noise_scale=3 set=shrinkage=8";

/* Three unequal subjects, and much noise. Three genes have gaps, and one of them misses a whole
 * subject. */
static tc_data *subjects_with_gaps(void)
{
    tc_data *data = table_of("a0/x a0/y a1/x a1/z a2/x a2/y a4/y a4/z a8/x a8/y", GENES);
    tc_random random = tc_random_open(1, TC_STREAM_SIMULATE, 0);
    for (size_t i = 0; i < GENES * data->design.columns; i++)
        data->value[i] += tc_random_normal(&random);
    row_of(data, 1)[0] = row_of(data, 2)[4] = row_of(data, 2)[5] = NAN;
    row_of(data, 4)[3] = row_of(data, 4)[7] = row_of(data, 4)[9] = NAN;
    return data;
}

TEST(every_move_is_exact_under_adaptive_with_a_general_covariance)
{
    tc_data *data = subjects_with_gaps();
    tc_run *run = created(data, adaptive_options);
    give_general_covariance(run);
    reference *r = enumerated(run, &run->record.model.definition.fixed);
    r->data = data;
    r->options = adaptive_options;
    r->general_covariance = true;

    for (size_t path = 0; tc_lane_path_available(path); path++)
        check_move(r, tc_gibbs, (setup){.path = tc_lane_path_available(path)});
    check_move(r, tc_gibbs, (setup){.unit_exponent = 83});
    check_move(r, tc_gibbs, (setup){.region_size = 2, .margin = -1.5, .repeats = 3});
    check_move(r, split_merge, (setup){0});
    check_move(r, split_merge_in_lanes, (setup){0});
    check_move(r, walk, (setup){0});
}

TEST(an_adaptive_run_is_exact_under_the_covariance_that_it_learned)
{
    tc_run *run = finished(subjects_with_gaps(),
                           format("%s log-rho=2 threads=1 sweeps=8000", adaptive_options));
    const tc_parameters *fit = &run->record.archive.sample.parameters;
    assert_int_equal(fit->learned_from, GENES);
    check_results(enumerated(run, fit), run);
}

SUITE(CASE(every_move_is_exact_under_adaptive_with_a_general_covariance),
      CASE(an_adaptive_run_is_exact_under_the_covariance_that_it_learned),
      CASE(gibbs_is_exact_for_genes_beyond_single_precision),
      CASE(gibbs_runs_give_the_exact_posterior_and_the_best_partition), CASE(walks_do_too),
      CASE(gibbs_alone_is_exact_on_every_path), CASE(split_merge_alone_is_exact),
      CASE(split_merge_is_exact_when_it_is_thinned), CASE(blocked_runs_do_too),
      CASE(gibbs_is_exact_with_short_shortlists), CASE(the_hastings_ratio_makes_up_for_wrong_lanes),
      CASE(split_merge_with_multiple_tries_is_exact_on_every_path),
      CASE(gibbs_is_exact_on_a_random_share_of_the_regions),
      CASE(the_moves_are_exact_at_other_temperatures))
