/* The settings for reading and preparing a table. */
#ifndef TC_TABLES_SETTINGS_H
#define TC_TABLES_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "base/choices.h"

typedef enum {
    TC_DECIMAL_AUTO,
    TC_DECIMAL_POINT,
    TC_DECIMAL_COMMA
} tc_decimal;
extern const tc_word tc_decimal_words[];

/* What --top and --max-fdr select by. */
typedef enum {
    TC_TEST_TIME,
    TC_TEST_DIFFERENCE
} tc_test;
extern const tc_word tc_test_words[];

typedef struct {
    const char *samples, *times;
    const char *columns, *id_column, *sheet, *replicate_files;
    const char *value_column, *sample_column, *time_column, *condition_column;
    const char *replicate_column, *subject_column, *batch_column;
    const char *baseline, *missing;
    bool transpose, no_header;
    tc_decimal decimal;
    bool counts, log2;
    double min_count, pseudocount;
    const char *genes, *gene_names;
    size_t top;
    tc_test test;
    double max_fdr;
    bool dump;
    const char *write_samples;
} tc_input_settings;

#endif
