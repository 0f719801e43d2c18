/* Input from memory: a table with its design, and lists that stand in for files. */
#ifndef TIGHTCOURSE_MEMORY_H
#define TIGHTCOURSE_MEMORY_H

#include "tightcourse/data.h"

/* A gene-by-sample table. Start from zeros: all but the sizes, the ids and the values may be NULL.
 * Text is UTF-8. */
typedef struct {
    size_t genes, samples;
    const double *values; /* a row for each gene; NaN where missing */

    /* By gene. An entry of `symbols` or `descriptions` may be NULL. */
    const char *const *ids, *const *symbols, *const *descriptions;

    /* By sample. The times are `times`, or else `time_texts` such as "30 min" and "2 h". Without
     * either, they and the conditions are read from `names`, as from a file's header. */
    const char *const *names;
    const double *times;
    const char *const *time_texts;
    const char *const *conditions, *const *subjects, *const *batches;

    /* For the option "counts": what they are divided by, in place of size factors estimated from
     * this table. `size_factors` is by sample. `normalisation_factors` is laid out as `values`, and
     * goes first if both are given. Setting the option "size-factors" overrules both. */
    const double *size_factors, *normalisation_factors;

    /* A sample sheet, whose rows are in the order of the samples. `sheet_fields` has one column
     * after another, and NULL where a value is missing. The columns get their roles as in a file,
     * except for a role that is given above. */
    size_t sheet_columns;
    const char *const *sheet_headings, *const *sheet_fields;
} tc_expression;

/* Copies `expression` and prepares it as tc_data_read prepares a file with a sample sheet: it
 * takes the options "counts", "size-factors", "equal-depth", "min-count", "log2", "pseudocount",
 * "drop", "baseline", "genes", "gene-names", "top", "max-fdr", "test", "variances", "name-column",
 * "tx2gene", "merge-technical" and those that name a sheet's columns, as "time-column", and refuses
 * those that describe a file. Each column is one sample, so lanes are not combined. The caller owns
 * `*data`, which is NULL after a failure: free it with tc_data_free. */
TC_API tc_status tc_data_from_memory(tc_context *context, const tc_expression *expression,
                                     const tc_options *options, tc_data **data);

/* Lets `name` stand for a list of `count` genes, in place of a path, in all calls with this
 * context. A list takes the place of any earlier list, or file, of that name.
 *
 * With `labels` NULL it is a gene list of `ids` or symbols, for the options "genes" and "keep".
 * Otherwise it is a partition, in which gene i has the cluster labels[i], and 0 means unassigned:
 * for the options "init" and "labels", tc_partition_compare, tc_partition_score and
 * tc_partition_validate. The context keeps a copy of everything until it is freed. */
TC_API tc_status tc_context_add_list(tc_context *context, const char *name, size_t count,
                                     const char *const *ids, const size_t *labels);

#endif
