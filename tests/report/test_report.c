/* The report of a method that has no chains, and what the page and the maps are made from. */
#include <jansson.h>
#include <stdlib.h>
#include <unistd.h>

#include "options/options.h"
#include "results/report/gallery.h"
#include "results/report/markup.h"
#include "results/report/relevance_map.h"
#include "results/report/report.h"
#include "results/report/view_build.h"
#include "support/support.h"

enum {
    ROWS = 5
};

static const char *const ids[ROWS] = {"</script><b>", "up", "down\xff", "odd\n\"", "flat"};
static const tc_gene_result results[ROWS] = {{TC_GENE_TIGHT, .cluster = 2},
                                             {TC_GENE_TIGHT, .cluster = 2},
                                             {TC_GENE_TIGHT, .cluster = 1},
                                             {.status = TC_GENE_SCATTERED},
                                             {.status = TC_GENE_CONSTANT}};

/* Four samples without times, centred. */
static tc_report plain_report(void)
{
    const double values[] = {1, 2, 3, 6, 10, 14, 16, 20, 9, 7, NAN, 2, 0, 5, 0, 3, 4, 4, 4, 4};
    tc_profiles *profiles = NEW(tc_profiles, 1);
    tc_gene_status status[ROWS];
    tc_data *data;
    OK(tc_data_assemble(context,
                        &(tc_raw_table){"in/<i>.tsv", ROWS, 4, ids, (double[]){NAN, NAN, NAN, NAN},
                                        (const char *[]){"a", "b", "c", "d"}, .value = values},
                        &data));
    OK(tc_profiles_build(pool, keep_data(data), (tc_scaling){.scale = TC_SCALE_CENTER}, status,
                         profiles));
    return (tc_report){.method = "K-means",
                       .data = data,
                       .profiles = profiles,
                       .scale = TC_SCALE_CENTER,
                       .gene = results,
                       .clusters = 2,
                       .methods = "Genes & clusters."};
}

static tc_status write_report(const tc_report *report)
{
    tc_settings settings = tc_options_parse(NULL);
    return tc_report_write(context, scratch_path("out"), report, &settings.figure);
}

static bool exists(const char *name)
{
    return access(scratch_path(name), F_OK) == 0;
}

static const char *field_of(const json_t *object, const char *name)
{
    char *dump = json_dumps(json_object_get(object, name),
                            JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(6));
    const char *copy = format("%s", dump);
    free(dump);
    return copy;
}

TEST(a_plain_method_gets_the_page_without_chains)
{
    tc_report report = plain_report();
    OK(write_report(&report));
    const char *page = read_file(scratch_path("out/report.html"));
    CONTAINS(page, "<h1>2 clusters, with 3 of 4 genes</h1>");
    CONTAINS(page, "&#60;i&#62;.tsv");
    CONTAINS(page, "Genes &#38; clusters.");
    CONTAINS(page, "<td>constant<td>1<td>");
    assert_null(strstr(page, "id=\"chains\""));
    CONTAINS(page, "function drawClusters");
    assert_true(exists("out/figures/clusters.svg") && exists("out/figures/heatmap.svg"));
    assert_false(exists("out/figures/traces.svg") || exists("out/figures/relevance.svg"));

    /* As a browser does, end the data at the first end tag. */
    const char *from = strstr(page, "application/json\">{");
    CHECK(from, "the page has no data");
    from += strlen("application/json\">");
    json_t *data = json_loadb(from, (size_t)(strstr(from, "</script") - from), 0, NULL);
    CHECK(data, "the page's data is not JSON");
    assert_string_equal(field_of(data, "id"),
                        "[\"</script><b>\",\"up\",\"down\xc3\xbf\",\"odd\\n\\\"\",\"flat\"]");
    assert_string_equal(field_of(data, "cellName"), "[\"a\",\"b\",\"c\",\"d\"]");
    json_t *clusters = json_object_get(data, "clusters");
    assert_string_equal(field_of(json_array_get(clusters, 0), "centre"), "[3,1,null,-4]");
    assert_string_equal(field_of(json_array_get(clusters, 1), "centre"), "[-3.5,-1,0.5,4]");
    json_decref(data);
}

