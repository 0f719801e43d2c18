#include <zlib.h>

#include "support/support.h"

static tc_status try_reading(const char *text, const char *words)
{
    tc_data *data;
    tc_status status = tc_data_read(context, write_file("in.tsv", text), options_of(words), &data);
    keep_data(data);
    return status;
}

static void assert_small_table(const tc_data *data)
{
    assert_string_equal(tc_data_describe(data), "2 genes, 3 times, 1 replicate");
    assert_string_equal(tc_data_id(data, 1), "007");
    assert_memory_equal(data->design.time, ((double[]){0.5, 2, 10}), 3 * sizeof(double));
    assert_memory_equal(data->value, ((double[]){1, -2.5, 300, 4}), 4 * sizeof(double));
    assert_true(isnan(data->value[4]) && isnan(data->value[5]));
}

TEST(the_forms_of_one_table_read_alike)
{
    static const char *const forms[] = {
        "gene\t0.5\t2\t10\na\t1\t-2.5\t3e2\n007\t4\tNA\t\n",
        "gene,t10_r1,t0.5_r1,t2_r1\r\na,300,1,-2.5\r\n007,nan,4,\r\n",
        "\xef\xbb\xbf\"\",\"0.5\",\"2\",\"10\"\n\n\"a, or b\", 1 "
        ",\"-2.5\",300\n,,,\n\"007\",4,NA,NA",
    };
    for (size_t i = 0; i < TC_COUNT(forms); i++)
        assert_small_table(read_data(write_file("in.txt", forms[i])));
    const char *path = scratch_path("in.tsv.gz");
    gzFile file = gzopen(path, "wb");
    assert_true(gzputs(file, forms[0]) > 0 && gzclose(file) == Z_OK);
    assert_small_table(read_data(path));
}

TEST(times_can_come_from_a_list_or_a_sheet)
{
    tc_data *data;
    const char *path = write_file("in.tsv", "id\tlate\tearly\tmid\na\t300\t1\t-2.5\n007\t\t4\t\n");
    OK(tc_data_read(context, path, options_of("times=10,0.5,2"), &data));
    assert_small_table(keep_data(data));
    const char *sheet = write_file("sheet.csv", "time,sample\n2,mid\n10,late\n0.5,early\n");
    OK(tc_data_read(context, path, options_of(format("samples=%s", sheet)), &data));
    assert_small_table(keep_data(data));
}

TEST(conditions_and_replicates_are_sorted)
{
    tc_data *data = read_data(
        write_file("in.csv", "gene,wt_t2_r1,k_o_t0_r1,wt_t0_r2,k_o_t5_r1,wt_t0_r1\na,1,2,3,4,3\n"));
    assert_string_equal(tc_data_describe(data), "1 gene, 2 times, 1 to 2 replicates, 2 conditions");
    assert_string_equal(data->design.condition_name[0], "k_o");
    assert_memory_equal(data->value, ((double[]){2, 4, 3, 3, 1}), 5 * sizeof(double));
}

TEST(bad_input_is_named_by_line_and_column)
{
    static const char *const mistakes[][3] = {
        {"gene\t0\t1\na\t1\t2\n\nb\t1\t1.2x\n", "",
         "in.tsv, line 4, column 3 (\"1\"): \"1.2x\" is not a number"},
        {"gene\t0\t1\na\t0x10\t2\n", "", "line 2, column 2"},
        {"gene\t0\t1\na\t1e200\t2\n", "", "too large"},
        {"gene\t0\t1\t2\na\t1\t2\t3\nb\t1\t2\n", "",
         "line 3, column 4: 3 fields, but the header has 4"},
        {"gene\t0\t1\n\"a\t1\t2\n", "", "line 2, column 1: a quote is never closed"},
        {"gene\t0\t1\n", "", "no genes"},
        {"\n\n", "", "empty"},
        {"gene\t0\t1\na\t1\t2\n", "times=1,2,3", "lists 3 times"},
        {"gene\t0\t1\na\t1\t2\n", "times=1,x", "item 2"},
    };
    for (size_t i = 0; i < TC_COUNT(mistakes); i++)
        REFUSED(try_reading(mistakes[i][0], mistakes[i][1]), mistakes[i][2]);
    tc_data *data;
    REFUSED(tc_data_read(context, scratch_path("absent.tsv"), NULL, &data),
            "absent.tsv: cannot be opened");
    REFUSED(tc_data_read(context, write_file("cut.gz", "\x1f\x8b\x08"), NULL, &data),
            "damaged or cut short");
}

TEST(a_header_without_times_suits_only_the_unordered_model)
{
    tc_run *run;
    tc_data *data =
        read_data(write_file("in.csv", "gene,liver_r1,liver_r2,lung,skin\na,1,2,3,4\n"));
    REFUSED(tc_run_create(context, data, NULL, &run),
            "line 1, column 2: \"liver_r1\" names no time");
    assert_int_equal(created(data, "model=unordered")->record.profiles.design->cells, 3);
}

TEST(a_missing_header_is_noticed)
{
    OK(try_reading("a\t6.07\t5.31\t7.2\t6.9\nb\t1\t2\t3\t4\n", ""));
    CONTAINS(warnings, "looks like a gene's values");
}

SUITE(CASE(the_forms_of_one_table_read_alike), CASE(times_can_come_from_a_list_or_a_sheet),
      CASE(conditions_and_replicates_are_sorted), CASE(bad_input_is_named_by_line_and_column),
      CASE(a_header_without_times_suits_only_the_unordered_model),
      CASE(a_missing_header_is_noticed))
