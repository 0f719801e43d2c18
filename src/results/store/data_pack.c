#include "results/store/data_pack.h"

#include <math.h>
#include <string.h>

/* `count` texts, or none at all. */
static void pack_texts(tc_packer *packer, const char *const *text, size_t count)
{
    tc_pack_count(packer, text != NULL);
    for (size_t k = 0; text && k < count; k++)
        tc_pack_text(packer, text[k]);
}

static tc_status unpack_texts(tc_unpacker *unpacker, tc_pool *pool, size_t count,
                              const char ***text)
{
    *text = NULL;
    if (!tc_unpack_count(unpacker, 1))
        return TC_OK;
    TC_NEW(pool, *text, count);
    for (size_t k = 0; k < count; k++)
        TC_TRY(tc_text_copy(pool, tc_unpack_text(unpacker), &(*text)[k]));
    return TC_OK;
}

/* What format 2 adds: the samples' names, subjects and batches. */
static void pack_samples(tc_packer *packer, const tc_data *data)
{
    const tc_design *design = &data->design;
    tc_pack_count(packer, design->anonymous_replicates);
    pack_texts(packer, data->sample_name, design->columns);
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++) {
        const char *const *name = NULL;
        if (packer->status == TC_OK)
            packer->status = tc_design_group_names(packer->pool, design, kind, &name);
        pack_texts(packer, name, design->columns);
    }
}

static tc_status unpack_samples(tc_unpacker *unpacker, tc_data *data)
{
    tc_design *design = &data->design;
    design->anonymous_replicates = tc_unpack_count(unpacker, 1);
    TC_TRY(unpack_texts(unpacker, &data->pool, design->columns, &data->sample_name));
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++) {
        const char **name;
        TC_TRY(unpack_texts(unpacker, unpacker->pool, design->columns, &name));
        TC_TRY(tc_design_group(&data->pool, design, kind, name, data->input_column));
    }
    return TC_OK;
}

/* Format 2 also has the genes' symbols and descriptions, and the order of the conditions. */
static void pack_names(tc_packer *packer, const tc_data *data)
{
    pack_texts(packer, data->symbol, data->genes);
    pack_texts(packer, data->about, data->genes);
    tc_pack_strings(packer, &data->sheet_conditions);
}

static tc_status unpack_names(tc_unpacker *unpacker, tc_data *data)
{
    TC_TRY(unpack_texts(unpacker, &data->pool, data->genes, &data->symbol));
    TC_TRY(unpack_texts(unpacker, &data->pool, data->genes, &data->about));
    return tc_unpack_strings(unpacker, &data->pool, &data->sheet_conditions);
}

/* What format 3 adds: how the values were prepared, and the suspect samples. */
static void pack_preparation(tc_packer *packer, const tc_data *data)
{
    const tc_transform *t = &data->transform;
    tc_pack_count(packer, t->kind);
    tc_pack_count(packer, t->thinned);
    tc_pack_count(packer, t->by_gene);
    tc_pack_numbers(packer, (double[]){t->pseudocount, t->a, t->b}, 3);
    if (t->kind == TC_TRANSFORM_COUNTS)
        tc_pack_numbers(packer, data->size_factor, data->design.columns);
    for (size_t k = 0; k < data->design.columns; k++)
        tc_pack_count(packer, data->suspect ? data->suspect[k] : TC_SAMPLE_SOUND);
}

static tc_status unpack_preparation(tc_unpacker *unpacker, tc_data *data)
{
    size_t columns = data->design.columns;
    tc_transform_kind kind = (tc_transform_kind)tc_unpack_count(unpacker, TC_TRANSFORM_COUNTS);
    bool thinned = tc_unpack_count(unpacker, 1);
    bool by_gene = tc_unpack_count(unpacker, 1);
    double x[3];
    tc_unpack_numbers(unpacker, x, 3);
    data->transform = (tc_transform){kind, x[0], x[1], x[2], thinned, by_gene};
    unpacker->damaged |= !(x[0] >= 0 && isfinite(x[0] + x[1] + x[2]));
    if (kind == TC_TRANSFORM_COUNTS) {
        TC_NEW(&data->pool, data->size_factor, columns);
        tc_unpack_numbers(unpacker, data->size_factor, columns);
        for (size_t k = 0; k < columns; k++)
            unpacker->damaged |= !(data->size_factor[k] > 0 && isfinite(data->size_factor[k]));
        unpacker->damaged |= !(x[1] > 0 && x[2] > 0);
    }

    TC_NEW(&data->pool, data->suspect, columns);
    for (size_t k = 0; k < columns; k++)
        data->suspect[k] = (tc_suspicion)tc_unpack_count(unpacker, TC_SAMPLE_GARBLED);
    return TC_OK;
}

