#include "inference/partition/agreement.h"
#include "support/support.h"

static const char brief[] = "warmup=100 sweeps=100";

TEST(planted_clusters_are_found_by_every_model)
{
    static const char *const cases[][2] = {
        {"", "model=adaptive"},
        {"", "model=mixed"},
        /* A parabola cannot follow the planted waves over 12 times, but it can over 4. */
        {"conditions=3 time-points=4", "model=polynomial"},
        {"", "model=periodic"},
        {"missing=0.1 conditions=2 time-points=6", ""},
        {"spread=0", "model=joo2010 log-rho=0"},
        {"", "model=unordered"},
        {"", "sampler=walk warmup=1000 sweeps=1000"},
    };
    for (size_t i = 0; i < TC_COUNT(cases); i++) {
        size_t *truth, found[120];
        tc_run *run = finished(simulated("planted", format("n-genes=120 %s", cases[i][0]), &truth),
                               format("%s %s", brief, cases[i][1]));
        for (size_t row = 0; row < 120; row++) {
            found[row] = tc_run_gene(run, row)->cluster - 1; /* 0 wraps to TC_NONE */
            truth[row]--;
        }
        tc_agreement agreement;
        OK(tc_agreement_measure(context, truth, found, 120, &agreement));
        CHECK(agreement.adjusted_rand > 0.9, "case %zu: adjusted Rand %g", i,
              agreement.adjusted_rand);
    }
}

TEST(many_replicates_still_give_clusters)
{
    tc_run *run =
        finished(simulated("planted", "n-genes=60 replicates=34 time-points=10", NULL), brief);
    assert_true(tc_run_describe(run)->clustered >= 36);
}

static void assert_same_gene(const tc_gene_result *a, const tc_gene_result *b)
{
    assert_true(a->status == b->status && a->cluster == b->cluster && a->family == b->family);
    assert_true(a->nearest == b->nearest && a->partition == b->partition &&
                a->probability == b->probability);
}

TEST(threads_and_the_order_of_rows_and_columns_change_nothing)
{
    enum {
        ROWS = 90,
        COLUMNS = 20
    };
    tc_data *data = simulated("planted",
                              "n-genes=90 time-points=5 conditions=2 noise=0.7 missing=0.05", NULL),
            *mixed_up;
    memcpy(data->value, data->value + COLUMNS, COLUMNS * sizeof *data->value);
    tc_random random = tc_random_open(9, TC_STREAM_SIMULATE, 0);
    size_t row[ROWS], column[COLUMNS];
    const char *id[ROWS], *condition[COLUMNS];
    double time[COLUMNS], value[ROWS][COLUMNS];
    for (size_t i = 0; i < ROWS; i++)
        row[i] = i;
    memcpy(column, row, sizeof column);
    tc_random_shuffle(&random, row, ROWS);
    tc_random_shuffle(&random, column, COLUMNS);
    for (size_t k = 0; k < COLUMNS; k++) {
        time[k] = data->design.time[column[k] / 2];
        condition[k] = data->design.condition_name[column[k] / 10];
        for (size_t i = 0; i < ROWS; i++) {
            id[i] = data->id[row[i]];
            value[i][k] = data->value[row[i] * COLUMNS + column[k]];
        }
    }
    OK(tc_data_create(context, ROWS, id, COLUMNS, time, condition, value[0], &mixed_up));
    keep_data(mixed_up);
    static const char *const models[] = {"null-runs=2", "model=joo2010 log-rho=auto sampler=walk"};
    for (size_t i = 0; i < TC_COUNT(models); i++) {
        tc_run *one = finished(data, format("%s %s threads=1", brief, models[i]));
        tc_run *three = finished(mixed_up, format("%s %s threads=3", brief, models[i]));
        assert_true(tc_run_describe(one)->log_objective == tc_run_describe(three)->log_objective);
        for (size_t r = 0; r < ROWS; r++)
            assert_same_gene(tc_run_gene(three, r), tc_run_gene(one, row[r]));
        assert_memory_equal(one->record.summary.cluster, three->record.summary.cluster,
                            tc_run_describe(one)->clusters * sizeof(tc_cluster_result));
    }
}

TEST(null_runs_keep_planted_clusters)
{
    tc_run *run = finished(simulated("planted", "n-genes=90 clusters=4", NULL),
                           "chains=2 warmup=100 sweeps=100 null-runs=10");
    for (size_t k = 1; k <= 4; k++)
        assert_true(tc_run_cluster(run, k)->q_value <= 0.1);
}

static void note_row(void *user, const tc_scan_row *row)
{
    tc_scan_row *rows = user;
    rows[(size_t)(row->log_rho + 10) / 2] = *row;
}

TEST(the_scan_takes_the_fewest_stable_genes)
{
    tc_scan_row rows[TC_SCAN_ROWS];
    tc_data *data = simulated("planted", "n-genes=24 time-points=6 noise=0.5", NULL);
    OK(tc_rho_scan(context, data, options_of("model=joo2010"), note_row, rows));
    tc_run *run = finished(data, format("model=joo2010 %s", brief));
    const tc_scan_row *chosen = &rows[(size_t)(tc_run_describe(run)->log_rho + 10) / 2];
    assert_true(chosen->chosen);
    for (size_t i = 0; i < TC_SCAN_ROWS; i++)
        assert_true(rows[i].stable_genes >= chosen->stable_genes);
    assert_true(rows[0].clusters < 10 && rows[TC_SCAN_ROWS - 1].clusters == 24);
    assert_true(rows[TC_SCAN_ROWS - 1].stable_genes > chosen->stable_genes);
}

static bool follow(void *user, const char *phase, double done)
{
    double *limits = user; /* the latest share, and the one at which to cancel */
    assert_true(*phase && done >= limits[0] && done <= 1);
    limits[0] = done;
    return done < limits[1];
}

TEST(progress_rises_and_can_cancel)
{
    double limits[2] = {0, 2};
    tc_data *data = simulated("planted", "n-genes=60", NULL);
    tc_context_on_progress(context, follow, limits);
    finished(data, format("%s threads=1", brief));
    NEAR(limits[0], 1, 1e-9);
    limits[0] = 0;
    limits[1] = 0.5;
    assert_int_equal(tc_run_sample(created(data, format("%s threads=1", brief))), TC_CANCELLED);
    NEAR(limits[0], 0.5, 0.01);
}

SUITE(CASE(planted_clusters_are_found_by_every_model), CASE(many_replicates_still_give_clusters),
      CASE(threads_and_the_order_of_rows_and_columns_change_nothing),
      CASE(null_runs_keep_planted_clusters), CASE(the_scan_takes_the_fewest_stable_genes),
      CASE(progress_rises_and_can_cancel))
