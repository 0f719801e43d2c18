/* The job of `cluster`. */
#include "jobs/comparison/clustering.h"

#include <math.h>

#include "base/c_locale.h"
#include "inference/classic/indices.h"
#include "inference/classic/method_names.h"
#include "jobs/comparison/clustering_report.h"
#include "jobs/run/enrich.h"
#include "results/report/report.h"
#include "results/store/gene_set_files.h"
#include "results/store/lock.h"
#include "results/store/run_folder.h"

/* Silhouettes cost points^2, which past this takes longer than most methods do. They are then NA;
 * the clusters are the same. */
enum {
    MOST_SILHOUETTES = 50000
};

static tc_status check_folder(const tc_classic_job *job)
{
    static const char *const names[] = {"run.json",    "genes.tsv", "clusters.tsv",
                                        "centres.tsv", "tree.tsv",  TC_ENRICHMENT_NAME};
    TC_FOLDER(folder, job->pool.context, job->settings.output);
    /* A run's draws and curves would stay in the folder, and be mistaken for those of these
     * clusters. */
    if (tc_folder_holds(&folder, TC_SETUP_NAME))
        return TC_REFUSE(
            job->pool.context,
            "%s: holds a Bayesian run, which cluster does not replace; choose another folder",
            folder.path);
    for (size_t i = 0; i < TC_COUNT(names); i++)
        TC_TRY(tc_folder_may_replace(&folder, names[i], job->data->source, job->settings.force));
    return TC_OK;
}

static tc_status record_facts(tc_classic_job *job, tc_clustering_record *record)
{
    const tc_items *items = &job->items;
    bool tight = record->method == TC_METHOD_TIGHT_KMEANS;
    size_t k = tight ? job->settings.classic.target : job->settings.classic.k,
           found = record->findings.clusters;
    record->facts = (tc_clustering_facts){tc_method_title(record->method),
                                          items->noun,
                                          items->inputs,
                                          items->profile.rows,
                                          found,
                                          .preparation = items->description,
                                          .note = record->findings.note};
    for (size_t point = 0; point < items->profile.rows; point++)
        record->facts.clustered += record->findings.labels[point] != TC_NONE;

    if (!k && !tight && record->method != TC_METHOD_CAST && found == job->settings.classic.max_k)
        return tc_classic_job_warn_of_limit(job);
    if (!k || k == found)
        return TC_OK;
    if (tight)
        return tc_warn(&job->pool, &job->warnings,
                       "tight-kmeans found %zu of the %zu clusters that were asked for", found, k);
    return tc_warn(
        &job->pool, &job->warnings, "%s found %zu cluster%s, not %zu: %s",
        tc_method_name(record->method), found, tc_plural(found), k,
        record->method == TC_METHOD_CAST  ? "no threshold that was tried gives that number"
        : record->method == TC_METHOD_GMM ? "the other components are the likeliest for no point"
                                          : "there are no more distinct profiles");
}

/* Takes on new sets if `adopt`, and tests the clusters that there are so far. */
static tc_status enrich(tc_clustering *c, const tc_gene_sets *sets, const tc_options *options,
                        bool adopt)
{
    TC_SCRATCH(scratch, c->pool.context);
    const tc_items *items = &c->job.items;
    tc_gene_result *gene;
    tc_enrichment *enrichment;
    if (items->gene_id)
        return TC_REFUSE(scratch.context,
                         "--gene-sets needs clusters of genes, and these are of samples");

    TC_NEW(&scratch, gene, items->inputs);
    for (size_t row = 0; row < items->inputs; row++)
        gene[row] = (tc_gene_result){
            items->status[row],
            .cluster = c->record.findings.labels ? tc_clustering_label(c, row) : 0};
    if (adopt)
        TC_TRY(tc_sets_adopt(&c->pool, sets, options, c->record.data, gene, &c->sets));

    TC_NEW(&c->pool, enrichment, 1);
    TC_TRY(tc_enrichment_test(&c->pool, &c->sets, gene, items->inputs, enrichment));
    c->record.enrichment = enrichment;
    return TC_OK;
}

