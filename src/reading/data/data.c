#include "reading/data/data.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

#include "base/c_locale.h"

static tc_status copy_ids(tc_data *data, const char *const *id)
{
    size_t size = 0;
    char *to;
    for (size_t gene = 0; gene < data->genes; gene++)
        size += strlen(id[gene]) + 1;
    TC_NEW(&data->pool, data->id, data->genes);
    TC_NEW(&data->pool, to, size);
    for (size_t gene = 0; gene < data->genes; gene++) {
        data->id[gene] = to;
        to = stpcpy(to, id[gene]) + 1;
    }
    return TC_OK;
}

static tc_status fill(tc_data *data, const tc_raw_table *table)
{
    tc_pool *pool = &data->pool;
    size_t *order, columns = table->columns;
    const char *shape;
    if (table->genes == 0 || columns == 0)
        return TC_REFUSE(pool->context, "%s: has no %s", table->source,
                         columns ? "genes" : "columns of values");
    TC_TRY(tc_text_copy(pool, table->source, &data->source));
    TC_TRY(tc_design_build(pool, columns, table->time, table->condition, &data->design, &order));
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        TC_TRY(tc_design_group(pool, &data->design, kind, table->group[kind], order));
    data->design.anonymous_replicates = table->anonymous_replicates;
    data->genes = table->genes;
    data->input_column = order;
    TC_TRY(copy_ids(data, table->id));
    TC_NEW(pool, data->dropped, data->genes);
    TC_NEW(pool, data->value, data->genes * columns);
    for (size_t gene = 0; gene < data->genes; gene++) {
        data->dropped[gene] = TC_NOT_DROPPED;
        for (size_t k = 0; k < columns; k++)
            data->value[gene * columns + k] = table->value[gene * columns + order[k]];
    }
    TC_TRY(tc_design_describe(pool, &data->design, &shape));
    return tc_text_format(pool, &data->description, "%zu gene%s, %s", data->genes,
                          tc_plural(data->genes), shape);
}

tc_status tc_data_assemble(tc_context *context, const tc_raw_table *table, tc_data **data)
{
    *data = tc_pool_new_owner(context, sizeof **data);
    if (!*data)
        return TC_ERROR_MEMORY;
    tc_status status = fill(*data, table);
    if (status != TC_OK) {
        tc_data_free(*data);
        *data = NULL;
    }
    return status;
}

tc_status tc_data_create(tc_context *context, size_t genes, const char *const *ids, size_t columns,
                         const double *times, const char *const *conditions, const double *values,
                         tc_data **data)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);

    *data = NULL;
    if (!ids || !times || !values)
        return TC_REFUSE(context, "the %s are NULL", !ids ? "ids" : !times ? "times" : "values");
    for (size_t row = 0; row < genes; row++)
        if (!ids[row])
            return TC_REFUSE(context, "row %zu: the id is NULL", row + 1);
    for (size_t k = 0; k < columns; k++) {
        if (!isfinite(times[k]))
            return TC_REFUSE(context, "column %zu: the time is not a finite number", k + 1);
        if (conditions && !conditions[k])
            return TC_REFUSE(context, "column %zu: the condition is NULL", k + 1);
    }
    for (size_t i = 0; i < genes * columns; i++)
        if (fabs(values[i]) > TC_VALUE_LIMIT)
            return TC_REFUSE(context, "row %zu, column %zu: %g is beyond the limit of %g",
                             i / columns + 1, i % columns + 1, values[i], TC_VALUE_LIMIT);
    tc_raw_table table = {"the table", genes, columns, ids, times, conditions, .value = values};
    TC_TRY(tc_data_assemble(context, &table, data));
    (*data)->checksum =
        (uint32_t)crc32_z(0, (const Bytef *)values, genes * columns * sizeof *values);
    return TC_OK;
}

void tc_data_free(tc_data *data)
{
    tc_pool_free_owner(data);
}

size_t tc_data_genes(const tc_data *data)
{
    return data ? data->genes : 0;
}

const char *tc_data_id(const tc_data *data, size_t gene)
{
    return data && gene < data->genes ? data->id[gene] : NULL;
}

const char *tc_data_symbol(const tc_data *data, size_t gene)
{
    return data && data->symbol && gene < data->genes && *data->symbol[gene] ? data->symbol[gene]
                                                                             : NULL;
}

const char *tc_data_about(const tc_data *data, size_t gene)
{
    return data && data->about && gene < data->genes && *data->about[gene] ? data->about[gene]
                                                                           : NULL;
}

const char *tc_data_describe(const tc_data *data)
{
    return data ? data->description : NULL;
}

const char *tc_data_note(const tc_data *data, size_t index)
{
    return data && index < data->notes.count ? data->notes.item[index] : NULL;
}
