/* Gene sets for a folder of `cluster`, which holds its result only as genes.tsv. */
#include <string.h>

#include "base/c_locale.h"
#include "jobs/run/enrich.h"
#include "reading/formats/records.h"
#include "results/store/lock.h"
#include "results/store/tables.h"

/* Fills in as much of a table as matching needs: its ids and symbols. */
static tc_status read_genes(tc_folder *folder, tc_data *table, tc_gene_result **gene)
{
    tc_pool *pool = &folder->pool;
    tc_records records;
    TC_TRY(tc_folder_path(folder, "genes.tsv", &table->source));
    TC_TRY(tc_records_read(pool, table->source, &records));
    size_t status = tc_record_find(records.record, "status"),
           name = tc_record_find(records.record, "name");
    table->genes = records.count - 1;
    TC_NEW(pool, table->id, table->genes);
    TC_NEW(pool, *gene, table->genes);
    if (name != TC_NONE)
        TC_NEW(pool, table->symbol, table->genes);

    for (size_t row = 0; row < table->genes; row++) {
        const tc_record *r = &records.record[row + 1];
        uint64_t cluster;
        if (status == TC_NONE || !tc_text_to_count(tc_record_field(r, 1), &cluster) ||
            cluster > table->genes)
            return TC_REFUSE(pool->context, "%s, line %zu: is not as cluster wrote it",
                             table->source, r->line);
        bool analysed = cluster > 0 || strcmp(tc_record_field(r, status), "scattered") == 0;
        (*gene)[row] =
            (tc_gene_result){analysed ? TC_GENE_SCATTERED : TC_GENE_EMPTY, .cluster = cluster};
        table->id[row] = r->field[0];
        if (table->symbol)
            table->symbol[row] =
                strcmp(tc_record_field(r, name), "NA") == 0 ? "" : tc_record_field(r, name);
    }
    return TC_OK;
}

tc_status tc_clustering_enrich_saved(tc_context *context, const char *path,
                                     const tc_options *options)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, path);

    TC_FOLDER(folder, context, path);
    tc_data table = {0};
    tc_gene_result *gene;
    tc_matched_sets sets = {0};
    tc_enrichment enrichment;
    TC_TRY(read_genes(&folder, &table, &gene));
    TC_TRY(tc_sets_adopt(&folder.pool, NULL, options, &table, gene, &sets));
    TC_TRY(tc_enrichment_test(&folder.pool, &sets, gene, table.genes, &enrichment));

    TC_LOCK(lock);
    TC_TRY(tc_lock_claim(&lock, context, path, TC_PART_FIT, TC_ALL_PARTS));
    TC_TRY(tc_enrichment_table_put((tc_destination){.folder = &folder}, &table, &enrichment));
    TC_TRY(tc_folder_commit(&folder));
    return tc_warn(&folder.pool, &(tc_strings){0},
                   "%s: cluster keeps too little to draw its report again; for these sets in the "
                   "report, repeat that command with --gene-sets and --force (%s)",
                   path, sets.notes.item[0]);
}
