/* Sample sheets. A sheet also chooses the columns: those that it leaves out are not read. */
#ifndef TC_SAMPLES_SHEET_H
#define TC_SAMPLES_SHEET_H

#include "reading/samples/samples.h"

typedef struct {
    tc_grid grid;
    size_t names;   /* its column of names */
    size_t *column; /* by row: the frame's, or TC_NONE */
} tc_sheet;

/* The ways to match a sheet. An example is a table, a form feed, and its sheet. */
extern const tc_guess tc_match_rules[];

/* `heading` is that of its column of names, or NULL to find that. */
tc_sheet *tc_sheet_read(tc_reading *reading, const tc_frame *frame, const char *path,
                        const char *heading);

#endif
