#include "results/store/manifest.h"

#include <string.h>

#include "inference/classic/method_names.h"
#include "results/store/clustering_record.h"
#include "results/store/json.h"
#include "results/store/pack.h"
#include "results/store/record.h"

/* Opens the whole, and its object "input". */
static void put_opening(tc_json *json, const char *command, uint64_t seed, const tc_data *data,
                        size_t analysed)
{
    char checksum[16];
    snprintf(checksum, sizeof checksum, "crc32:%08x", (unsigned)data->checksum);
    tc_json_object(json, NULL);
    tc_json_count(json, "format", TC_FORMAT);
    tc_json_text(json, "version", tc_version());
    tc_json_text(json, "command", command);
    tc_json_count(json, "seed", seed);
    tc_json_object(json, "input");
    tc_json_text(json, "path", data->source);
    tc_json_text(json, "checksum", checksum);
    tc_json_text(json, "description", data->description);
    tc_json_texts(json, "notes", data->notes.item, data->notes.count);
    tc_json_count(json, "genes", data->genes);
    tc_json_count(json, "analysed", analysed);
}

/* The key is the option's name, with underscores for its dashes. A number that has no value is the
 * one in the settings or, if `null_if_unset`, null. */
static void put_setting(tc_json *json, const tc_option *option, const tc_options *options,
                        const tc_settings *settings, bool null_if_unset)
{
    const void *field = (const char *)settings + option->offset;
    const char *text = tc_options_text(options, option);
    bool has_number = text || !null_if_unset;
    char key[64];
    snprintf(key, sizeof key, "%s", option->info.name);
    for (char *dash = strchr(key, '-'); dash; dash = strchr(dash, '-'))
        *dash = '_';

    if (option->kind == TC_KIND_FLAG)
        tc_json_flag(json, key, *(const bool *)field);
    else if (option->kind == TC_KIND_COUNT && has_number)
        tc_json_count(json, key, *(const size_t *)field);
    else if (option->kind == TC_KIND_NUMBER && has_number)
        tc_json_number(json, key, *(const double *)field);
    else if (option->kind == TC_KIND_ASSIGNMENT)
        tc_json_texts(json, key, options->assignments.item, options->assignments.count);
    else if (option->kind == TC_KIND_RHO && settings->mcmc.rho.rule == TC_RHO_FIXED)
        tc_json_number(json, key, settings->mcmc.rho.log_rho);
    else
        tc_json_text(json, key, text);
}

static void put_parameters(tc_json *json, const tc_run_record *record)
{
    const tc_parameters *fitted = &record->archive.sample.parameters;
    tc_json_object(json, "parameters");
    for (tc_parameter i = 0; i < TC_PARAMETERS; i++)
        if (tc_definition_has(&record->model.definition, i))
            tc_json_number(json, tc_parameter_name(i), fitted->value[i]);
    tc_json_number(json, "log_rho", fitted->log_rho);
    tc_json_close(json);
}

static void put_diagnostics(tc_json *json, const tc_run_record *record)
{
    tc_json_object(json, "diagnostics");
    for (size_t column = 0; column < TC_DIAGNOSED; column++) {
        const tc_diagnosis *d = &record->diagnosis[column];
        tc_json_object(
            json, tc_trace_column_name((tc_trace_column)column, record->settings.mcmc.sampler));
        tc_json_number(json, "mean", d->mean);
        tc_json_number(json, "sd", d->sd);
        tc_json_number(json, "rhat", d->rhat);
        tc_json_number(json, "ess_bulk", d->ess_bulk);
        tc_json_number(json, "ess_tail", d->ess_tail);
        tc_json_number(json, "nested_rhat", d->nested_rhat);
        tc_json_close(json);
    }
    tc_json_close(json);
}

static void put_convergence(tc_json *json, const tc_run_facts *facts)
{
    tc_json_object(json, "convergence");
    tc_json_flag(json, "converged", facts->converged);
    tc_json_number(json, "rhat", facts->rhat);
    tc_json_number(json, "nested_rhat", facts->nested_rhat);
    tc_json_number(json, "rp_spread", facts->rp_spread);
    tc_json_text(json, "verdict", facts->verdict);
    tc_json_number(json, "agreement", facts->agreement);
    tc_json_text(json, "stability", facts->stability);
    tc_json_number(json, "ess", facts->ess);
    tc_json_count(json, "sweeps", facts->sweeps);
    tc_json_text(json, "stopped", tc_stop_name(facts->stopped));
    tc_json_close(json);
}

