/* Blocked passes on their own, and every move on more genes and clusters than one vector holds. */
#include "inference/mcmc/gibbs.h"
#include "inference/mcmc/impute.h"
#include "inference/mcmc/sampler.h"
#include "inference/mcmc/split_merge.h"
#include "inference/model/exact.h"
#include "inference/partition/labels.h"
#include "support/designs.h"
#include "support/reference.h"

static const double tolerance = 0.02;

/* The relevance probabilities, and the distribution of the number of clusters. */
typedef struct {
    double relevance[GENES][GENES], clusters[GENES];
} posterior;

static void add_partition(posterior *p, const size_t *labels, size_t clusters, double weight)
{
    p->clusters[clusters - 1] += weight;
    for (size_t a = 0; a < GENES; a++)
        for (size_t b = 0; b < GENES; b++)
            p->relevance[a][b] += labels[a] == labels[b] ? weight : 0;
}

/* Passes never leave all genes alone, so their target is the posterior of the other partitions, or
 * of those with `only_count` clusters if that is given. The sums are not divided by their total,
 * which is relevance[0][0]. */
static posterior enumerate(const tc_kernel *kernel, size_t only_count)
{
    posterior exact = {0};
    size_t labels[GENES] = {0}, clusters;
    double objective;
    do {
        OK(tc_labels_normalise(context, labels, GENES, &clusters));
        OK(tc_exact_objective(context, kernel, labels, &objective));
        if (only_count ? clusters == only_count : clusters < GENES)
            add_partition(&exact, labels, clusters, exp(objective));
    } while (next_partition(labels));
    return exact;
}

/* How the passes are made. */
typedef struct {
    const tc_tile_path *path; /* NULL for the fastest */
    size_t passes;
    int unit_exponent;  /* the tiles take the genes for 2 to this power times their size */
    size_t most_listed; /* 0 for the default, which lists all */
    bool precise;       /* to a quarter of the tolerance */
} setup;

static void check_passes(const char *words, setup how)
{
    enum {
        STARTING_CLUSTERS = 3
    };
    /* Monte Carlo error falls with the root of the sweeps. */
    double allowed = tolerance / (how.precise ? 4 : 1);
    size_t sweeps = (size_t)30000 * (how.precise ? 16 : 1);
    tc_kernel *kernel = kernel_of(created(reference_case(5)->data, words));
    posterior exact = enumerate(kernel, how.unit_exponent ? STARTING_CLUSTERS : 0), seen = {0};
    double total = exact.relevance[0][0];
    tc_chain *chain;
    kernel->float_scale = ldexp(kernel->float_scale, how.unit_exponent);
    OK(tc_chain_create(pool, kernel, (size_t[GENES]){0, 1, 2},
                       tc_random_open(3, TC_STREAM_CHAIN, 0), &chain));
    if (how.path)
        chain->blocked.path = how.path;
    if (how.most_listed)
        chain->blocked.components.in_floats.most_listed = how.most_listed;
    for (size_t sweep = 0; sweep < sweeps; sweep++) {
        tc_blocked_run(&chain->blocked, &chain->state, how.passes, &chain->random);
        tc_impute(chain, 1);
        add_partition(&seen, chain->state.slot, chain->state.count, 1 / (double)sweeps);
        assert_in_range(chain->blocked.update.count, 1,
                        1 + (how.most_listed ? how.most_listed : GENES));
    }

    for (size_t a = 0; a < GENES; a++) {
        NEAR(seen.clusters[a], exact.clusters[a] / total, allowed);
        for (size_t b = 0; b < GENES; b++)
            NEAR(seen.relevance[a][b], exact.relevance[a][b] / total, allowed);
    }
}

/* Genes that differ much by themselves overlap, so the posterior is broad and a wrong weight shows.
 */
#define BROAD MIXED_PARAMETERS " set=gene_trend=6 set=gene_spline=3"

TEST(passes_are_exact_on_every_path)
{
    for (size_t path = 1; tc_lane_path_available(path); path++)
        check_passes("model=mixed " BROAD,
                     (setup){tc_lane_path_available(path)->tiles, .passes = 5});
    check_passes("model=joo2010 log-rho=1 set=lambda=1", (setup){.passes = 12});
    check_passes("model=adaptive set=cluster_sample=0.5 " BROAD,
                 (setup){&tc_tile_path_portable, .passes = 5});
}

TEST(so_are_the_first_two_passes_and_long_runs_of_reflections)
{
    check_passes("model=mixed " BROAD, (setup){.passes = 2});
    check_passes("model=mixed " BROAD, (setup){.passes = 16});
}

TEST(so_are_passes_that_list_only_two_clusters)
{
    for (size_t path = 1; tc_lane_path_available(path); path++)
        check_passes("model=mixed " BROAD,
                     (setup){tc_lane_path_available(path)->tiles, .passes = 8, .most_listed = 2});
}

