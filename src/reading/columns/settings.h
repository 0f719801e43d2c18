/* The settings for reading and preparing a table. */
#ifndef TC_COLUMNS_SETTINGS_H
#define TC_COLUMNS_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    TC_DECIMAL_AUTO,
    TC_DECIMAL_POINT,
    TC_DECIMAL_COMMA
} tc_decimal;
#define TC_DECIMAL_WORDS "auto|point|comma"

/* What --top and --max-fdr select by. */
typedef enum {
    TC_TEST_TIME,
    TC_TEST_DIFFERENCE
} tc_test;
#define TC_TEST_WORDS "time|difference"

/* Whether that test draws each gene's variance towards that of the others. */
typedef enum {
    TC_VARIANCES_MODERATED,
    TC_VARIANCES_OWN
} tc_variances;
#define TC_VARIANCES_WORDS "moderated|own"

typedef enum {
    TC_SIZE_FACTORS_STABLE,
    TC_SIZE_FACTORS_MEDIAN,
    TC_SIZE_FACTORS_NONE
} tc_size_factors;
#define TC_SIZE_FACTORS_WORDS "stable|median|none"

typedef struct tc_input_settings {
    const char *samples, *times;
    const char *columns, *id_column, *sheet, *replicate_files;
    const char *value_column, *sample_column, *time_column, *condition_column;
    const char *replicate_column, *subject_column, *batch_column;
    const char *baseline, *missing, *drop;
    bool transpose, no_header, merge_technical;
    tc_decimal decimal;
    bool counts, log2, equal_depth;
    tc_size_factors size_factors;
    bool size_factors_chosen; /* by the user, and so in place of any that come with the table */
    double min_count, pseudocount;
    const char *genes, *gene_names, *name_column, *tx2gene;
    size_t top;
    tc_test test;
    tc_variances variances;
    double max_fdr;
    bool dump;
    const char *write_samples;
    /* A run's table, whose preparation new genes of the same samples get too; or NULL. */
    const struct tc_data *like;
} tc_input_settings;

#endif
