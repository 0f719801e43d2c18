#include "reading/names/time_checks.h"

#include <math.h>
#include <string.h>

/* The name's one number that could be a stage, if it has no surer time; or NULL. */
static tc_name_number *stage_of(const tc_name_parts *p)
{
    tc_name_number *stage = NULL;
    for (tc_name_number *n = p->number; n < p->number + p->numbers; n++) {
        if (n->role == TC_NUMBER_TIME || (n->stage && stage))
            return NULL;
        stage = n->stage ? n : stage;
    }
    return stage;
}

void tc_names_mark_stages(tc_name_parts *parts, size_t count)
{
    static const double first_embryo = 6, last_embryo = 22; /* days, in mice and rats */
    bool worded = true, halves = false, embryos = false, pups = false, in_range = true;
    bool replicated = true, consecutive = false;
    double least = INFINITY;
    for (size_t k = 0; k < count; k++) {
        const tc_name_number *n = stage_of(&parts[k]);
        if (!n || (n->fraction.length > 0 && !tc_slice_is(n->fraction, "0|25|5|75")))
            return;
        bool embryo = n->stage == TC_UNIT_EMBRYONIC;
        worded &= n->stage == TC_UNIT_STAGE;
        halves |= n->fraction.length > 0;
        embryos |= embryo;
        pups |= n->stage == TC_UNIT_POSTNATAL;
        in_range &= !embryo || (n->time.value >= first_embryo && n->time.value <= last_embryo);
        replicated &= n + 1 < parts[k].number + parts[k].numbers &&
                      (n[1].role == TC_NUMBER_REPLICATE || n[1].time.value < first_embryo);
        least = fmin(least, n->time.value);
    }

    /* Patients and embryos are numbered without gaps. */
    bool varies = false;
    for (size_t k = 0; k < count; k++) {
        consecutive |= stage_of(&parts[k])->time.value == least + 1;
        varies |= stage_of(&parts[k])->time.value != least;
        replicated &= parts[k].numbers < 2 || parts[k].number[parts[k].numbers - 1].time.value > 0;
    }
    bool sure = worded    ? replicated || parts->numbers == 1
                : embryos ? (halves && !pups) || (in_range && (pups || replicated))
                          : replicated && !consecutive;
    for (size_t k = 0; sure && varies && k < count; k++) {
        tc_name_number *n = stage_of(&parts[k]);
        n->role = TC_NUMBER_TIME;
        n->time.unit = n->stage;
        n->from = n->word;
    }
}

/* H1, H2, D1, D2 are more likely two groups of samples than hours and days. With no H0, H1 and H9
 * or H460 and H1299 may be cell lines. */
static void check_initials(const tc_name_parts *parts, tc_named *named)
{
    size_t hours = TC_NONE, days = TC_NONE;
    bool zero = false;
    for (size_t k = 0; k < named->count; k++) {
        const char *from = parts[k].time->from;
        hours = tc_lower(*from) == 'h' && tc_is_digit(from[1]) ? k : hours;
        days = tc_lower(*from) == 'd' && tc_is_digit(from[1]) ? k : days;
        zero = zero || named->time[k] == 0;
    }
    if (hours != TC_NONE && (days != TC_NONE || !zero))
        tc_names_doubt(named, days != TC_NONE ? days : hours,
                       "has a letter that could be a unit or a group");
}

/* The comma of 1,440min. */
static void check_thousands(const tc_name_parts *parts, tc_named *named)
{
    for (size_t k = 0; k < named->count; k++) {
        const tc_name_number *n = parts[k].time;
        if (n->fraction.length == 3 && n->fraction.start[-1] == ',' && fabs(n->time.value) >= 1) {
            tc_names_doubt(named, k, "could have decimals or thousands");
            named->guessed = false;
        }
    }
}

/* In 16:00 20:00 00:00 04:00 the last two are likely the next day's. */
static void check_midnight(const tc_name_parts *parts, tc_named *named)
{
    bool wraps = false;
    for (size_t k = 0; k < named->count; k++) {
        const tc_name_number *n = parts[k].time;
        if (n->time.unit != TC_UNIT_NONE || named->time[k] > 24 || n->to - n->from < 4 ||
            n->to[-3] != ':')
            return;
        wraps = wraps || (k > 0 && named->time[k] < named->time[0] &&
                          named->time[k] + 12 <= named->time[k - 1]);
    }
    if (wraps)
        named->caution =
            "the times of day were read as of one day; if they pass midnight, give --times";
}

