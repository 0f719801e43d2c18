#include "jobs/run/run.h"

#include <stdio.h>

#include "options/options.h"

tc_status tc_run_new(tc_context *context, const tc_options *options, tc_run **run)
{
    *run = tc_pool_new_owner(context, sizeof **run);
    if (!*run)
        return TC_ERROR_MEMORY;
    (*run)->summary_pool.context = (*run)->fitted_pool.context = context;
    (*run)->record.archive.searches.pool = &(*run)->pool;
    TC_TRY(tc_options_create(context, &(*run)->record.archive.options));
    return tc_options_merge((*run)->record.archive.options, options, ~0U);
}

void tc_run_free(tc_run *run)
{
    if (!run)
        return;
    tc_lock_release(&run->lock);
    tc_options_free(run->record.archive.options);
    tc_data_free(run->own_data);
    tc_pool_clear(&run->summary_pool);
    tc_pool_clear(&run->fitted_pool);
    tc_pool_free_owner(run);
}

tc_status tc_run_set_count(tc_run *run, const char *name, size_t count)
{
    char text[32];
    snprintf(text, sizeof text, "%zu", count);
    TC_TRY(tc_options_set(run->record.archive.options, name, text));
    run->record.settings = tc_options_parse(run->record.archive.options);
    return TC_OK;
}

tc_status tc_run_suggest_count(tc_run *run, const char *name, size_t count)
{
    return tc_options_get(run->record.archive.options, name) ? TC_OK
                                                             : tc_run_set_count(run, name, count);
}

tc_status tc_run_need_fitted_model(tc_run *run)
{
    const tc_run_record *record = &run->record;
    tc_fitted_model fitted = run->fitted;
    if (!fitted.kernel) {
        TC_TRY(tc_fitted_model_build(&run->fitted_pool, &record->model,
                                     &record->archive.sample.parameters, &record->profiles,
                                     record->settings.threads, &fitted));
    }
    fitted.threads = record->settings.threads;
    run->fitted = fitted;
    return TC_OK;
}

void tc_run_drop_fitted_model(tc_run *run)
{
    run->fitted = (tc_fitted_model){0};
    tc_pool_clear(&run->fitted_pool);
}

void tc_run_forget_findings(tc_run *run)
{
    run->chains_saved = false;
    run->halves = (tc_halves){0};
    run->record.archive.searches = (tc_searches){.pool = &run->pool};
    run->record.archive.q_values = 0;
}

const tc_data *tc_run_data(const tc_run *run)
{
    return run ? run->record.archive.data : NULL;
}

const tc_run_facts *tc_run_describe(const tc_run *run)
{
    return run ? &run->record.facts : NULL;
}

const tc_gene_result *tc_run_gene(const tc_run *run, size_t gene)
{
    return run && run->record.summarized && gene < tc_run_data(run)->genes ? &run->record.gene[gene]
                                                                           : NULL;
}

const tc_cluster_result *tc_run_cluster(const tc_run *run, size_t number)
{
    if (!run)
        return NULL;
    const tc_summary *summary = &run->record.summary;
    return run->record.summarized && number > 0 && number <= summary->clusters
               ? &summary->cluster[number - 1]
               : NULL;
}

const tc_family_result *tc_run_family(const tc_run *run, size_t number)
{
    bool exists =
        run && run->record.summarized && number >= 1 && number <= run->record.summary.families;
    return exists ? &run->record.summary.family[number - 1] : NULL;
}

const tc_module_result *tc_run_module(const tc_run *run, size_t number)
{
    if (!run)
        return NULL;
    const tc_modules *modules = &run->record.summary.modules;
    return run->record.summarized && number > 0 && number <= modules->count
               ? &modules->result[number - 1]
               : NULL;
}
