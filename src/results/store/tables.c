#include "results/store/tables.h"

#include "base/c_locale.h"
#include "reading/data/ids.h"
#include "results/store/curve_tables.h"
#include "results/store/fields.h"
#include "results/store/gene_set_files.h"

enum {
    SHORT = 6,
    LONG = 12,
    CENTRAL_GENES = 5
};

static tc_status write_genes(FILE *file, const void *content)
{
    const tc_run_record *record = content;
    fputs("gene\tcluster\tfamily\tprobability\tnearest\tstatus\tmodule\tname\tdescription\n", file);
    for (size_t row = 0; row < record->archive.data->genes; row++) {
        const tc_gene_result *gene = &record->gene[row];
        tc_field_write(file, record->archive.data->id[row]);
        fprintf(file, "\t%zu", gene->cluster);
        tc_field_ordinal(file, gene->family);
        tc_field_number(file, gene->probability, SHORT);
        tc_field_ordinal(file, gene->nearest);
        fprintf(file, "\t%s\t%zu", tc_gene_status_name(gene->status), gene->module);
        tc_field_text(file, tc_data_symbol(record->archive.data, row));
        tc_field_text(file, tc_data_about(record->archive.data, row));
        fputc('\n', file);
    }
    return TC_OK;
}

#define DESCRIPTION_COLUMNS "shape\tpeak_time\tcentral_genes\tunit\tdifference"

/* Ends the line of a cluster or a module. */
static tc_status write_description(FILE *file, const tc_run_record *record, tc_level level,
                                   size_t k)
{
    const tc_group_facts *group = &record->description[level][k].facts;
    tc_field_text(file, group->shape);
    tc_field_number(file, group->peak_time, LONG);
    TC_TRY(tc_field_genes(record->archive.options->pool.context, file, record->archive.data,
                          group->gene, TC_MIN(group->size, (size_t)CENTRAL_GENES), true));
    tc_field_number(file, group->unit, SHORT);
    tc_field_number(file, group->difference, SHORT);
    return TC_OK;
}

static tc_status write_clusters(FILE *file, const void *content)
{
    const tc_run_record *record = content;
    const tc_summary *summary = &record->summary;
    fputs("cluster\tsize\tfamily\tmean_rp\tr2\tlog_evidence\tq_value\t"
          "module\tamplitude\t" DESCRIPTION_COLUMNS "\tstrength\tagreement\n",
          file);

    for (size_t k = 0; k < summary->clusters; k++) {
        const tc_cluster_result *cluster = &summary->cluster[k];
        fprintf(file, "%zu\t%zu\t%zu", k + 1, cluster->size, cluster->family);
        tc_field_number(file, cluster->mean_rp, SHORT);
        tc_field_number(file, cluster->r2, SHORT);
        tc_field_number(file, cluster->log_evidence, 10);
        tc_field_number(file, cluster->q_value, SHORT);
        tc_field_ordinal(file, cluster->module);
        tc_field_number(file, cluster->amplitude, SHORT);
        TC_TRY(write_description(file, record, TC_LEVEL_CLUSTER, k));
        tc_field_number(file, cluster->strength, SHORT);
        tc_field_number(file, cluster->agreement, SHORT);
        fputc('\n', file);
    }
    return TC_OK;
}

static tc_status write_modules(FILE *file, const void *content)
{
    const tc_run_record *record = content;
    const tc_modules *modules = &record->summary.modules;
    fputs("module\tsize\tfamily\tr2\tclusters\tamplitude\t" DESCRIPTION_COLUMNS "\n", file);
    for (size_t k = 0; k < modules->count; k++) {
        const tc_module_result *module = &modules->result[k];
        fprintf(file, "%zu\t%zu\t%zu", k + 1, module->size, module->family);
        tc_field_number(file, module->r2, SHORT);
        fprintf(file, "\t%zu", module->clusters);
        tc_field_number(file, module->amplitude, SHORT);
        TC_TRY(write_description(file, record, TC_LEVEL_MODULE, k));
        fputc('\n', file);
    }
    return TC_OK;
}

/* Repeated ids are matched by their order, so a gene that was set aside holds its place, with label
 * 0, if its id is repeated. */
static tc_status write_partition(FILE *file, const void *content)
{
    const tc_run_record *record = content;
    const tc_data *data = record->archive.data;
    TC_SCRATCH(scratch, record->archive.options->pool.context);
    tc_ids ids;
    TC_TRY(tc_ids_index(&scratch, data->id, data->genes, &ids));
    fputs("gene\tcluster\n", file);
    for (size_t row = 0; row < data->genes; row++) {
        if (record->gene[row].partition == 0 && tc_ids_find(&ids, data->id[row], 1) == TC_NONE)
            continue;
        tc_field_write(file, data->id[row]);
        fprintf(file, "\t%zu\n", record->gene[row].partition);
    }
    return TC_OK;
}

tc_status tc_tables_write_summary(tc_folder *folder, const tc_run_record *record)
{
    TC_TRY(tc_folder_write(folder, "genes.tsv", write_genes, record));
    TC_TRY(tc_folder_write(folder, "clusters.tsv", write_clusters, record));
    TC_TRY(tc_folder_write(folder, "modules.tsv", write_modules, record));
    TC_TRY(tc_curve_tables_write(folder, record));
    TC_TRY(tc_groups_gmt_write(folder, record, TC_LEVEL_CLUSTER));
    TC_TRY(tc_groups_gmt_write(folder, record, TC_LEVEL_MODULE));
    if (record->enrichment)
        TC_TRY(tc_enrichment_table_write(folder, record->archive.data, record->enrichment));
    return tc_folder_write(folder, "partition.tsv", write_partition, record);
}

void tc_scan_row_write(FILE *file, const tc_scan_row *row)
{
    TC_USE_C_LOCALE();
    if (!file)
        return;
    if (!row)
        fputs("log_rho\tstable_genes\tclusters\tlog_objective\n", file);
    else
        fprintf(file, "%g\t%g\t%g\t%.*g\n", row->log_rho, row->stable_genes, row->clusters, LONG,
                row->log_objective);
}

static tc_status write_scan(FILE *file, const void *content)
{
    const tc_scan_row *rows = content;
    tc_scan_row_write(file, NULL);
    for (size_t i = 0; i < TC_SCAN_ROWS; i++)
        tc_scan_row_write(file, &rows[i]);
    return TC_OK;
}

tc_status tc_tables_write_scan(tc_folder *folder, const tc_run_record *record)
{
    return tc_folder_write(folder, "scan.tsv", write_scan, record->archive.sample.scan);
}
