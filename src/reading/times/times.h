/* Times as people write them: 4, 0,5, 30min, 1h30min, 1:30, T0, ZT3, day 7, E10.5. */
#ifndef TC_TIMES_TIMES_H
#define TC_TIMES_TIMES_H

#include "base/words.h"

typedef enum {
    TC_UNIT_NONE,
    TC_UNIT_SECOND,
    TC_UNIT_MINUTE,
    TC_UNIT_M, /* minutes, unless the other units make months as likely */
    TC_UNIT_HOUR,
    TC_UNIT_DAY,
    TC_UNIT_WEEK,
    TC_UNIT_MONTH,
    TC_UNIT_YEAR,
    TC_UNIT_ZT,
    TC_UNIT_CT,
    TC_UNIT_EMBRYONIC, /* E10.5: days from conception */
    TC_UNIT_POSTNATAL, /* P7: days from birth */
    TC_UNIT_STAGE
} tc_unit;

typedef struct {
    double value;
    tc_unit unit;
    bool dash; /* as in t-2, where only the other times tell a sign from a hyphen */
} tc_time;

/* A number in a sample's name, and what the words beside it make of it. */
typedef struct {
    enum {
        TC_NUMBER_PLAIN,
        TC_NUMBER_TIME,
        TC_NUMBER_REPLICATE
    } role;
    bool after_word; /* letters touch it on the left */
    tc_unit stage;   /* what the word before a plain number would make of it, if it is a time */
    tc_time time;
    const char *digits, *word; /* where the number starts, and the word before it */
    const char *from, *to;     /* with those words */
    tc_slice fraction;         /* its digits after the decimal mark */
    tc_slice suffix;           /* the letters that touch it on the right */
    const char *letter;        /* a lone letter after it, touching or not; or NULL */
} tc_name_number;

enum {
    TC_MOST_NUMBERS = 12
};

/* Finds the numbers of a name. One that has too many has none. */
size_t tc_name_numbers(const char *name, tc_name_number number[TC_MOST_NUMBERS]);

/* Whether a word such as h or day marks one of its numbers as a time. */
bool tc_name_has_time(const char *name);
/* The same, or it starts with a number. */
bool tc_seems_timed(const char *name);
/* A word that is the same for all units that can be mixed. */
const char *tc_unit_family(tc_unit unit);

/* The 05 of 0h 05h 1h may be 0.5, since the 1 has no zero before it. In 00h 05h 10h, all have two
 * digits. Both take a number's first digit. */
bool tc_may_lack_point(const char *digits);
bool tc_is_unpadded(const char *digits);

/* Whether the text is a time and nothing else. */
bool tc_time_parse(const char *text, tc_time *time);

/* Puts the times in one unit: hours if any is in hours, or else the shortest. Returns the first
 * that does not go with the others, or TC_NONE. `unit` gets a plural, or NULL. */
size_t tc_times_unify(const tc_time *time, size_t count, double *value, const char **unit);

/* Whether an m among these times is as likely to mean months as minutes. */
bool tc_times_may_be_months(const tc_time *time, size_t count);

/* What a user should know of the unified times, or NULL. */
const char *tc_times_caution(const tc_time *time, size_t count);

#endif