/* Clusters are numbered by their first genes. Were they to stand in that order round a gene's
 * circle, or in a list that is cut short, its move would depend on where it is. That shows where
 * many clusters weigh about the same, as when the data say next to nothing. */
TEST(passes_do_not_depend_on_how_the_clusters_are_numbered)
{
    static const char vague[] = "model=mixed log-rho=1.5 set=cluster_trend=0.001 "
                                "set=cluster_spline=0.001 set=gene_trend=1 set=gene_spline=1 "
                                "set=noise_shape=1000 set=noise_scale=1000";
    check_passes(vague, (setup){.passes = 2, .precise = true});
    check_passes(vague, (setup){.passes = 2, .most_listed = 2, .precise = true});
}

/* Takes the square root of every weight. */
static void crooked_weigh(const tc_tile_clusters *clusters, const float *tile, const float *alone,
                          tc_tile_update *update)
{
    tc_tile_path_portable.weigh(clusters, tile, alone, update);
    for (size_t i = 0; i < GENES; i++) {
        float before = 0;
        for (size_t k = 1; k <= update->count; k++) {
            float weight = update->cumulative[k][i] - before;
            before = update->cumulative[k][i];
            update->cumulative[k][i] = update->cumulative[k - 1][i] + sqrtf(weight);
        }
    }
}

TEST(the_hastings_ratio_makes_up_for_wrong_weights)
{
    tc_tile_path crooked = tc_tile_path_portable;
    crooked.weigh = crooked_weigh;
    crooked.error = 1;
    check_passes("model=mixed " BROAD, (setup){&crooked, .passes = 5});

    /* At these sizes the single-precision weights overflow, and underflow. No gene is then offered
     * the way into or out of being alone, so the number of clusters stays as it is. */
    check_passes("model=mixed " BROAD, (setup){.passes = 5, .unit_exponent = 70});
    check_passes("model=mixed " BROAD, (setup){.passes = 5, .unit_exponent = -70});
}

/* A table of 700 genes in tight clusters, whose log weights are small differences of large terms.
 * Its chain has made a blocked pass among 70 clusters. */
static tc_chain *chain_of_many_clusters(void)
{
    enum {
        MANY_GENES = 700,
        SHAPES = 10,
        MANY_CLUSTERS = 70
    };
    tc_data *data = table_of("a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 a10", MANY_GENES);
    tc_random random = tc_random_open(2, TC_STREAM_SIMULATE, 0);
    for (size_t row = 0; row < MANY_GENES; row++)
        for (size_t k = 0; k < data->design.columns; k++)
            row_of(data, row)[k] =
                sin((double)(k * (1 + row % SHAPES))) + 0.05 * tc_random_normal(&random);

    tc_run *run = created(data, "model=adaptive set=cluster_sample=50 " MIXED_PARAMETERS
                                " set=noise_scale=0.01");
    size_t *labels = NEW(size_t, MANY_GENES);
    tc_chain *chain;
    for (size_t gene = 0; gene < MANY_GENES; gene++)
        labels[gene] = run->record.profiles.row[gene] % MANY_CLUSTERS;
    OK(tc_chain_create(pool, kernel_of(run), labels, random, &chain));
    tc_blocked_run(&chain->blocked, &chain->state, 1, &chain->random);
    return chain;
}

/* Compares the weights of a tile that has been weighed with those in double precision, and returns
 * how many pairs of them it compared. */
static size_t check_rounding(const tc_chain *chain, const tc_tile_path *path, size_t first)
{
    const tc_components *components = &chain->blocked.components;
    const tc_tile_update *update = &chain->blocked.update;
    tc_rounding rounding = tc_components_rounding(components);
    size_t compared = 0;
    for (size_t i = 0; i < TC_TILE; i++) {
        size_t gene = chain->state.kernel->regions.gene[first + i], last = TC_NONE;
        double least = update->cumulative[update->count][i] / 1000, last_weight = 0;
        double bound = 2 * (rounding.base + rounding.slope * chain->state.t[gene] + path->error +
                            1000 * 0x1p-24);
        CHECK(bound < 0.05, "a bound of %g would need the exact ratio for most moves", bound);

        for (size_t k = 0; k < update->count; k++) {
            double weight = update->cumulative[k + 1][i] - update->cumulative[k][i];
            size_t slot = (size_t)update->listed[k];
            if (weight < least)
                continue;
            if (last != TC_NONE) {
                NEAR(log(weight / last_weight),
                     tc_components_log_weight(components, &chain->state, gene, slot) -
                         tc_components_log_weight(components, &chain->state, gene, last),
                     bound);
                compared++;
            }
            last = slot;
            last_weight = weight;
        }
    }
    return compared;
}

