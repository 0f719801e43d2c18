/* Subjects and batches: reading them, what they are confounded with, and the F tests. */
#include <math.h>

#include "reading/preparation/change.h"
#include "support/examples.h"

static tc_data *read_text(const char *text, const char *words)
{
    tc_data *data;
    OK(read_with(write_file("in.csv", text), words, &data));
    return keep_data(data);
}

/* The groups' names by column, or "" if there are none. */
static const char *groups_of(const tc_data *data, tc_grouping_kind kind)
{
    const tc_grouping *grouping = &data->design.grouping[kind];
    const char *text = "";
    for (size_t k = 0; grouping->levels > 0 && k < data->design.columns; k++)
        text = format("%s%s", text, grouping->name[grouping->level_of[k]]);
    return text;
}

static const char *notes_of(const tc_data *data)
{
    const char *text = "";
    for (size_t i = 0; tc_data_note(data, i); i++)
        text = format("%s%s\n", text, tc_data_note(data, i));
    return text;
}

/* Twelve samples: 2 conditions x 3 times x 2 replicates. `level` has a letter for each. */
static tc_data *with_column(const char *heading, const char *level, const char *words)
{
    const char *sheet = format("sample,time,condition,%s\n", heading);
    for (int k = 11; k >= 0; k--)
        sheet = format("%s%c,%d,%s,%c\n", sheet, 'a' + k, k / 2 % 3, k < 6 ? "ko" : "wt", level[k]);
    return read_text("gene,l,k,j,i,h,g,f,e,d,c,b,a\nx,1,2,3,4,5,6,7,8,9,1,2,3\n",
                     format("samples=%s %s", write_file("sheet.csv", sheet), words));
}

TEST(a_sheet_names_subjects_and_batches)
{
    static const char *const headings[] = {"subject", "Donor ID", "patient", "animal", "Mouse"};
    for (size_t i = 0; i < TC_COUNT(headings); i++) {
        const tc_data *data = with_column(headings[i], "pqqppqpqpqqp", "");
        assert_string_equal(groups_of(data, TC_SUBJECT), "pqqppqpqpqqp");
        assert_string_equal(warnings, "");
        CONTAINS(notes_of(data), "2 subjects with 6 samples each");
    }
    assert_string_equal(groups_of(with_column("Batch", "121212121212", ""), TC_BATCH),
                        "121212121212");
    assert_false(tc_design_has_groupings(&with_column("replicate", "121212121212", "")->design));
    assert_string_equal(
        groups_of(with_column("replicate", "121212121212", "subject-column=replicate"), TC_SUBJECT),
        "121212121212");
    assert_null(with_column("donor", "121212121212", "subject-column=none")->ungrouped);
    assert_null(with_column("donor", "12121-121212", "")->ungrouped);
    CONTAINS(warnings, "\"f\" has no subject");
}

TEST(confounded_groupings_are_named)
{
    static const struct {
        const char *heading, *level;
        bool used;
        const char *warning, *note;
    } cases[] = {
        {"mouse", "abcdefghijkl", false, "", "each has one sample"},
        {"batch", "111111111111", false, "", "only one"},
        {"batch", "112233112233", false, "each has only one time", "batches not used"},
        {"mouse", "aabbccddeeff", false, "count as independent", "subjects not used"},
        {"mouse", "abadefghijkl", false, "most of the time course", "subjects not used"},
        {"mouse", "abababcdcdcd", true, "each subject is in one condition only", "4 subjects"},
        {"batch", "111111222222", true, "each batch is in one condition only", "2 batches"},
        {"batch", "111122111122", true, "(1 of 4 degrees of freedom over time)", "4 to 8 samples"},
        {"donor", "ababababcbab", true, "1 subject has only one sample", "3 subjects"},
    };
    for (size_t i = 0; i < TC_COUNT(cases); i++) {
        const tc_data *data = with_column(cases[i].heading, cases[i].level, "");
        CHECK(tc_design_has_groupings(&data->design) == cases[i].used, "%s", cases[i].level);
        CHECK(!*warnings == !*cases[i].warning, "%s warned: %s", cases[i].level, warnings);
        CONTAINS(warnings, cases[i].warning);
        CONTAINS(notes_of(data), cases[i].note);
    }
}

TEST(a_long_table_says_which_sample_a_value_is_of)
{
    const tc_data *data = read_text("gene,time,donor,value\nx,0,q,2\ny,1,p,7\nx,0,p,1\nx,1,p,3\n"
                                    "y,0,p,5\ny,1,q,8\ny,0,q,6\nx,1,q,4\n",
                                    "");
    assert_string_equal(clean_text(data),
                        "gene\tt0_r1\tt0_r2\tt1_r1\tt1_r2\nx\t1\t2\t3\t4\ny\t5\t6\t7\t8\n");
    assert_string_equal(groups_of(data, TC_SUBJECT), "pqpq");
    assert_false(data->design.anonymous_replicates);

    data = read_text("gene,time,rep,batch,value\nx,0,2,u,2\nx,0,1,v,1\nx,1,1,u,3\nx,1,2,v,4\n", "");
    assert_string_equal(groups_of(data, TC_BATCH), "vuuv");
    assert_false(data->design.anonymous_replicates);

    assert_true(
        read_text("gene,time,value\nx,0,1\nx,0,2\nx,1,3\n", "")->design.anonymous_replicates);
    assert_false(read_text("gene,time,value\nx,0,1\nx,1,3\n", "")->design.anonymous_replicates);
}

