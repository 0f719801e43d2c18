/* Strings, lists of strings, and numbers from text. */
#ifndef TC_BASE_TEXT_H
#define TC_BASE_TEXT_H

#include <stdint.h>

#include "base/pool.h"

/* A formatted string in the pool. */
tc_status tc_text_format(tc_pool *pool, const char **text, const char *format, ...) TC_PRINTF(3);
tc_status tc_text_copy(tc_pool *pool, const char *source, const char **copy);

/* Whether all of the text, blanks aside, is one finite decimal number. */
bool tc_text_to_number(const char *text, double *number);

/* Whether the text is digits alone, and at most INT64_MAX. */
bool tc_text_to_count(const char *text, uint64_t *count);

/* The position of `word` among choices written as "a|b|c", or TC_NONE. */
size_t tc_text_find_choice(const char *choices, const char *word);

/* The reverse, for a position that exists: tc_text_choice(choices, position).text. */
typedef struct {
    char text[32];
} tc_word;

tc_word tc_text_choice(const char *choices, size_t position);

/* "s" unless the count is 1. */
const char *tc_plural(size_t count);

typedef struct {
    const char **item;
    size_t count, capacity;
} tc_strings;

tc_status tc_strings_add(tc_pool *pool, tc_strings *list, const char *text);

/* Cuts a text at each mark, such as an option's value at its commas. */
tc_status tc_strings_split(tc_pool *pool, const char *text, char mark, tc_strings *list);

/* Adds a warning to the list and passes it to the context's callback. */
tc_status tc_warn(tc_pool *pool, tc_strings *warnings, const char *format, ...) TC_PRINTF(3);

#endif
