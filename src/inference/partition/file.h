/* Partition files: a header, then a gene and its label in the first two columns. */
#ifndef TC_PARTITION_FILE_H
#define TC_PARTITION_FILE_H

#include "reading/data/profiles.h"

typedef struct {
    size_t count;
    const char **id, **name; /* the name is the label as text */
    size_t *label;           /* TC_NONE for an unassigned gene, whose label is 0, NA or blank */
    size_t *line;
} tc_partition_file;

tc_status tc_partition_file_read(tc_pool *pool, const char *path, tc_partition_file *file);

/* The file's partition of the analysed genes, in normal form. A gene that is unassigned is a
 * singleton, and so, with a warning, is one that the file does not list. */
tc_status tc_partition_file_match(tc_pool *pool, const char *path, const tc_data *data,
                                  const tc_profiles *profiles, tc_strings *warnings,
                                  size_t **labels);

#endif
