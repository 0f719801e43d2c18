#include "reading/columns/reading.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/utf8.h"

/* Declares `text`, and formats the function's own arguments into it. */
#define FORMATTED(text, format)                                                                    \
    char text[4 * TC_MESSAGE_SIZE];                                                                \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    vsnprintf(text, sizeof(text), format, arguments);                                              \
    va_end(arguments)

tc_status tc_reading_run(tc_reading *r, void (*steps)(tc_reading *, void *), void *argument)
{
    r->scratch = (tc_pool){.context = r->pool->context};
    r->status = TC_OK;
    if (setjmp(r->way_out) == 0)
        steps(r, argument);
    tc_pool_clear(&r->scratch);
    return r->status;
}

void tc_require(tc_reading *r, tc_status status)
{
    if ((r->status = status) != TC_OK)
        longjmp(r->way_out, 1);
}

void tc_reject(tc_reading *r, const char *place, const char *format, ...)
{
    FORMATTED(text, format);
    r->status = TC_REFUSE(r->pool->context, "%s%s%s", place, *place ? ": " : "", text);
    longjmp(r->way_out, 1);
}

void tc_caution(tc_reading *r, const char *place, const char *format, ...)
{
    FORMATTED(text, format);
    tc_require(r, TC_WARN(r, "%s%s%s", place, *place ? ": " : "", text));
}

tc_status tc_remark(tc_pool *pool, tc_strings *note, const char *format, ...)
{
    FORMATTED(clause, format);
    for (size_t i = 0; i < note->count; i++)
        if (strcmp(note->item[i], clause) == 0)
            return TC_OK;
    return tc_strings_add(pool, note, clause);
}

void tc_note(tc_reading *r, tc_strings *note, const char *format, ...)
{
    FORMATTED(clause, format);
    tc_require(r, tc_remark(r->pool, note, "%s", clause));
}

const tc_guess *tc_rules_decide(const tc_guess *rule, struct tc_evidence *evidence)
{
    while (rule->name && rule->applies && !rule->applies(evidence))
        rule++;
    return rule->name ? rule : NULL;
}

int tc_rule_follow(tc_reading *r, const tc_guess *rule)
{
    tc_note(r, &r->rules, "%s", rule->name);
    return rule->outcome;
}

void *tc_take(tc_reading *r, tc_pool *pool, size_t count, size_t size)
{
    void *memory = tc_pool_take(pool, count, size);
    tc_require(r, memory ? TC_OK : TC_ERROR_MEMORY);
    return memory;
}

const char **tc_blanks(tc_reading *r, size_t count)
{
    const char **text = TC_ARRAY(r, const char *, count);
    for (size_t i = 0; i < count; i++)
        text[i] = "";
    return text;
}

size_t *tc_sorted(tc_reading *r, size_t count, tc_comparison compare, const void *data)
{
    size_t *order;
    tc_require(r, tc_sort_indices(r->pool, count, compare, data, &order));
    return order;
}

void tc_append(tc_reading *r, tc_strings *list, const char *text)
{
    tc_require(r, tc_strings_add(r->pool, list, text));
}

const char *tc_say(tc_reading *r, const char *format, ...)
{
    FORMATTED(text, format);
    return tc_part(r, text, text + strlen(text));
}

char *tc_part(tc_reading *r, const char *start, const char *end)
{
    size_t length = (size_t)(end - start);
    return memcpy(TC_ARRAY(r, char, length + 1), start, length);
}

const char *tc_strip(tc_reading *r, const char *text)
{
    tc_require(r, tc_trimmed_copy(r->pool, text, &text));
    return text;
}

const char *tc_tidy(tc_reading *r, const char *text)
{
    const char *at = text = tc_strip(r, text);
    while (*at && (unsigned char)*at < 0x80 && strncmp(at, "  ", 2) != 0)
        at++;
    if (!*at)
        return text;
    char *label = TC_ARRAY(r, char, strlen(text) + 1), *to = label;
    for (const char *from = at = text; *at; from = at) {
        uint32_t c = tc_utf8_next(&at);
        if (c == ' ' || c == 0xa0 || (c >= 0x2000 && c <= 0x200a) || c == 0x202f || c == 0x3000)
            to = to > label && to[-1] != ' ' ? stpcpy(to, " ") : to;
        else if (c != 0xad && !(c >= 0x200b && c <= 0x200f) && c != 0x2060 && c != 0xfeff)
            to = (char *)memcpy(to, from, (size_t)(at - from)) + (at - from);
    }
    return tc_strip(r, label);
}

const char *tc_quote(tc_reading *r, const char *text)
{
    tc_require(r, tc_shell_word(r->pool, text, &text));
    return text;
}

const char *tc_list(tc_reading *r, const char **items, size_t count)
{
    const char *text;
    tc_require(r, tc_list_names(r->pool, &(tc_strings){items, count, 0}, &text));
    return text;
}

const char *tc_join(tc_reading *r, const char *first, const char *mark, const char *second)
{
    return !first || !*first ? second : !*second ? first : tc_say(r, "%s%s%s", first, mark, second);
}

tc_strings tc_split_list(tc_reading *r, const char *list, char mark)
{
    tc_strings items = {0};
    if (list)
        tc_require(r, tc_strings_split(r->pool, list, mark, &items));
    for (size_t i = 0; i < items.count; i++)
        items.item[i] = tc_strip(r, items.item[i]);
    return items;
}

bool tc_listed_as_missing(const tc_reading *r, const char *field)
{
    for (size_t i = 0; i < r->missing.count; i++) {
        const char *item = r->missing.item[i];
        tc_slice text = tc_trimmed(field);
        if ((strlen(item) == text.length && strncasecmp(item, text.start, text.length) == 0) ||
            (item[0] && item[1] && strchr(item, '*') && fnmatch(item, text.start, 0) == 0))
            return true;
    }
    return false;
}

bool tc_is_stray_text(const tc_reading *r, const char *field)
{
    return tc_is_text(field) && !tc_means_no_value(field) && !tc_listed_as_missing(r, field);
}

bool tc_option_names(const tc_reading *r, const char *heading)
{
    const tc_input_settings *s = &r->settings;
    const char *lists[] = {s->time_column, s->condition_column, s->replicate_column,
                           s->subject_column, s->batch_column};
    tc_slice name = tc_trimmed(heading);
    for (size_t i = 0; i < TC_COUNT(lists) && name.length > 0; i++) {
        for (const char *at = lists[i]; at; at = strchr(at, ',')) {
            at += strspn(at, ", ");
            if (strncmp(at, name.start, name.length) == 0 && strchr(",", at[name.length]))
                return true;
        }
    }
    return false;
}
