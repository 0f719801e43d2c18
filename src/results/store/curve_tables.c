#include "results/store/curve_tables.h"

#include "results/store/fields.h"

enum {
    TIME_DIGITS = 15,
    VALUE_DIGITS = 8
};

/* A point of a curve, or of the difference between two conditions. */
typedef struct {
    const char *level;
    size_t group;
    const char *condition, *other_condition;
    double time, value, lower, upper;
} point_row;

static void add_point(const tc_rows *rows, point_row row, double value, double half_width)
{
    row.value = value;
    row.lower = value - half_width;
    row.upper = value + half_width;
    tc_rows_add(rows, &row);
}

#define BAND_COLUMNS(name)                                                                         \
    {"time", TC_NUMBER(point_row, time, TIME_DIGITS)},                                             \
        {name, TC_NUMBER(point_row, value, VALUE_DIGITS)},                                         \
        {"lower", TC_NUMBER(point_row, lower, VALUE_DIGITS)},                                      \
    {                                                                                              \
        "upper", TC_NUMBER(point_row, upper, VALUE_DIGITS)                                         \
    }

static const tc_column curve_columns[] = {
    {"cluster", TC_WHOLE(point_row, group)},
    {"condition", TC_TEXT(point_row, condition)},
    BAND_COLUMNS("fit"),
    {0},
};

static const tc_column family_curve_columns[] = {
    {"family", TC_WHOLE(point_row, group)},
    {"condition", TC_TEXT(point_row, condition)},
    BAND_COLUMNS("fit"),
    {0},
};

/* The source of a table that has one level's groups. */
typedef struct {
    const tc_run_record *record;
    tc_level level;
} level_source;

static tc_status list_curves(const tc_rows *rows, const void *source)
{
    const tc_run_record *record = ((const level_source *)source)->record;
    tc_level level = ((const level_source *)source)->level;
    const tc_design *design = record->profiles.design;
    for (size_t k = 0; k < tc_record_groups(record, level); k++) {
        const tc_curve *curve =
            level == TC_LEVEL_FAMILY ? &record->summary.family_curve[k] : &record->summary.curve[k];
        for (size_t cell = 0; cell < design->cells; cell++) {
            const char *condition = design->condition_name[tc_design_condition_of(design, cell)];
            add_point(rows, (point_row){.group = k + 1, condition, .time = design->time[cell]},
                      curve->fit[cell], curve->half_width[cell]);
        }
    }
    return TC_OK;
}

static const tc_column smooth_curve_columns[] = {
    {"level", TC_TEXT(point_row, level)},
    {"group", TC_WHOLE(point_row, group)},
    {"condition", TC_TEXT(point_row, condition)},
    BAND_COLUMNS("fit"),
    {0},
};

static tc_status list_smooth_curves(const tc_rows *rows, const void *source)
{
    const tc_run_record *record = source;
    const tc_time_grid *grid = &record->timeline.grid;
    const char **name = record->profiles.design->condition_name;
    for (tc_level level = 0; level < TC_COUNT(record->description); level++) {
        for (size_t k = 0; k < tc_record_groups(record, level); k++) {
            const tc_description *d = &record->description[level][k];
            for (size_t i = 0; i < grid->points; i++)
                add_point(rows,
                          (point_row){tc_level_name(level), k + 1, name[grid->point[i].condition],
                                      .time = grid->point[i].time},
                          d->mean[i], d->half_width[i]);
        }
    }
    return TC_OK;
}

static const tc_column difference_columns[] = {
    {"cluster", TC_WHOLE(point_row, group)},
    {"condition_a", TC_TEXT(point_row, condition)},
    {"condition_b", TC_TEXT(point_row, other_condition)},
    BAND_COLUMNS("difference"),
    {0},
};

static const tc_column family_difference_columns[] = {
    {"family", TC_WHOLE(point_row, group)},
    {"condition_a", TC_TEXT(point_row, condition)},
    {"condition_b", TC_TEXT(point_row, other_condition)},
    BAND_COLUMNS("difference"),
    {0},
};

