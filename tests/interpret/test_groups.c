/* Shapes, the order of conditions, memberships, means by sample, and new genes. */
#include <math.h>

#include "inference/interpret/description.h"
#include "support/support.h"

enum {
    TIMES = 9
};

static tc_shape shape_of(const double *value, size_t conditions)
{
    static const char *const names[] = {"a", "b"};
    double time[2 * TIMES];
    const char *condition[2 * TIMES];
    for (size_t k = 0; k < conditions * TIMES; k++) {
        time[k] = 10 * (double)(k % TIMES);
        condition[k] = names[k / TIMES];
    }
    tc_design design;
    tc_time_grid grid;
    OK(tc_design_build(pool, conditions * TIMES, time, condition, &design, &(size_t *){NULL}));
    OK(tc_time_grid_build(pool, &design, NULL, TC_TIME_RANK, &grid));
    return tc_shape_find(&grid, conditions, value);
}

TEST(shapes_in_words)
{
    const struct {
        const char *name;
        double peak, first_peak, value[2 * TIMES];
    } cases[] = {{"rising", 70, 70, {0, 1, 3, 2, 5, 7, 9, 10, 8}},
                 {"falling", 10, 10, {8, 10, 6, 3, 1, 0, 0, 1, 1}},
                 {"transient peak", 20, 20, {0, 4, 10, 8, 6, 5, 4, 4, 4}},
                 {"transient dip", 0, 20, {10, 2, 0, 1, 4, 6, 8, 8, 8}},
                 {"transient dip", 80, 20, {8, 7, 0, 1, 4, 6, 8, 9, 10}},
                 {"rising", 70, 70, {4, 1, 0, 2, 5, 7, 9, 10, 9}},
                 {"oscillating", 50, 10, {4, 9, 4, 0, 5, 10, 5, 0, 4}},
                 {"oscillating", 0, 40, {10, 4, 0, 4, 8, 4, 0, 4, 8}}};
    for (size_t i = 0; i < TC_COUNT(cases); i++) {
        tc_shape shape = shape_of(cases[i].value, 1);
        assert_string_equal(shape.name, cases[i].name);
        assert_true(shape.peak_time == cases[i].peak && shape.first_peak == cases[i].first_peak);
        assert_int_equal(shape.transient, strstr(shape.name, "transient") != NULL);
        assert_true(!shape.transient || shape.turn_time == cases[i].first_peak);
    }

    tc_shape second = shape_of((double[]){0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8}, 2);
    assert_string_equal(second.name, "rising");
    assert_int_equal(second.condition, 1);
    assert_string_equal(
        shape_of((double[]){0, 0, 1, 0, 0, 0, 0, 0, 0, 9, 9, 9, 9, 9, 9, 9, 9, 8}, 2).name,
        "steady offset");
}

TEST(the_reference_goes_first_and_then_the_sheet)
{
    const char *names[] = {"heat", "salt", "WT"}, *sheet[] = {"salt", "salt", "WT", "heat"};
    tc_data data = {.design = {.conditions = 3, .condition_name = names}};
    size_t *order;
    OK(tc_conditions_order(pool, &data, NULL, &order));
    assert_memory_equal(order, ((size_t[]){2, 0, 1}), 3 * sizeof *order);
    data.sheet_conditions = (tc_strings){sheet, 4, 4};
    OK(tc_conditions_order(pool, &data, NULL, &order));
    assert_memory_equal(order, ((size_t[]){1, 2, 0}), 3 * sizeof *order);
    OK(tc_conditions_order(pool, &data, "heat", &order));
    assert_memory_equal(order, ((size_t[]){0, 1, 2}), 3 * sizeof *order);
    REFUSED(tc_conditions_order(pool, &data, "cold", &order),
            "\"cold\" is not among the conditions: \"heat\"");
}

TEST(conditions_that_share_no_time_are_compared_on_their_curves)
{
    const tc_run *run = finished(
        read_data(write_file(
            "t", "gene\ta_t0_r1\ta_t2_r1\ta_t4_r1\ta_t6_r1\tb_t1_r1\tb_t3_r1\tb_t5_r1\tb_t7_r1\n"
                 "x\t0\t2\t4\t6.1\t11\t13\t15\t17\ny\t0\t2.1\t4\t6\t11\t13\t15.1\t17\n"
                 "z\t0.1\t2\t4\t6\t11\t13.1\t15\t17\n")),
        "model=joo2010 set=lambda=0.1 log-rho=-20 chains=1 warmup=10 sweeps=10");
    size_t points = tc_run_difference_points(run), listed = 0;
    tc_difference_point *point = NEW(tc_difference_point, points);
    OK(tc_run_differences(run, TC_LEVEL_CLUSTER, 1, point));
    for (const tc_difference_point *p = point; p < point + points; p++) {
        NEAR(p->difference, 10, 0.1);
        assert_true(!p->sampled || p->time == (double)++listed);
    }
    assert_int_equal(listed, 6);
}