static void put_result(tc_json *json, const tc_run_record *record)
{
    if (!record->summarized) {
        tc_json_text(json, "result", NULL);
        return;
    }
    tc_json_object(json, "result");
    tc_json_count(json, "selected_genes", record->summary.selected);
    tc_json_count(json, "tight_clusters", record->facts.clusters);
    tc_json_count(json, "clustered_genes", record->facts.clustered);
    tc_json_count(json, "families", record->facts.families);
    tc_json_count(json, "modules", record->facts.modules);
    tc_json_close(json);
}

static void put_gene_sets(tc_json *json, const tc_run_record *record)
{
    tc_json_object(json, "gene_sets");
    tc_json_texts(json, "matched", record->sets.notes.item, record->sets.notes.count);
    tc_json_count(json, "min_set_size", record->sets.min_size);
    tc_json_count(json, "max_set_size", record->sets.max_size);
    if (record->enrichment)
        tc_json_text(json, "background", record->enrichment->facts.background);
    tc_json_close(json);
}

tc_status tc_run_manifest_write(FILE *file, const void *content)
{
    const tc_run_record *record = content;
    tc_json *json = &(tc_json){.file = file};

    /* What was asked for. */
    const tc_data *data = record->archive.data;
    put_opening(json, record->command, record->settings.seed, data, record->profiles.count);
    tc_json_count(json, "columns", data->design.columns);
    tc_json_close(json);
    tc_json_text(json, "model", record->facts.model);
    tc_json_object(json, "settings");
    for (size_t i = 0; tc_option_at(i); i++)
        if (tc_option_at(i)->info.topics & TC_TOPICS_OF_A_RUN)
            put_setting(json, tc_option_at(i), record->archive.options, &record->settings, false);
    tc_json_close(json);

    /* What was found. */
    put_parameters(json, record);
    tc_json_number(json, "log_objective", record->facts.log_objective);
    put_result(json, record);
    if (record->sets.count > 0)
        put_gene_sets(json, record);

    /* How the run went. */
    const tc_strings warnings[] = {record->archive.warnings, record->chain_warnings,
                                   record->summary_warnings};
    put_diagnostics(json, record);
    put_convergence(json, &record->facts);
    tc_json_array(json, "warnings");
    for (const tc_strings *list = warnings; list < warnings + TC_COUNT(warnings); list++)
        for (size_t i = 0; i < list->count; i++)
            tc_json_text(json, NULL, list->item[i]);
    tc_json_close(json);
    tc_json_object(json, "timings");
    tc_json_number(json, "sample_seconds", record->archive.sample_seconds);
    tc_json_number(json, "summary_seconds", record->summarized ? record->summary_seconds : NAN);
    tc_json_close(json);
    tc_json_close(json);
    return TC_OK;
}

tc_status tc_clustering_manifest_write(FILE *file, const void *content)
{
    const tc_clustering_record *r = content;
    const tc_findings *found = &r->findings;
    tc_settings settings = tc_options_parse(r->options);
    tc_json *json = &(tc_json){.file = file};
    put_opening(json, r->command, settings.seed, r->data, r->facts.analysed);
    tc_json_text(json, "preparation", r->facts.preparation);
    tc_json_close(json);

    /* The method, and the options that it read. */
    tc_json_text(json, "method", tc_method_name(r->method));
    tc_json_object(json, "settings");
    for (size_t i = 0; tc_option_at(i); i++)
        if (tc_option_at(i)->info.topics & (TC_TOPIC_DATA | TC_TOPIC_CLUSTER) &&
            !tc_method_ignores(r->method, tc_option_at(i)->info.name))
            put_setting(json, tc_option_at(i), r->options, &settings, true);
    tc_json_close(json);

    tc_json_object(json, "result");
    tc_json_count(json, "clusters", r->facts.clusters);
    tc_json_count(json, "clustered_genes", r->facts.clustered);
    tc_json_number(json, "silhouette", r->silhouette);
    if (found->objective_name)
        tc_json_number(json, found->objective_name, found->objective);
    if (found->covariance) {
        tc_json_text(json, "covariance", found->covariance);
        tc_json_number(json, "bic", found->bic);
    }
    tc_json_text(json, "note", found->note);
    tc_json_close(json);

    tc_json_texts(json, "warnings", r->warnings->item, r->warnings->count);
    tc_json_object(json, "timings");
    tc_json_number(json, "cluster_seconds", r->facts.seconds);
    tc_json_close(json);
    tc_json_close(json);
    return TC_OK;
}
