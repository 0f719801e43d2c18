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

typedef struct {
    const char *id, *status, *name, *description;
    tc_gene_result result;
} gene_row;

static const tc_column gene_columns[] = {
    {"gene", TC_TEXT(gene_row, id)},
    {"cluster", TC_WHOLE(gene_row, result.cluster)},
    {"family", TC_ORDINAL(gene_row, result.family)},
    {"probability", TC_NUMBER(gene_row, result.probability, SHORT)},
    {"nearest", TC_ORDINAL(gene_row, result.nearest)},
    {"status", TC_TEXT(gene_row, status)},
    {"module", TC_WHOLE(gene_row, result.module)},
    {"name", TC_TEXT(gene_row, name)},
    {"description", TC_TEXT(gene_row, description)},
    {"support", TC_NUMBER(gene_row, result.support, SHORT)},
    {"module_support", TC_NUMBER(gene_row, result.module_support, SHORT)},
    {"family_support", TC_NUMBER(gene_row, result.family_support, SHORT)},
    {0},
};

static tc_status list_genes(const tc_rows *rows, const void *source)
{
    const tc_run_record *record = source;
    const tc_data *data = record->archive.data;
    for (size_t row = 0; row < data->genes; row++)
        tc_rows_add(rows, &(gene_row){data->id[row], tc_gene_status_name(record->gene[row].status),
                                      tc_data_symbol(data, row), tc_data_about(data, row),
                                      record->gene[row]});
    return TC_OK;
}

static const tc_column partition_columns[] = {
    {"gene", TC_TEXT(gene_row, id)},
    {"cluster", TC_WHOLE(gene_row, result.partition)},
    {0},
};

/* The file leaves out the genes that were set aside. Repeated ids are matched by their order, so
 * such a gene holds its place, with label 0, if its id is repeated. */
static tc_status list_partition(const tc_rows *rows, const void *source)
{
    const tc_run_record *record = source;
    const tc_data *data = record->archive.data;
    TC_SCRATCH(scratch, rows->context);
    tc_ids ids;
    TC_TRY(tc_ids_index(&scratch, data->id, data->genes, &ids));
    for (size_t row = 0; row < data->genes; row++)
        if (!rows->file || record->gene[row].partition != 0 ||
            tc_ids_find(&ids, data->id[row], 1) != TC_NONE)
            tc_rows_add(rows, &(gene_row){data->id[row], .result = record->gene[row]});
    return TC_OK;
}

/* A row of any level. Only that level's result is filled in. */
typedef struct {
    size_t number;
    tc_group_facts facts;
    const char *central_genes, *core_genes;
    tc_cluster_result cluster;
    tc_module_result module;
    tc_family_result family;
} group_row;

/* What the levels share. */
#define DESCRIPTION_COLUMNS                                                                        \
    {"shape", TC_TEXT(group_row, facts.shape)},                                                    \
        {"peak_time", TC_NUMBER(group_row, facts.peak_time, LONG)},                                \
        {"central_genes", TC_TEXT(group_row, central_genes)},                                      \
        {"unit", TC_NUMBER(group_row, facts.unit, SHORT)},                                         \
    {                                                                                              \
        "difference", TC_NUMBER(group_row, facts.difference, SHORT)                                \
    }

#define SUPPORT_COLUMNS                                                                            \
    {"support", TC_NUMBER(group_row, facts.support, SHORT)},                                       \
    {                                                                                              \
        "core_genes", TC_TEXT(group_row, core_genes)                                               \
    }

static const tc_column cluster_columns[] = {
    {"cluster", TC_WHOLE(group_row, number)},
    {"size", TC_WHOLE(group_row, cluster.size)},
    {"family", TC_WHOLE(group_row, cluster.family)},
    {"mean_rp", TC_NUMBER(group_row, cluster.mean_rp, SHORT)},
    {"r2", TC_NUMBER(group_row, cluster.r2, SHORT)},
    {"log_evidence", TC_NUMBER(group_row, cluster.log_evidence, 10)},
    {"q_value", TC_NUMBER(group_row, cluster.q_value, SHORT)},
    {"module", TC_ORDINAL(group_row, cluster.module)},
    {"amplitude", TC_NUMBER(group_row, cluster.amplitude, SHORT)},
    DESCRIPTION_COLUMNS,
    {"strength", TC_NUMBER(group_row, cluster.strength, SHORT)},
    {"agreement", TC_NUMBER(group_row, cluster.agreement, SHORT)},
    SUPPORT_COLUMNS,
    {"turn_time", TC_NUMBER(group_row, facts.turn_time, LONG)},
    {0},
};

