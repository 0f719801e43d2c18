/* The options for reading and preparing a table. */
#ifndef TC_BASE_OPTIONS_INPUT_H
#define TC_BASE_OPTIONS_INPUT_H

#include <stdbool.h>
#include <stddef.h>

enum {
    TC_DECIMAL_AUTO,
    TC_DECIMAL_POINT,
    TC_DECIMAL_COMMA
};

typedef struct {
    const char *samples, *times;
    const char *columns, *id_column, *sheet, *replicate_files;
    bool transpose, no_header;
    size_t decimal;
    bool counts, log2;
    double min_count, pseudocount;
    const char *genes;
    size_t top;
    double max_fdr;
    bool dump;
} tc_input_settings;

#endif
