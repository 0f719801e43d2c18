/* Encodings, separators, quotes and numbers. */
#include <stdlib.h>
#include <zlib.h>

#include "reading/formats/numbers.h"
#include "support/examples.h"

static const char small[] = "gene t0.5_r1 t2_r1 t10_r1|a 1 -2.5 300|007 4 NA 0.25|";

TEST(the_ways_to_save_a_table_read_alike)
{
    READINGS(
        {"gene\t0.5\t2\t10\na\t1\t-2.5\t3e2\n007\t4\tNA\t.25\n", "", small, NULL},
        {"gene,t10_r1,t0.5_r1,t2_r1\r\na,300,1,-2.5\r\n007,0.25,4,\r\n", "", small, NULL},
        {"gene,0.5,2,10\ra,1,-2.5,300\r007,4,-,0.25\r", "", small, NULL},
        {"gene,0.5,2,10\r\r\na,1,-2.5,300\r\r\n007,4,.,0.25\r\r\n\x1a", "", small, NULL},
        {"\xef\xbb\xbf\"\",\"0.5\",\"2\",\"10\"\n\n\"a\", 1 , "
         "\"-2.5\",300\n,,,\n\"007\",4,n/a,0.25",
         "", small, NULL},
        {"gene;0,5;2;10\na;1;-2,5;300\n007;4;#N/A;0,25\n", "", small, NULL},
        {"sep=;\ngene;0.5;2;10\na;1;\xe2\x88\x92"
         "2.5;+300\n007;4;NULL;2.5E-1\n",
         "", small, NULL},
        {"gene,\"0,5\",2,10\na,1,\"-2,5\",300\n007,4,nan,\"0,25\"\n", "", small, NULL},
        {"gene   0.5    2   10\n  a      1 -2.5  300 \n007      4   NA 0.25\n", "", small, NULL},
        {"\"0,5\" \"2\" \"10\"\n\"a\" 1 -2,5 300\n\"007\" 4 NA 0,25\n", "", small, NULL},
        {"My study, of May\n\nExported by\tme\n# a \"comment\ngene\t0.5\t2\t10\na\t1\t-2.5\t300\n# "
         "more\n007\t4\t\t0.25\n",
         "", small, NULL},
        {"Study,,,,,\n,,,,,\n,gene,0.5,,2,10,\n,a,1,,-2.5,300,\n,007,4,,,0.25,\n,,,,,\n", "", small,
         NULL},
        {"My study of May\ngene 0.5 2 10\na 1 -2.5 300\n007 4 NA 0.25\n", "", small,
         "was not used"},
        {"```\n#gene\t0.5\t2\t10\na\t1\t-2.5\t300\n007\t4\t\t0.25\n```\n", "", small, NULL},
        {"gene,0.5,2,10\na,1,-2.5,300\n007,4,-Inf,0.25\n", "", small,
         "line 3, column 3: \"-Inf\" counts as missing"},
        {"gene,0.5,2,10\na,1,-2.5,300\n007,4,#NUM!,0.25\n", "", small, "counts as missing"},
        {"gene,0.5,2,10\na,1,-2.5,300\n007,4,,0.25\nTotal,5,-2.5,300.25\n", "", small,
         "line 4: left out \"Total\""},
        {"gene,0.5,2,10,20\na,1,-2.5,300,\n007,4,,0.25,NA\n", "", small,
         "1 column with no values: \"20\""},
        {"gene,0.5,2,10\n,-,-,-\na,1,-2.5,300\n007,4,,0.25\n", "", small, NULL},
        {"a,1,,,\nb,1,2,3,4\nc,1,2,3,4\n", "no-header times=0,1,2,3",
         "gene t0_r1 t1_r1 t2_r1 t3_r1|a 1 NA NA NA|b 1 2 3 4|c 1 2 3 4|", NULL},
        {"a,1,-2.5,300\n007,4,,0.25\n", "no-header times=0.5,2,10", small, NULL});
}

TEST(encodings_become_utf8)
{
    static const char expected[] = "gene t0_r1 t1_r1|\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80 1 2|";
    static const uint16_t units[] = {0xfeff, 'i',    'd',    '\t',   '0',  '\t', '1',  '\r', '\n',
                                     0xe9,   0x20ac, 0xd83d, 0xde00, '\t', '1',  '\t', '2'};
    unsigned char bytes[sizeof units];
    for (size_t big = 0; big < 2; big++) {
        for (size_t i = 0; i < TC_COUNT(units); i++) {
            bytes[2 * i + big] = (unsigned char)units[i];
            bytes[2 * i + 1 - big] = (unsigned char)(units[i] >> 8);
        }
        assert_string_equal(dump_file(write_bytes("marked", bytes, sizeof bytes), ""), expected);
        assert_string_equal(dump_file(write_bytes("bare", bytes + 2, sizeof bytes - 2), ""),
                            expected);
        CONTAINS(dump_file(write_bytes("cut", bytes, 24), ""),
                 "line 2: not text, or damaged UTF-16");
    }
    READINGS({"id\t0\t1\n\xe9\x80\xf0\x9f\x98\x80\t1\t2", "", expected,
              "line 2: not UTF-8, so read as Windows-1252"});
    READINGS({"id,0,1\n\x9ai\x9aka,1,2", "", "gene t0_r1 t1_r1|\xc5\xa1i\xc5\xa1ka 1 2|",
              "such as Shift-JIS"},
             {"id,note,0,1\na,\x88\xe2\x93\x60\x8e\x71,1,2", "", "gene t0_r1 t1_r1|a 1 2|",
              "such as Shift-JIS"});
    CONTAINS(dump_file(write_bytes("nul", "id,0\na,\0", 8), ""), "line 2: has a NUL byte");
    REFUSALS({"\xd0\xcf\x11\xe0", "", "an old or encrypted Excel file", NULL},
             {"id,0\n\xd0\xe5\xe3\xee,1", "", "line 2: the encoding is not UTF-8", NULL},
             {"BZh91AY&SY", "", "bzip2", NULL}, {"\x1f\x8b\x08", "", "damaged or cut short", NULL});
}

