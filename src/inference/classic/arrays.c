#include "inference/classic/arrays.h"

#include "base/sort.h"

/* A column of a table from memory gets the name that a clean table would give it. */
static tc_status name_column(tc_pool *pool, const tc_data *data, size_t column, const char **name)
{
    const tc_design *design = &data->design;
    size_t cell = design->cell_of[column];
    const char *condition = design->condition_name[tc_design_condition_of(design, cell)];
    if (data->sample_name)
        return tc_text_copy(pool, data->sample_name[column], name);
    return tc_text_format(pool, name, "%s%st%.15g_r%zu", condition, *condition ? "_" : "",
                          design->time[cell], column - design->first_column[cell] + 1);
}

tc_status tc_arrays_build(tc_pool *pool, const tc_data *data, tc_arrays *arrays)
{
    size_t count = data->design.columns;
    TC_NEW(pool, arrays->name, count);
    for (size_t sample = 0; sample < count; sample++)
        TC_TRY(name_column(pool, data, sample, &arrays->name[sample]));
    TC_TRY(tc_sort_indices(pool, count, tc_by_string, arrays->name, &arrays->sample));
    TC_TRY(tc_matrix_new(pool, data->genes, count, &arrays->values));
    for (size_t row = 0; row < data->genes; row++)
        for (size_t k = 0; k < count; k++)
            TC_AT(arrays->values, row, k) = data->value[row * count + arrays->sample[k]];
    return TC_OK;
}