/* The rows `first` to `end` - 1 of a table, with its columns in reverse if asked. */
static tc_data *part_of(const tc_data *data, size_t first, size_t end, bool reversed)
{
    size_t columns = data->design.columns;
    double *time = NEW(double, columns), *value = NEW(double, (end - first) * columns);
    const char **name = NEW(const char *, columns);
    for (size_t k = 0; k < columns; k++) {
        size_t from = reversed ? columns - 1 - k : k;
        time[k] = data->design.time[data->design.cell_of[from]];
        for (size_t row = first; row < end; row++)
            value[(row - first) * columns + k] = data->value[row * columns + from];
    }
    tc_data *part;
    OK(tc_data_create(context, end - first, data->id + first, columns, time, NULL, value, &part));
    for (size_t k = 0; k < columns; k++)
        name[k] =
            format("s%zu", reversed ? columns - 1 - part->input_column[k] : part->input_column[k]);
    part->sample_name = name;
    return keep_data(part);
}

enum {
    KNOWN = 200,
    NEW_GENES = 100
};

static tc_data *planted(size_t **labels)
{
    return simulated("planted", "n-genes=300 clusters=4 missing=0.05 scattered=0.2", labels);
}

static bool note_pair(void *user, size_t a, size_t b, double rp)
{
    double *relevance = user;
    relevance[a * KNOWN + b] = relevance[b * KNOWN + a] = rp;
    return true;
}

TEST(membership_is_the_mean_of_the_pairs)
{
    const tc_run *run =
        finished(part_of(planted(NULL), 0, KNOWN, false), "chains=2 warmup=50 sweeps=50");
    size_t clusters = tc_run_describe(run)->clusters;
    double *relevance = NEW(double, (size_t)KNOWN *KNOWN),
           *membership = NEW(double, KNOWN *clusters);
    OK(tc_run_pairs(run, options_of("min-rp=0.001"), note_pair, relevance));
    OK(tc_run_membership(run, membership));
    assert_true(clusters >= 4);
    for (size_t row = 0; row < KNOWN; row++) {
        for (size_t k = 0; k < clusters; k++) {
            const tc_group_facts *cluster = tc_run_group(run, TC_LEVEL_CLUSTER, k + 1);
            double sum = 0,
                   others = (double)cluster->size - (tc_run_gene(run, row)->cluster == k + 1);
            for (size_t i = 0; i < cluster->size; i++)
                sum += relevance[row * KNOWN + cluster->gene[i]];
            NEAR(membership[row * clusters + k], sum / others, 1e-12);
        }
    }
}

TEST(means_by_sample_centre_each_gene_and_skip_gaps)
{
    tc_data *data = read_data(write_file("t", "gene\t0\t1\t2\na\t1\t2\t6\nb\t10\tNA\t14\n"));
    double mean[3];
    OK(tc_sample_means(context, data, (size_t[]){0, 1}, 2, mean));
    assert_true(mean[0] == -2 && mean[1] == -1 && mean[2] == 2.5);
}

TEST(new_genes_join_their_planted_clusters_and_strangers_none)
{
    static const char *const models[] = {"adaptive", "mixed"};
    size_t *label;
    const tc_data *all = planted(&label);
    for (size_t model = 0; model < TC_COUNT(models); model++) {
        const tc_run *run =
            finished(part_of(all, 0, KNOWN, false),
                     format("model=%s chains=2 warmup=100 sweeps=100", models[model]));
        tc_assignment placed[NEW_GENES], turned[NEW_GENES], alone;
        OK(tc_run_assign(run, part_of(all, KNOWN, all->genes, false), NULL, placed));
        OK(tc_run_assign(run, part_of(all, KNOWN, all->genes, true), NULL, turned));
        OK(tc_run_assign(run, part_of(all, KNOWN, KNOWN + 1, false), NULL, &alone));
        NEAR(alone.probability, placed[0].probability, 1e-9);

        size_t members = 0, found = 0, strangers = 0, taken = 0;
        for (size_t i = 0; i < NEW_GENES; i++) {
            const tc_group_facts *cluster = tc_run_group(run, TC_LEVEL_CLUSTER, placed[i].cluster);
            bool stranger = label[KNOWN + i] == 0;
            NEAR(turned[i].probability, placed[i].probability, 1e-9);
            assert_int_equal(cluster != NULL, placed[i].probability >= 0.8);
            members += !stranger;
            found += !stranger && cluster && label[cluster->gene[0]] == label[KNOWN + i];
            strangers += stranger;
            taken += stranger && cluster && label[cluster->gene[0]] != 0;
            if (cluster)
                assert_int_equal(placed[i].module, tc_run_cluster(run, placed[i].cluster)->module);
        }
        CHECK(10 * found >= 9 * members && strangers >= 10 && 10 * taken <= strangers,
              "%s placed %zu of %zu members and %zu of %zu strangers", models[model], found,
              members, taken, strangers);
    }
}

