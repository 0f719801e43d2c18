/* What the steps of reading share: the settings, the notes that they leave, and their rules.
 *
 * A step returns what it found. To refuse the input, or when memory runs out, it leaves the whole
 * reading by a jump to tc_reading_run, as a parser does. So a step takes memory from the reading's
 * pools alone, and never declares a TC_SCRATCH. */
#ifndef TC_COLUMNS_READING_H
#define TC_COLUMNS_READING_H

#include <setjmp.h>

#include "base/sort.h"
#include "reading/columns/headings.h"
#include "reading/columns/settings.h"
#include "reading/formats/numbers.h"

typedef struct {
    tc_pool *pool; /* has the results */
    const tc_input_settings settings;
    tc_pool scratch; /* any step may clear it */
    jmp_buf way_out;
    tc_status status;
    tc_strings missing;   /* the items of --missing */
    bool has_intensities; /* a heading says so */
    tc_strings warnings;
    tc_strings rules;                                  /* the names of those that decided */
    tc_strings layout, design, groupings, preparation; /* the clauses of the notes */
    tc_strings unused; /* the headings of a sheet or long table that play no part */
    /* Two of those lists again, for the models that ignore subjects and batches. */
    tc_strings ungrouped_preparation, ungrouped_unused;
} tc_reading;

tc_status tc_reading_run(tc_reading *reading, void (*steps)(tc_reading *, void *), void *argument);
/* Leaves the reading unless the status is TC_OK. */
void tc_require(tc_reading *reading, tc_status status);

/* A refusal and a warning, as "<place>: <text>". The place is a file, a line or an option. */
_Noreturn void tc_reject(tc_reading *reading, const char *place, const char *format, ...)
    TC_PRINTF(3);
void tc_caution(tc_reading *reading, const char *place, const char *format, ...) TC_PRINTF(3);
/* Adds a clause to one of the notes, unless it is there. */
void tc_note(tc_reading *reading, tc_strings *note, const char *format, ...) TC_PRINTF(3);
/* A warning and a clause for preparation, which returns a status and never jumps. */
#define TC_WARN(reading, ...) tc_warn((reading)->pool, &(reading)->warnings, __VA_ARGS__)
tc_status tc_remark(tc_pool *pool, tc_strings *note, const char *format, ...) TC_PRINTF(3);

/* What ends a message whose remedy is a sample sheet. */
#define TC_SHEET_REMEDY                                                                            \
    "inspect --write-samples FILE writes a sheet to correct and give to --samples"

/* A guess. Each table of rules ends with an empty row, and the file that has the table defines the
 * evidence that its rules look at. The tests read every example, and expect its rule to apply. */
struct tc_evidence;
typedef struct {
    const char *name, *example;
    bool (*applies)(struct tc_evidence *evidence); /* NULL if it always does */
    int outcome;
    const char *message;
    const char *options; /* that the example needs, as "times=0,2" */
} tc_guess;

/* The first rule that applies, or NULL. */
const tc_guess *tc_rules_decide(const tc_guess *rules, struct tc_evidence *evidence);
/* Notes that the rule decided something, and returns its outcome. */
int tc_rule_follow(tc_reading *reading, const tc_guess *rule);

/* An array of zeros, in the reading's pool or in another. */
#define TC_ARRAY(reading, type, count)                                                             \
    ((type *)tc_take(reading, (reading)->pool, count, sizeof(type)))
void *tc_take(tc_reading *reading, tc_pool *pool, size_t count, size_t size);
/* An array of empty texts. */
const char **tc_blanks(tc_reading *reading, size_t count);
/* As tc_sort_indices. */
size_t *tc_sorted(tc_reading *reading, size_t count, tc_comparison compare, const void *data);
void tc_append(tc_reading *reading, tc_strings *list, const char *text);

/* New texts: a formatted one; the part from `start` up to `end`; one without blanks at its ends;
 * one that also lacks invisible characters, and has plain single spaces; one as a word of a command
 * line; and a list, as "a", "b" and 5 more. */
const char *tc_say(tc_reading *reading, const char *format, ...) TC_PRINTF(2);
char *tc_part(tc_reading *reading, const char *start, const char *end);
const char *tc_strip(tc_reading *reading, const char *text);
const char *tc_tidy(tc_reading *reading, const char *text);
const char *tc_quote(tc_reading *reading, const char *text);
const char *tc_list(tc_reading *reading, const char **items, size_t count);
/* Joins two texts, with the mark between them if neither is empty or NULL. */
const char *tc_join(tc_reading *reading, const char *first, const char *mark, const char *second);
/* The items between the marks, without blanks at their ends. NULL has none. */
tc_strings tc_split_list(tc_reading *reading, const char *list, char mark);

/* Whether --missing lists the field, as it is or by a pattern such as <*. */
bool tc_listed_as_missing(const tc_reading *reading, const char *field);
/* Whether the field is text that does not stand for a missing value. */
bool tc_is_stray_text(const tc_reading *reading, const char *field);
/* Whether an option such as --time-column gives a role in the design to this heading. */
bool tc_option_names(const tc_reading *reading, const char *heading);

static inline bool tc_is_number(const char *field)
{
    return tc_field_guess(field, &(double){0}) == TC_FIELD_NUMBER;
}

static inline bool tc_is_text(const char *field)
{
    return tc_field_guess(field, &(double){0}) == TC_FIELD_TEXT;
}

#endif
