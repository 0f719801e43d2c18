/* Reading a table from end to end. */
#ifndef TC_LOAD_READ_H
#define TC_LOAD_READ_H

#include "reading/columns/settings.h"
#include "reading/data/data.h"
#include "tightcourse/memory.h"

/* What tc_data_read_files does, once its options are parsed. Free the result with tc_data_free. */
tc_status tc_input_read(tc_context *context, size_t count, const char *const *paths,
                        const tc_input_settings *settings, tc_data **data);

/* The same for tc_data_from_memory. */
tc_status tc_input_take(tc_context *context, const tc_expression *expression,
                        const tc_input_settings *settings, tc_data **data);

#endif