enum {
    FIRST_CONDITION = 1,
    FIRST_SUBJECT = 2,
    GAPS = 4,
    NESTED = 8,
    UNGROUPED = 16
};

/* The table of change_answers.R. Its samples are listed with a stride, to vary their order. */
static tc_change test_of(unsigned form, tc_test test, size_t stride)
{
    static const double times[] = {0, 2, 4, 8, 24};
    const char *condition[30], *subject[30], *batch[30];
    double time[30], value[30];
    size_t count = 0;
    for (size_t i = 0; i < 30; i++) {
        size_t k = i * stride % 30, s = k % 3 + 1, c = k / 15 + 1;
        if ((form & FIRST_CONDITION && c > 1) || (form & FIRST_SUBJECT && s > 1))
            continue;
        time[count] = times[k / 3 % 5];
        condition[count] = format("%zu", c);
        subject[count] = format("%zu", form & NESTED ? 10 * c + s : s);
        batch[count] = format("%zu", k % 7 % 2);
        double y = sin((double)(k * k)) + (double)s + (double)c * sqrt(time[count]) / 2;
        bool gap = form & GAPS && (k == 1 || (k >= 6 && k <= 8) || k == 20);
        value[count++] = gap ? NAN : round(100 * y) / 100;
    }

    tc_raw_table table = {"table", 1,         count,         (const char *[]){"x"},
                          time,    condition, .value = value};
    table.group[TC_SUBJECT] = form & UNGROUPED ? NULL : subject;
    table.group[TC_BATCH] = form & UNGROUPED ? NULL : batch;
    tc_data *data;
    tc_changes changes;
    OK(tc_data_assemble(context, &table, &data));
    OK(tc_change_test(pool, keep_data(data), test, TC_VARIANCES_OWN, &changes));
    return changes.gene[0];
}

TEST(tests_with_groupings_and_of_differences_are_those_of_r)
{
    static const struct {
        unsigned form;
        tc_test test;
        double f, p;
    } answers[] = {
        {FIRST_CONDITION, TC_TEST_TIME, 3.71022104937, 0.0629635546691},
        {0, TC_TEST_TIME, 12.105053268, 1.18916192146e-05},
        {GAPS, TC_TEST_TIME, 19.222955515, 6.64114113316e-06},
        {GAPS | NESTED, TC_TEST_TIME, 17.5378299507, 3.7958550805e-05},
        {FIRST_SUBJECT, TC_TEST_TIME, 3.25817229911, 0.17963581241},
        {UNGROUPED, TC_TEST_DIFFERENCE, 1.04054715579, 0.411075652008},
        {GAPS, TC_TEST_DIFFERENCE, 2.15345133003, 0.142680584973},
        {FIRST_SUBJECT | UNGROUPED, TC_TEST_DIFFERENCE, 2.16275400074, 0.230833319811},
    };
    for (size_t i = 0; i < TC_COUNT(answers); i++) {
        tc_change change = test_of(answers[i].form, answers[i].test, 1);
        NEAR(change.f, answers[i].f, 1e-9);
        NEAR(change.p / answers[i].p, 1, 1e-9);
        CHECK(test_of(answers[i].form, answers[i].test, 7).f == change.f, "the order counts");
    }
    REFUSALS({"gene,0,0,1,1\na,1,2,3,4\n", "top=1 test=difference", "two conditions", NULL},
             {"gene,a_0h,a_1h,b_2h,b_3h\na,1,2,3,4\n", "test=difference", "goes with --top", NULL},
             {"gene,a_0h,a_0h,a_1h,a_1h,b_2h,b_2h,b_3h,b_3h\na,1,2,3,4,5,6,7,8\n",
              "top=1 test=difference", "share too few times", NULL});
}

/* The donors' levels hide the clean rise of "paired" from a test that ignores them. */
TEST(the_twin_is_prepared_without_the_groupings)
{
    static const char table[] = "gene,a,b,c,d,e,f\npaired,0,5,9,1,6.01,10\nloose,0,1,2,4,2,3\n";
    const char *sheet =
        write_file("sheet.csv", "sample,time,donor\na,0,p\nb,0,q\nc,0,r\nd,1,p\ne,1,q\nf,1,r\n");
    const tc_data *data = read_text(table, format("samples=%s top=1", sheet));
    const tc_data *plain = read_text(table, format("samples=%s top=1 subject-column=none", sheet));
    assert_int_equal(data->dropped[0], TC_GENE_SCATTERED);
    assert_int_equal(data->dropped[1], TC_GENE_NOT_TOP);
    CONTAINS(notes_of(data), "by the ANOVA F, within subjects");

    assert_int_equal(plain->dropped[0], TC_GENE_NOT_TOP);
    assert_string_equal(clean_text(data->ungrouped), clean_text(plain));
    assert_string_equal(notes_of(data->ungrouped), notes_of(plain));
    assert_false(tc_design_has_groupings(&data->ungrouped->design));
}

SUITE(CASE(a_sheet_names_subjects_and_batches), CASE(confounded_groupings_are_named),
      CASE(a_long_table_says_which_sample_a_value_is_of),
      CASE(tests_with_groupings_and_of_differences_are_those_of_r),
      CASE(the_twin_is_prepared_without_the_groupings))