TEST(slips_are_refused)
{
    tc_data *data = simulated("planted", "n-genes=40 clusters=2", NULL);
    tc_run *early = created(data, "seed=1"), *run = finished(data, "chains=1 warmup=20 sweeps=20");
    tc_assignment placed[40];
    tc_curve_point point;
    REFUSED(
        tc_run_assign(run, simulated("planted", "n-genes=40 time-points=5", NULL), NULL, placed),
        "has other samples than the run");
    REFUSED(tc_run_assign(run, NULL, NULL, placed), "the table is NULL");
    REFUSED(tc_run_assign(early, data, NULL, placed), "until it is summarized");
    REFUSED(tc_run_curve(run, TC_LEVEL_MODULE, 99, &point), "there is no module 99");
    REFUSED(tc_run_curve(run, (tc_level)TC_LEVELS, 1, &point), "there is no level 3");
    REFUSED(tc_run_curve(run, TC_LEVEL_CLUSTER, 1, NULL), "is NULL");
    REFUSED(tc_run_enrich(run, NULL, NULL), "give --gene-sets");

    const tc_status with_null[] = {tc_run_assign(NULL, data, NULL, placed),
                                   tc_run_membership(NULL, NULL),
                                   tc_run_curve(NULL, TC_LEVEL_CLUSTER, 1, &point),
                                   tc_run_differences(NULL, TC_LEVEL_CLUSTER, 1, NULL),
                                   tc_run_sample_means(NULL, TC_LEVEL_CLUSTER, 1, NULL),
                                   tc_run_enrich(NULL, NULL, NULL),
                                   tc_clustering_enrich(NULL, NULL, NULL),
                                   tc_gene_sets_create(NULL, NULL),
                                   tc_gene_sets_read(NULL, NULL, 1),
                                   tc_gene_sets_add(NULL, "a", NULL, NULL, 0)};
    for (size_t i = 0; i < TC_COUNT(with_null); i++)
        assert_int_equal(with_null[i], TC_ERROR_INPUT);
    assert_null(tc_run_group(NULL, TC_LEVEL_CLUSTER, 1));
    assert_null(tc_enrichment_term(tc_run_enrichment(NULL), 0));
    assert_int_equal(
        tc_run_curve_points(NULL) + tc_run_difference_points(NULL) + tc_run_samples(NULL), 0);
}

TEST(sets_from_memory_are_tested_at_each_summary)
{
    tc_data *data = simulated("planted", "n-genes=100 clusters=3", NULL);
    tc_run *run = finished(data, "chains=1 warmup=30 sweeps=30");
    const tc_group_facts *second = tc_run_group(run, TC_LEVEL_CLUSTER, 2);
    const char *member[10];
    for (size_t i = 0; i < TC_COUNT(member); i++)
        member[i] = tc_data_id(data, second->gene[i]);
    tc_gene_sets *sets;
    OK(tc_gene_sets_create(context, &sets));
    OK(tc_gene_sets_add(sets, "mine", "ten genes", member, TC_COUNT(member)));
    OK(tc_run_enrich(run, sets, NULL));
    tc_gene_sets_free(sets);

    const tc_term *term = tc_enrichment_term(tc_run_enrichment(run), 0);
    assert_true(term->level == TC_LEVEL_CLUSTER && term->group == 2 && term->overlap == 10);
    OK(tc_run_summarize(run, options_of("min-size=99")));
    assert_int_equal(tc_enrichment_term(tc_run_enrichment(run), 0)->level, TC_LEVEL_FAMILY);
    OK(tc_run_enrich(run, NULL, options_of("max-set-size=9")));
    assert_int_equal(tc_enrichment_describe(tc_run_enrichment(run))->terms, 0);
    CONTAINS(warnings, "no gene set is tested");
}

SUITE(CASE(shapes_in_words), CASE(the_reference_goes_first_and_then_the_sheet),
      CASE(conditions_that_share_no_time_are_compared_on_their_curves),
      CASE(membership_is_the_mean_of_the_pairs),
      CASE(means_by_sample_centre_each_gene_and_skip_gaps),
      CASE(new_genes_join_their_planted_clusters_and_strangers_none), CASE(slips_are_refused),
      CASE(sets_from_memory_are_tested_at_each_summary))
