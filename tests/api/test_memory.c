/* What goes in and comes out through memory is what goes in and comes out through files. */
#include <math.h>
#include <stdlib.h>

#include "support/support.h"

enum {
    GENES = 24,
    SAMPLES = 16
};

static const char brief[] = "warmup=30 sweeps=40 chains=2 threads=1";

/* Counts of three waves, in two conditions of two subjects each, with the columns out of order.
 * The same table is written to counts.tsv, and its design to sheet.tsv. */
static tc_expression example(void)
{
    const char **ids = NEW(const char *, GENES), **names = NEW(const char *, SAMPLES),
               **conditions = NEW(const char *, SAMPLES), **subjects = NEW(const char *, SAMPLES);
    double *times = NEW(double, SAMPLES), *values = NEW(double, (size_t)GENES *SAMPLES);
    const char *table = "gene", *sheet = "sample\ttime\tcondition\tsubject\n";
    for (size_t k = 0; k < SAMPLES; k++) {
        names[k] = format("S%c", 'z' - (int)k);
        times[k] = (double)(3 * k % 4);
        conditions[k] = k < 8 ? "wt" : "ko";
        subjects[k] = format("mouse%zu", k / 4);
        table = format("%s\t%s", table, names[k]);
        sheet = format("%s%s\t%g\t%s\t%s\n", sheet, names[k], times[k], conditions[k], subjects[k]);
    }
    for (size_t gene = 0; gene < GENES; gene++) {
        ids[gene] = format("g%zu", gene);
        table = format("%s\n%s", table, ids[gene]);
        for (size_t k = 0, i = gene * SAMPLES; k < SAMPLES; k++, i++) {
            double wave = sin(times[k] + 2 * (double)(gene % 3));
            values[i] = round(300 * exp(wave + 0.2 * sin((double)(i * i))));
            table = format("%s\t%g", table, values[i]);
        }
    }
    write_file("counts.tsv", format("%s\n", table));
    write_file("sheet.tsv", sheet);
    return (tc_expression){
        GENES, SAMPLES, values, ids, .names = names, times, .conditions = conditions, subjects};
}

static tc_data *taken(const tc_expression *expression, const char *words)
{
    tc_data *data;
    OK(tc_data_from_memory(context, expression, options_of(words), &data));
    return keep_data(data);
}

TEST(a_table_in_memory_is_prepared_and_clustered_as_its_file_is)
{
    tc_expression e = example();
    tc_data *memory = taken(&e, "counts=yes top=20"), *file;
    OK(tc_data_read(context, scratch_path("counts.tsv"),
                    options_of(format("counts=yes top=20 samples=%s", scratch_path("sheet.tsv"))),
                    &file));
    keep_data(file);
    assert_int_equal(tc_data_samples(memory), SAMPLES);
    for (size_t k = 0; k < SAMPLES; k++) {
        tc_sample_facts sample = tc_data_sample(memory, k);
        size_t column = (size_t)('z' - sample.name[1]);
        assert_string_equal(sample.name, tc_data_sample(file, k).name);
        assert_string_equal(sample.condition, e.conditions[column]);
        assert_string_equal(sample.subject, e.subjects[column]);
        NEAR(sample.time, e.times[column], 0);
    }

    tc_run *a = finished(memory, brief), *b = finished(file, brief);
    size_t dropped = 0;
    for (size_t gene = 0; gene < GENES; gene++) {
        assert_memory_equal(tc_data_values(memory, gene), tc_data_values(file, gene),
                            SAMPLES * sizeof(double));
        assert_int_equal(tc_run_gene(a, gene)->partition, tc_run_gene(b, gene)->partition);
        dropped += tc_data_status(memory, gene) == TC_GENE_NOT_TOP;
    }
    assert_int_equal(dropped, GENES - 20);
    NEAR(tc_run_describe(a)->log_objective, tc_run_describe(b)->log_objective, 0);
}

TEST(times_come_from_texts_or_names)
{
    const char *ids[] = {"a"}, *texts[] = {"2 h", "30 min", "0 h"}, *names[] = {"t4", "t0", "t2"};
    double values[] = {1, INFINITY, 3};
    tc_expression e = {1, 3, values, ids, .time_texts = texts};
    tc_data *data = taken(&e, "seed=1");
    NEAR(tc_data_sample(data, 2).time / tc_data_sample(data, 1).time, 4, 1e-12);
    CONTAINS(warnings, "an infinite value counts as missing");

    e = (tc_expression){1, 3, values, ids, .names = names};
    NEAR(tc_data_values(taken(&e, "seed=1"), 0)[2], 1, 0);

    tc_run *run;
    e.names = NULL;
    REFUSED(tc_run_create(context, taken(&e, "seed=1"), NULL, &run), "give the samples' times");
    REFUSED(tc_data_from_memory(context, &e, options_of("transpose=yes"), &data), "for reading a");
    e.time_texts = (const char *[]){"0", "1", NULL};
    REFUSED(tc_data_from_memory(context, &e, NULL, &data), "sample 3: the time is missing");
}

