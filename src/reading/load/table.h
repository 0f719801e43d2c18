/* A table of values with its genes and samples, and what changes it before it is prepared. */
#ifndef TC_LOAD_TABLE_H
#define TC_LOAD_TABLE_H

#include "reading/samples/samples.h"

typedef struct {
    const char *path;
    uint32_t checksum;
    tc_genes genes;
    tc_samples samples;
    tc_samples listed; /* as a sheet would have them: in the file's order, and with every lane */
    bool anonymous_replicates;
    bool conditions_in_order; /* a sheet or the caller listed them */
    bool transcripts;         /* the export or the ids' heading says that the rows are */
} tc_table;

/* Puts the samples of another table beside this one's. Genes are matched by id. */
void tc_table_merge(tc_reading *reading, tc_table *table, tc_table more);

/* Makes one sample of each library's lanes and, under --merge-technical, of a subject's samples at
 * one time: their sum under --counts, and otherwise their mean. Then warns of two columns of one
 * time that put the genes in just the same order, as a sample's counts and their normalised form
 * do. */
void tc_table_merge_technical(tc_reading *reading, tc_table *table);

/* --drop */
void tc_table_drop_samples(tc_reading *reading, tc_table *table);

/* Without --tx2gene, only says if the rows are transcripts. */
void tc_table_sum_transcripts(tc_reading *reading, tc_table *table);

#endif
