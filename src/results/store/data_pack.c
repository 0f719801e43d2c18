#include "results/store/data_pack.h"

#include <math.h>
#include <string.h>

/* `count` texts, or none at all. */
static tc_status pack_texts(tc_pack *pack, const char ***text, size_t count)
{
    if (!tc_pack_count(pack, *text != NULL, 1))
        return TC_OK;
    if (pack->reading)
        TC_NEW(pack->owner, *text, count);
    for (size_t k = 0; k < count; k++)
        TC_TRY(tc_pack_text(pack, &(*text)[k]));
    return TC_OK;
}

/* What format 2 adds: the samples' names, subjects and batches, the genes' symbols and
 * descriptions, and the order of the conditions. */
static tc_status pack_names(tc_pack *pack, tc_data *data)
{
    tc_design *design = &data->design;
    TC_PACK(pack, design->anonymous_replicates, 1);
    TC_TRY(pack_texts(pack, &data->sample_name, design->columns));
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++) {
        const char *const *given = NULL;
        TC_TRY(tc_design_group_names(pack->bytes.pool, design, kind, &given));
        const char **name = (const char **)given;
        TC_TRY(pack_texts(pack, &name, design->columns));
        if (pack->reading)
            TC_TRY(tc_design_group(pack->owner, design, kind, name, data->input_column));
    }
    TC_TRY(pack_texts(pack, &data->symbol, data->genes));
    TC_TRY(pack_texts(pack, &data->about, data->genes));
    return tc_pack_strings(pack, &data->sheet_conditions);
}

/* What format 3 adds: how the values were prepared, and the suspect samples. */
static tc_status pack_preparation(tc_pack *pack, tc_data *data)
{
    size_t columns = data->design.columns;
    tc_transform *t = &data->transform;
    TC_PACK(pack, t->kind, TC_TRANSFORM_COUNTS);
    TC_PACK(pack, t->thinned, 1);
    TC_PACK(pack, t->by_gene, 1);
    tc_pack_finite_numbers(pack, &t->pseudocount, 1);
    tc_pack_finite_numbers(pack, &t->a, 1);
    tc_pack_finite_numbers(pack, &t->b, 1);
    tc_pack_require(pack, t->pseudocount >= 0);
    if (t->kind == TC_TRANSFORM_COUNTS) {
        if (pack->reading)
            TC_NEW(pack->owner, data->size_factor, columns);
        tc_pack_finite_numbers(pack, data->size_factor, columns);
        for (size_t k = 0; k < columns; k++)
            tc_pack_require(pack, data->size_factor[k] > 0 && t->a > 0 && t->b > 0);
    }

    if (!data->suspect)
        TC_NEW(pack->owner, data->suspect, columns);
    for (size_t k = 0; k < columns; k++)
        TC_PACK(pack, data->suspect[k], TC_SAMPLE_GARBLED);
    return TC_OK;
}

/* What follows the values. */
static tc_status pack_details(tc_pack *pack, tc_data *data)
{
    TC_TRY(tc_pack_strings(pack, &data->notes));
    if (pack->format >= 2)
        TC_TRY(pack_names(pack, data));
    return pack->format >= 3 ? pack_preparation(pack, data) : TC_OK;
}

tc_status tc_pack_data(tc_pack *pack, const tc_data *data)
{
    const tc_design *design = &data->design;
    tc_pack_word(pack, data->source);
    tc_pack_count(pack, data->checksum, UINT32_MAX);
    tc_pack_word(pack, data->time_unit ? data->time_unit : "");

    /* Each column's time and condition. */
    tc_pack_length(pack, design->columns, 1);
    for (size_t k = 0; k < design->columns; k++) {
        size_t cell = design->cell_of[k];
        tc_pack_numbers(pack, &design->time[cell], 1);
        tc_pack_word(pack, design->condition_name[design->condition_of[cell]]);
    }

    /* Each row's id, status and values. */
    tc_pack_length(pack, data->genes, 1);
    for (size_t row = 0; row < data->genes; row++) {
        tc_pack_word(pack, data->id[row]);
        tc_pack_count(pack, data->dropped[row], TC_GENE_NOT_SIGNIFICANT);
        tc_pack_numbers(pack, data->value + row * design->columns, design->columns);
    }
    tc_data copy = *data;
    return pack_details(pack, &copy);
}

tc_status tc_unpack_data(tc_pack *pack, tc_data **data)
{
    tc_pool *scratch = pack->bytes.pool;
    const char *source = tc_pack_word(pack, ""), **condition, **id;
    uint32_t checksum = (uint32_t)tc_pack_count(pack, 0, UINT32_MAX);
    const char *unit = tc_pack_word(pack, "");
    double *time, *value;
    tc_gene_status *dropped;

    /* Either all columns have a time, or none. */
    size_t columns = tc_pack_length(pack, 0, 9);
    TC_NEW(scratch, time, columns);
    TC_NEW(scratch, condition, columns);
    for (size_t k = 0; k < columns; k++) {
        tc_pack_numbers(pack, &time[k], 1);
        condition[k] = tc_pack_word(pack, "");
        tc_pack_require(pack, !isinf(time[k]) && !isnan(time[k]) == !isnan(time[0]));
    }

    size_t genes = tc_pack_length(pack, 0, 2 + 8 * columns);
    TC_NEW(scratch, id, genes);
    TC_NEW(scratch, dropped, genes);
    TC_NEW(scratch, value, genes * columns);
    for (size_t row = 0; row < genes; row++) {
        id[row] = tc_pack_word(pack, "");
        TC_PACK(pack, dropped[row], TC_GENE_NOT_SIGNIFICANT);
        tc_pack_require(pack, dropped[row] >= TC_NOT_DROPPED);
        tc_pack_numbers(pack, value + row * columns, columns);
    }
    for (size_t i = 0; i < genes * columns; i++)
        tc_pack_require(pack, !(fabs(value[i]) > TC_VALUE_LIMIT));
    TC_TRY(tc_pack_check(pack));

    /* Assemble the table, and add what describes it. */
    tc_raw_table table = {source, genes, columns, id, time, condition, .value = value};
    TC_TRY(tc_data_assemble(scratch->context, &table, data));
    pack->owner = &(*data)->pool;
    (*data)->checksum = checksum;
    if (*unit)
        TC_TRY(tc_text_copy(pack->owner, unit, &(*data)->time_unit));
    memcpy((*data)->dropped, dropped, genes * sizeof *dropped);
    return pack_details(pack, *data);
}
