/* Sample sheets. A sheet also chooses the columns: those that it leaves out are not read. */
#ifndef TC_INPUT_SHEET_H
#define TC_INPUT_SHEET_H

#include "reading/input/samples.h"

typedef struct {
    tc_grid grid;
    size_t names; /* the column that matches the table's */
} tc_sheet;

/* The record that heads a sheet. */
size_t tc_sheet_header(const tc_records *records);

/* The sheet's rows. What it skips goes into no note. */
tc_status tc_sheet_cut(tc_reading *reading, const tc_records *records, tc_grid *grid);

/* Reads --samples, and gives a sample for each row that matches a column of the frame. */
tc_status tc_sheet_read(tc_reading *reading, const tc_frame *frame, const tc_roles *roles,
                        tc_sheet *sheet, tc_samples *samples);

#endif
