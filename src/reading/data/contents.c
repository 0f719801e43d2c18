/* The public view of a table's samples and values. */
#include <math.h>

#include "reading/data/data.h"

size_t tc_data_samples(const tc_data *data)
{
    return data ? data->design.columns : 0;
}

static const char *level_name(const tc_grouping *grouping, size_t column)
{
    return grouping->levels > 0 ? grouping->name[grouping->level_of[column]] : NULL;
}

tc_sample_facts tc_data_sample(const tc_data *data, size_t sample)
{
    if (sample >= tc_data_samples(data))
        return (tc_sample_facts){.time = NAN, .size_factor = NAN};
    const tc_design *design = &data->design;
    size_t cell = design->cell_of[sample];
    return (tc_sample_facts){data->sample_name ? data->sample_name[sample] : NULL,
                             design->condition_name[tc_design_condition_of(design, cell)],
                             design->time[cell],
                             level_name(&design->grouping[TC_SUBJECT], sample),
                             level_name(&design->grouping[TC_BATCH], sample),
                             data->size_factor ? data->size_factor[sample] : NAN,
                             tc_data_suspicion(data, sample)};
}

const double *tc_data_values(const tc_data *data, size_t gene)
{
    return data && gene < data->genes ? tc_data_row(data, gene) : NULL;
}

tc_gene_status tc_data_status(const tc_data *data, size_t gene)
{
    return data && gene < data->genes ? data->dropped[gene] : TC_GENE_EMPTY;
}
