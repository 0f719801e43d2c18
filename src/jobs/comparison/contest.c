/* The job of `contest`: several methods on one table, measured alike. */
#include <string.h>

#include "base/c_locale.h"
#include "inference/classic/indices.h"
#include "inference/classic/method_names.h"
#include "inference/partition/agreement.h"
#include "jobs/comparison/classic_job.h"
#include "options/options.h"
#include "options/table.h"
#include "results/report/contest_figure.h"
#include "results/store/contest_files.h"
#include "results/store/lock.h"
#include "tightcourse/classic.h"
#include "tightcourse/run.h"

enum {
    BAYES = TC_METHODS,
    MOST_ENTRIES = TC_METHODS + 2 /* the Bayesian method gives its families too */
};

typedef struct {
    tc_classic_job *job;
    const tc_options *given;
    tc_contest_entry entry[MOST_ENTRIES];
    size_t *by_input[MOST_ENTRIES]; /* from 1, or 0 */
    size_t count;
    size_t bayes_clusters;
} contest;

static tc_status read_methods(tc_pool *pool, const char *list, bool wanted[TC_METHODS + 1])
{
    tc_strings names;
    TC_TRY(tc_strings_split(pool, list, ',', &names));
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.item[i];
        size_t method = tc_text_find_choice(TC_METHOD_WORDS "|bayes", name);
        if (method == TC_NONE)
            return TC_REFUSE(pool->context,
                             "--methods: expected bayes|" TC_METHOD_WORDS ", not \"%s\"", name);
        wanted[method] = true;
    }
    return TC_OK;
}

static tc_status add_entry(contest *c, const char *method, size_t clusters, double seconds,
                           size_t **labels)
{
    TC_NEW(&c->job->pool, *labels, c->job->items.inputs);
    c->by_input[c->count] = *labels;
    c->entry[c->count++] = (tc_contest_entry){method, clusters, .seconds = seconds};
    return TC_OK;
}

static tc_status add_bayes_entries(contest *c, tc_run *run, double began)
{
    size_t *cluster, *family;
    TC_TRY(tc_run_sample(run));
    TC_TRY(tc_run_summarize(run, NULL));
    const tc_run_facts *facts = tc_run_describe(run);
    double seconds = tc_clock() - began;

    c->bayes_clusters = facts->clusters;
    TC_TRY(add_entry(c, "bayes", facts->clusters, seconds, &cluster));
    TC_TRY(add_entry(c, "bayes-families", facts->families, seconds, &family));
    for (size_t row = 0; row < c->job->items.inputs; row++) {
        cluster[row] = tc_run_gene(run, row)->cluster;
        family[row] = tc_run_gene(run, row)->family;
    }
    return facts->converged || !facts->verdict
               ? TC_OK
               : tc_warn(&c->job->pool, &c->job->warnings, "bayes: %s", facts->verdict);
}

static tc_status run_bayes(contest *c, tc_options *options)
{
    tc_run *run;
    double began = tc_clock();
    TC_TRY(tc_options_merge(options, c->given, ~(unsigned)TC_TOPIC_OUTPUT));
    TC_TRY(tc_run_create(c->job->pool.context, c->job->data, options, &run));
    tc_status status = add_bayes_entries(c, run, began);
    tc_run_free(run);
    return status;
}

/* The method gets the options that it reads. */
static tc_status choose_options(const contest *c, tc_method method, tc_options *options)
{
    const char *k;
    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option_info *info = &tc_option_at(i)->info;
        const char *value = tc_options_get(c->given, info->name);
        if (value && info->topics & (TC_TOPIC_CLUSTER | TC_TOPIC_GENERAL) &&
            !tc_method_ignores(method, info->name) &&
            !(strcmp(info->name, "k") == 0 && method == TC_METHOD_CAST &&
              tc_options_get(c->given, "threshold")))
            TC_TRY(tc_options_set(options, info->name, value));
    }

    /* Without -k, it looks for as many clusters as the Bayesian method found. */
    TC_TRY(tc_text_format(&options->pool, &k, "%zu", c->bayes_clusters));
    if (c->bayes_clusters > 0 && !tc_options_get(options, "threshold"))
        TC_TRY(tc_options_suggest(options, "k", k));
    return tc_options_set(options, "method", tc_method_name(method));
}

static tc_status run_classic(contest *c, tc_method method, tc_options *options)
{
    tc_clustering *clustering;
    size_t *labels;
    TC_TRY(choose_options(c, method, options));
    TC_TRY(tc_clustering_find(c->job->pool.context, c->job->data, options, &clustering));
    const tc_clustering_facts *facts = tc_clustering_describe(clustering);
    tc_status status =
        add_entry(c, tc_method_name(method), facts->clusters, facts->seconds, &labels);
    for (size_t row = 0; status == TC_OK && row < facts->inputs; row++)
        labels[row] = tc_clustering_label(clustering, row);
    tc_clustering_free(clustering);
    return status;
}