TEST(gzip_is_known_by_its_content)
{
    const char *path = scratch_path("in.tsv");
    gzFile file = gzopen(path, "wb");
    assert_true(gzputs(file, "gene\t0.5\t2\t10\na\t1\t-2.5\t3e2\n007\t4\tNA\t.25\n") > 0 &&
                gzclose(file) == Z_OK);
    assert_string_equal(dump_file(path, ""), small);
}

TEST(ids_stay_as_typed)
{
    READINGS(
        {"gene,0,1\nmt-Co1,1,2\nNA,1,2\n1e3,1,2\n=A1,1,2\n-x,1,2\n<b>,1,2\n x ,1,2\nNA,3,4\n", "",
         "gene t0_r1 t1_r1|mt-Co1 1 2|NA 1 2|1e3 1 2|=A1 1 2|-x 1 2|<b> 1 2| x  1 2|NA 3 4|", NULL},
        {"gene,0,1\n1-Mar,1,2\n", "", "gene t0_r1 t1_r1|1-Mar 1 2|", "made a date"},
        {"gene,0,1\na,1,2\n#N/A,3,4\n", "", "gene t0_r1 t1_r1|a 1 2|#N/A 3 4|",
         "read \"#N/A\" as an id"},
        {"gene,0,1\na,1,2\n,3,4\n", "", "gene t0_r1 t1_r1|a 1 2| 3 4|", "1 row has no id"},
        {"gene\t0\t1\n\"a\" b\t1\t2\n5\" c\t1\t2\n\"d\\\"e\"\t1\t2\n", "",
         "gene t0_r1 t1_r1|\"\"\"a\"\" b\" 1 2|\"5\"\" c\" 1 2|\"d\"\"e\" 1 2|", NULL},
        {"gene\t0\t1\n\"a\t1\t2\nb\"\t3\t4\nc\t5\t6\n", "",
         "gene t0_r1 t1_r1|\"a 1 2|b\" 3 4|c 5 6|", "stray quote"});
}

TEST(thousands_are_never_guessed)
{
    static const char english[] = "gene\t0\t1\na\t1,234\t56\nb\t7\t2,345\n",
                      german[] = "gene;0;1\na;1.234;56\nb;7;2.345\n";
    static const char whole[] = "gene t0_r1 t1_r1|a 1234 56|b 7 2345|";
    REFUSALS(
        {english, "", "line 2, column 2 (\"0\"): \"1,234\" could have decimals or thousands", NULL},
        {german, "", "--decimal comma", NULL},
        {"gene\t0\t1\na\t1.234\t56\n", "counts", "--decimal comma", NULL},
        {"gene\t0\t1\na\t1,234.5\t5.6\n", "", "--decimal point", NULL},
        {"gene\t0\t1\na\t1.5\t2,5\n", "",
         "\"2,5\" has a decimal comma, and other values a decimal point", NULL},
        {"gene\t0\t1\na\t1,23\t4\nb\t1\t2\n", "decimal=point", "\"1,23\" is not a number", NULL},
        {"gene,0,1\na,1,5,2,5\n", "", "a field with a comma in it needs quotes", NULL});
    READINGS({english, "decimal=point", whole, "--counts"},
             {german, "decimal=comma", whole, "--counts"},
             {"gene\t0\t1\na\t1 234\t56\nb\t7\t2'345\n", "", whole, "--counts"},
             {english, "decimal=comma", "gene t0_r1 t1_r1|a 1.234 56|b 7 2.345|", NULL});
}

