#include "results/store/clustering_files.h"

#include <math.h>

#include "results/store/clustering_manifest.h"
#include "results/store/fields.h"
#include "results/store/gene_set_files.h"

enum {
    SHORT = 6,
    LONG = 12
};

static tc_status write_genes(FILE *file, const void *content)
{
    const tc_clustering_record *r = content;
    const double *probability = r->findings.probability;
    bool named = r->data->symbol && !r->items->gene_id;
    fprintf(file, "gene\tcluster\tsilhouette%s\tstatus%s\n", probability ? "\tprobability" : "",
            named ? "\tname" : "");

    for (size_t input = 0; input < r->items->inputs; input++) {
        size_t point = r->point[input], cluster = tc_clustering_record_label(r, input);
        tc_field_write(file, r->items->id[input]);
        fprintf(file, "\t%zu", cluster);
        tc_field_number(file, cluster ? r->width[point] : NAN, SHORT);
        if (probability)
            tc_field_number(file, cluster ? probability[point] : NAN, SHORT);
        fprintf(file, "\t%s",
                !cluster                              ? tc_gene_status_name(r->items->status[input])
                : r->method == TC_METHOD_TIGHT_KMEANS ? "tight"
                                                      : "clustered");
        if (named)
            tc_field_text(file, tc_data_symbol(r->data, input));
        fputc('\n', file);
    }
    return TC_OK;
}

static tc_status write_clusters(FILE *file, const void *content)
{
    const tc_clustering_record *r = content;
    const tc_findings *findings = &r->findings;
    TC_SCRATCH(scratch, r->options->pool.context);
    tc_matrix mean_width;
    size_t *size;
    TC_TRY(tc_cluster_means(&scratch, (tc_matrix){r->facts.analysed, 1, r->width}, findings->labels,
                            findings->clusters, &mean_width, &size));

    fprintf(file, "cluster\tsize\tsilhouette\thomogeneity%s%s\n",
            findings->stability ? "\tstability\tk" : "", findings->medoid ? "\tmedoid" : "");
    for (size_t c = 0; c < findings->clusters; c++) {
        fprintf(file, "%zu\t%zu", c + 1, size[c]);
        tc_field_number(file, mean_width.value[c], SHORT);
        tc_field_number(file, r->homogeneity[c], SHORT);

        /* The columns of tight K-means, and of PAM. */
        if (findings->stability) {
            tc_field_number(file, findings->stability[c], SHORT);
            tc_field_ordinal(file, findings->found_at[c]);
        }
        if (findings->medoid) {
            fputc('\t', file);
            tc_field_write(file, r->items->id[r->items->input[findings->medoid[c]]]);
        }
        fputc('\n', file);
    }
    return TC_OK;
}

/* A line for each cluster and column: a condition and a time for genes, and a gene for samples. */
static tc_status write_centres(FILE *file, const void *content)
{
    const tc_clustering_record *r = content;
    const tc_design *design = &r->data->design;
    TC_SCRATCH(scratch, r->options->pool.context);
    tc_matrix means;
    size_t *size;
    TC_TRY(tc_cluster_means(&scratch, r->items->profile, r->findings.labels, r->findings.clusters,
                            &means, &size));

    /* Where samples were clustered, the coordinates of a centre are genes. */
    fprintf(file, "cluster\t%s\tmean\n", r->items->gene_id ? "gene" : "condition\ttime");
    for (size_t c = 0; c < means.rows; c++) {
        for (size_t j = 0; j < means.columns; j++) {
            fprintf(file, "%zu\t", c + 1);
            if (r->items->gene_id) {
                tc_field_write(file, r->items->gene_id[j]);
            } else {
                const char *condition = design->condition_name[tc_design_condition_of(design, j)];
                tc_field_write(file, *condition ? condition : "NA");
                tc_field_number(file, design->time[j], 15);
            }
            tc_field_number(file, TC_AT(means, c, j), 8);
            fputc('\n', file);
        }
    }
    return TC_OK;
}

static tc_status write_tree(FILE *file, const void *content)
{
    const tc_clustering_record *r = content;
    fputs("gene_a\tgene_b\theight\n", file);
    for (size_t i = 0; i + 1 < r->findings.tree.leaves; i++) {
        const tc_join *join = &r->findings.tree.join[i];
        tc_field_write(file, r->items->id[r->items->input[join->a]]);
        fputc('\t', file);
        tc_field_write(file, r->items->id[r->items->input[join->b]]);
        tc_field_number(file, join->height, LONG);
        fputc('\n', file);
    }
    return TC_OK;
}

tc_status tc_clustering_files_write(tc_folder *folder, const tc_clustering_record *record)
{
    TC_TRY(tc_folder_write(folder, "genes.tsv", write_genes, record));
    TC_TRY(tc_folder_write(folder, "clusters.tsv", write_clusters, record));
    TC_TRY(tc_folder_write(folder, "centres.tsv", write_centres, record));
    if (record->findings.tree.join)
        TC_TRY(tc_folder_write(folder, "tree.tsv", write_tree, record));
    if (record->enrichment)
        TC_TRY(tc_enrichment_table_write(folder, record->data, record->enrichment));
    return tc_folder_write(folder, "run.json", tc_clustering_manifest_write, record);
}
