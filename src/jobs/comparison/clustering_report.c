#include "jobs/comparison/clustering_report.h"

#include <math.h>

#include "results/report/partition_figures.h"
#include "results/report/report.h"

/* By tc_method. */
static const char *const sources[] = {
    "Tseng GC, Wong WH (2005). Tight clustering: a resampling-based approach for identifying "
    "stable and tight patterns in data. Biometrics 61:10-16.",
    "Hartigan JA, Wong MA (1979). A K-means clustering algorithm. Applied Statistics 28:100-108.",
    "Kaufman L, Rousseeuw PJ (1990). Finding Groups in Data. Wiley.",
    "Ben-Dor A, Shamir R, Yakhini Z (1999). Clustering gene expression patterns. Journal of "
    "Computational Biology 6:281-297.",
    NULL,
    "Fraley C, Raftery AE (1998). How many clusters? Which clustering method? Answers via "
    "model-based cluster analysis. The Computer Journal 41:578-588."};

static tc_status describe_method(tc_pool *pool, const tc_clustering_record *r,
                                 const tc_classic_settings *c, const char **text)
{
    static const char *const linkages[] = {"single", "complete", "average", "Ward's"};
    const char *start = tc_options_get(r->options, "start");
    switch (r->method) {
    case TC_METHOD_TIGHT_KMEANS:
        return tc_text_format(
            pool, text,
            "tight clustering (Tseng and Wong 2005) with %s on %zu subsamples of %g%%, k0 = %zu, "
            "alpha = %g, beta = %g and at least %zu members",
            tc_options_get(r->options, "engine"), c->resamples, 100 * c->fraction, c->k0, c->alpha,
            c->beta, c->min_members);
    case TC_METHOD_KMEANS:
        return tc_text_format(pool, text, "K-means (Hartigan and Wong 1979) from the start %s",
                              start);
    case TC_METHOD_PAM:
        return tc_text_copy(pool, "partitioning around medoids (Kaufman and Rousseeuw 1990)", text);
    case TC_METHOD_CAST:
        return tc_text_copy(pool, "the cluster affinity search technique (Ben-Dor et al. 1999)",
                            text);
    case TC_METHOD_HCLUST:
        return tc_text_format(pool, text, "hierarchical clustering with %s linkage",
                              linkages[c->linkage]);
    default:
        return tc_text_copy(pool, "a Gaussian mixture, fitted by EM (Fraley and Raftery 1998)",
                            text);
    }
}

static tc_status put_in_words(tc_pool *pool, const tc_clustering_record *r,
                              const tc_settings *settings, tc_report *report)
{
    const char *method, *note = r->findings.note ? r->findings.note : "";
    TC_TRY(describe_method(pool, r, &settings->classic, &method));
    TC_TRY(tc_text_format(
        pool, &report->methods,
        "The %ss were clustered with tightcourse %s (seed %zu) by %s. It used %s %s",
        r->items->noun, tc_version(), settings->seed, method, r->items->description, note));
    if (sources[r->method])
        TC_TRY(tc_strings_add(pool, &report->references, sources[r->method]));

    if (r->items->gene_id)
        TC_TRY(tc_text_format(pool, &report->method,
                              "%s of samples, which take the place of genes here",
                              r->facts.method));
    if (r->method == TC_METHOD_TIGHT_KMEANS) {
        report->noun = "tight cluster";
        report->why_no_cluster =
            "It was analysed, but the subsamples did not keep it with any stable set.";
        report->if_none = note;
    }
    return TC_OK;
}

static void free_data(tc_data **data)
{
    tc_data_free(*data);
}

