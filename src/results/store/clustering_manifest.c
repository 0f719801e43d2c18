#include "results/store/clustering_manifest.h"

#include <string.h>

#include "inference/classic/method_names.h"
#include "options/options.h"
#include "options/table.h"
#include "results/store/manifest.h"

static void put_setting(tc_json *json, const tc_option *option, const char *text)
{
    uint64_t count;
    double number;
    char key[TC_JSON_KEY_SIZE];
    tc_json_option_key(option->info.name, key);
    if (option->kind == TC_KIND_FLAG)
        tc_json_put_flag(json, key, text && strcmp(text, "yes") == 0);
    else if (text && option->kind == TC_KIND_COUNT && tc_text_to_count(text, &count))
        tc_json_put_count(json, key, count);
    else if (text && option->kind == TC_KIND_NUMBER && tc_text_to_number(text, &number))
        tc_json_put_number(json, key, number);
    else
        tc_json_put_text(json, key, text);
}

/* The options that this method read. */
static void put_settings(tc_json *json, const tc_clustering_record *r)
{
    tc_json_open(json, "settings");
    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option_info *info = &tc_option_at(i)->info;
        const char *given = tc_options_get(r->options, info->name);
        if (info->topics & (TC_TOPIC_DATA | TC_TOPIC_CLUSTER) &&
            !tc_method_ignores(r->method, info->name))
            put_setting(json, tc_option_at(i), given ? given : info->fallback);
    }
    tc_json_close(json);
}

static void put_result(tc_json *json, const tc_clustering_record *r)
{
    const tc_findings *found = &r->findings;
    tc_json_open(json, "result");
    tc_json_put_count(json, "clusters", r->facts.clusters);
    tc_json_put_count(json, "clustered_genes", r->facts.clustered);
    tc_json_put_number(json, "silhouette", r->silhouette);
    if (found->objective_name)
        tc_json_put_number(json, found->objective_name, found->objective);
    if (found->covariance) {
        tc_json_put_text(json, "covariance", found->covariance);
        tc_json_put_number(json, "bic", found->bic);
    }
    tc_json_put_text(json, "note", found->note);
    tc_json_close(json);
}

tc_status tc_clustering_manifest_write(FILE *file, const void *record)
{
    const tc_clustering_record *r = record;
    tc_json *json = &(tc_json){.file = file};
    tc_manifest_open(json, r->command, tc_options_parse(r->options).seed);
    tc_manifest_open_input(json, r->data, r->facts.analysed);
    tc_json_put_text(json, "preparation", r->facts.preparation);
    tc_json_close(json);

    tc_json_put_text(json, "method", tc_method_name(r->method));
    put_settings(json, r);
    put_result(json, r);
    tc_json_put_texts(json, "warnings", r->warnings, 1);
    tc_json_open(json, "timings");
    tc_json_put_number(json, "cluster_seconds", r->facts.seconds);
    tc_json_close(json);
    tc_json_close(json);
    return TC_OK;
}
