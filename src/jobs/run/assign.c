/* Brings another table's genes to a run's scale and order of samples, and places them. */
#include <string.h>

#include "base/c_locale.h"
#include "inference/interpret/placement.h"
#include "inference/model/kernel_build.h"
#include "inference/model/screen.h"
#include "jobs/run/describe.h"
#include "reading/data/ids.h"
#include "reading/data/sample_order.h"
#include "reading/preparation/preparation.h"

/* A fit holds for one unit of the values and, under adaptive, for one order of the samples. */
static tc_status adopt_scaling(tc_pool *pool, const tc_run_record *record, const tc_data *data,
                               tc_scaling *scaling)
{
    size_t *order;
    *scaling = record->profiles.scaling;
    TC_TRY(tc_samples_match(pool, data, record->archive.data, scaling->column, &order));
    scaling->column = scaling->column ? order : NULL;
    return TC_OK;
}

/* The rows that can be placed, under the run's own design. The others get their reason. */
static tc_status scale_newcomers(tc_pool *pool, const tc_run_record *record, const tc_data *data,
                                 tc_gene_status *status, tc_profiles *newcomers)
{
    tc_profiles all = {record->profiles.design, .count = data->genes};
    tc_scaled_rows scaled;
    bool *usable;
    TC_TRY(adopt_scaling(pool, record, data, &all.scaling));
    for (size_t row = 0; row < data->genes; row++)
        status[row] = tc_row_status(data, row);
    TC_TRY(tc_rows_scale(pool, data, all.design, &all.scaling, status, &scaled));

    all.value = scaled.value;
    all.divisor = scaled.divisor;
    TC_NEW(pool, all.row, data->genes);
    TC_NEW(pool, all.identical, data->genes);
    TC_NEW(pool, usable, data->genes);
    for (size_t row = 0; row < data->genes; row++) {
        all.row[row] = row;
        usable[row] = status[row] == TC_GENE_SCATTERED;
    }
    TC_TRY(tc_profiles_subset(pool, &all, usable, newcomers));
    return tc_model_has_gene_effects(&record->model)
               ? TC_OK
               : tc_screen_flat_trend(pool, &record->model, newcomers, status);
}

/* As much of the two, one after the other, as a kernel needs. */
static tc_status join(tc_pool *pool, const tc_profiles *a, const tc_profiles *b, tc_profiles *both)
{
    size_t columns = a->design->columns;
    *both = (tc_profiles){a->design, a->scaling, .count = a->count + b->count};
    TC_NEW(pool, both->value, both->count * columns);
    TC_NEW(pool, both->row, both->count);
    memcpy(both->value, a->value, a->count * columns * sizeof *a->value);
    memcpy(both->value + a->count * columns, b->value, b->count * columns * sizeof *b->value);
    memcpy(both->row, a->row, a->count * sizeof *a->row);
    memcpy(both->row + a->count, b->row, b->count * sizeof *b->row);
    return TC_OK;
}

/* Formats 1 and 2 did not store how their values were prepared. */
static tc_status warn_of_preparation(tc_pool *pool, const tc_run_record *record,
                                     const tc_data *data)
{
    const tc_input_settings *had = &record->settings.input;
    if ((had->counts || had->log2) && data->transform.kind == TC_TRANSFORM_NONE)
        return tc_warn(pool, &(tc_strings){0},
                       "the run's table was read with --%s; unless %s has been through that step, "
                       "give the option here too",
                       had->counts ? "counts" : "log2", data->source);
    if (had->counts && !record->archive.data->size_factor && !data->as_read.size_factor)
        return tc_warn(pool, &(tc_strings){0},
                       "this run is too old to hold its size factors, so they come from %s alone; "
                       "unless that is a whole genome, give the run's in the sample sheet's column "
                       "size_factor",
                       data->source);
    if (record->archive.data->transform.by_gene && data->size_factor &&
        !data->as_read.normalisation)
        return tc_warn(pool, &(tc_strings){0},
                       "the run had normalisation factors for each gene; %s has none, and gets "
                       "each sample's median factor",
                       data->source);
    return TC_OK;
}

static tc_status warn_of_known_genes(tc_pool *pool, const tc_run_record *record,
                                     const tc_data *data, const tc_profiles *newcomers)
{
    tc_ids known;
    size_t seen = 0;
    TC_TRY(tc_ids_index(pool, record->archive.data->id, record->archive.data->genes, &known));
    for (size_t gene = 0; gene < newcomers->count; gene++) {
        size_t row = tc_ids_find(&known, data->id[newcomers->row[gene]], 0);
        seen += row != TC_NONE && tc_gene_is_analysed(record->gene[row].status);
    }
    if (seen == 0)
        return TC_OK;
    return tc_warn(pool, &(tc_strings){0},
                   "%s: the run analysed %zu of these ids itself; they are placed as new genes, "
                   "which flatters them, and genes.tsv has their own result",
                   data->source, seen);
}

tc_status tc_run_assign(const tc_run *run, const tc_data *data, const tc_options *options,
                        tc_assignment *assignments)
{
    TC_USE_C_LOCALE();
    TC_TRY(tc_summary_need(run));
    TC_SCRATCH(scratch, run->pool.context);
    const tc_run_record *record = &run->record;
    tc_settings settings = tc_options_parse(options);
    if (!data || !assignments)
        return TC_REFUSE(scratch.context, "the %s is NULL", data ? "room for the result" : "table");
    if (data->as_read.settings && record->archive.data->transform.kind != TC_TRANSFORM_NONE) {
        tc_input_settings like_the_run = *data->as_read.settings;
        like_the_run.like = record->archive.data;
        TC_TRY(tc_data_prepare_again(&scratch, data, &like_the_run, &data));
    }
    if (data->ungrouped && !tc_model_resolves_samples(&record->model))
        data = data->ungrouped;

    tc_profiles newcomers, both;
    tc_gene_status *status;
    TC_NEW(&scratch, status, data->genes);
    TC_TRY(scale_newcomers(&scratch, record, data, status, &newcomers));
    TC_TRY(warn_of_preparation(&scratch, record, data));
    TC_TRY(warn_of_known_genes(&scratch, record, data, &newcomers));

    tc_kernel kernel;
    tc_assignment *placed;
    tc_placement placement = {&kernel,          &record->archive.sample,
                              &record->summary, record->settings.selection.eta,
                              settings.threads, tc_model_has_gene_effects(&record->model)};
    TC_NEW(&scratch, placed, newcomers.count);
    TC_TRY(join(&scratch, &record->profiles, &newcomers, &both));
    TC_TRY(tc_kernel_build(&scratch, &record->model, &record->archive.sample.parameters, &both,
                           &kernel));
    TC_TRY(tc_genes_place(scratch.context, &placement, placed));

    for (size_t row = 0; row < data->genes; row++)
        assignments[row] = (tc_assignment){status[row], .probability = NAN};
    for (size_t gene = 0; gene < newcomers.count; gene++)
        assignments[newcomers.row[gene]] = placed[gene];
    return TC_OK;
}
