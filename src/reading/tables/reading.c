#include "reading/tables/reading.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

bool tc_listed_as_missing(const tc_reading *reading, const char *field)
{
    for (size_t i = 0; i < reading->missing.count; i++) {
        const char *item = reading->missing.item[i];
        tc_slice text = tc_trimmed(field);
        if ((strlen(item) == text.length && strncasecmp(item, text.start, text.length) == 0) ||
            (item[0] && item[1] && strchr(item, '*') && fnmatch(item, text.start, 0) == 0))
            return true;
    }
    return false;
}

tc_field_kind tc_reading_guess(const tc_reading *reading, const char *field)
{
    tc_field_kind kind = tc_field_guess(field, &(double){0});
    return kind == TC_FIELD_TEXT && tc_listed_as_missing(reading, field) ? TC_FIELD_MISSING : kind;
}

tc_status tc_remark(tc_pool *pool, tc_strings *note, const char *format, ...)
{
    char clause[TC_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(clause, sizeof clause, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < note->count; i++)
        if (strcmp(note->item[i], clause) == 0)
            return TC_OK;
    return tc_strings_add(pool, note, clause);
}

tc_status tc_split_list(tc_pool *pool, const char *list, tc_strings *items)
{
    *items = (tc_strings){0};
    for (const char *at = list;; at++) {
        const char *item;
        size_t length = strcspn(at, ",");
        TC_TRY(tc_text_format(pool, &item, "%.*s", (int)length, at));
        TC_TRY(tc_trimmed_copy(pool, item, &item));
        TC_TRY(tc_strings_add(pool, items, item));
        at += length;
        if (*at == '\0')
            return TC_OK;
    }
}
