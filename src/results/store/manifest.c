#include "results/store/manifest.h"

#include <jansson.h>
#include <string.h>

#include "base/utf8.h"
#include "options/options.h"
#include "results/store/pack.h"

/* Jansson passes a failed allocation up as NULL, and `put` makes the whole object NULL then. */
static void put(json_t **object, const char *key, json_t *value)
{
    if (json_object_set_new(*object, key, value) != 0) {
        json_decref(*object);
        *object = NULL;
    }
}

static json_t *number(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *count(size_t value)
{
    return json_integer((json_int_t)value);
}

/* A path need not be UTF-8, and a message may be cut within a character, but JSON must be valid. */
static json_t *text(tc_pool *pool, const char *value)
{
    if (!value)
        return json_null();
    size_t size = strlen(value) + 1;
    char *copy = tc_pool_take(pool, size, 1);
    if (!copy)
        return NULL;
    memcpy(copy, value, size);
    for (char *at = copy; *at; at += tc_utf8_length(at))
        if (tc_utf8_length(at) == 0)
            *at = '?';
    return json_string(copy);
}

static json_t *strings(tc_pool *pool, json_t *array, const tc_strings *list)
{
    for (size_t i = 0; i < list->count; i++) {
        if (json_array_append_new(array, text(pool, list->item[i])) != 0) {
            json_decref(array);
            return NULL;
        }
    }
    return array;
}

static json_t *setting(tc_pool *pool, const tc_run_record *record, const tc_option *option)
{
    const void *field = (const char *)&record->settings + option->offset;
    const char *given = tc_options_get(record->archive.options, option->info.name);
    switch (option->kind) {
    case TC_KIND_FLAG:
        return json_boolean(*(const bool *)field);
    case TC_KIND_COUNT:
        return count(*(const size_t *)field);
    case TC_KIND_NUMBER:
        return number(*(const double *)field);
    case TC_KIND_ASSIGNMENT:
        return strings(pool, json_array(), &record->archive.options->assignments);
    default:
        if (option->kind == TC_KIND_RHO && record->settings.mcmc.rho.rule == TC_RHO_FIXED)
            return number(record->settings.mcmc.rho.log_rho);
        return text(pool, given ? given : option->info.fallback);
    }
}

static json_t *settings(tc_pool *pool, const tc_run_record *record)
{
    json_t *object = json_object();
    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option *option = tc_option_at(i);
        char key[64];
        snprintf(key, sizeof key, "%s", option->info.name);
        for (char *dash = strchr(key, '-'); dash; dash = strchr(dash, '-'))
            *dash = '_';
        if (option->info.topics & TC_TOPICS_OF_A_RUN)
            put(&object, key, setting(pool, record, option));
    }
    return object;
}

static json_t *input(tc_pool *pool, const tc_run_record *record)
{
    const tc_data *data = record->archive.data;
    char checksum[16];
    snprintf(checksum, sizeof checksum, "crc32:%08x", (unsigned)data->checksum);
    json_t *object = json_object();
    put(&object, "path", text(pool, data->source));
    put(&object, "checksum", json_string(checksum));
    put(&object, "description", text(pool, data->description));
    put(&object, "notes", strings(pool, json_array(), &data->notes));
    put(&object, "genes", count(data->genes));
    put(&object, "analysed", count(record->profiles.count));
    put(&object, "columns", count(data->design.columns));
    return object;
}

static json_t *parameters(const tc_run_record *record)
{
    const tc_parameters *fitted = &record->archive.sample.parameters;
    json_t *object = json_object();
    for (tc_parameter i = 0; i < TC_PARAMETERS; i++)
        if (tc_definition_has(&record->model.definition, i))
            put(&object, tc_parameter_name(i), number(fitted->value[i]));
    put(&object, "log_rho", number(fitted->log_rho));
    return object;
}

static json_t *diagnostics(const tc_run_record *record)
{
    json_t *object = json_object();
    for (size_t column = 0; column < TC_DIAGNOSED; column++) {
        const tc_diagnosis *d = &record->diagnosis[column];
        put(&object, tc_trace_column_name((tc_trace_column)column, record->settings.mcmc.sampler),
            json_pack("{sososososo}", "mean", number(d->mean), "sd", number(d->sd), "rhat",
                      number(d->rhat), "ess_bulk", number(d->ess_bulk), "ess_tail",
                      number(d->ess_tail)));
    }
    return object;
}

static json_t *convergence(tc_pool *pool, const tc_run_facts *facts)
{
    json_t *object = json_object();
    put(&object, "converged", json_boolean(facts->converged));
    put(&object, "rhat", number(facts->rhat));
    put(&object, "rp_spread", number(facts->rp_spread));
    put(&object, "verdict", text(pool, facts->verdict));
    put(&object, "agreement", number(facts->agreement));
    put(&object, "stability", text(pool, facts->stability));
    put(&object, "ess", number(facts->ess));
    put(&object, "sweeps", count(facts->sweeps));
    put(&object, "stopped", json_string(tc_stop_name(facts->stopped)));
    return object;
}

static json_t *result(const tc_run_record *record)
{
    if (!record->summarized)
        return json_null();
    return json_pack("{sososososo}", "selected_genes", count(record->summary.selected),
                     "tight_clusters", count(record->facts.clusters), "clustered_genes",
                     count(record->facts.clustered), "families", count(record->facts.families),
                     "modules", count(record->facts.modules));
}

static tc_status write_manifest(FILE *file, const void *content)
{
    const tc_run_record *record = content;
    TC_SCRATCH(scratch, record->archive.options->pool.context);
    json_t *root = json_object();

    /* What was asked for. */
    put(&root, "format", count(TC_FORMAT));
    put(&root, "version", json_string(tc_version()));
    put(&root, "command", text(&scratch, record->command));
    put(&root, "seed", count(record->settings.seed));
    put(&root, "input", input(&scratch, record));
    put(&root, "model", text(&scratch, record->facts.model));
    put(&root, "settings", settings(&scratch, record));

    /* What was found. */
    put(&root, "parameters", parameters(record));
    put(&root, "log_objective", number(record->facts.log_objective));
    put(&root, "result", result(record));
    if (record->sets.count > 0)
        put(&root, "gene_sets",
            json_pack("{sososo}", "matched", strings(&scratch, json_array(), &record->sets.notes),
                      "min_set_size", count(record->sets.min_size), "max_set_size",
                      count(record->sets.max_size)));

    /* How the run went. */
    put(&root, "diagnostics", diagnostics(record));
    put(&root, "convergence", convergence(&scratch, &record->facts));
    put(&root, "warnings",
        strings(&scratch,
                strings(&scratch, strings(&scratch, json_array(), &record->archive.warnings),
                        &record->chain_warnings),
                &record->summary_warnings));
    put(&root, "timings",
        json_pack("{soso}", "sample_seconds", number(record->archive.sample_seconds),
                  "summary_seconds", number(record->summarized ? record->summary_seconds : NAN)));

    bool dumped = root && json_dumpf(root, file, JSON_INDENT(2)) == 0;
    json_decref(root);
    fputc('\n', file);
    return dumped
               ? TC_OK
               : TC_FAIL(scratch.context, TC_ERROR_MEMORY, "out of memory while writing run.json");
}

tc_status tc_manifest_write(tc_folder *folder, const tc_run_record *record)
{
    return tc_folder_write(folder, "run.json", write_manifest, record);
}
