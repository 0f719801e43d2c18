#include "base/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

tc_status tc_text_format(tc_pool *pool, const char **text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    size_t size = (size_t)TC_MAX(length, 0) + 1;
    char *buffer;
    TC_NEW(pool, buffer, size);
    va_start(arguments, format);
    vsnprintf(buffer, size, format, arguments);
    va_end(arguments);
    *text = buffer;
    return TC_OK;
}

tc_status tc_text_copy(tc_pool *pool, const char *source, const char **copy)
{
    size_t size = strlen(source) + 1;
    char *buffer;
    TC_NEW(pool, buffer, size);
    *copy = memcpy(buffer, source, size);
    return TC_OK;
}

bool tc_text_to_number(const char *text, double *number)
{
    /* strtod also takes hexadecimal, "inf" and "nan", none of which a table means as a value. */
    if (text[strspn(text, "0123456789+-.eE \t")] != '\0')
        return false;
    char *end;
    *number = strtod(text, &end);
    return end != text && end[strspn(end, " \t")] == '\0' && isfinite(*number);
}

bool tc_text_to_count(const char *text, uint64_t *count)
{
    if (*text == '\0' || text[strspn(text, "0123456789")] != '\0')
        return false;
    *count = strtoull(text, NULL, 10);
    return *count <= INT64_MAX;
}

size_t tc_text_find_choice(const char *choices, const char *word)
{
    for (size_t index = 0;; index++) {
        size_t length = strcspn(choices, "|");
        if (strlen(word) == length && strncmp(choices, word, length) == 0)
            return index;
        if (choices[length] == '\0')
            return TC_NONE;
        choices += length + 1;
    }
}

tc_word tc_text_choice(const char *choices, size_t position)
{
    tc_word word;
    for (; position > 0; position--)
        choices += strcspn(choices, "|") + 1;
    snprintf(word.text, sizeof word.text, "%.*s", (int)strcspn(choices, "|"), choices);
    return word;
}

const char *tc_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

tc_status tc_strings_add(tc_pool *pool, tc_strings *list, const char *text)
{
    TC_GROW(pool, list->item, list->capacity, list->count + 1);
    TC_TRY(tc_text_copy(pool, text, &list->item[list->count]));
    list->count++;
    return TC_OK;
}

tc_status tc_strings_split(tc_pool *pool, const char *text, char mark, tc_strings *list)
{
    *list = (tc_strings){0};
    do {
        size_t length = strcspn(text, (char[]){mark, 0});
        TC_GROW(pool, list->item, list->capacity, list->count + 1);
        TC_TRY(tc_text_format(pool, &list->item[list->count++], "%.*s", (int)length, text));
        text += length;
    } while (*text++);
    return TC_OK;
}

tc_status tc_warn(tc_pool *pool, tc_strings *warnings, const char *format, ...)
{
    char message[TC_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    tc_context_warn(pool->context, message);
    return tc_strings_add(pool, warnings, message);
}
