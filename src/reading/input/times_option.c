#include "reading/input/times_option.h"

#include "reading/names/time_list.h"

static size_t count_role(const tc_frame *frame, const tc_roles *roles, tc_role role)
{
    size_t count = 0;
    for (size_t k = 0; k < frame->grid.columns; k++)
        count += roles->role[k] == role && (role == TC_ROLE_SAMPLE || *frame->name[k]);
    return count;
}

bool tc_times_option_fits(const tc_frame *frame, const tc_roles *roles, size_t items)
{
    size_t samples = count_role(frame, roles, TC_ROLE_SAMPLE);
    return items == samples || items == samples + count_role(frame, roles, TC_ROLE_EMPTY);
}

tc_status tc_times_option_read(tc_reading *reading, const tc_frame *frame, const tc_roles *roles,
                               const tc_strings *items, tc_samples *samples)
{
    tc_pool *pool = reading->pool;
    tc_strings texts = {0};
    if (!tc_times_option_fits(frame, roles, items->count)) {
        const char *names;
        for (size_t k = 0; k < samples->count; k++)
            TC_TRY(tc_strings_add(pool, &texts, samples->sample[k].name));
        TC_TRY(tc_list_names(pool, &texts, &names));
        return TC_REFUSE(pool->context,
                         "--times lists %zu times, but %s has %zu columns of values: %s",
                         items->count, tc_frame_path(frame), samples->count, names);
    }

    size_t *item_of;
    bool with_empty = items->count != samples->count;
    TC_NEW(pool, item_of, items->count);
    for (size_t k = 0, item = 0, at = 0; k < frame->grid.columns && item < items->count; k++) {
        tc_role role = roles->role[k];
        if (role == TC_ROLE_SAMPLE &&
            (!*items->item[item] || !tc_field_is_missing(items->item[item]))) {
            item_of[texts.count] = item;
            samples->sample[texts.count] = samples->sample[at];
            TC_TRY(tc_strings_add(pool, &texts, items->item[item]));
        }
        at += role == TC_ROLE_SAMPLE;
        item += role == TC_ROLE_SAMPLE || (with_empty && role == TC_ROLE_EMPTY && *frame->name[k]);
    }

    tc_time_list list;
    samples->count = texts.count;
    TC_TRY(tc_times_read(pool, texts.item, texts.count, &list));
    if (list.bad != TC_NONE)
        return TC_REFUSE(pool->context, "--times, item %zu: \"%.80s\" %s", item_of[list.bad] + 1,
                         items->item[item_of[list.bad]], tc_not_a_time);
    for (size_t k = 0; k < samples->count; k++)
        samples->sample[k].time = list.value[k];
    samples->unit = list.unit;
    return tc_remark(pool, &reading->design, "from --times");
}