void tc_pack_data(tc_packer *packer, const tc_data *data)
{
    const tc_design *design = &data->design;
    tc_pack_text(packer, data->source);
    tc_pack_count(packer, data->checksum);
    tc_pack_text(packer, data->time_unit ? data->time_unit : "");

    /* Each column's time and condition. */
    tc_pack_count(packer, design->columns);
    for (size_t k = 0; k < design->columns; k++) {
        tc_pack_numbers(packer, &design->time[design->cell_of[k]], 1);
        tc_pack_text(packer,
                     design->condition_name[tc_design_condition_of(design, design->cell_of[k])]);
    }

    /* Each row's id, status and values. */
    tc_pack_count(packer, data->genes);
    for (size_t row = 0; row < data->genes; row++) {
        tc_pack_text(packer, data->id[row]);
        tc_pack_count(packer, data->dropped[row]);
        tc_pack_numbers(packer, data->value + row * design->columns, design->columns);
    }

    tc_pack_strings(packer, &data->notes);
    pack_samples(packer, data);
    pack_names(packer, data);
    pack_preparation(packer, data);
}

tc_status tc_unpack_data(tc_unpacker *unpacker, tc_data **data)
{
    tc_raw_table table = {.source = tc_unpack_text(unpacker)};
    uint32_t checksum = (uint32_t)tc_unpack_count(unpacker, UINT32_MAX);
    const char *unit = tc_unpack_text(unpacker), **condition, **id;
    double *time, *value;
    tc_gene_status *dropped;

    /* Each column's time and condition. Either all have a time, or none. */
    table.columns = tc_unpack_length(unpacker, 9);
    TC_NEW(unpacker->pool, time, table.columns);
    TC_NEW(unpacker->pool, condition, table.columns);
    for (size_t k = 0; k < table.columns; k++) {
        tc_unpack_numbers(unpacker, &time[k], 1);
        condition[k] = tc_unpack_text(unpacker);
        unpacker->damaged |= isinf(time[k]) || !isnan(time[k]) != !isnan(time[0]);
    }

    /* Each row's id, status and values. */
    table.genes = tc_unpack_length(unpacker, 2 + 8 * table.columns);
    TC_NEW(unpacker->pool, id, table.genes);
    TC_NEW(unpacker->pool, dropped, table.genes);
    TC_NEW(unpacker->pool, value, table.genes * table.columns);
    for (size_t row = 0; row < table.genes; row++) {
        id[row] = tc_unpack_text(unpacker);
        dropped[row] = (tc_gene_status)tc_unpack_count(unpacker, TC_GENE_NOT_SIGNIFICANT);
        unpacker->damaged |= dropped[row] < TC_NOT_DROPPED;
        tc_unpack_numbers(unpacker, value + row * table.columns, table.columns);
    }
    for (size_t i = 0; i < table.genes * table.columns; i++)
        unpacker->damaged |= fabs(value[i]) > TC_VALUE_LIMIT;
    TC_TRY(tc_unpacker_check(unpacker, false));

    /* Assemble the table, and add what describes it. */
    table.id = id;
    table.time = time;
    table.condition = condition;
    table.value = value;
    TC_TRY(tc_data_assemble(unpacker->pool->context, &table, data));
    (*data)->checksum = checksum;
    if (*unit)
        TC_TRY(tc_text_copy(&(*data)->pool, unit, &(*data)->time_unit));
    memcpy((*data)->dropped, dropped, table.genes * sizeof *dropped);
    TC_TRY(tc_unpack_strings(unpacker, &(*data)->pool, &(*data)->notes));

    /* Format 1 ends here. */
    if (unpacker->format == 1)
        return TC_OK;
    TC_TRY(unpack_samples(unpacker, *data));
    TC_TRY(unpack_names(unpacker, *data));
    return unpacker->format == 2 ? TC_OK : unpack_preparation(unpacker, *data);
}
