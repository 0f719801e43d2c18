#include "results/store/manifest.h"

#include "options/options.h"
#include "results/store/json.h"
#include "results/store/pack.h"

static void put_setting(tc_json *json, const tc_run_record *record, const tc_option *option)
{
    const void *field = (const char *)&record->settings + option->offset;
    const char *given = tc_options_get(record->archive.options, option->info.name);
    char key[TC_JSON_KEY_SIZE];
    tc_json_option_key(option->info.name, key);
    if (option->kind == TC_KIND_FLAG)
        tc_json_put_flag(json, key, *(const bool *)field);
    else if (option->kind == TC_KIND_COUNT)
        tc_json_put_count(json, key, *(const size_t *)field);
    else if (option->kind == TC_KIND_NUMBER)
        tc_json_put_number(json, key, *(const double *)field);
    else if (option->kind == TC_KIND_ASSIGNMENT)
        tc_json_put_texts(json, key, &record->archive.options->assignments, 1);
    else if (option->kind == TC_KIND_RHO && record->settings.mcmc.rho.rule == TC_RHO_FIXED)
        tc_json_put_number(json, key, record->settings.mcmc.rho.log_rho);
    else
        tc_json_put_text(json, key, given ? given : option->info.fallback);
}

static void put_settings(tc_json *json, const tc_run_record *record)
{
    tc_json_open(json, "settings");
    for (size_t i = 0; tc_option_at(i); i++)
        if (tc_option_at(i)->info.topics & TC_TOPICS_OF_A_RUN)
            put_setting(json, record, tc_option_at(i));
    tc_json_close(json);
}

static void put_input(tc_json *json, const tc_run_record *record)
{
    const tc_data *data = record->archive.data;
    tc_manifest_open_input(json, data, record->profiles.count);
    tc_json_put_count(json, "columns", data->design.columns);
    tc_json_close(json);
}

static void put_parameters(tc_json *json, const tc_run_record *record)
{
    const tc_parameters *fitted = &record->archive.sample.parameters;
    tc_json_open(json, "parameters");
    for (tc_parameter i = 0; i < TC_PARAMETERS; i++)
        if (tc_definition_has(&record->model.definition, i))
            tc_json_put_number(json, tc_parameter_name(i), fitted->value[i]);
    tc_json_put_number(json, "log_rho", fitted->log_rho);
    tc_json_close(json);
}

static void put_diagnostics(tc_json *json, const tc_run_record *record)
{
    tc_json_open(json, "diagnostics");
    for (size_t column = 0; column < TC_DIAGNOSED; column++) {
        const tc_diagnosis *d = &record->diagnosis[column];
        tc_json_open(json,
                     tc_trace_column_name((tc_trace_column)column, record->settings.mcmc.sampler));
        tc_json_put_number(json, "mean", d->mean);
        tc_json_put_number(json, "sd", d->sd);
        tc_json_put_number(json, "rhat", d->rhat);
        tc_json_put_number(json, "ess_bulk", d->ess_bulk);
        tc_json_put_number(json, "ess_tail", d->ess_tail);
        tc_json_put_number(json, "nested_rhat", d->nested_rhat);
        tc_json_close(json);
    }
    tc_json_close(json);
}

static void put_convergence(tc_json *json, const tc_run_facts *facts)
{
    tc_json_open(json, "convergence");
    tc_json_put_flag(json, "converged", facts->converged);
    tc_json_put_number(json, "rhat", facts->rhat);
    tc_json_put_number(json, "nested_rhat", facts->nested_rhat);
    tc_json_put_number(json, "rp_spread", facts->rp_spread);
    tc_json_put_text(json, "verdict", facts->verdict);
    tc_json_put_number(json, "agreement", facts->agreement);
    tc_json_put_text(json, "stability", facts->stability);
    tc_json_put_number(json, "ess", facts->ess);
    tc_json_put_count(json, "sweeps", facts->sweeps);
    tc_json_put_text(json, "stopped", tc_stop_name(facts->stopped));
    tc_json_close(json);
}

static void put_result(tc_json *json, const tc_run_record *record)
{
    if (!record->summarized) {
        tc_json_put_text(json, "result", NULL);
        return;
    }
    tc_json_open(json, "result");
    tc_json_put_count(json, "selected_genes", record->summary.selected);
    tc_json_put_count(json, "tight_clusters", record->facts.clusters);
    tc_json_put_count(json, "clustered_genes", record->facts.clustered);
    tc_json_put_count(json, "families", record->facts.families);
    tc_json_put_count(json, "modules", record->facts.modules);
    tc_json_close(json);
}

static void put_gene_sets(tc_json *json, const tc_run_record *record)
{
    tc_json_open(json, "gene_sets");
    tc_json_put_texts(json, "matched", &record->sets.notes, 1);
    tc_json_put_count(json, "min_set_size", record->sets.min_size);
    tc_json_put_count(json, "max_set_size", record->sets.max_size);
    if (record->enrichment)
        tc_json_put_text(json, "background", record->enrichment->facts.background);
    tc_json_close(json);
}

static tc_status write_manifest(FILE *file, const void *content)
{
    const tc_run_record *record = content;
    tc_json *json = &(tc_json){.file = file};

    /* What was asked for. */
    tc_manifest_open(json, record->command, record->settings.seed);
    put_input(json, record);
    tc_json_put_text(json, "model", record->facts.model);
    put_settings(json, record);

    /* What was found. */
    put_parameters(json, record);
    tc_json_put_number(json, "log_objective", record->facts.log_objective);
    put_result(json, record);
    if (record->sets.count > 0)
        put_gene_sets(json, record);

    /* How the run went. */
    const tc_strings warnings[] = {record->archive.warnings, record->chain_warnings,
                                   record->summary_warnings};
    put_diagnostics(json, record);
    put_convergence(json, &record->facts);
    tc_json_put_texts(json, "warnings", warnings, TC_COUNT(warnings));
    tc_json_open(json, "timings");
    tc_json_put_number(json, "sample_seconds", record->archive.sample_seconds);
    tc_json_put_number(json, "summary_seconds", record->summarized ? record->summary_seconds : NAN);
    tc_json_close(json);
    tc_json_close(json);
    return TC_OK;
}

tc_status tc_manifest_write(tc_folder *folder, const tc_run_record *record)
{
    return tc_folder_write(folder, "run.json", write_manifest, record);
}

void tc_manifest_open(tc_json *json, const char *command, uint64_t seed)
{
    tc_json_open(json, NULL);
    tc_json_put_count(json, "format", TC_FORMAT);
    tc_json_put_text(json, "version", tc_version());
    tc_json_put_text(json, "command", command);
    tc_json_put_count(json, "seed", seed);
}

void tc_manifest_open_input(tc_json *json, const tc_data *data, size_t analysed)
{
    char checksum[16];
    snprintf(checksum, sizeof checksum, "crc32:%08x", (unsigned)data->checksum);
    tc_json_open(json, "input");
    tc_json_put_text(json, "path", data->source);
    tc_json_put_text(json, "checksum", checksum);
    tc_json_put_text(json, "description", data->description);
    tc_json_put_texts(json, "notes", &data->notes, 1);
    tc_json_put_count(json, "genes", data->genes);
    tc_json_put_count(json, "analysed", analysed);
}