static tc_status list_differences(const tc_rows *rows, const void *source)
{
    const tc_run_record *record = ((const level_source *)source)->record;
    tc_level level = ((const level_source *)source)->level;
    const tc_time_grid *grid = &record->timeline.grid;
    const tc_contrasts *contrasts = &record->timeline.contrasts;
    const char **name = record->profiles.design->condition_name;

    /* In a description, the contrasts follow the grid's points. */
    for (size_t k = 0; k < tc_record_groups(record, level); k++) {
        const tc_description *d = &record->description[level][k];
        for (size_t i = 0; i < contrasts->count; i++) {
            const tc_time_point *a = &grid->point[contrasts->item[i].a],
                                *b = &grid->point[contrasts->item[i].b];
            if (contrasts->item[i].listed)
                add_point(
                    rows,
                    (point_row){.group = k + 1, name[a->condition], name[b->condition], a->time},
                    d->mean[grid->points + i], d->half_width[grid->points + i]);
        }
    }
    return TC_OK;
}

static const tc_output_table smooth_curves = {"smooth_curves", smooth_curve_columns,
                                              list_smooth_curves};

static const struct {
    tc_level level;
    tc_output_table curves, differences;
} by_level[] = {
    {TC_LEVEL_CLUSTER,
     {"curves", curve_columns, list_curves},
     {"differences", difference_columns, list_differences}},
    {TC_LEVEL_FAMILY,
     {"family_curves", family_curve_columns, list_curves},
     {"family_differences", family_difference_columns, list_differences}},
};

/* A matrix, with a column for each group. */
static tc_status write_profiles(FILE *file, const void *content)
{
    static const char *const grouping_heading[TC_GROUPINGS] = {"subject", "batch"};
    const tc_run_record *record = ((const level_source *)content)->record;
    tc_level level = ((const level_source *)content)->level;
    const tc_data *data = record->archive.data;
    const tc_design *design = &data->design;
    TC_SCRATCH(scratch, record->archive.options->pool.context);
    tc_matrix mean;
    TC_TRY(tc_matrix_new(&scratch, tc_record_groups(record, level), design->columns, &mean));
    for (size_t k = 0; k < mean.rows; k++) {
        const tc_group_facts *group = &record->description[level][k].facts;
        TC_TRY(
            tc_sample_means(scratch.context, data, group->gene, group->size, &TC_AT(mean, k, 0)));
    }

    fputs("sample\tcondition\ttime", file);
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        if (design->grouping[kind].levels > 0)
            tc_field_text(file, grouping_heading[kind]);
    for (size_t k = 0; k < mean.rows; k++)
        fprintf(file, "\t%s_%zu", tc_level_name(level), k + 1);
    fputc('\n', file);

    for (size_t column = 0; column < design->columns; column++) {
        size_t cell = design->cell_of[column];
        tc_field_write(file, data->sample_name ? data->sample_name[column] : "NA");
        tc_field_text(file, design->condition_name[tc_design_condition_of(design, cell)]);
        tc_field_number(file, design->time[cell], TIME_DIGITS);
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
    for (size_t i = 0; i < TC_COUNT(by_level); i++) {
        level_source source = {record, by_level[i].level};
        TC_TRY(tc_output_write(folder, &by_level[i].curves, &source));
        if (record->timeline.contrasts.count > 0)
            TC_TRY(tc_output_write(folder, &by_level[i].differences, &source));
    }
    TC_TRY(tc_folder_write(folder, "module_profiles.tsv", write_profiles,
                           &(level_source){record, TC_LEVEL_MODULE}));
    return tc_folder_write(folder, "family_profiles.tsv", write_profiles,
                           &(level_source){record, TC_LEVEL_FAMILY});
}

tc_status tc_curve_tables_send(tc_context *context, const tc_table_receiver *receiver,
                               const tc_run_record *record)
{
    for (size_t i = 0; i < TC_COUNT(by_level); i++) {
        level_source source = {record, by_level[i].level};
        TC_TRY(tc_output_send(context, receiver, &by_level[i].curves, &source));
        TC_TRY(tc_output_send(context, receiver, &by_level[i].differences, &source));
    }
    return tc_output_send(context, receiver, &smooth_curves, record);
}
