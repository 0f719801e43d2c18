#include "store/clean_table.h"

#include <math.h>

#include "store/fields.h"

tc_status tc_clean_table_write(tc_context *context, FILE *file, const tc_data *data, int digits)
{
    TC_SCRATCH(scratch, context);
    const tc_design *design = &data->design;
    fputs("gene", file);
    for (size_t k = 0; k < design->columns; k++) {
        size_t cell = design->cell_of[k];
        const char *condition = design->condition_name[tc_design_condition_of(design, cell)], *name;
        size_t replicate = k - design->first_column[cell] + 1;
        bool named = design->conditions > 1;
        if (!isnan(design->time[cell]))
            TC_TRY(tc_text_format(&scratch, &name, "%s%st%.15g_r%zu", named ? condition : "",
                                  named ? "_" : "", design->time[cell], replicate));
        else if (design->columns > design->cells)
            TC_TRY(tc_text_format(&scratch, &name, "%s_r%zu", condition, replicate));
        else
            name = condition;
        fputc('\t', file);
        tc_field_write(file, name);
    }
    for (size_t row = 0; row < data->genes; row++) {
        if (data->dropped[row] != TC_GENE_SCATTERED)
            continue;
        fputc('\n', file);
        tc_field_write(file, data->id[row]);
        for (size_t k = 0; k < design->columns; k++)
            tc_field_number(file, data->value[row * design->columns + k], digits);
    }
    fputc('\n', file);
    return TC_OK;
}
