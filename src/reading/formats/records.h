/* A text file or a workbook's sheet, cut into records of fields. Quoting follows RFC 4180. */
#ifndef TC_FORMATS_RECORDS_H
#define TC_FORMATS_RECORDS_H

#include "reading/formats/source.h"

typedef struct {
    char **field;
    size_t count;
    size_t line; /* where the record starts, from 1 */
    bool marked; /* starts with # or !, so it is a comment unless it fits the table */
    bool remark; /* starts with ## or with # and a blank, so it is one anyway */
} tc_record;

typedef struct {
    tc_source source;
    const char *form;  /* as "gzipped, tab-separated" */
    char separator;    /* a space stands for any run of blanks */
    tc_record *record; /* records whose fields are all blank are left out */
    size_t count;      /* at least 1 */
} tc_records;

/* `sheet` names or numbers a workbook's sheet; NULL is the first. */
tc_status tc_records_open(tc_pool *pool, const char *path, const char *sheet, tc_strings *warnings,
                          tc_records *records);

/* The same, with warnings going to the callback alone. */
tc_status tc_records_read(tc_pool *pool, const char *path, tc_records *records);

/* Cuts a text that has been read already, and overwrites it. */
tc_status tc_records_cut(tc_pool *pool, tc_source source, tc_records *records);

/* The field, or "" past the record's end. */
static inline const char *tc_record_field(const tc_record *record, size_t index)
{
    return index < record->count ? record->field[index] : "";
}

/* The number of fields that are not blank, and the number up to the last of them. */
size_t tc_record_filled(const tc_record *record);
size_t tc_record_extent(const tc_record *record);
/* The number of blank fields before the first that is not. */
size_t tc_record_margin(const tc_record *record);

/* Whether a record inside a table of that many columns is a comment. */
bool tc_record_is_comment(const tc_record *record, size_t width);

/* Refuses a record that lacks one of the first `least` fields, or has text past `most`. */
tc_status tc_record_check_width(tc_context *context, const tc_records *records,
                                const tc_record *record, size_t least, size_t most);

/* The first column under one of the headings, as tc_heading_is takes them, or TC_NONE. */
size_t tc_record_find(const tc_record *header, const char *headings);

#endif