static tc_status find(tc_clustering *c, const tc_data *data, const tc_options *options)
{
    tc_classic_job *job = &c->job;
    size_t method;
    double began = tc_clock();
    TC_TRY(tc_classic_job_open(c->pool.context, data, options, NULL, job));
    TC_TRY(tc_classic_job_choice(job, "method", TC_METHOD_WORDS, &method));

    TC_LOCK(lock);
    if (job->settings.output) {
        TC_TRY(check_folder(job));
        TC_TRY(
            tc_lock_claim(&lock, c->pool.context, job->settings.output, TC_PART_FIT, TC_ALL_PARTS));
    }

    TC_TRY(tc_classic_job_prepare(job, (tc_method)method));
    TC_TRY(tc_classic_job_complete(job, (tc_method)method));
    c->record = (tc_clustering_record){data, job->options, &job->items, &job->warnings,
                                       .method = (tc_method)method};
    if (tc_sets_are_asked_for(options)) /* now, so that a wrong file costs no waiting */
        TC_TRY(enrich(c, NULL, options, true));

    tc_findings findings;
    TC_TRY(tc_method_run(&job->pool, job->items.space, c->record.method, &job->settings.classic,
                         &findings));
    c->record.findings = findings;
    TC_TRY(record_facts(job, &c->record));
    c->record.facts.seconds = tc_clock() - began;
    return c->sets.count > 0 ? enrich(c, NULL, NULL, false) : TC_OK;
}

tc_status tc_clustering_find(tc_context *context, const tc_data *data, const tc_options *options,
                             tc_clustering **clustering)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, clustering);
    *clustering = NULL;
    TC_NEED(context, data);

    *clustering = tc_pool_new_owner(context, sizeof **clustering);
    tc_status status = *clustering ? find(*clustering, data, options) : TC_ERROR_MEMORY;
    if (status != TC_OK) {
        tc_clustering_free(*clustering);
        *clustering = NULL;
    }
    return status;
}

void tc_clustering_free(tc_clustering *clustering)
{
    if (clustering)
        tc_classic_job_close(&clustering->job);
    tc_pool_free_owner(clustering);
}

const tc_clustering_facts *tc_clustering_describe(const tc_clustering *clustering)
{
    return clustering ? &clustering->record.facts : NULL;
}

size_t tc_clustering_label(const tc_clustering *clustering, size_t input)
{
    return clustering && input < clustering->job.items.inputs
               ? tc_clustering_record_label(&clustering->record, input)
               : 0;
}

const char *tc_clustering_id(const tc_clustering *clustering, size_t input)
{
    return clustering && input < clustering->job.items.inputs ? clustering->job.items.id[input]
                                                              : NULL;
}

tc_status tc_clustering_enrich(tc_clustering *clustering, const tc_gene_sets *sets,
                               const tc_options *options)
{
    TC_USE_C_LOCALE();
    return clustering ? enrich(clustering, sets, options, true) : TC_ERROR_INPUT;
}

const tc_enrichment *tc_clustering_enrichment(const tc_clustering *clustering)
{
    return clustering ? clustering->record.enrichment : NULL;
}

static tc_status measure(tc_pool *pool, size_t threads, tc_clustering_record *r)
{
    TC_NEW(pool, r->width, r->facts.analysed);
    TC_NEW(pool, r->homogeneity, r->findings.clusters);
    TC_TRY(tc_silhouette(pool->context, r->items->space, r->findings.labels,
                         r->facts.clustered <= MOST_SILHOUETTES ? r->findings.clusters : 0, threads,
                         r->width, &r->silhouette));
    return tc_cohesion_measure(pool->context, r->items->profile, r->findings.labels,
                               r->findings.clusters, &(tc_cohesion){0}, r->homogeneity);
}

tc_status tc_clustering_save(const tc_clustering *clustering, const char *command)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(clustering);
    tc_context *context = clustering->pool.context;
    const tc_settings *settings = &clustering->job.settings;
    if (!settings->output)
        return TC_REFUSE(context, "only a clustering with the option \"output\" can be saved");

    TC_LOCK(lock);
    TC_TRY(tc_lock_claim(&lock, context, settings->output, TC_PART_FIT, TC_ALL_PARTS));
    TC_FOLDER(folder, context, settings->output);

    tc_clustering_record record = clustering->record;
    record.command = command;
    TC_TRY(measure(&folder.pool, settings->threads, &record));
    TC_TRY(tc_clustering_files_write(&folder, &record));

    /* Clear away what an earlier clustering may have left. */
    TC_TRY(tc_folder_remove_all(&folder, "tree.tsv"));
    TC_TRY(tc_folder_remove_all(&folder, TC_ENRICHMENT_NAME));
    TC_TRY(tc_report_clear(context, folder.path));
    TC_TRY(tc_folder_commit(&folder));
    return settings->figure.no_report ? TC_OK : tc_clustering_report(&record, settings);
}
