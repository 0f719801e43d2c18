/* A gene-by-sample table, with each sample's time and condition. */
#ifndef TIGHTCOURSE_DATA_H
#define TIGHTCOURSE_DATA_H

#include <stddef.h>
#include <stdio.h>

#include "tightcourse/options.h"
#include "tightcourse/results.h"

typedef struct tc_data tc_data;

/* Reads a wide or long table, as text, gzipped or xlsx, and prepares it as the options say. The
 * path "-" is standard input. A table without times is read too. Free the result with tc_data_free.
 */
TC_API tc_status tc_data_read(tc_context *context, const char *path, const tc_options *options,
                              tc_data **data);

/* The same for `count` files. Each holds one sample, as HTSeq, STAR, featureCounts, Salmon and
 * kallisto write them, or else each is a table of one replicate. Genes are matched by id. A single
 * path may also be a sample sheet with a column "file". */
TC_API tc_status tc_data_read_files(tc_context *context, size_t count, const char *const *paths,
                                    const tc_options *options, tc_data **data);

/* Copies a table from memory: a row of `values` a gene, NaN where missing. Columns with the same
 * time and condition are replicates. `conditions` may be NULL. The values are taken as they are:
 * the options that prepare a table, such as "counts" and "top", are those of tc_data_read and
 * tc_data_from_memory. `ids` has `genes` items, and `times` and `conditions` have `columns`. Free
 * the result with tc_data_free. */
TC_API tc_status tc_data_create(tc_context *context, size_t genes, const char *const *ids,
                                size_t columns, const double *times, const char *const *conditions,
                                const double *values, tc_data **data);
TC_API void tc_data_free(tc_data *data);

/* The number of rows, with those that preparation left out; and the id of the row `gene`, from 0,
 * or NULL past the last. All strings here belong to the table. */
TC_API size_t tc_data_genes(const tc_data *data);
TC_API const char *tc_data_id(const tc_data *data, size_t gene);

/* A gene's symbol and its description; NULL if it has none, or if `data` is NULL. */
TC_API const char *tc_data_symbol(const tc_data *data, size_t gene);
TC_API const char *tc_data_about(const tc_data *data, size_t gene);

/* The strings belong to the table. */
typedef struct {
    const char *name;            /* NULL if the table has no names */
    const char *condition;       /* "" for a lone one without a name */
    double time;                 /* NaN if the table has no times */
    const char *subject, *batch; /* NULL if the design has none */
    double size_factor;          /* NaN unless the table had counts */
    const char *suspect;         /* "mislabelled", "noisy" or "garbled" if it looks so; else NULL */
} tc_sample_facts;

/* The samples are in order of condition and time, and a baseline counts in each condition that
 * shares it. `sample` counts from 0; past the last, the facts are NULL and NaN. */
TC_API size_t tc_data_samples(const tc_data *data);
TC_API tc_sample_facts tc_data_sample(const tc_data *data, size_t sample);

/* The prepared values of the row `gene`, one for each sample in that order, and NaN where missing.
 * They belong to the table. NULL past the last row. */
TC_API const double *tc_data_values(const tc_data *data, size_t gene);

/* Why preparation left the row `gene` out, or TC_GENE_SCATTERED if it did not. A row that does not
 * exist is TC_GENE_EMPTY. */
TC_API tc_gene_status tc_data_status(const tc_data *data, size_t gene);

/* The table's shape in words, as "800 genes, 11 times, 2 replicates". */
TC_API const char *tc_data_describe(const tc_data *data);

/* How the file was understood and prepared, in a few lines; NULL past the last. */
TC_API const char *tc_data_note(const tc_data *data, size_t index);

/* Writes the prepared values as a clean table, without the genes that preparation dropped. In
 * these three, `file` is open for writing, and stays the caller's to close. */
TC_API tc_status tc_data_write(tc_context *context, FILE *file, const tc_data *data);

/* Writes the notes and counts as lines of a name and a value, then a table of the samples. */
TC_API tc_status tc_data_write_summary(tc_context *context, FILE *file, const tc_data *data);

/* Writes how a file's samples were read, or the best guess where that is in doubt, as a sheet for
 * the option "samples". A time that cannot be guessed is NA. `separator` is a tab or a comma. */
TC_API tc_status tc_data_write_samples(tc_context *context, FILE *file, const tc_data *data,
                                       char separator);

#endif
