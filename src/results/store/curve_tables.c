#include "results/store/curve_tables.h"

#include "results/store/fields.h"

enum {
    TIME_DIGITS = 15,
    VALUE_DIGITS = 8
};

static void write_band(FILE *file, double mean, double half_width)
{
    tc_field_number(file, mean, VALUE_DIGITS);
    tc_field_number(file, mean - half_width, VALUE_DIGITS);
    tc_field_number(file, mean + half_width, VALUE_DIGITS);
    fputc('\n', file);
}

static void write_cell(FILE *file, const tc_design *design, size_t cell)
{
    tc_field_text(file, design->condition_name[tc_design_condition_of(design, cell)]);
    tc_field_number(file, design->time[cell], TIME_DIGITS);
}

static tc_status write_curves(FILE *file, const void *content)
{
    const tc_run_record *record = content;
    const tc_design *design = record->profiles.design;
    fputs("cluster\tcondition\ttime\tfit\tlower\tupper\n", file);
    for (size_t k = 0; k < record->summary.clusters; k++) {
        const tc_curve *curve = &record->summary.curve[k];
        for (size_t cell = 0; cell < design->cells; cell++) {
            fprintf(file, "%zu", k + 1);
            write_cell(file, design, cell);
            write_band(file, curve->fit[cell], curve->half_width[cell]);
        }
    }
    return TC_OK;
}

static tc_status write_differences(FILE *file, const void *content)
{
    const tc_run_record *record = content;
    const tc_time_grid *grid = &record->timeline.grid;
    const tc_contrasts *contrasts = &record->timeline.contrasts;
    const char **name = record->profiles.design->condition_name;
    fputs("cluster\tcondition_a\tcondition_b\ttime\tdifference\tlower\tupper\n", file);

    /* In a description, the contrasts follow the grid's points. */
    for (size_t k = 0; k < record->summary.clusters; k++) {
        const tc_description *d = &record->description[TC_LEVEL_CLUSTER][k];
        for (size_t i = 0; i < contrasts->count; i++) {
            const tc_contrast *contrast = &contrasts->item[i];
            if (!contrast->listed)
                continue;
            fprintf(file, "%zu", k + 1);
            tc_field_text(file, name[grid->point[contrast->a].condition]);
            tc_field_text(file, name[grid->point[contrast->b].condition]);
            tc_field_number(file, grid->point[contrast->a].time, TIME_DIGITS);
            write_band(file, d->mean[grid->points + i], d->half_width[grid->points + i]);
        }
    }
    return TC_OK;
}

static tc_status write_module_profiles(FILE *file, const void *content)
{
    static const char *const grouping_heading[TC_GROUPINGS] = {"subject", "batch"};
    const tc_run_record *record = content;
    const tc_data *data = record->archive.data;
    const tc_design *design = &data->design;
    TC_SCRATCH(scratch, record->archive.options->pool.context);
    tc_matrix mean;
    TC_TRY(tc_matrix_new(&scratch, record->summary.modules.count, design->columns, &mean));
    for (size_t k = 0; k < mean.rows; k++) {
        const tc_group_facts *module = &record->description[TC_LEVEL_MODULE][k].facts;
        TC_TRY(
            tc_sample_means(scratch.context, data, module->gene, module->size, &TC_AT(mean, k, 0)));
    }

    fputs("sample\tcondition\ttime", file);
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        if (design->grouping[kind].levels > 0)
            tc_field_text(file, grouping_heading[kind]);
    for (size_t k = 0; k < mean.rows; k++)
        fprintf(file, "\tmodule_%zu", k + 1);
    fputc('\n', file);

    for (size_t column = 0; column < design->columns; column++) {
        tc_field_write(file, data->sample_name ? data->sample_name[column] : "NA");
        write_cell(file, design, design->cell_of[column]);
        for (const tc_grouping *g = design->grouping; g < design->grouping + TC_GROUPINGS; g++)
            if (g->levels > 0)
                tc_field_text(file, g->name[g->level_of[column]]);
        for (size_t k = 0; k < mean.rows; k++)
            tc_field_number(file, TC_AT(mean, k, column), VALUE_DIGITS);
        fputc('\n', file);
    }
    return TC_OK;
}

tc_status tc_curve_tables_write(tc_folder *folder, const tc_run_record *record)
{
    TC_TRY(tc_folder_write(folder, "curves.tsv", write_curves, record));
    if (record->timeline.contrasts.count > 0)
        TC_TRY(tc_folder_write(folder, "differences.tsv", write_differences, record));
    return tc_folder_write(folder, "module_profiles.tsv", write_module_profiles, record);
}
