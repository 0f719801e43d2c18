/* Sample sheets. A sheet also chooses the columns: those that it leaves out are not read. */
#ifndef TC_SAMPLES_SHEET_H
#define TC_SAMPLES_SHEET_H

#include "reading/samples/samples.h"

typedef struct {
    const char *path;    /* NULL if there is none */
    const char *heading; /* of its column of names, or NULL to find that */
    /* What tc_sheet_read finds. */
    tc_grid grid;
    size_t names;
} tc_sheet;

/* Replaces the samples by one for each row that matches a column of the frame. */
tc_status tc_sheet_read(tc_reading *reading, const tc_frame *frame, tc_sheet *sheet,
                        tc_samples *samples);

#endif
