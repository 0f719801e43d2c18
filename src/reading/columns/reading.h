/* What the steps of reading share: the settings, the notes that they leave, and their rules. */
#ifndef TC_COLUMNS_READING_H
#define TC_COLUMNS_READING_H

#include "reading/columns/headings.h"
#include "reading/columns/settings.h"
#include "reading/formats/numbers.h"

typedef struct {
    tc_pool *pool; /* lasts until the table is read */
    const tc_input_settings settings;
    tc_strings missing;   /* the items of --missing */
    bool has_intensities; /* a heading says so */
    bool out_of_memory;   /* in a function that returns no status; see tc_reading_end */
    tc_strings warnings;
    tc_strings rules;                                  /* the names of those that decided */
    tc_strings layout, design, groupings, preparation; /* the clauses of the notes */
    tc_strings unused; /* the headings of a sheet or long table that play no part */
    /* Two of those lists again, for the models that ignore subjects and batches. */
    tc_strings ungrouped_preparation, ungrouped_unused;
} tc_reading;

#define TC_WARN(reading, ...) tc_warn((reading)->pool, &(reading)->warnings, __VA_ARGS__)
#define TC_REJECT(reading, ...) TC_REFUSE((reading)->pool->context, __VA_ARGS__)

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
} tc_guess;

/* The first rule that applies, or NULL. Its name is noted, unless `reading` is NULL. */
const tc_guess *tc_rules_decide(tc_reading *reading, const tc_guess *rules,
                                struct tc_evidence *evidence);
void tc_rule_note(tc_reading *reading, const char *name);

/* Texts in the reading's pool, which are "" if memory runs out: a formatted one; one without blanks
 * at its ends; one that also lacks invisible characters, and has plain single spaces; one as a word
 * of a command line; and a list, as "a", "b" and 5 more. */
const char *tc_say(tc_reading *reading, const char *format, ...) TC_PRINTF(2);
const char *tc_strip(tc_reading *reading, const char *text);
const char *tc_tidy(tc_reading *reading, const char *text);
const char *tc_quote(tc_reading *reading, const char *text);
const char *tc_list(tc_reading *reading, const char **items, size_t count);
/* Joins two texts, with the mark between them if neither is empty. */
const char *tc_join(tc_reading *reading, const char *first, const char *mark, const char *second);
/* Whether the status is TC_OK. Any other is remembered as a lack of memory. */
bool tc_succeeds(tc_reading *reading, tc_status status);
/* The status of a whole reading: that of its last step, unless memory ran out on the way. */
tc_status tc_reading_end(const tc_reading *reading, tc_status status);

/* Adds a clause to one of the notes, unless it is there. */
tc_status tc_remark(tc_pool *pool, tc_strings *note, const char *format, ...) TC_PRINTF(3);
/* Cuts an option's value at its commas. */
tc_status tc_split_list(tc_pool *pool, const char *list, tc_strings *items);
/* Whether --missing lists the field, as it is or by a pattern such as <*. */
bool tc_listed_as_missing(const tc_reading *reading, const char *field);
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