TEST(a_huge_table_leaves_each_cluster_some_profiles)
{
    const size_t rows = 5100, columns = 1000;
    double *times = NEW(double, columns), *values = NEW(double, rows *columns);
    const char **names = NEW(const char *, rows);
    tc_gene_result *gene = NEW(tc_gene_result, rows);
    tc_profiles profiles;
    tc_data *data;
    for (size_t i = 0; i < rows * columns; i++)
        values[i] = times[i % columns] = (double)(i % columns);
    for (size_t row = 0; row < rows; row++) {
        names[row] = "gene";
        gene[row].cluster = row < rows - 1 ? 1 : 2;
    }
    OK(tc_data_create(context, rows, names, columns, times, NULL, values, &data));
    profiles = (tc_profiles){&keep_data(data)->design, .count = rows, .value = data->value,
                             .row = NEW(size_t, rows)};
    for (size_t row = 0; row < rows; row++)
        profiles.row[row] = row;
    OK(write_report(&(tc_report){.method = "",
                                 .data = data,
                                 .profiles = &profiles,
                                 .gene = gene,
                                 .clusters = 2,
                                 .methods = ""}));
    const char *page = read_file(scratch_path("out/report.html"));
    assert_in_range(strlen(page), 5000000, 8000000);
    assert_non_null(strstr(page, "[5099,0,3.933,0,1,1]"));
    assert_null(strstr(page, "[5098,0,3.933,0,1,1]"));
}

static tc_status draw_or_fail(tc_canvas *canvas, const void *content)
{
    return content ? TC_FAIL(canvas->pool->context, TC_ERROR_NUMERIC, "no ink") : TC_OK;
}

TEST(a_report_is_written_whole_and_cleared_alone)
{
    tc_report report = plain_report();
    tc_figure own = {"own-2", 100, 100, draw_or_fail, "fail", "Own", ""};
    report.figure = &own;
    report.figures = 1;
    assert_int_equal(write_report(&report), TC_ERROR_NUMERIC);
    assert_false(exists("out"));

    own.content = NULL;
    own.legend = format("%063dmine\t", 0);
    OK(write_report(&report));
    CONTAINS(read_file(scratch_path("out/report.html")), "id=\"figure-own-2\"");
    write_file("out/figures/mine.svg", "the user's");
    OK(tc_report_clear(context, scratch_path("out")));
    assert_int_equal(unlink(scratch_path("out/figures/mine.svg")), 0);
    assert_int_equal(rmdir(scratch_path("out/figures")), 0);
    assert_int_equal(rmdir(scratch_path("out")), 0);

    report.clusters = 3;
    REFUSED(write_report(&report), "the genes form 2 clusters");
}

TEST(the_map_counts_draws_of_all_chains)
{
    tc_report report = plain_report();
    tc_settings settings = tc_options_parse(NULL);
    /* By draw and row. 0 is a singleton. */
    const tc_label by_row[4][4] = {{1, 1, 0, 0}, {1, 1, 1, 0}, {0, 0, 1, 1}, {2, 2, 0, 0}};
    tc_label label[4][4];
    for (size_t i = 0; i < 16; i++)
        label[i / 4][i % 4] = by_row[i / 4][report.profiles->row[i % 4]];
    tc_draws chain[] = {{.genes = 4, .count = 2, .label = (tc_label *)label},
                        {.genes = 4, .count = 2, .label = (tc_label *)label + 8}};
    tc_run_record run = {.facts.chains = 2, .archive.sample.chain = chain};
    tc_view view;
    tc_matrix map;
    OK(tc_view_build(pool, &report, &settings.figure, &view));
    view.run = &run;
    OK(tc_view_relevance(pool, &view, &map));
    const double expected[] = {1, 0.25, 0.25, 0.25, 1, 0.75, 0.25, 0.75, 1};
    assert_int_equal(map.rows, 3);
    assert_memory_equal(map.value, expected, sizeof expected);
}

TEST(markup_matches_its_standards)
{
    FILE *file = fopen(scratch_path("text"), "w");
    CHECK(file, "no scratch file");
    tc_html(file, "<i>%s %zu %.2f %g %.1f%%|", "<a b=\"&\">", (size_t)1234567, 0.126, 1e-7, NAN);
    for (size_t count = 4; count <= 6; count++) { /* the vectors of RFC 4648 */
        const char *text;
        OK(tc_base64(pool, (const unsigned char *)"foobar", count, &text));
        fputs(text, file);
    }
    fclose(file);
    assert_string_equal(read_file(scratch_path("text")),
                        "<i>&#60;a b=&#34;&#38;&#34;&#62; 1,234,567 0.13 1e-07 &ndash;%|"
                        "Zm9vYg==Zm9vYmE=Zm9vYmFy");
}

SUITE(CASE(a_plain_method_gets_the_page_without_chains),
      CASE(a_huge_table_leaves_each_cluster_some_profiles),
      CASE(a_report_is_written_whole_and_cleared_alone), CASE(the_map_counts_draws_of_all_chains),
      CASE(markup_matches_its_standards))
