/* The moderated test of change: against limma 3.54, and against a known truth. */
#include <math.h>

#include "reading/preparation/change.h"
#include "support/experiment.h"

/* The table of moderation_answers.R. */
static tc_data *example(bool with_subjects, bool replicated)
{
    enum {
        GENES = 60,
        SAMPLES = 16
    };
    experiment e = new_experiment(GENES, SAMPLES, 1, 1);
    const char *condition[SAMPLES], *subject[SAMPLES];
    double time[SAMPLES];
    for (size_t column = 0; column < SAMPLES; column++) {
        time[column] = (double)(column / 2 % 4);
        condition[column] = column < 8 ? "a" : "b";
        subject[column] = column % 2 ? "second" : "first";
        for (size_t row = 0; row < GENES; row++) {
            double gene = (double)row, k = (double)column;
            e.value[row * SAMPLES + column] =
                gene / 6 + sin(1 + gene + 7 * gene * k + k * k) * exp(sin(3 * gene) - gene / 40) +
                (row % 5 == 0) * time[column] * (column < 8 ? 1 : 2) / 4;
        }
    }
    e.value[5 * SAMPLES + 3] = NAN;
    tc_expression table = part_of(&e, 0, GENES);
    table.times = replicated ? time : NULL;
    table.conditions = replicated ? condition : NULL;
    table.subjects = with_subjects ? subject : NULL;
    return take_table(table, "");
}

TEST(p_values_are_those_of_limma)
{
    static const size_t rows[] = {0, 1, 30, 55};
    static const double answers[][4] = {
        {0.1054369763, 0.3077460429, 0.1468894805, 0.3991205462},
        {0.1257774819, 0.3170522916, 0.13736065, 0.3743732066},
        {0.1323493266, 0.2090773134, 0.6633624373, 0.6376894397},
        {0.008775430931, 0.1172875889, 0.04956679162, 0.04971748975},
    };
    for (size_t i = 0; i < TC_COUNT(answers); i++) {
        tc_changes changes;
        tc_data *data = example(i == 2, i < 3);
        data->transform.kind =
            i == 1 || i == 2 ? TC_TRANSFORM_COUNTS : TC_TRANSFORM_NONE; /* for the trend */
        OK(tc_change_test(pool, data, i == 2 ? TC_TEST_DIFFERENCE : TC_TEST_TIME,
                          TC_VARIANCES_MODERATED, &changes));
        for (size_t j = 0; j < TC_COUNT(rows); j++)
            NEAR(changes.gene[rows[j]].p / answers[i][j], 1, 1e-6);
    }
}

static size_t count_kept(const tc_data *data, size_t first, size_t end)
{
    size_t kept = 0;
    for (size_t gene = first; gene < end; gene++)
        kept += tc_data_status(data, gene) == TC_GENE_SCATTERED;
    return kept;
}

/* With its own variance alone, hardly a gene is found in these. */
TEST(small_designs_have_power_and_keep_the_error_rate)
{
    static const size_t designs[][2] = {{4, 2}, {8, 1}}, genes = 4000, changing = 600;
    for (size_t i = 0; i < TC_COUNT(designs); i++) {
        experiment e = new_experiment(genes, designs[i][0], designs[i][1], 4);
        for (size_t gene = 0; gene < changing; gene++)
            add_course(&e, gene, 1, 1 + 2 * tc_random_uniform(&e.random));
        measure_counts(&e, NULL);
        const tc_data *data = take_experiment(&e, "counts=yes max-fdr=0.05");
        size_t found = count_kept(data, 0, changing),
               false_ones = count_kept(data, changing, genes);
        CHECK(found > changing / 2, "found %zu", found);
        CHECK(100 * false_ones < 8 * (found + false_ones), "%zu are false", false_ones);
    }
}

/* Under the null hypothesis 1% of the p-values are below 0.01. If the baseline counted once for
 * each condition, the test of time would give several times that, and that of a difference far
 * fewer. */
TEST(a_shared_baseline_counts_once)
{
    enum {
        GENES = 10000,
        TIMES = 3,
        REPLICATES = 2,
        EACH_CONDITION = TIMES * REPLICATES,
        SAMPLES = 4 * EACH_CONDITION
    };
    static const char *const names[] = {"a", "b", "c", "d"};
    experiment e = new_experiment(GENES, SAMPLES, 1, 1);
    const char *condition[SAMPLES];
    double time[SAMPLES];
    measure_logs(&e, 0.3);
    for (size_t k = 0; k < SAMPLES; k++) {
        size_t rank = k % EACH_CONDITION / REPLICATES;
        time[k] = (double)rank;
        condition[k] = names[k / EACH_CONDITION];
        for (size_t row = 0; rank == 0 && row < GENES; row++)
            e.value[row * SAMPLES + k] = e.value[row * SAMPLES + k % REPLICATES];
    }
    tc_expression table = part_of(&e, 0, GENES);
    table.times = time;
    table.conditions = condition;
    const tc_data *data = take_table(table, "");

    for (tc_test test = TC_TEST_TIME; test <= TC_TEST_DIFFERENCE; test++) {
        tc_changes changes;
        size_t small = 0;
        OK(tc_change_test(pool, data, test, TC_VARIANCES_MODERATED, &changes));
        for (size_t row = 0; row < GENES; row++)
            small += changes.gene[row].p < 0.01;
        CHECK(small > 70 && small < 130, "%zu p-values are below 0.01", small);
    }
}

SUITE(CASE(a_shared_baseline_counts_once), CASE(p_values_are_those_of_limma),
      CASE(small_designs_have_power_and_keep_the_error_rate))
