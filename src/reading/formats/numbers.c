#include "reading/formats/numbers.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/words.h"

enum {
    LONGEST_NUMBER = 400
};

bool tc_field_is_missing(const char *field)
{
    return tc_slice_is(tc_trimmed(field),
                       "|na|n/a|#n/a|nan|-nan|null|<na>|-|.|\xe2\x80\x93|\xe2\x80\x94");
}

bool tc_means_no_value(const char *field)
{
    return tc_heading_is(field, "undetermined|undet|filtered|nd|nf|nq|lod|loq|lloq|bdl|bql|blq|"
                                "belowlod|none|missing|noct|nocq|notdetected|notfound|"
                                "notquantified") ||
           tc_slice_is(tc_trimmed(field), "n.a.|--|---|?");
}

static bool is_undefined(tc_slice text)
{
    return tc_slice_is(text, "inf|-inf|+inf|infinity|-infinity|+infinity|#num!|#div/0!|#value!");
}

/* The length of what may stand between groups of digits, or 0. */
static size_t group_mark(const char *at, char other)
{
    static const char *const marks[] = {" ", "'", "\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x99"};
    for (size_t i = 0; i < TC_COUNT(marks); i++)
        if (*at == *marks[i] && strncmp(at, marks[i], strlen(marks[i])) == 0)
            return strlen(marks[i]);
    return other != '\0' && *at == other;
}

/* Copies the number as strtod takes it. Groups must have three digits, and not follow a zero. */
static bool make_plain(tc_slice text, char mark, char other, char *to)
{
    const char *at = text.start, *end = at + text.length;
    if (strncmp(at, "\xe2\x88\x92", 3) == 0) { /* the minus sign of typography */
        *to++ = '-';
        at += 3;
    } else if (*at == '-' || *at == '+') {
        *to++ = *at++;
    }
    const char *first = at;
    while (tc_is_digit(*at))
        *to++ = *at++;
    bool may_group = at > first && at - first <= 3 && *first != '0';
    for (size_t skip; may_group && at < end && *at != mark && (skip = group_mark(at, other)) > 0;) {
        if (strspn(at + skip, "0123456789") != 3)
            return false;
        to = (char *)memcpy(to, at + skip, 3) + 3;
        at += skip + 3;
    }
    for (; at < end; at++) {
        if (*at != mark && !tc_is_digit(*at) && !strchr("eE+-", *at))
            return false;
        *to++ = (char)(*at == mark ? '.' : *at);
    }
    *to = '\0';
    return true;
}

/* Reads the usual number, of a sign and up to 15 digits. Those digits and their power of ten are
 * exact as doubles, so their quotient is rounded just as by strtod, which is far slower. */
static bool read_short(const char *at, char mark, double *value)
{
    double whole = 0, divisor = 1, step = 1, sign = *at == '-' ? -1 : 1;
    size_t digits = 0;
    for (at += *at == '-'; tc_is_digit(*at) || (*at == mark && step == 1); at++) {
        if (*at == mark) {
            step = 10;
        } else {
            whole = 10 * whole + (*at - '0');
            divisor *= step;
            digits++;
        }
    }
    *value = sign * whole / divisor;
    return *at == '\0' && digits > 0 && digits <= DBL_DIG;
}

tc_field_kind tc_field_read(const char *field, char mark, bool grouped, double *value)
{
    if (read_short(field, mark, value))
        return TC_FIELD_NUMBER;

    char plain[LONGEST_NUMBER + 1], *end, other = mark == '.' ? ',' : '.';
    tc_slice text = tc_trimmed(field);
    if (text.length <= LONGEST_NUMBER &&
        make_plain(text, mark, (char)(grouped ? other : 0), plain)) {
        *value = strtod(plain, &end);
        if (end > plain && *end == '\0')
            return TC_FIELD_NUMBER;
    }
    *value = NAN;
    if (tc_field_is_missing(field))
        return TC_FIELD_MISSING;
    return is_undefined(text) ? TC_FIELD_UNDEFINED : TC_FIELD_TEXT;
}

tc_field_kind tc_field_guess(const char *field, double *value)
{
    const char *comma = strrchr(field, ','), *point = strrchr(field, '.');
    /* The mark comes last, and only once. */
    bool by_comma = comma && (!point || comma > point) ? comma == strchr(field, ',')
                                                       : point && point != strchr(field, '.');
    return tc_field_read(field, by_comma ? ',' : '.', true, value);
}
