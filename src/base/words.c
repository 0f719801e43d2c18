#include "base/words.h"

#include <fnmatch.h>
#include <string.h>

tc_slice tc_whole(const char *text)
{
    return (tc_slice){text, strlen(text)};
}

tc_slice tc_trimmed(const char *text)
{
    while (*text == ' ' || *text == '\t' || (text[0] == '\xc2' && text[1] == '\xa0'))
        text += *text == '\xc2' ? 2 : 1;
    size_t length = strlen(text);
    while (length > 0) {
        if (text[length - 1] == ' ' || text[length - 1] == '\t')
            length--;
        else if (length > 1 && text[length - 2] == '\xc2' && text[length - 1] == '\xa0')
            length -= 2;
        else
            break;
    }
    return (tc_slice){text, length};
}

tc_status tc_trimmed_copy(tc_pool *pool, const char *text, const char **copy)
{
    tc_slice slice = tc_trimmed(text);
    *copy = slice.start;
    if (slice.start[slice.length] == '\0')
        return TC_OK;
    return tc_text_format(pool, copy, "%.*s", (int)slice.length, slice.start);
}

bool tc_is_blank(const char *text)
{
    return !tc_is_digit(*text) && tc_trimmed(text).length == 0;
}

int tc_compare_trimmed(const char *a, const char *b)
{
    tc_slice x = tc_trimmed(a), y = tc_trimmed(b);
    int order = memcmp(x.start, y.start, TC_MIN(x.length, y.length));
    return order ? order : (x.length > y.length) - (x.length < y.length);
}

static size_t digits_at(const char *text)
{
    size_t count = 0;
    while (tc_is_digit(text[count]))
        count++;
    return count;
}

int tc_compare_naturally(const char *a, const char *b)
{
    while (*a && *b) {
        size_t x = digits_at(a), y = digits_at(b), step = x && y ? x : 1;
        if (x && y && x != y)
            return x < y ? -1 : 1;
        int order = memcmp(a, b, step);
        if (order != 0)
            return order;
        a += step;
        b += step;
    }
    return (*a != '\0') - (*b != '\0');
}

bool tc_same_outline(const char *a, const char *b)
{
    while (*a && (*a == *b || (tc_is_digit(*a) && tc_is_digit(*b)))) {
        size_t step = TC_MAX(digits_at(a), 1);
        b += TC_MAX(digits_at(b), 1);
        a += step;
    }
    return *a == *b;
}

bool tc_slice_is(tc_slice word, const char *choices)
{
    for (;;) {
        size_t same = 0;
        while (same < word.length && choices[same] != '|' && choices[same] != '\0' &&
               choices[same] == tc_lower(word.start[same]))
            same++;
        if (same == word.length && (choices[same] == '|' || choices[same] == '\0'))
            return true;
        choices = strchr(choices, '|');
        if (!choices)
            return false;
        choices++;
    }
}

bool tc_heading_is(const char *heading, const char *choices)
{
    char plain[32];
    size_t length = 0;
    const char *at = tc_trimmed(heading).start;
    if (*at && strchr("CMNT", *at) && strncmp(at + 1, ": ", 2) == 0 && !tc_is_digit(at[3]))
        at += 3; /* the type that Perseus puts before a heading */
    for (; *at; at++) {
        if (strchr("([", *at) && !tc_is_digit(at[1]))
            break;
        char c = tc_lower(*at);
        if (length == sizeof plain)
            return false;
        if (at[0] == '\xc2' && at[1] == '\xa0')
            at++;
        else if (tc_is_digit(c) || (c >= 'a' && c <= 'z') || (unsigned char)c >= 0x80)
            plain[length++] = c;
    }
    return length > 0 && tc_slice_is((tc_slice){plain, length}, choices);
}

bool tc_fits(const char *text, const char *patterns)
{
    tc_slice whole = tc_trimmed(text);
    char lower[TC_MESSAGE_SIZE], pattern[80];
    size_t length = TC_MIN(whole.length, sizeof lower - 1);
    for (size_t i = 0; i < length; i++)
        lower[i] = tc_lower(whole.start[i]);
    lower[length] = '\0';
    for (const char *at = patterns; *at; at += *at == '|') {
        size_t own = TC_MIN(strcspn(at, "|"), sizeof pattern - 1);
        ((char *)memcpy(pattern, at, own))[own] = '\0';
        if (fnmatch(pattern, lower, 0) == 0)
            return true;
        at += own;
    }
    return false;
}

bool tc_is_word_character(char c)
{
    return tc_is_digit(c) || (tc_lower(c) >= 'a' && tc_lower(c) <= 'z') || (unsigned char)c >= 0x80;
}

bool tc_has_word(const char *text, const char *choices)
{
    for (const char *at = text; *at; at += *at != '\0') {
        const char *word = at;
        while (tc_is_word_character(*at))
            at++;
        if (at > word && (tc_slice_is((tc_slice){word, (size_t)(at - word)}, choices) ||
                          tc_heading_is(word, choices)))
            return true;
    }
    return false;
}

tc_status tc_shell_word(tc_pool *pool, const char *text, const char **word)
{
    TC_TRY(tc_trimmed_copy(pool, text, word));
    const char *at = *word;
    while (*at && (tc_is_word_character(*at) || strchr("_.,:/+-=", *at)))
        at++;
    if (*at == '\0')
        return TC_OK;
    return tc_text_format(pool, word, strchr(*word, '\'') ? "\"%s\"" : "'%s'", *word);
}

tc_status tc_list_names(tc_pool *pool, const tc_strings *names, const char **text)
{
    size_t shown = names->count > 7 ? 6 : names->count;
    *text = shown ? "" : "none";
    for (size_t i = 0; i < shown; i++)
        TC_TRY(tc_text_format(pool, text, "%s%s\"%.48s\"", *text, i ? ", " : "", names->item[i]));
    if (shown == names->count)
        return TC_OK;
    return tc_text_format(pool, text, "%s and %zu more", *text, names->count - shown);
}
