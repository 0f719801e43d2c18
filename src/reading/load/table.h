/* A table of values with its genes and samples, before it is prepared. */
#ifndef TC_LOAD_TABLE_H
#define TC_LOAD_TABLE_H

#include "reading/genes/gene_names.h"
#include "reading/layouts/sample_files.h"
#include "reading/samples/samples.h"

typedef struct {
    const char *path;
    uint32_t checksum;
    tc_gene_names genes;
    tc_samples samples;
    tc_samples listed; /* as a sheet would have them: in the file's order, and with every lane */
    double *value;     /* genes x samples */
    /* The user's normalisation factors, or NULL: by gene, and then by column of the frame, less 1.
     */
    const double *normalisation;
    size_t normalisation_columns;
    bool anonymous_replicates;
    bool conditions_in_order; /* a sheet or the caller listed them */
    bool transcripts;         /* the export or the ids' heading says that the rows are */
} tc_table;

/* Reads the files: one table, a file for each sample, a sheet that lists those, or tables that are
 * replicates of each other. */
tc_status tc_table_read(tc_reading *reading, tc_files files, tc_table *table);

#endif
