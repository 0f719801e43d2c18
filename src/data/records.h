/* A tab- or comma-separated file, cut into records of fields. Quoting follows RFC 4180. */
#ifndef TC_DATA_RECORDS_H
#define TC_DATA_RECORDS_H

#include "data/source.h"

typedef struct {
    char **field;
    size_t count;
    size_t line; /* where the record starts, from 1 */
} tc_record;

typedef struct {
    tc_source source;
    tc_record *record; /* records whose fields are all blank are left out */
    size_t count;      /* at least 1 */
} tc_records;

/* The separator is a tab if the first line has one, and otherwise a comma. */
tc_status tc_records_read(tc_pool *pool, const char *path, tc_records *records);

/* Refuses a file in which some record is not as wide as the first. */
tc_status tc_records_check_width(tc_context *context, const tc_records *records);

/* Whether a field is one of the ways to write "no value". */
bool tc_field_is_missing(const char *field);

#endif
