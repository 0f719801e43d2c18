/* Words as people type them: blanks at their ends, any case, numbers inside, and lists of them. */
#ifndef TC_BASE_WORDS_H
#define TC_BASE_WORDS_H

#include "base/text.h"

/* Part of a string. */
typedef struct {
    const char *start;
    size_t length;
} tc_slice;

tc_slice tc_whole(const char *text);

/* The text without the spaces, tabs and no-break spaces at its ends. */
tc_slice tc_trimmed(const char *text);

/* The same as a string, which is part of `text` if that ends well. */
tc_status tc_trimmed_copy(tc_pool *pool, const char *text, const char **copy);
bool tc_is_blank(const char *text);

/* As strcmp, except for the blanks at the ends. */
int tc_compare_trimmed(const char *a, const char *b);

/* As strcmp, but runs of digits count as numbers: r2 goes before r10. */
int tc_compare_naturally(const char *a, const char *b);

/* Whether two texts differ only in their runs of digits, as g1 and g20 do. */
bool tc_same_outline(const char *a, const char *b);

/* Unlike those of ctype.h, these ignore the locale. */
static inline bool tc_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char tc_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* Whether the slice is among lower-case choices written as "a|b|c", in any case. */
bool tc_slice_is(tc_slice word, const char *choices);

/* The same for a heading's letters and digits up to a remark in brackets: "Time point (h)" is
 * "timepoint". */
bool tc_heading_is(const char *heading, const char *choices);

/* Whether one of the text's words is among the choices; or its rest, as p-value is "pvalue". */
bool tc_has_word(const char *text, const char *choices);

/* Whether the text, in any case and without blanks at its ends, fits one of the shell's patterns
 * written in lower case as "a*|b?". */
bool tc_fits(const char *text, const char *patterns);

/* Letters and digits, and all that is not ASCII. */
bool tc_is_word_character(char c);

/* The text as one word of a command line, in quotes if it needs them. */
tc_status tc_shell_word(tc_pool *pool, const char *text, const char **word);

/* As "a, b, c and 5 more". */
tc_status tc_list_names(tc_pool *pool, const tc_strings *names, const char **text);

#endif
