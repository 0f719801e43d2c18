/* Every export and every guess has an example, which it must decide. */
#include <unistd.h>

#include "reading/genes/gene_names.h"
#include "reading/layouts/roles.h"
#include "reading/layouts/shape.h"
#include "reading/layouts/wide_rows.h"
#include "reading/samples/checks.h"
#include "reading/times/name_parser.h"
#include "reading/times/names.h"
#include "support/examples.h"

/* An example with an @ is one sample's file, and is read twice, with the values 1 and 2. NULL if
 * the example is refused. */
static const tc_data *try_example(const char *text, const char *words)
{
    const char *at = strchr(text, '@'), *path[] = {"0h.txt", "2h.txt"};
    tc_data *data;
    if (!at)
        return read_with(write_file("in.txt", text), words, &data) == TC_OK ? keep_data(data)
                                                                            : NULL;
    assert_int_equal(chdir(scratch_path(".")), 0);
    for (int k = 0; k < 2; k++)
        write_file(path[k], format("%.*s%d%s", (int)(at - text), text, k + 1, at + 1));
    return tc_data_read_files(context, 2, path, options_of(words), &data) == TC_OK ? keep_data(data)
                                                                                   : NULL;
}

static const tc_data *read_example(const char *text, const char *words)
{
    const tc_data *data = try_example(text, words);
    CHECK(data, "%s\n%s", text, tc_context_message(context));
    return data;
}

static const char *with_sheet(const char *text)
{
    return format("samples=%s", write_file("sheet", text));
}

static void check_rule(const tc_data *data, const char *name)
{
    const char *rules = format("; %s;", data->rules.item[0] + strlen("Rules: "));
    CHECK(strstr(rules, format("; %s;", name)), "\"%s\" is not among%s", name, rules);
}

/* In these examples the first gene is 1 at time 0, and 2 at time 2. */
static void check_first_gene(const tc_data *data, const char *name)
{
    CHECK(data->design.time[0] == 0 && data->design.time[1] == 2 && data->value[0] == 1 &&
              data->value[1] == 2 && data->design.columns <= 3,
          "%s gave %s", name, clean_text(data));
}

TEST(each_export_is_recognised_and_read)
{
    for (const tc_export *export = tc_exports; export->name; export ++) {
        const tc_data *data = read_example(export->example, "");
        check_rule(data, export->name);
        check_first_gene(data, export->name);
        CHECK(data->genes == 1 && strcmp(data->id[0], "a") == 0, "%s gave %s", export->name,
              clean_text(data));
    }
}

/* A rule with a message refuses its example. */
TEST(each_rule_of_layout_decides_its_example)
{
    const tc_guess *tables[] = {tc_long_rules, tc_shape_rules, tc_row_rules, tc_top_row_rules,
                                tc_id_rules};
    for (size_t i = 0; i < TC_COUNT(tables); i++) {
        for (const tc_guess *rule = tables[i]; rule->name; rule++) {
            if (rule->message) {
                assert_null(try_example(rule->example, ""));
                CONTAINS(tc_context_message(context), rule->message);
                continue;
            }
            const tc_data *data = read_example(rule->example, rule->options ? rule->options : "");
            check_rule(data, rule->name);
            check_first_gene(data, rule->name);
        }
    }
}

TEST(each_rule_of_names_applies_and_gives_its_message)
{
    const tc_guess *tables[] = {tc_name_part_rules, tc_second_reading_rules, tc_time_rules,
                                tc_series_rules, tc_condition_rules};
    for (size_t i = 0; i < TC_COUNT(tables); i++) {
        for (const tc_guess *rule = tables[i]; rule->name; rule++) {
            const char *values = "\t1";
            for (const char *at = rule->example; *at; at++)
                values = *at == '\t' ? format("%s\t1", values) : values;
            const tc_data *data =
                read_example(format("gene\t%s\na%s\n", rule->example, values), "");
            check_rule(data, rule->name);
            if (rule->message)
                CONTAINS(data->no_times ? data->no_times : warnings, rule->message);
            CHECK(i > 0 ||
                      (!data->no_times && data->design.cells == 2 && data->design.conditions == 1),
                  "%s gave %s", rule->name, clean_text(data));
        }
    }
}

TEST(each_rule_finds_its_column_of_times)
{
    static const char table[] = "gene,p,q,r\na,1,2,3\n";
    const tc_guess *tables[] = {tc_time_column_rules, tc_rival_time_rules};
    for (size_t i = 0; i < TC_COUNT(tables); i++) {
        for (const tc_guess *rule = tables[i]; rule->name; rule++) {
            if (rule->message) {
                assert_null(try_example(table, with_sheet(rule->example)));
                CONTAINS(tc_context_message(context), rule->message);
                continue;
            }
            const tc_data *data = read_example(table, with_sheet(rule->example));
            check_rule(data, rule->name);
            assert_string_equal(clean_text(data), strchr(rule->example, '8')
                                                      ? "gene\tt0_r1\tt2_r1\tt8_r1\na\t1\t2\t3\n"
                                                      : "gene\tt0_r1\tt0_r2\tt0_r3\na\t1\t2\t3\n");
        }
    }
}

TEST(each_way_to_match_a_sheet_matches_its_example)
{
    for (const tc_guess *rule = tc_match_rules; rule->name; rule++) {
        const char *sheet = strchr(rule->example, '\f');
        const tc_data *data = read_example(
            format("%.*s", (int)(sheet - rule->example), rule->example), with_sheet(sheet + 1));
        check_rule(data, rule->name);
        check_first_gene(data, rule->name);
    }
}

TEST(each_check_of_the_design_warns)
{
    for (const tc_guess *rule = tc_design_rules; rule->name; rule++) {
        const char *header = strstr(rule->example, "wt_0") ? "wt_0,ko_0,wt_2,ko_2" : "p,q,r,s";
        check_rule(read_example(format("gene,%s\na,1,2,3,4\n", header), with_sheet(rule->example)),
                   rule->name);
        assert_true(*warnings);
    }
}

TEST(each_rule_of_gene_names_finds_its_column)
{
    for (const tc_guess *rule = tc_name_column_rules; rule->name; rule++) {
        const tc_data *data =
            read_example("gene,0h,2h\nENSG0001,1,2\n",
                         format("gene-names=%s", write_file("names", rule->example)));
        check_rule(data, rule->name);
        assert_string_equal(data->symbol[0], strstr(rule->example, "7157") ? "7157" : "A");
    }
}

SUITE(CASE(each_export_is_recognised_and_read), CASE(each_rule_of_layout_decides_its_example),
      CASE(each_rule_of_names_applies_and_gives_its_message),
      CASE(each_rule_finds_its_column_of_times),
      CASE(each_way_to_match_a_sheet_matches_its_example), CASE(each_check_of_the_design_warns),
      CASE(each_rule_of_gene_names_finds_its_column))
