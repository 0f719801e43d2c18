/* A sample's name, taken apart. */
#ifndef TC_NAMES_NAME_PARTS_H
#define TC_NAMES_NAME_PARTS_H

#include "reading/names/named.h"

typedef struct {
    char *text;
    bool by_r; /* had the X that R puts before a digit */
    tc_name_number *number;
    size_t numbers;
    const tc_name_number *time;
    const char *end; /* where a replicate's bare number or letter starts, or else the NUL */
    bool has_replicate_word;
} tc_name_parts;

#endif
