/* Each column's time and condition, from the header, --times or --samples. */
#ifndef TC_DATA_COLUMNS_H
#define TC_DATA_COLUMNS_H

#include "base/options.h"
#include "data/records.h"

typedef struct {
    size_t count;
    size_t *field; /* where each column is in a record */
    double *time;
    const char **condition;
    const char *no_times; /* why the times are NaN, or NULL */
    bool bare;            /* the times come from a header of plain numbers */
} tc_columns;

tc_status tc_columns_read(tc_pool *pool, const tc_records *table, const tc_settings *settings,
                          tc_columns *columns);

#endif