TEST(lists_stand_in_for_files)
{
    tc_expression e = example();
    size_t labels[GENES];
    const char *text = "gene\tcluster\n";
    for (size_t gene = 0; gene < GENES; gene++) {
        labels[gene] = gene == 5 ? 0 : 1 + gene % 3;
        text = format("%s%s\t%zu\n", text, e.ids[gene], labels[gene]);
    }
    const char *path = write_file("labels.tsv", text);
    OK(tc_context_add_list(context, "truth", 2, e.ids, NULL));
    OK(tc_context_add_list(context, "truth", GENES, e.ids, labels));
    OK(tc_context_add_list(context, "wanted", 9, e.ids, NULL));

    tc_agreement agreement;
    OK(tc_partition_compare(context, "truth", path, NULL, &agreement));
    NEAR(agreement.adjusted_rand, 1, 1e-12);
    assert_int_equal(agreement.unassigned, 1);

    tc_data *data = taken(&e, "log2=yes");
    tc_options *model = options_of("model=joo2010 set=lambda=1 log-rho=0");
    double from_list, from_file;
    OK(tc_partition_score(context, data, "truth", model, &from_list));
    OK(tc_partition_score(context, data, path, model, &from_file));
    NEAR(from_list, from_file, 0);

    tc_run *run = finished(data, format("%s init=truth keep=wanted", brief));
    assert_int_equal(run->record.archive.keep.count, 9);
    assert_int_equal(tc_run_describe(created(taken(&e, "log2=yes genes=wanted"), brief))->analysed,
                     9);
    REFUSED(tc_context_add_list(context, "none", 0, e.ids, NULL), "none: has no genes");
}

TEST(traces_draws_and_parameters_are_those_of_the_saved_run)
{
    tc_expression e = example();
    tc_run *run = finished(taken(&e, "log2=yes top=20"), brief), *opened;
    const char *folder = scratch_path("saved");
    OK(tc_run_save_as(run, folder, false, NULL));
    REFUSED(tc_run_save_as(run, folder, false, NULL), "holds a finished run");
    OK(tc_run_open(context, folder, &opened));
    OK(tc_run_save_as(keep_run(opened), folder, true, NULL));

    size_t draws = tc_run_describe(run)->draws / 2, labels[GENES];
    double *objective = NEW(double, draws), *clusters = NEW(double, draws), value;
    assert_string_equal(tc_run_trace_name(run, 1), "n_clusters");
    OK(tc_run_trace(run, 1, 0, objective));
    OK(tc_run_trace(run, 1, 1, clusters));
    for (size_t draw = 0; draw < draws; draw++) {
        size_t largest = 0, aside = 0;
        OK(tc_run_draw(opened, 1, draw, labels));
        for (size_t gene = 0; gene < GENES; gene++) {
            largest = TC_MAX(largest, labels[gene]);
            aside += labels[gene] == 0;
        }
        assert_int_equal(aside, GENES - 20);
        CONTAINS(read_file(scratch_path("saved/trace/chain-2.csv")),
                 format(",%.9f,%zu,", objective[draw], largest));
        NEAR(clusters[draw], (double)largest, 0);
    }
    REFUSED(tc_run_draw(run, 2, 0, labels), "no chain 2");
    REFUSED(tc_run_draw(run, 0, draws, labels), "there is no draw");

    const char *name, *last = "";
    const char *fitted = strstr(read_file(scratch_path("saved/run.json")), "\"parameters\"");
    for (size_t i = 0; (name = tc_run_parameter(run, i, &value)); i++, last = name)
        NEAR(strtod(strchr(strstr(fitted, format("\"%s\"", name)), ':') + 1, NULL), value, 0);
    assert_string_equal(last, "log_rho");
}

TEST(scaled_values_are_in_the_order_of_the_samples)
{
    tc_expression e = example();
    e.subjects = NULL;
    tc_data *data = taken(&e, "log2=yes");
    double scaled[GENES][SAMPLES];
    OK(tc_run_scaled_values(created(data, "scale=z"), (double *)scaled));
    for (size_t gene = 0; gene < GENES; gene++) {
        const double *x = tc_data_values(data, gene), *z = scaled[gene];
        for (size_t k = 1; k < SAMPLES / 2; k++) /* within one condition, z is linear in x */
            NEAR((z[k] - z[0]) * (x[7] - x[0]), (x[k] - x[0]) * (z[7] - z[0]), 1e-9);
    }
}

TEST(a_sheet_in_memory_gives_the_design)
{
    const char *fields[] = {"2h", "0h", "0h", "2h", "x", "x", "y", "y"};
    tc_expression e = {1,
                       4,
                       (const double[]){1, 2, 3, 4},
                       .ids = (const char *[]){"a"},
                       .sheet_columns = 2,
                       .sheet_headings = (const char *[]){"time", "diet"},
                       .sheet_fields = fields};
    const tc_data *data = taken(&e, "seed=1");
    assert_memory_equal(tc_data_values(data, 0), ((double[]){2, 3, 1, 4}), 4 * sizeof(double));
    CONTAINS(warnings, "give --condition-column diet");
    data = taken(&e, "condition-column=diet");
    assert_memory_equal(tc_data_values(data, 0), ((double[]){2, 1, 3, 4}), 4 * sizeof(double));
    assert_string_equal(tc_data_sample(data, 3).condition, "y");
}

SUITE(CASE(a_sheet_in_memory_gives_the_design),
      CASE(a_table_in_memory_is_prepared_and_clustered_as_its_file_is),
      CASE(times_come_from_texts_or_names), CASE(lists_stand_in_for_files),
      CASE(traces_draws_and_parameters_are_those_of_the_saved_run),
      CASE(scaled_values_are_in_the_order_of_the_samples))
