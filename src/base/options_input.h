/* The options for reading and preparing a table. */
#ifndef TC_BASE_OPTIONS_INPUT_H
#define TC_BASE_OPTIONS_INPUT_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *samples, *times;
} tc_input_settings;

#endif
