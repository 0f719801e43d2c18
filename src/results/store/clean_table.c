#include "results/store/clean_table.h"

#include <math.h>

#include "results/store/fields.h"

static tc_status name_column(tc_pool *pool, const tc_design *design, size_t k, const char **name)
{
    size_t cell = design->cell_of[k], replicate = k - design->first_column[cell] + 1;
    const char *condition = design->condition_name[design->condition_of[cell]];
    bool named = design->conditions > 1;
    if (!isnan(design->time[cell]))
        return tc_text_format(pool, name, "%s%st%.15g_r%zu", named ? condition : "",
                              named ? "_" : "", design->time[cell], replicate);
    if (design->columns > design->cells)
        return tc_text_format(pool, name, "%s_r%zu", condition, replicate);
    *name = condition;
    return TC_OK;
}

tc_status tc_sample_sheet_write(tc_context *context, FILE *file, const tc_data *data)
{
    TC_SCRATCH(scratch, context);
    const tc_design *design = &data->design;
    const tc_grouping *subjects = &design->grouping[TC_SUBJECT];
    fprintf(file, "sample\ttime%s\tsubject\n", design->conditions > 1 ? "\tcondition" : "");
    for (size_t k = 0; k < design->columns; k++) {
        size_t cell = design->cell_of[k];
        const char *name;
        TC_TRY(name_column(&scratch, design, k, &name));
        fprintf(file, "%s\t%g", name, design->time[cell]);
        if (design->conditions > 1)
            fprintf(file, "\t%s", design->condition_name[design->condition_of[cell]]);
        fprintf(file, "\t%s\n", subjects->name[subjects->level_of[k]]);
    }
    return TC_OK;
}

tc_status tc_clean_table_write(tc_context *context, FILE *file, const tc_data *data, int digits)
{
    TC_SCRATCH(scratch, context);
    const tc_design *design = &data->design;

    fputs("gene", file);
    for (size_t k = 0; k < design->columns; k++) {
        const char *name;
        TC_TRY(name_column(&scratch, design, k, &name));
        fputc('\t', file);
        tc_field_write(file, name);
    }

    /* Genes that the preparation dropped are left out. */
    for (size_t row = 0; row < data->genes; row++) {
        if (data->dropped[row] != TC_NOT_DROPPED)
            continue;
        fputc('\n', file);
        tc_field_write(file, data->id[row]);
        for (size_t k = 0; k < design->columns; k++)
            tc_field_number(file, data->value[row * design->columns + k], digits);
    }
    fputc('\n', file);
    return TC_OK;
}
