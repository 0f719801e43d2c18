/* The files of gene sets: the sets that a run keeps, and the run's own groups as sets. */
#ifndef TC_STORE_GENE_SET_FILES_H
#define TC_STORE_GENE_SET_FILES_H

#include "results/store/folder.h"
#include "results/store/record.h"

#define TC_GENE_SETS_NAME "draws/gene-sets.gz"
#define TC_ENRICHMENT_NAME "enrichment.tsv"

/* Stages the record's sets, so that later summaries and reports need not be given their files. */
tc_status tc_stored_sets_write(tc_folder *folder, tc_run_record *record);

/* Reads them into a prepared record, if the folder has any for the same table. */
tc_status tc_stored_sets_read(tc_pool *pool, const char *path, tc_run_record *record);

/* Stages a level's GMT file, with the most central genes first. */
tc_status tc_groups_gmt_write(tc_folder *folder, const tc_run_record *record, tc_level level);

#endif
