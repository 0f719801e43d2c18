#include "reading/tables/frame.h"

#include <string.h>

tc_status tc_frame_add_attribute(tc_pool *pool, tc_frame *frame, const char *heading,
                                 const char ***level)
{
    if (!frame->attribute)
        TC_NEW(pool, frame->attribute, TC_MOST_ATTRIBUTES + 1);
    tc_attribute *added = &frame->attribute[frame->attributes];
    if (!added->level)
        TC_NEW(pool, added->level, frame->grid.columns);
    *level = added->level;
    if (frame->attributes == TC_MOST_ATTRIBUTES)
        return TC_OK;

    for (size_t k = 0; k < frame->grid.columns; k++)
        added->level[k] = "";
    frame->attributes++;
    return tc_trimmed_copy(pool, heading, &added->heading);
}

tc_status tc_frame_describe(tc_pool *pool, tc_frame *frame, const char *heading, size_t column,
                            const char *level)
{
    const char **levels = NULL;
    for (size_t i = 0; i < frame->attributes && !levels; i++)
        if (tc_compare_trimmed(frame->attribute[i].heading, heading) == 0)
            levels = frame->attribute[i].level;
    if (!levels)
        TC_TRY(tc_frame_add_attribute(pool, frame, heading, &levels));
    return tc_trimmed_copy(pool, level, &levels[column]);
}
