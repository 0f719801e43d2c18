/* Bad samples are named, and sound ones are not. */
#include "support/experiment.h"

enum {
    GENES = 600
};

/* A third of the genes change, in groups of ten. */
static experiment sound(size_t times, size_t replicates, uint64_t seed)
{
    experiment e = new_experiment(GENES, times, replicates, seed);
    for (size_t first = 0; first < GENES / 3; first += 10)
        add_course(&e, first, 10, 2);
    measure_logs(&e, 0.25);
    return e;
}

/* As "t0_r2:noisy t3_r1:garbled ". Each must be named in a warning too. */
static const char *verdict_on(tc_expression table, const char *words)
{
    const tc_data *data = take_table(table, words);
    const char *text = "";
    for (size_t k = 0; k < tc_data_samples(data); k++) {
        tc_sample_facts sample = tc_data_sample(data, k);
        if (!sample.suspect)
            continue;
        text = format("%s%s:%s ", text, sample.name, sample.suspect);
        CONTAINS(warnings, format("\"%s\"", sample.name));
        CONTAINS(warnings, "--drop");
    }
    return text;
}

static const char *verdict(const experiment *e)
{
    return verdict_on(part_of(e, 0, GENES), "");
}

static void swap(experiment *e, size_t a, size_t b)
{
    for (double *row = e->value; row < e->value + GENES * e->samples; row += e->samples) {
        double first = row[a];
        row[a] = row[b];
        row[b] = first;
    }
}

TEST(sound_tables_draw_no_warning)
{
    for (uint64_t seed = 0; seed < 30; seed++) {
        experiment e = sound(6 + seed % 5, 1 + seed % 3, seed);
        assert_string_equal(verdict(&e), "");
        assert_string_equal(warnings, "");
    }
}

TEST(each_kind_is_named_with_any_number_of_replicates)
{
    for (size_t replicates = 1; replicates <= 3; replicates++) {
        experiment e = sound(8, replicates, 1);
        swap(&e, replicates, 6 * replicates);
        assert_string_equal(verdict(&e), "t1_r1:mislabelled t6_r1:mislabelled ");
        CONTAINS(warnings, "look swapped");

        e = sound(8, replicates, 2);
        for (size_t gene = 0; gene < GENES; gene++) {
            double *row = e.value + gene * e.samples;
            row[2 * replicates] += 1.5 * tc_random_normal(&e.random);
            row[5 * replicates] = 8 + 2 * tc_random_normal(&e.random);
        }
        assert_string_equal(verdict(&e), "t2_r1:noisy t5_r1:garbled ");
        assert_string_equal(verdict_on(part_of(&e, 0, GENES), "drop=t2_r1,t5_r1"), "");
    }
}

TEST(one_wrong_label_is_named_with_what_it_resembles)
{
    experiment e = sound(6, 3, 3);
    e.name[15] = "t1_r4";
    assert_string_equal(verdict(&e), "t1_r4:mislabelled ");
    CONTAINS(warnings, "looks like time 5");
}

TEST(subjects_that_differ_much_hide_no_swap_and_fake_none)
{
    static const char *const subjects[] = {"a", "b", "c", "d"};
    experiment e = sound(6, 4, 4);
    const char *subject[24];
    for (size_t k = 0; k < e.samples; k++)
        subject[k] = subjects[k % 4];
    for (size_t i = 0; i < (size_t)GENES * 4; i++) {
        double level = 1.5 * tc_random_normal(&e.random);
        for (size_t time = 0; time < 6; time++)
            e.value[i / 4 * e.samples + 4 * time + i % 4] += level;
    }
    tc_expression table = part_of(&e, 0, GENES);
    assert_string_equal(verdict_on(table, ""), "");
    table.subjects = subject;
    assert_string_equal(verdict_on(table, ""), "");

    swap(&e, 0, 20);
    assert_string_equal(verdict_on(table, ""), "t0_r1:mislabelled t5_r1:mislabelled ");
    swap(&e, 0, 20);
    swap(&e, 9, 10);
    assert_string_equal(verdict_on(table, ""), "t2_r2:mislabelled t2_r3:mislabelled ");
}

SUITE(CASE(sound_tables_draw_no_warning), CASE(each_kind_is_named_with_any_number_of_replicates),
      CASE(one_wrong_label_is_named_with_what_it_resembles),
      CASE(subjects_that_differ_much_hide_no_swap_and_fake_none))
