#include "results/store/clustering_files.h"

#include <math.h>

#include "results/store/manifest.h"
#include "results/store/tables.h"

enum {
    SHORT = 6,
    LONG = 12
};

static const char *id_of_point(const tc_clustering_record *r, size_t point)
{
    return r->items->id[r->items->input[point]];
}

static tc_status list_genes(tc_rows *rows, const void *source)
{
    const tc_clustering_record *r = source;
    const double *probability = r->findings.probability;
    const char *clustered = r->method == TC_METHOD_TIGHT_KMEANS ? "tight" : "clustered";
    TC_EACH_ROW (rows, input, r->items->inputs) {
        size_t point = r->items->point[input], cluster = tc_clustering_record_label(r, input);
        TC_TEXT(rows, "gene", r->items->id[input]);
        TC_WHOLE(rows, "cluster", cluster);
        TC_NUMBER(rows, "silhouette", cluster ? r->width[point] : NAN, SHORT);
        if (probability)
            TC_NUMBER(rows, "probability", cluster ? probability[point] : NAN, SHORT);
        TC_TEXT(rows, "status", cluster ? clustered : tc_gene_status_name(r->items->status[input]));
        if (r->data->symbol && !r->items->gene_id)
            TC_TEXT(rows, "name", tc_data_symbol(r->data, input));
    }
    return TC_OK;
}

static tc_status list_clusters(tc_rows *rows, const void *source)
{
    const tc_clustering_record *r = source;
    const tc_findings *findings = &r->findings;
    tc_matrix mean_width;
    size_t *size;
    TC_TRY(tc_cluster_means(&rows->pool, (tc_matrix){r->facts.analysed, 1, r->width},
                            findings->labels, findings->clusters, &mean_width, &size));
    TC_EACH_ROW (rows, c, findings->clusters) {
        TC_WHOLE(rows, "cluster", c + 1);
        TC_WHOLE(rows, "size", size[c]);
        TC_NUMBER(rows, "silhouette", mean_width.value[c], SHORT);
        TC_NUMBER(rows, "homogeneity", r->homogeneity[c], SHORT);

        /* The columns of tight K-means, and of PAM. */
        if (findings->stability) {
            TC_NUMBER(rows, "stability", findings->stability[c], SHORT);
            TC_ORDINAL(rows, "k", findings->found_at[c]);
        }
        if (findings->medoid)
            TC_GENE_ID(rows, "medoid", id_of_point(r, findings->medoid[c]));
    }
    return TC_OK;
}

/* One row per cluster and coordinate: a condition and a time for genes, and a gene for samples. */
static tc_status list_centres(tc_rows *rows, const void *source)
{
    const tc_clustering_record *r = source;
    const tc_design *design = &r->data->design;
    tc_matrix means;
    size_t *size;
    TC_TRY(tc_cluster_means(&rows->pool, r->items->profile, r->findings.labels,
                            r->findings.clusters, &means, &size));
    TC_EACH_ROW (rows, i, means.rows * means.columns) {
        size_t c = i / means.columns, j = i % means.columns;
        TC_WHOLE(rows, "cluster", c + 1);
        if (r->items->gene_id) {
            TC_TEXT(rows, "gene", r->items->gene_id[j]);
        } else {
            TC_TEXT(rows, "condition", design->condition_name[design->condition_of[j]]);
            TC_NUMBER(rows, "time", design->time[j], 15);
        }
        TC_NUMBER(rows, "mean", means.value[i], 8);
    }
    return TC_OK;
}

static tc_status list_tree(tc_rows *rows, const void *source)
{
    const tc_clustering_record *r = source;
    const tc_join *join = r->findings.tree.join;
    TC_EACH_ROW (rows, i, r->findings.tree.leaves - 1) {
        TC_GENE_ID(rows, "gene_a", id_of_point(r, join[i].a));
        TC_GENE_ID(rows, "gene_b", id_of_point(r, join[i].b));
        TC_NUMBER(rows, "height", join[i].height, LONG);
    }
    return TC_OK;
}

tc_status tc_clustering_files_write(tc_folder *folder, const tc_clustering_record *record)
{
    tc_destination to = {.folder = folder};
    TC_TRY(tc_table_put(to, "genes", list_genes, record));
    TC_TRY(tc_table_put(to, "clusters", list_clusters, record));
    TC_TRY(tc_table_put(to, "centres", list_centres, record));
    if (record->findings.tree.join)
        TC_TRY(tc_table_put(to, "tree", list_tree, record));
    if (record->enrichment)
        TC_TRY(tc_enrichment_table_put(to, record->data, record->enrichment));
    return tc_folder_write(folder, "run.json", tc_clustering_manifest_write, record);
}
