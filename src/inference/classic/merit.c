#include "inference/classic/merit.h"

#include <math.h>

#include "base/parallel.h"
#include "inference/partition/agreement.h"

typedef struct {
    tc_context *context;
    const tc_items *items;
    tc_method method;
    tc_classic_settings settings;
    tc_merit *merit; /* columns x ways */
} study;

static tc_status leave_out(void *job, size_t column)
{
    const study *s = job;
    TC_SCRATCH(scratch, s->context);
    size_t count = s->items->profile.rows, *labels;
    tc_space rest;
    tc_findings findings;
    tc_matrix left_out;
    TC_TRY(tc_items_without(&scratch, s->items, column, &rest));
    TC_TRY(tc_method_run(&scratch, rest, s->method, &s->settings, &findings));
    TC_TRY(tc_matrix_new(&scratch, count, 1, &left_out));
    TC_NEW(&scratch, labels, count);
    for (size_t i = 0; i < count; i++)
        left_out.value[i] = TC_AT(s->items->profile, i, column);
    for (size_t way = 0; way < TC_UNASSIGNED_WAYS; way++) {
        size_t clusters =
            tc_unassigned_settle(findings.labels, count, findings.clusters, way, labels);
        double squares, used = 0;
        TC_TRY(tc_within_squares(s->context, left_out, labels, clusters, &squares));
        for (size_t i = 0; i < count; i++)
            used += labels[i] != TC_NONE;
        s->merit[column * TC_UNASSIGNED_WAYS + way] =
            (tc_merit){sqrt(squares / used), sqrt(squares / (used - (double)clusters))};
    }
    return tc_progress_step(s->context, 1);
}

tc_status tc_merit_measure(tc_context *context, const tc_items *items, tc_method method,
                           const tc_classic_settings *settings, tc_merit merit[TC_UNASSIGNED_WAYS])
{
    TC_SCRATCH(scratch, context);
    size_t columns = items->profile.columns;
    study s = {context, items, method, *settings, NULL};
    if (columns < 2)
        return TC_REFUSE(context, "the figure of merit leaves out a column, and there is only one");
    s.settings.threads = 1;
    s.settings.nested = true;
    TC_NEW(&scratch, s.merit, columns * TC_UNASSIGNED_WAYS);
    tc_progress_begin(context, "figure of merit", 0, 1, columns);
    TC_TRY(tc_parallel_run(settings->threads, columns, leave_out, &s));
    for (size_t way = 0; way < TC_UNASSIGNED_WAYS; way++) {
        merit[way] = (tc_merit){0};
        for (size_t column = 0; column < columns; column++) {
            merit[way].plain += s.merit[column * TC_UNASSIGNED_WAYS + way].plain;
            merit[way].adjusted += s.merit[column * TC_UNASSIGNED_WAYS + way].adjusted;
        }
    }
    return TC_OK;
}