static tc_status run_one(contest *c, size_t method)
{
    tc_context *context = c->job->pool.context;
    tc_options *options;
    TC_TRY(tc_options_create(context, &options));
    tc_status status =
        method == BAYES ? run_bayes(c, options) : run_classic(c, (tc_method)method, options);
    tc_options_free(options);
    if (status != TC_ERROR_INPUT)
        return status;
    return tc_warn(&c->job->pool, &c->job->warnings, "left out %s: %s",
                   method == BAYES ? "bayes" : tc_method_name((tc_method)method),
                   tc_context_message(context));
}

static tc_status measure_entries(contest *c, const size_t *classes)
{
    tc_context *context = c->job->pool.context;
    TC_SCRATCH(scratch, context);
    const tc_items *items = &c->job->items;
    size_t count = items->profile.rows, known = classes ? count : 0, *labels[MOST_ENTRIES];
    double *width, *agreement;
    TC_NEW(&scratch, width, count);
    TC_NEW(&c->job->pool, agreement, c->count * c->count);

    for (size_t a = 0; a < c->count; a++) {
        tc_contest_entry *entry = &c->entry[a];
        tc_cohesion cohesion;
        tc_agreement alone, dropped;
        size_t assigned = 0;
        TC_NEW(&scratch, labels[a], count);
        for (size_t i = 0; i < count; i++) {
            size_t label = c->by_input[a][items->input[i]];
            labels[a][i] = label ? label - 1 : TC_NONE;
            assigned += label != 0;
        }

        TC_TRY(tc_silhouette(context, items->space, labels[a], entry->clusters,
                             c->job->settings.threads, width, &entry->silhouette));
        TC_TRY(tc_cohesion_measure(context, items->profile, labels[a], entry->clusters, &cohesion,
                                   NULL));
        TC_TRY(tc_agreement_count(context, labels[a], classes, known, TC_UNASSIGNED_ALONE, &alone));
        TC_TRY(
            tc_agreement_count(context, labels[a], classes, known, TC_UNASSIGNED_DROP, &dropped));
        entry->labels_ari = alone.adjusted_rand;
        entry->labels_ari_assigned = dropped.adjusted_rand;
        entry->assigned = (double)assigned / (double)count;
        entry->homogeneity = cohesion.homogeneity;

        entry->agreement = agreement + a * c->count;
        for (size_t b = 0; b <= a; b++) {
            tc_agreement pair;
            TC_TRY(tc_agreement_measure(context, labels[a], labels[b], count, &pair));
            agreement[a * c->count + b] = agreement[b * c->count + a] = pair.adjusted_rand;
        }
    }
    return TC_OK;
}

tc_status tc_contest_run(tc_context *context, const tc_data *data, const tc_options *options,
                         tc_contest_callback callback, void *user)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);

    TC_CLASSIC_JOB(job);
    TC_LOCK(lock);
    contest c = {.job = &job, .given = options};
    const tc_settings *settings = &job.settings;
    bool wanted[TC_METHODS + 1] = {false};
    tc_given_partition classes = {0};

    TC_TRY(tc_classic_job_open(context, data, options, NULL, &job));
    if (settings->classic.by != TC_BY_GENES)
        return TC_REFUSE(context, "a contest clusters genes, not samples");
    TC_TRY(read_methods(&job.pool, settings->comparison.methods, wanted));
    TC_FOLDER(folder, context, settings->output);
    if (folder.path) {
        TC_TRY(tc_folder_may_replace(&folder, TC_CONTEST_NAME, data->source, settings->force));
        TC_TRY(tc_lock_claim(&lock, context, settings->output, TC_PART_CONTEST, 1));
    }

    TC_TRY(tc_classic_job_prepare(&job, TC_METHODS));
    if (settings->comparison.labels)
        TC_TRY(tc_classic_job_labels(&job, settings->comparison.labels, &classes));

    if (wanted[BAYES])
        TC_TRY(run_one(&c, BAYES));
    for (size_t method = 0; method < TC_METHODS; method++)
        if (wanted[method])
            TC_TRY(run_one(&c, method));
    if (c.count == 0)
        return TC_REFUSE(context, "none of the methods could run on %s", data->source);

    TC_TRY(measure_entries(&c, classes.labels));
    if (callback)
        TC_CALL_HOST(callback(user, c.entry, c.count));
    if (!folder.path)
        return TC_OK;

    tc_contest_record record = {c.count, c.entry, data, c.by_input};
    tc_figure figure = tc_contest_figure(&record);
    TC_TRY(tc_contest_files_write(&folder, &record));
    TC_TRY(tc_figure_save(&folder, &figure, &settings->figure));
    return tc_folder_commit(&folder);
}