TEST(bad_input_is_named_by_line_and_column)
{
    REFUSALS(
        {"gene\t0\t1\na\t1\t2\n\nb\t1\t1.2x\n", "",
         "in.txt, line 4, column 3 (\"1\"): \"1.2x\" is not a number", NULL},
        {"gene,t0,t1\na,1,low\nb,1,high\n", "",
         "line 2, column 3 (\"t1\"): \"low\" is not a number", NULL},
        {"gene\t0\t1\na\t0x10\t2\n", "", "line 2, column 2", NULL},
        {"gene\t0\t1\na\t1e200\t2\n", "", "too large", NULL},
        {"gene\t0\t1\na\t1e999\t2\n", "", "too large", NULL},
        {"gene\t0\t1\t2\na\t1\t2\t3\nb\t1\t2\n", "",
         "line 3, column 4: 3 fields, but the header has 4", NULL},
        {"gene\t0\t1\t2\na\t1\t2\t3\nb", "", "line 3, column 2: 1 field,", NULL},
        {"orf_x\t0\t1\na\t1\t2\nb\t1\t2\t3\nc\t1\t2\n", "", "line 3, column 4: 4 fields", NULL},
        {"gene\t0\t1\na\t1\t2\t3\nb\t1\t2\t3\n", "", "line 2, column 4: 4 fields", NULL},
        {"gene\t0\t1\n\"a\t1\t2\n", "", "line 2, column 1: a quote is never closed", NULL},
        {"gene\t0\t1\na\t1\t2\ngene\t0\t1\nb\t1\t2\n", "", "line 3: repeats the header", NULL},
        {"a\t6.07\t5.31\t7.2\t6.9\nb\t1\t2\t3\t4\n", "", "line 1: looks like a gene's values",
         NULL},
        {"a\t6.07\t5.31\t7.2\nb\t1\t2\t3\n", "times=0,1,2", "--no-header", NULL},
        {"0h,1h,2h\n0.1,0.2,0.3\n0.4,0.5,0.6\n", "", "the first column holds measurements", NULL},
        {"gene\t0\t1\n", "", "no genes", NULL}, {"\n\n", "", "empty", NULL},
        {"a\nb\nc\n", "", "found one column", NULL},
        {"gene,0,1\na,1,2\n", "sheet=2", "not an xlsx workbook", NULL});
    CONTAINS(dump_file(scratch_path("absent.tsv"), ""), "absent.tsv: cannot be opened");
    CONTAINS(dump_file(scratch_path(""), ""), "cannot be read");
    READINGS({"a,12,7,9\nb,1,2,3\n", "", "gene t7_r1 t9_r1 t12_r1|b 2 3 1|",
              "looks like a gene's values"});
}

TEST(a_header_without_times_suits_only_the_unordered_model)
{
    tc_run *run;
    tc_data *data =
        read_data(write_file("in.csv", "gene,liver_r1,lung,liver_rep2,skin\na,1,2,3,4\n"));
    REFUSED(tc_run_create(context, data, NULL, &run),
            "line 1, column 2: \"liver_r1\" names no time; give --times 1,2,1,3");
    assert_int_equal(created(data, "model=unordered")->record.profiles.design->cells, 3);
}

TEST(samples_and_conditions_are_in_natural_order)
{
    static const char untimed[] = "gene s1 s2 s10 s11|a 1 2 10 11|";
    READINGS({"gene,s1,s2,s10,s11\na,1,2,10,11\n", "", untimed, NULL},
             {"gene,s11,s2,s1,s10\na,11,2,1,10\n", "", untimed, NULL},
             {"gene,s01,s1\na,1,2\n", "", "gene s1 s01|a 2 1|", NULL},
             {"gene,s1,s01\na,2,1\n", "", "gene s1 s01|a 2 1|", NULL},
             {"gene,c10_t0_r1,c10_t1_r1,c2_t0_r1,c2_t1_r1\na,1,2,3,4\n", "",
              "gene c2_t0_r1 c2_t1_r1 c10_t0_r1 c10_t1_r1|a 3 4 1 2|", NULL});
}

/* Short numbers have a fast way of their own, and long ones do not. */
TEST(numbers_are_those_of_strtod_to_the_last_bit)
{
    tc_random random = tc_random_open(1, TC_STREAM_SIMULATE, 0);
    for (int i = 0; i < 20000; i++) {
        char text[64];
        double value, size = pow(10, (double)tc_random_below(&random, 12) - 3);
        snprintf(text, sizeof text, "%.*f", i % 18, size * tc_random_normal(&random));
        double expected = strtod(text, NULL);
        assert_int_equal(tc_field_read(text, '.', false, &value), TC_FIELD_NUMBER);
        assert_memory_equal(&value, &expected, sizeof value);
    }
    static const char *const others[] = {"", "-", ".", "-.", "1.2.3", "1-2", "--1", "1,5"};
    for (size_t i = 0; i < TC_COUNT(others); i++)
        assert_int_not_equal(tc_field_read(others[i], '.', false, &(double){0}), TC_FIELD_NUMBER);
}

SUITE(CASE(numbers_are_those_of_strtod_to_the_last_bit), CASE(the_ways_to_save_a_table_read_alike),
      CASE(encodings_become_utf8), CASE(gzip_is_known_by_its_content), CASE(ids_stay_as_typed),
      CASE(thousands_are_never_guessed), CASE(bad_input_is_named_by_line_and_column),
      CASE(a_header_without_times_suits_only_the_unordered_model),
      CASE(samples_and_conditions_are_in_natural_order))
