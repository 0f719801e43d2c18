/* A chain's trace as a table for other programs. */
#ifndef TC_STORE_TRACE_FILE_H
#define TC_STORE_TRACE_FILE_H

#include "results/store/folder.h"
#include "results/store/record.h"

typedef enum {
    TC_TRACE_CSV,
    TC_TRACE_TRACER /* tab-separated, and the iteration is called "state" */
} tc_trace_form;

tc_status tc_trace_write(tc_folder *folder, const char *name, const tc_run_record *record,
                         size_t chain, tc_trace_form form);

#endif
