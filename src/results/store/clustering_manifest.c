#include "results/store/clustering_manifest.h"

#include <jansson.h>
#include <math.h>
#include <string.h>

#include "inference/classic/method_names.h"
#include "options/entry.h"
#include "options/options.h"
#include "options/table.h"
#include "results/store/pack.h"

static json_t *real(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

/* Text that is not UTF-8 keeps its ASCII. */
static json_t *string(tc_pool *pool, const char *text)
{
    json_t *value = text ? json_string(text) : json_null();
    char *ascii = value ? NULL : text ? tc_pool_take(pool, strlen(text) + 1, 1) : NULL;
    if (!ascii)
        return value;
    for (size_t i = 0; text[i]; i++)
        ascii[i] = (char)((unsigned char)text[i] < 0x80 ? text[i] : '?');
    return json_string(ascii);
}

static json_t *list(tc_pool *pool, const tc_strings *texts)
{
    json_t *array = json_array();
    bool failed = false;
    for (size_t i = 0; i < texts->count; i++)
        failed = json_array_append_new(array, string(pool, texts->item[i])) != 0 || failed;
    if (failed)
        json_decref(array);
    return failed ? NULL : array;
}

static json_t *value_of(tc_pool *pool, const tc_option *option, const char *text)
{
    uint64_t count;
    double number;
    if (option->kind == TC_KIND_FLAG)
        return json_boolean(text && strcmp(text, "yes") == 0);
    if (text && option->kind == TC_KIND_COUNT && tc_text_to_count(text, &count))
        return json_integer((json_int_t)count);
    if (text && option->kind == TC_KIND_NUMBER && tc_text_to_number(text, &number))
        return real(number);
    return string(pool, text);
}

/* The options that this method read, with underscores for dashes. */
static json_t *settings(tc_pool *pool, const tc_clustering_record *r)
{
    json_t *object = json_object();
    for (size_t i = 0; object && tc_option_at(i); i++) {
        const tc_option_info *info = &tc_option_at(i)->info;
        const char *given = tc_options_get(r->options, info->name);
        char key[64] = {0};
        if (!(info->topics & (TC_TOPIC_DATA | TC_TOPIC_CLUSTER)) ||
            tc_method_ignores(r->method, info->name))
            continue;

        /* The key is the name, with underscores for its hyphens. */
        for (size_t j = 0; info->name[j] && j + 1 < sizeof key; j++)
            key[j] = (char)(info->name[j] == '-' ? '_' : info->name[j]);
        if (json_object_set_new(object, key,
                                value_of(pool, tc_option_at(i), given ? given : info->fallback)) !=
            0) {
            json_decref(object);
            object = NULL;
        }
    }
    return object;
}

static json_t *result(tc_pool *pool, const tc_clustering_record *r)
{
    const tc_findings *o = &r->findings;
    return json_pack("{sIsIsos:o*s:s*s:o*so}", "clusters", (json_int_t)r->facts.clusters,
                     "clustered_genes", (json_int_t)r->facts.clustered, "silhouette",
                     real(r->silhouette), o->objective_name ? o->objective_name : "objective",
                     o->objective_name ? real(o->objective) : NULL, "covariance", o->covariance,
                     "bic", o->covariance ? real(o->bic) : NULL, "note", string(pool, o->note));
}

tc_status tc_clustering_manifest_write(FILE *file, const void *record)
{
    const tc_clustering_record *r = record;
    TC_SCRATCH(scratch, r->options->pool.context);
    json_t *input =
        json_pack("{sososososIsIso}", "path", string(&scratch, r->data->source), "checksum",
                  json_sprintf("crc32:%08x", (unsigned)r->data->checksum), "description",
                  string(&scratch, r->data->description), "notes", list(&scratch, &r->data->notes),
                  "genes", (json_int_t)r->data->genes, "analysed", (json_int_t)r->facts.analysed,
                  "preparation", json_string(r->facts.preparation));

    json_t *root = json_pack("{sisssosIsosssososos{sf}}", "format", TC_FORMAT, "version",
                             tc_version(), "command", string(&scratch, r->command), "seed",
                             (json_int_t)tc_options_parse(r->options).seed, "input", input,
                             "method", tc_method_name(r->method), "settings", settings(&scratch, r),
                             "result", result(&scratch, r), "warnings", list(&scratch, r->warnings),
                             "timings", "cluster_seconds", r->facts.seconds);

    /* After a failed allocation the root is NULL, which fails here. */
    int failed = json_dumpf(root, file, JSON_INDENT(2));
    json_decref(root);
    fputc('\n', file);
    return failed
               ? TC_FAIL(scratch.context, TC_ERROR_MEMORY, "out of memory while writing run.json")
               : TC_OK;
}