static const tc_column module_columns[] = {
    {"module", TC_WHOLE(group_row, number)},
    {"size", TC_WHOLE(group_row, module.size)},
    {"family", TC_WHOLE(group_row, module.family)},
    {"r2", TC_NUMBER(group_row, module.r2, SHORT)},
    {"clusters", TC_WHOLE(group_row, module.clusters)},
    {"amplitude", TC_NUMBER(group_row, module.amplitude, SHORT)},
    DESCRIPTION_COLUMNS,
    SUPPORT_COLUMNS,
    {"turn_time", TC_NUMBER(group_row, facts.turn_time, LONG)},
    {0},
};

static const tc_column family_columns[] = {
    {"family", TC_WHOLE(group_row, number)},
    {"size", TC_WHOLE(group_row, family.size)},
    {"modules", TC_WHOLE(group_row, family.modules)},
    {"r2", TC_NUMBER(group_row, family.r2, SHORT)},
    {"clusters", TC_WHOLE(group_row, family.clusters)},
    {"amplitude", TC_NUMBER(group_row, family.amplitude, SHORT)},
    DESCRIPTION_COLUMNS,
    SUPPORT_COLUMNS,
    {"turn_time", TC_NUMBER(group_row, facts.turn_time, LONG)},
    {0},
};

static tc_status list_groups(const tc_rows *rows, const tc_run_record *record, tc_level level)
{
    TC_SCRATCH(scratch, rows->context);
    for (size_t k = 0; k < tc_record_groups(record, level); k++) {
        group_row row = {k + 1, .facts = record->description[level][k].facts};
        if (level == TC_LEVEL_CLUSTER)
            row.cluster = record->summary.cluster[k];
        else if (level == TC_LEVEL_MODULE)
            row.module = record->summary.modules.result[k];
        else
            row.family = record->summary.family[k];
        TC_TRY(tc_genes_join(&scratch, record->archive.data, row.facts.gene,
                             TC_MIN(row.facts.size, (size_t)CENTRAL_GENES), true,
                             &row.central_genes));
        TC_TRY(tc_genes_join(&scratch, record->archive.data, row.facts.core_gene,
                             TC_MIN(row.facts.core_size, (size_t)CENTRAL_GENES), true,
                             &row.core_genes));
        tc_rows_add(rows, &row);
    }
    return TC_OK;
}

static tc_status list_clusters(const tc_rows *rows, const void *record)
{
    return list_groups(rows, record, TC_LEVEL_CLUSTER);
}

static tc_status list_modules(const tc_rows *rows, const void *record)
{
    return list_groups(rows, record, TC_LEVEL_MODULE);
}

static tc_status list_families(const tc_rows *rows, const void *record)
{
    return list_groups(rows, record, TC_LEVEL_FAMILY);
}

static const tc_output_table tables[] = {
    {"genes", gene_columns, list_genes},          {"partition", partition_columns, list_partition},
    {"clusters", cluster_columns, list_clusters}, {"modules", module_columns, list_modules},
    {"families", family_columns, list_families},
};

tc_status tc_tables_write_summary(tc_folder *folder, const tc_run_record *record)
{
    for (size_t i = 0; i < TC_COUNT(tables); i++)
        TC_TRY(tc_output_write(folder, &tables[i], record));
    TC_TRY(tc_curve_tables_write(folder, record));
    for (tc_level level = 0; level <= TC_LEVEL_FAMILY; level++)
        TC_TRY(tc_groups_gmt_write(folder, record, level));
    if (!record->enrichment)
        return TC_OK;
    return tc_enrichment_table_write(folder, record->archive.data, record->enrichment);
}

tc_status tc_tables_send(tc_context *context, const tc_table_receiver *receiver,
                         const tc_run_record *record)
{
    for (size_t i = 0; i < TC_COUNT(tables); i++)
        TC_TRY(tc_output_send(context, receiver, &tables[i], record));
    TC_TRY(tc_curve_tables_send(context, receiver, record));
    if (!record->enrichment)
        return TC_OK;
    return tc_enrichment_table_send(context, receiver, record->archive.data, record->enrichment);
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
