#include "reading/columns/reading.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/utf8.h"

void tc_rule_note(tc_reading *r, const char *name)
{
    for (size_t i = 0; i < r->rules.count; i++)
        if (strcmp(r->rules.item[i], name) == 0)
            return;
    tc_succeeds(r, tc_strings_add(r->pool, &r->rules, name));
}

const tc_guess *tc_rules_decide(tc_reading *r, const tc_guess *rule, struct tc_evidence *evidence)
{
    while (rule->name && rule->applies && !rule->applies(evidence))
        rule++;
    if (r && rule->name)
        tc_rule_note(r, rule->name);
    return rule->name ? rule : NULL;
}

bool tc_succeeds(tc_reading *r, tc_status status)
{
    r->out_of_memory |= status != TC_OK;
    return status == TC_OK;
}

tc_status tc_reading_end(const tc_reading *r, tc_status status)
{
    if (r->out_of_memory)
        return TC_FAIL(r->pool->context, TC_ERROR_MEMORY, "out of memory");
    return status;
}

const char *tc_say(tc_reading *r, const char *format, ...)
{
    char text[4 * TC_MESSAGE_SIZE];
    const char *copy;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return tc_succeeds(r, tc_text_copy(r->pool, text, &copy)) ? copy : "";
}

const char *tc_strip(tc_reading *r, const char *text)
{
    return tc_succeeds(r, tc_trimmed_copy(r->pool, text, &text)) ? text : "";
}

const char *tc_tidy(tc_reading *r, const char *text)
{
    const char *at = text = tc_strip(r, text);
    while (*at > 0 && (unsigned char)*at < 0x80 && strncmp(at, "  ", 2) != 0)
        at++;
    char *label = *at ? tc_pool_take(r->pool, strlen(text) + 1, 1) : NULL, *to = label;
    if (!label)
        return !*at || tc_succeeds(r, TC_ERROR_MEMORY) ? text : "";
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
    return tc_succeeds(r, tc_shell_word(r->pool, text, &text)) ? text : "";
}

const char *tc_list(tc_reading *r, const char **items, size_t count)
{
    const char *text;
    return tc_succeeds(r, tc_list_names(r->pool, &(tc_strings){items, count, 0}, &text)) ? text
                                                                                         : "";
}

const char *tc_join(tc_reading *r, const char *first, const char *mark, const char *second)
{
    return !*first ? second : !*second ? first : tc_say(r, "%s%s%s", first, mark, second);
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
    for (const char *at = list, *item; at; at = strchr(at, ',') ? strchr(at, ',') + 1 : NULL) {
        TC_TRY(tc_text_format(pool, &item, "%.*s", (int)strcspn(at, ","), at));
        TC_TRY(tc_trimmed_copy(pool, item, &item));
        TC_TRY(tc_strings_add(pool, items, item));
    }
    return TC_OK;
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
