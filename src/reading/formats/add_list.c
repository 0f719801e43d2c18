/* Keeps a caller's gene list or partition as the fields that its file would have. tc_records_open
 * finds it by its name, so every reader of lists takes one from memory too. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/c_locale.h"
#include "base/context.h"
#include "base/memory_list.h"
#include "tightcourse/memory.h"

enum {
    LABEL_SIZE = 21 /* the digits of the largest size_t, and a NUL */
};

static const char id_heading[] = "gene", label_heading[] = "cluster";

tc_status tc_context_add_list(tc_context *context, const char *name, size_t count,
                              const char *const *ids, const size_t *labels)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, name);
    if (count == 0)
        return TC_REFUSE(context, "%s: has no genes", name);
    TC_NEED(context, ids);

    size_t room = strlen(name) + 1 + sizeof id_heading + sizeof label_heading;
    for (size_t i = 0; i < count; i++) {
        if (!ids[i])
            return TC_REFUSE(context, "%s, item %zu: the id is missing", name, i + 1);
        room += strlen(ids[i]) + 1 + LABEL_SIZE;
    }
    tc_memory_list *list = calloc(1, sizeof *list + room);
    if (!list)
        return TC_FAIL(context, TC_ERROR_MEMORY, "out of memory");

    char *to = stpcpy(stpcpy(list->text, name) + 1, id_heading) + 1;
    if (labels)
        to = stpcpy(to, label_heading) + 1;
    for (size_t i = 0; i < count; i++) {
        to = stpcpy(to, ids[i]) + 1;
        if (labels)
            to += snprintf(to, LABEL_SIZE, "%zu", labels[i]) + 1;
    }

    list->rows = count + 1;
    list->columns = labels ? 2 : 1;
    list->size = (size_t)(to - list->text);
    list->earlier = context->lists;
    context->lists = list;
    return TC_OK;
}
