/* The public view of the chains, and of the fit that they ran under. */
#include <math.h>

#include "base/c_locale.h"
#include "inference/partition/labels.h"
#include "jobs/run/run.h"
#include "tightcourse/draws.h"

static tc_status find_chain(const tc_run *run, size_t chain, const tc_draws **draws)
{
    const tc_sample *sample = &run->record.archive.sample;
    if (!run->sampled)
        return TC_REFUSE(run->pool.context, "the run has no draws yet");
    if (chain >= sample->chains)
        return TC_REFUSE(run->pool.context, "there is no chain %zu: the run has %zu, from 0", chain,
                         sample->chains);
    *draws = &sample->chain[chain];
    return TC_OK;
}

const char *tc_run_trace_name(const tc_run *run, size_t index)
{
    if (!run || index >= TC_TRACE_COLUMNS)
        return NULL;
    return tc_trace_column_name((tc_trace_column)index, run->record.settings.mcmc.sampler);
}

tc_status tc_run_trace(const tc_run *run, size_t chain, size_t index, double *values)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    TC_NEED(run->pool.context, values);
    const tc_draws *draws;
    TC_TRY(find_chain(run, chain, &draws));
    if (!tc_run_trace_name(run, index))
        return TC_REFUSE(run->pool.context, "the traces have no variable %zu", index);

    for (size_t draw = 0; draw < draws->count; draw++)
        values[draw] = draws->trace[draw * TC_TRACE_COLUMNS + index];
    return TC_OK;
}

tc_status tc_run_draw(const tc_run *run, size_t chain, size_t draw, size_t *labels)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    TC_NEED(run->pool.context, labels);
    TC_SCRATCH(scratch, run->pool.context);
    const tc_draws *draws;
    TC_TRY(find_chain(run, chain, &draws));
    if (draw >= draws->count)
        return TC_REFUSE(scratch.context, "there is no draw %zu: a chain has %zu, from 0", draw,
                         draws->count);

    size_t *by_gene;
    TC_NEW(&scratch, by_gene, draws->genes);
    tc_draws_labels(draws, draw, by_gene);
    TC_TRY(tc_labels_normalise(scratch.context, by_gene, draws->genes, NULL));
    for (size_t row = 0; row < tc_run_data(run)->genes; row++)
        labels[row] = 0;
    for (size_t gene = 0; gene < draws->genes; gene++)
        labels[run->record.profiles.row[gene]] = by_gene[gene] + 1;
    return TC_OK;
}

const char *tc_run_parameter(const tc_run *run, size_t index, double *value)
{
    if (!run || !run->sampled || !value)
        return NULL;
    const tc_parameters *fitted = &run->record.archive.sample.parameters;
    size_t passed = 0;
    for (tc_parameter i = 0; i < TC_PARAMETERS; i++) {
        if (tc_definition_has(&run->record.model.definition, i) && passed++ == index) {
            *value = fitted->value[i];
            return tc_parameter_name(i);
        }
    }
    if (index != passed)
        return NULL;
    *value = fitted->log_rho;
    return "log_rho";
}

tc_status tc_run_scaled_values(const tc_run *run, double *values)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    TC_NEED(run->pool.context, values);
    const tc_profiles *profiles = &run->record.profiles;
    const size_t *column = profiles->scaling.column;
    size_t columns = profiles->design->columns;
    for (size_t i = 0; i < tc_run_data(run)->genes * columns; i++)
        values[i] = NAN;

    for (size_t gene = 0; gene < profiles->count; gene++)
        for (size_t k = 0; k < columns; k++)
            values[profiles->row[gene] * columns + (column ? column[k] : k)] =
                tc_profiles_gene(profiles, gene)[k];
    return TC_OK;
}
