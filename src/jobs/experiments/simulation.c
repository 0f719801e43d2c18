/* Writes a simulated table and its true clusters. */
#include "base/c_locale.h"
#include "jobs/simulate/planted.h"
#include "jobs/simulate/published.h"
#include "jobs/simulate/start_study.h"
#include "options/options.h"
#include "options/table.h"
#include "results/store/clean_table.h"
#include "results/store/fields.h"
#include "results/store/folder.h"
#include "tightcourse/simulate.h"

typedef struct {
    tc_options *options;
    tc_settings settings;
    size_t design; /* among the published ones, or TC_NONE */
    tc_data *data; /* for the others */
    tc_labelled_points drawn;
    size_t errors[TC_STUDIED_STARTS];
} simulation;

static void close_simulation(simulation *s)
{
    tc_options_free(s->options);
    tc_data_free(s->data);
}

/* Only six-curves has times. The other published designs have letters for their columns' names. */
static tc_status write_data(FILE *file, const void *content)
{
    const simulation *s = content;
    tc_matrix points = s->drawn.points;
    if (s->data)
        return tc_clean_table_write(s->data->pool.context, file, s->data, 6);

    fputs("gene", file);
    for (size_t j = 0; j < points.columns; j++) {
        if (s->design == TC_DESIGN_SIX_CURVES)
            fprintf(file, "\tt%zu_r1", j + 1);
        else
            fprintf(file, "\t%c", (int)('a' + j));
    }

    for (size_t i = 0; i < points.rows; i++) {
        fprintf(file, "\ng%zu", i + 1);
        for (size_t j = 0; j < points.columns; j++)
            tc_field_number(file, TC_AT(points, i, j), 6);
    }
    fputc('\n', file);
    return TC_OK;
}

static tc_status write_labels(FILE *file, const void *content)
{
    const simulation *s = content;
    fputs("gene\tcluster\n", file);
    for (size_t row = 0; row < (s->data ? s->data->genes : s->drawn.points.rows); row++)
        fprintf(file, "g%zu\t%zu\n", row + 1, s->drawn.labels[row]);
    return TC_OK;
}

static tc_status write_starts(FILE *file, const void *content)
{
    const simulation *s = content;
    fputs("start\terrors\terror_rate\n", file);
    for (size_t i = 0; i < TC_STUDIED_STARTS; i++)
        fprintf(file, "%s\t%zu\t%.6g\n", tc_studied_start_name(i), s->errors[i],
                (double)s->errors[i] / (double)s->settings.simulation.trials);
    return TC_OK;
}

static tc_status write_samples(FILE *file, const void *content)
{
    const simulation *s = content;
    return tc_sample_sheet_write(s->data->pool.context, file, s->data);
}

typedef struct {
    const char *name;
    tc_writer write;
} output_file;

/* A published design reads few options, and to ignore another would mislead. */
static tc_status check_options(const simulation *s, const char *design)
{
    const char *read = s->design == TC_DESIGN_THREE_CLUSTERS
                           ? "seed|n-genes|scattered|margin|trials"
                       : s->design == TC_DESIGN_SIX_CURVES ? "seed|noise|last-noise"
                                                           : "seed";
    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option_info *info = &tc_option_at(i)->info;
        bool ignored = s->design == TC_NONE
                           ? tc_text_find_choice("margin|trials|last-noise", info->name) != TC_NONE
                           : tc_text_find_choice(read, info->name) == TC_NONE;
        if (ignored && info->topics & TC_TOPIC_SIMULATE && tc_options_get(s->options, info->name))
            return TC_REFUSE(s->options->pool.context, "the design %s has no option --%s", design,
                             info->name);
    }
    return TC_OK;
}

static tc_status draw(tc_pool *pool, const char *design, simulation *s)
{
    if (s->design == TC_NONE)
        return tc_simulate(pool, design, &s->settings.simulation, &s->data, &s->drawn.labels);

    TC_TRY(tc_published_defaults(s->design, s->options));
    s->settings = tc_options_parse(s->options);
    tc_random random = tc_random_open(s->settings.seed, TC_STREAM_SIMULATE, 0);
    TC_TRY(tc_published_draw(pool, s->design, &s->settings.simulation, &random, &s->drawn));
    return s->settings.simulation.trials
               ? tc_start_study(pool->context, &s->settings.simulation, s->errors)
               : TC_OK;
}

tc_status tc_simulation_write(tc_context *context, const char *design, const tc_options *options)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, design);

    simulation s __attribute__((cleanup(close_simulation))) = {
        .settings = tc_options_parse(options), .design = tc_published_design(design)};
    output_file files[4] = {{"data.tsv", write_data}, {"labels.tsv", write_labels}};
    size_t count = 2;
    if (s.settings.simulation.trials)
        files[count++] = (output_file){"starts.tsv", write_starts};
    if (s.settings.simulation.subject_effect > 0)
        files[count++] = (output_file){"samples.tsv", write_samples};

    if (!s.settings.output)
        return TC_REFUSE(context, "give the folder to write to with -o DIR");
    TC_FOLDER(folder, context, s.settings.output);
    TC_TRY(tc_options_create(context, &s.options));
    TC_TRY(tc_options_merge(s.options, options,
                            TC_TOPIC_SIMULATE | TC_TOPIC_GENERAL | TC_TOPIC_OUTPUT));
    TC_TRY(check_options(&s, design));

    for (size_t i = 0; i < count; i++)
        TC_TRY(tc_folder_may_replace(&folder, files[i].name, NULL, s.settings.force));

    TC_TRY(draw(&folder.pool, design, &s));
    for (size_t i = 0; i < count; i++)
        TC_TRY(tc_folder_write(&folder, files[i].name, files[i].write, &s));
    return tc_folder_commit(&folder);
}
