/* The public view of the output tables. */
#include "tightcourse/table.h"

#include "base/c_locale.h"
#include "jobs/run/describe.h"
#include "results/store/tables.h"

static tc_status check_receiver(tc_context *context, const tc_table_receiver *receiver)
{
    TC_NEED(context, receiver);
    TC_NEED(context, receiver->column);
    TC_NEED(context, receiver->value);
    return TC_OK;
}

tc_status tc_run_tables(const tc_run *run, const tc_table_receiver *receiver)
{
    TC_USE_C_LOCALE();
    TC_TRY(tc_summary_need(run));
    TC_TRY(check_receiver(run->pool.context, receiver));
    return tc_tables_put((tc_destination){NULL, receiver, run->pool.context}, &run->record);
}

tc_status tc_enrichment_table(tc_context *context, const tc_data *data,
                              const tc_enrichment *enrichment, const tc_table_receiver *receiver)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, data);
    TC_NEED(context, enrichment);
    TC_TRY(check_receiver(context, receiver));
    return tc_enrichment_table_put((tc_destination){NULL, receiver, context}, data, enrichment);
}
