/* One file's table, or that of a file for each sample, before it is prepared. */
#ifndef TC_INPUT_TABLE_H
#define TC_INPUT_TABLE_H

#include "reading/input/samples.h"
#include "reading/tables/sample_files.h"

typedef struct {
    const char *path;
    uint32_t checksum;
    size_t genes;
    const char **id, **annotation[TC_ANNOTATIONS];
    tc_samples samples;
    tc_samples listed; /* as a sheet would have them: in the file's order, and with every lane */
    double *value;     /* genes x samples */
    /* The user's normalisation factors, by gene, or NULL. A sample's `column` is its column here. */
    const double *normalisation;
    size_t normalisation_columns;
    bool anonymous_replicates;
    bool conditions_in_order; /* the caller listed them, as a sample sheet does */
} tc_table;

/* `first` is the first of the files, already open. With several, each must be one sample's. */
tc_status tc_table_read(tc_reading *reading, tc_file_list files, tc_records *first,
                        tc_table *table);

#endif
