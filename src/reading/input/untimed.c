#include "reading/input/untimed.h"

#include <math.h>
#include <string.h>

#include "reading/names/names.h"

enum {
    MOST_SHOWN = 60, /* times in a message */
    LONG_SERIES = 12 /* more samples than this may be several experiments */
};

/* Whether two names differ only in a closing number, as a_1 and a_2 do. */
static bool look_like_replicates(const char *a, const char *b)
{
    size_t length = strlen(a);
    while (length > 0 && tc_is_digit(a[length - 1]))
        length--;
    return strcmp(a, b) == 0 ||
           (length > 1 && strchr("_- ", a[length - 1]) && strncmp(a, b, length) == 0 &&
            b[length + strspn(b + length, "0123456789")] == '\0');
}

/* The --times that would settle the doubt: our guess, or else the groups of replicates in order. */
static tc_status list_times(tc_pool *pool, const tc_named *named, const tc_samples *samples,
                            const char **list)
{
    const tc_input_sample *sample = samples->sample;
    size_t group[MOST_SHOWN] = {0}, groups = 0;
    if (samples->count > MOST_SHOWN)
        return tc_text_format(pool, list, "LIST (%zu times)", samples->count);
    for (size_t k = 0; k < samples->count; k++) {
        size_t first = 0;
        while (!look_like_replicates(sample[first].condition, sample[k].condition))
            first++;
        group[k] = first == k ? ++groups : group[first];
    }

    *list = "";
    for (size_t k = 0; k < samples->count; k++) {
        double time = named->guessed ? named->time[k] : (double)(groups > 1 ? group[k] : k + 1);
        TC_TRY(isnan(time) ? tc_text_format(pool, list, "%s%sNA", *list, k ? "," : "")
                           : tc_text_format(pool, list, "%s%s%.10g", *list, k ? "," : "", time));
    }
    return tc_text_format(pool, list, "%s (%s)", *list,
                          !named->guessed      ? "with your own times"
                          : named->has_control ? "if it is time 0"
                                               : "if that is right");
}

/* --times would make replicates of the conditions, so it is not offered where the names have any.
 */
static tc_status list_remedies(tc_pool *pool, const tc_named *named, const tc_samples *samples,
                               const char **remedies)
{
    const char *list;
    if (named->guessed && named->conditions)
        return tc_text_copy(pool, "the names may have conditions too, so " TC_SHEET_REMEDY,
                            remedies);
    TC_TRY(list_times(pool, named, samples, &list));
    return tc_text_format(pool, remedies,
                          "give --times %s; with several conditions, " TC_SHEET_REMEDY, list);
}

static tc_status suggest_more(const tc_reading *r, const tc_frame *frame,
                              const tc_input_description *d, const tc_named *named,
                              const tc_samples *samples, const char **hint)
{
    size_t middle = named->count / 2;
    const char *series = named->guessed && named->conditions ? named->condition[middle] : "",
               *names;
    *hint = "";
    TC_TRY(tc_list_names(r->pool, &(tc_strings){d->grid.heading, d->grid.columns, 0}, &names));
    if (d->grid.columns > 0)
        return tc_text_format(
            r->pool, hint, "; if one of %.200s has the times, name it with --time-column", names);
    if (r->settings.transpose)
        return TC_OK;

    if (tc_heading_is(frame->name[0], "sample|samples|sampleid") ||
        tc_grid_find(&frame->grid, tc_time_headings) != TC_NONE)
        *hint = "; if the rows are samples, give --transpose";
    else if (*series && named->count > LONG_SERIES &&
             strncmp(series, samples->sample[middle].name, strlen(series)) == 0)
        return tc_text_format(r->pool, hint, "; --columns '%.40s*' would choose one series",
                              series);
    return TC_OK;
}

tc_status tc_go_without_times(tc_reading *r, const tc_frame *frame, const tc_input_description *d,
                              const tc_named *named, tc_samples *samples)
{
    for (size_t k = 0; k < samples->count; k++) {
        tc_input_sample *s = &samples->sample[k];
        TC_TRY(tc_factors_condition(r->pool, &d->factors, k, &s->guessed_condition));
        if (named->guessed && named->conditions && !*s->guessed_condition)
            s->guessed_condition = named->condition[k];
        s->guessed_time = named->guessed ? named->time[k] : NAN;
        TC_TRY(tc_name_without_replicate(r->pool, s->name, &s->condition));
    }

    const tc_input_sample *culprit = &samples->sample[named->culprit];
    const char *place, *doubt, *remedies, *hint;
    TC_TRY(tc_records_place(r->pool, frame->grid.records, frame->grid.heading[culprit->column],
                            &place));
    TC_TRY(r->settings.no_header && frame->layout == TC_LAYOUT_WIDE
               ? tc_text_format(r->pool, &doubt, "%s: has no header, and so no times",
                                tc_frame_path(frame))
               : tc_text_format(r->pool, &doubt, "%s: \"%.80s\" %s", place, culprit->label,
                                named->doubt));
    TC_TRY(list_remedies(r->pool, named, samples, &remedies));
    TC_TRY(suggest_more(r, frame, d, named, samples, &hint));
    TC_TRY(tc_text_format(r->pool, &samples->no_times, "%s; %s%s; --model unordered needs no times",
                          doubt, remedies, hint));

    if (named->timed < samples->count && 2 * named->timed > samples->count && !named->has_control &&
        !r->settings.transpose)
        TC_TRY(TC_WARN(r,
                       "%s: \"%.80s\" is not named like the other samples; if it is none, "
                       "leave it out with --columns, or with NA in --times",
                       tc_frame_path(frame), culprit->label));
    return tc_remark(r->pool, &r->design, "no times");
}