/* Most moves skip the Hastings ratio on the strength of this bound. */
TEST(the_weights_are_within_their_stated_rounding_error)
{
    tc_chain *chain = chain_of_many_clusters();
    tc_blocked *blocked = &chain->blocked;
    const tc_tile_clusters *clusters = &blocked->components.in_floats;
    for (size_t index = 1; tc_lane_path_available(index); index++) {
        const tc_tile_path *path = tc_lane_path_available(index)->tiles;
        size_t compared = 0;
        for (size_t tile = 0; tile < chain->state.kernel->genes / TC_TILE; tile++) {
            path->rank(clusters, blocked->means + tile * clusters->rows);
            path->list(clusters, 0, &blocked->update);
            assert_in_range(blocked->update.count, 2, 1 + clusters->most_listed);
            path->weigh(clusters, blocked->tiles + tile * TC_TILE * clusters->rows,
                        blocked->alone + tile * TC_TILE, &blocked->update);
            compared += check_rounding(chain, path, tile * TC_TILE);
        }
        CHECK(compared > 1000, "only %zu pairs of weights were compared", compared);
    }
}

/* Under joo2010's flat prior a cluster's likelihood ignores its level. Copies of the eight genes at
 * levels far apart therefore each have the reference posterior, and never mix. */
enum {
    COPIES = 10,
    ROWS = COPIES * GENES
};

static tc_data *distant_copies(const tc_data *eight)
{
    const tc_design *design = &eight->design;
    size_t columns = design->columns;
    double *value = NEW(double, ROWS *columns), *time = NEW(double, columns);
    const char **id = NEW(const char *, ROWS);
    for (size_t k = 0; k < columns; k++)
        time[k] = design->time[design->cell_of[k]];
    for (size_t row = 0; row < ROWS; row++) {
        const double *own = eight->value + row % GENES * columns;
        size_t copy = row / GENES;
        id[row] = format("g%zu", row);
        for (size_t k = 0; k < columns; k++)
            value[row * columns + k] = own[k] - tc_mean_observed(own, columns) + 20 * (double)copy;
    }
    tc_data *data;
    OK(tc_data_create(context, ROWS, id, columns, time, NULL, value, &data));
    return keep_data(data);
}

static void check_copies(void (*step)(tc_chain *chain), const tc_lane_path *path)
{
    enum {
        WARMUP = 100,
        SWEEPS = 4000
    };
    const reference *r = reference_case(2);
    tc_run *run = created(distant_copies(r->data), format("%s scale=none", r->options));
    const size_t *row = run->record.profiles.row;
    size_t *labels = NEW(size_t, ROWS);
    double seen[GENES][GENES] = {{0}};
    tc_chain *chain;
    for (size_t gene = 0; gene < ROWS; gene++)
        labels[gene] = gene;
    OK(tc_chain_create(pool, kernel_of(run), labels, tc_random_open(3, TC_STREAM_CHAIN, 0),
                       &chain));
    tc_chain_set_path(chain, path);

    for (size_t sweep = 0; sweep < WARMUP + SWEEPS; sweep++) {
        step(chain);
        tc_impute(chain, 1);
        assert_true(chain->state.count > TC_LANES);
        for (size_t a = 0; sweep >= WARMUP && a < ROWS; a++)
            for (size_t b = 0; b < ROWS; b++)
                if (chain->state.slot[a] == chain->state.slot[b])
                    seen[row[a] % GENES][row[b] % GENES] += 1.0 / (COPIES * SWEEPS);
    }
    for (size_t a = 0; a < GENES; a++)
        for (size_t b = 0; b < GENES; b++)
            NEAR(seen[a][b], r->relevance[a][b], tolerance);
}

static void split_merge(tc_chain *chain)
{
    tc_split_merge(chain, ROWS);
}

static void split_merge_in_lanes(tc_chain *chain)
{
    tc_split_merge_in_lanes(chain, ROWS);
}

static void gibbs_then_passes(tc_chain *chain)
{
    tc_gibbs(chain);
    tc_state_rebuild(&chain->state);
    chain->blocked.components.in_floats.most_listed = TC_LANES;
    tc_blocked_run(&chain->blocked, &chain->state, 5, &chain->random);
}

TEST(every_move_is_exact_beyond_one_block_of_lanes_and_one_tile)
{
    for (size_t path = 0; tc_lane_path_available(path); path++) {
        check_copies(tc_gibbs, tc_lane_path_available(path));
        check_copies(gibbs_then_passes, tc_lane_path_available(path));
    }
    check_copies(split_merge, tc_lane_path_choose());
    check_copies(split_merge_in_lanes, tc_lane_path_choose());
}

SUITE(CASE(passes_are_exact_on_every_path),
      CASE(so_are_the_first_two_passes_and_long_runs_of_reflections),
      CASE(so_are_passes_that_list_only_two_clusters),
      CASE(passes_do_not_depend_on_how_the_clusters_are_numbered),
      CASE(the_weights_are_within_their_stated_rounding_error),
      CASE(the_hastings_ratio_makes_up_for_wrong_weights),
      CASE(every_move_is_exact_beyond_one_block_of_lanes_and_one_tile))
