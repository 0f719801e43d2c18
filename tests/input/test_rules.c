/* Every export and every guess has an example, which it must decide. */
#include "reading/genes/gene_names.h"
#include "reading/layouts/roles.h"
#include "reading/layouts/shape.h"
#include "reading/layouts/wide_rows.h"
#include "reading/samples/checks.h"
#include "support/examples.h"

/* An example with an @ is one sample's file, and is read twice, with the values 1 and 2. */
static const tc_data *read_example(const char *text, const char *words)
{
    const char *at = strchr(text, '@');
    tc_data *data;
    if (!at) {
        CHECK(read_with(write_file("in.txt", text), words, &data) == TC_OK, "%s\n%s", text,
              tc_context_message(context));
        return keep_data(data);
    }
    const char *path[2];
    for (int k = 0; k < 2; k++)
        path[k] = write_file(k ? "2h.txt" : "0h.txt",
                             format("%.*s%d%s", (int)(at - text), text, k + 1, at + 1));
    CHECK(tc_data_read_files(context, 2, path, NULL, &data) == TC_OK, "%s\n%s", text,
          tc_context_message(context));
    return keep_data(data);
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

TEST(each_rule_of_layout_decides_its_example)
{
    const tc_guess *tables[] = {tc_long_rules, tc_shape_rules, tc_row_rules, tc_id_rules};
    for (size_t i = 0; i < TC_COUNT(tables); i++) {
        for (const tc_guess *rule = tables[i]; rule->name; rule++) {
            if (!rule->example)
                continue;
            const tc_data *data =
                read_example(rule->example, strcmp(rule->name, "no header") ? "" : "times=0,2");
            check_rule(data, rule->name);
            check_first_gene(data, rule->name);
        }
    }
}

TEST(each_rule_of_names_warns_or_asks)
{
    const tc_guess *tables[] = {tc_time_rules, tc_condition_rules};
    for (size_t i = 0; i < TC_COUNT(tables); i++) {
        for (const tc_guess *rule = tables[i]; rule->name; rule++) {
            const char *values = ",1";
            for (const char *at = rule->example; *at; at++)
                values = *at == '\t' ? format("%s,1", values) : values;
            char *text = (char *)format("gene\t%s\na%s\n", rule->example, values);
            for (char *at = strchr(text, '\n'); *at; at++)
                *at = (char)(*at == ',' ? '\t' : *at);
            const tc_data *data = read_example(text, "");
            check_rule(data, rule->name);
            CONTAINS(data->no_times ? data->no_times : warnings, rule->message);
        }
    }
}

TEST(each_check_of_the_design_warns)
{
    for (const tc_guess *rule = tc_design_rules; rule->name; rule++) {
        const char *sheet = format("samples=%s", write_file("sheet", rule->example));
        const char *header = strstr(rule->example, "wt_0") ? "wt_0,ko_0,wt_2,ko_2" : "p,q,r,s";
        check_rule(read_example(format("gene,%s\na,1,2,3,4\n", header), sheet), rule->name);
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
      CASE(each_rule_of_names_warns_or_asks), CASE(each_check_of_the_design_warns),
      CASE(each_rule_of_gene_names_finds_its_column))