/* The samples as the rows of a table whose columns, the genes, have no times. */
static tc_status tabulate_samples(const tc_clustering_record *r, tc_data **table)
{
    TC_SCRATCH(scratch, r->options->pool.context);
    const tc_items *items = r->items;
    size_t columns = items->profile.columns;
    double *time, *value;
    TC_NEW(&scratch, time, columns);
    TC_NEW(&scratch, value, items->inputs * columns);
    for (size_t j = 0; j < columns; j++) {
        time[j] = NAN;
        for (size_t i = 0; i < items->inputs; i++)
            value[i * columns + j] =
                items->point[i] == TC_NONE ? NAN : TC_AT(items->profile, items->point[i], j);
    }

    tc_raw_table raw = {.source = r->data->source,
                        .genes = items->inputs,
                        .columns = columns,
                        .id = items->id,
                        .time = time,
                        .condition = items->gene_id,
                        .value = value};
    TC_TRY(tc_data_assemble(scratch.context, &raw, table));
    (*table)->no_times = "its rows are samples";
    (*table)->checksum = r->data->checksum;
    return tc_text_format(&(*table)->pool, &(*table)->description,
                          "%zu samples, which this page calls genes, with the values of %zu gene%s",
                          items->inputs, columns, tc_plural(columns));
}

/* The page shows what was clustered, so every replicate gets its cell's imputed mean. */
static tc_status lay_out_profiles(tc_pool *pool, const tc_items *items, const tc_data *shown,
                                  tc_profiles *profiles)
{
    size_t columns = shown->design.columns;
    *profiles =
        (tc_profiles){.design = &shown->design, .count = items->profile.rows, .row = items->input};
    TC_NEW(pool, profiles->value, profiles->count * columns);
    TC_NEW(pool, profiles->identical, profiles->count);
    for (size_t i = 0; i < profiles->count; i++)
        for (size_t k = 0; k < columns; k++)
            profiles->value[i * columns + k] =
                items->gene_id ? shown->value[items->input[i] * columns + k]
                               : TC_AT(items->profile, i, shown->design.cell_of[k]);
    return TC_OK;
}

static tc_status list_results(tc_pool *pool, const tc_clustering_record *r, tc_report *report)
{
    const double *confidence = r->findings.probability ? r->findings.probability : r->width;
    tc_gene_result *gene;
    TC_NEW(pool, gene, r->items->inputs);
    for (size_t input = 0; input < r->items->inputs; input++) {
        size_t cluster = tc_clustering_record_label(r, input);
        gene[input] =
            (tc_gene_result){.status = cluster ? TC_GENE_TIGHT : r->items->status[input],
                             .cluster = cluster,
                             .nearest = cluster,
                             .probability = cluster ? confidence[r->items->point[input]] : NAN};
    }
    report->gene = gene;
    report->probability = r->findings.probability ? "Probability" : "Silhouette";
    return TC_OK;
}

tc_status tc_clustering_report(const tc_clustering_record *record, const tc_settings *settings)
{
    TC_SCRATCH(scratch, record->options->pool.context);
    tc_data *samples __attribute__((cleanup(free_data))) = NULL;
    const tc_findings *findings = &record->findings;
    tc_profiles profiles;
    tc_dendrogram dendrogram = {findings, record->items};
    tc_figure figure[2];

    if (record->items->gene_id)
        TC_TRY(tabulate_samples(record, &samples));
    tc_report report = {.method = record->facts.method,
                        .data = samples ? samples : record->data,
                        .profiles = &profiles,
                        .scale = settings->model.scale,
                        .clusters = findings->clusters,
                        .enrichment = record->enrichment,
                        .of_samples = samples != NULL,
                        .figure = figure,
                        .warnings = *record->warnings,
                        .command = record->command};

    tc_silhouettes widths = {record->facts.analysed, findings->clusters, findings->labels,
                             record->width,          record->silhouette, NULL};
    if (!isnan(record->silhouette))
        figure[report.figures++] = tc_silhouette_figure(&widths);
    if (findings->tree.join)
        figure[report.figures++] = tc_tree_figure(&dendrogram);

    TC_TRY(lay_out_profiles(&scratch, record->items, report.data, &profiles));
    TC_TRY(list_results(&scratch, record, &report));
    TC_TRY(put_in_words(&scratch, record, settings, &report));
    return tc_report_write(scratch.context, settings->output, &report, &settings->figure);
}