static void check_leading_zeros(const tc_name_parts *parts, tc_named *named)
{
    bool unpadded = false;
    for (size_t k = 0; k < named->count; k++)
        unpadded |= tc_is_unpadded(parts[k].time->digits);

    for (size_t k = 0; unpadded && k < named->count; k++) {
        const char *digits = parts[k].time->digits;
        if (!tc_may_lack_point(digits))
            continue;
        tc_names_doubt(named, k, "has a leading zero, so it may be a fraction, as 05 for 0.5");
        named->time[k] /= pow(10, (double)strspn(digits, "0123456789") - 1);
    }
}

/* R writes a point for a minus sign: Day.2 beside Day0, or WT_.2h beside WT_0h. */
static void check_lost_signs(const tc_name_parts *parts, tc_named *named)
{
    bool joined = false;
    for (size_t k = 0; k < named->count; k++)
        joined |= parts[k].time->after_word && parts[k].time->from < parts[k].time->digits;

    for (size_t k = 0; k < named->count; k++) {
        const tc_name_number *n = parts[k].time;
        bool after_word = joined && n->from < n->digits && n->digits[-1] == '.';
        bool leading =
            *n->digits == '.' &&
            (parts[k].by_r || (n->digits > parts[k].text && !tc_slice_is(n->fraction, "25|5|75")));
        if ((!after_word && !leading) || named->time[k] == 0)
            continue;
        tc_names_doubt(named, k, "has a point that may be R's way to write a minus sign");
        named->time[k] *= leading ? -pow(10, (double)n->fraction.length) : -1;
    }
}

static bool has_letter_for_unit(const tc_name_number *n)
{
    return n->role == TC_NUMBER_TIME && n->suffix.length == 1;
}

/* In 3W 3D 6W 6D every number comes with every letter, as it would with watered and dry plants. */
static tc_status check_crossed_units(tc_pool *pool, const tc_name_parts *parts, tc_named *named)
{
    enum {
        MOST_COMPARED = 2000
    };
    bool usual = true; /* as 1h 2h 1d 2d, which may well be times */
    for (size_t k = 0; k < named->count; k++) {
        const tc_name_number *n = parts[k].time;
        bool crossed = false;
        for (size_t j = 0; j < TC_MIN(named->count, (size_t)MOST_COMPARED) && !crossed; j++)
            crossed = parts[j].time->time.value == n->time.value &&
                      parts[j].time->time.unit != n->time.unit;
        if (!has_letter_for_unit(n) || !crossed)
            return TC_OK;
        usual = usual && n->time.value > 0 && strchr("mhd", *n->suffix.start);
    }

    if (usual) {
        named->caution = "every number comes with each letter; these were read as units, so if "
                         "they are conditions, give --samples FILE";
        return TC_OK;
    }
    tc_names_doubt(named, 0, "has a letter that could be a unit or a condition");
    for (size_t k = 0; k < named->count; k++) {
        const char *rest = named->condition[k];
        named->time[k] = parts[k].time->time.value;
        TC_TRY(tc_text_format(pool, &named->condition[k], "%s%s%c", rest, *rest ? "_" : "",
                              *parts[k].time->suffix.start));
    }
    return TC_OK;
}

/* 1h 24h 1m 3m are in order only if m is months. */
static void check_order_of_m(const tc_name_parts *parts, tc_named *named)
{
    size_t k = 1;
    while (k < named->count && named->time[k] >= named->time[k - 1])
        k++;
    if (k == named->count || parts[k - 1].time->time.unit < TC_UNIT_HOUR)
        return;
    for (size_t j = k; j < named->count; j++)
        if (parts[j].time->time.unit != TC_UNIT_M || parts[j].time->time.value >= 30)
            return;
    named->caution = "m was read as minutes; if it is months, give --times and write it as 3mo";
}

/* P3 P7 P12 may also be patients or passages; with P0, or in whole weeks, that is unlikely. */
static void check_postnatal(const tc_name_parts *parts, tc_named *named)
{
    bool weeks = true;
    for (size_t k = 0; k < named->count; k++) {
        if (parts[k].time->time.unit != TC_UNIT_POSTNATAL || named->time[k] == 0)
            return;
        weeks = weeks && fmod(named->time[k], 7) == 0;
    }
    if (!weeks)
        named->caution = "the numbers after P were read as times; if they are patients, give "
                         "--samples FILE";
}

tc_status tc_names_check_times(tc_pool *pool, const tc_name_parts *parts, tc_named *named)
{
    check_initials(parts, named);
    check_thousands(parts, named);
    check_midnight(parts, named);
    check_leading_zeros(parts, named);
    check_lost_signs(parts, named);
    check_order_of_m(parts, named);
    check_postnatal(parts, named);
    return check_crossed_units(pool, parts, named);
}
