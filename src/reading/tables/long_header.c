#include "reading/tables/long_header.h"

#include <string.h>

#include "reading/names/times.h"

static bool has_column(const tc_record *record, const char *name)
{
    for (size_t k = 0; name && k < record->count; k++)
        if (tc_compare_trimmed(record->field[k], name) == 0)
            return true;
    return false;
}

/* Whether, beside what describes the sample, the line has some text and just one number. */
static bool has_one_value(const tc_record *header, const tc_record *line)
{
    size_t texts = 0, numbers = 0;
    for (size_t k = 0; k < header->count && header->count == line->count; k++) {
        if (tc_is_blank(header->field[k]) || tc_describes_samples(header->field[k]))
            continue;
        bool text = tc_field_guess(line->field[k], &(double){0}) == TC_FIELD_TEXT;
        texts += text;
        numbers += !text;
    }
    return texts > 0 && numbers == 1;
}

/* In a long table the first line's gene comes again, as a sample's id in its own row does not. */
static bool first_id_repeats(const tc_record *line, const tc_record *end)
{
    for (const tc_record *later = line + 1; later < end; later++)
        if (tc_compare_trimmed(later->field[0], line->field[0]) == 0)
            return true;
    return false;
}

static bool heads_long_table(const tc_reading *r, const tc_record *record, const tc_record *next,
                             const tc_record *end)
{
    bool id = tc_record_find(record, tc_id_headings) != TC_NONE;
    bool value = tc_record_find(record, tc_value_headings) != TC_NONE;
    bool lesser = tc_record_find(record, tc_lesser_value_headings) != TC_NONE;
    bool sample = tc_record_find(record, tc_sample_headings) != TC_NONE;
    if (has_column(record, r->settings.value_column))
        return true;

    if (tc_record_find(record, tc_time_headings) != TC_NONE ||
        has_column(record, r->settings.time_column)) {
        bool of_samples = tc_heading_is(record->field[0], "id|name") && !lesser &&
                          !r->settings.columns && !first_id_repeats(next, end);
        return value || has_one_value(record, next) || (id && !of_samples);
    }
    if (tc_record_find(record, "var1") != TC_NONE && tc_record_find(record, "var2") != TC_NONE)
        return value; /* as R melts a matrix */
    if (id && value &&
        (tc_record_filled(record) == 3 || sample ||
         tc_record_find(record, tc_short_time_headings) != TC_NONE))
        return true;

    bool described = false, timed = false;
    for (size_t k = 0; k < record->count; k++) {
        described |= tc_describes_samples(record->field[k]);
        timed |= tc_name_has_time(record->field[k]) || tc_is_digit(*record->field[k]);
    }
    return id && described && !timed &&
           ((sample && lesser) ||
            ((value || lesser || has_one_value(record, next)) && first_id_repeats(next, end)));
}

size_t tc_long_header(const tc_reading *reading, const tc_records *records)
{
    enum {
        MOST_ABOVE = 100,
        MOST_COLUMNS = 100
    };
    const tc_record *end = records->record + records->count;
    for (size_t i = 0; i < records->count && i < MOST_ABOVE; i++) {
        const tc_record *record = &records->record[i], *next = record + 1;
        while (next < end && tc_record_is_comment(next, 2))
            next++;
        /* A title may have the same words, but seldom the table's width. */
        if (next == end || tc_record_filled(record) < 3 || tc_record_is_comment(record, 0) ||
            *record->field[0] == '!' || tc_record_extent(record) > next->count ||
            tc_record_extent(next) > record->count + 1)
            continue;
        if (tc_record_extent(record) <= MOST_COLUMNS &&
            heads_long_table(reading, record, next, end))
            return i;
        if (tc_record_find(record, tc_id_headings) != TC_NONE &&
            2 * tc_record_filled(record) > tc_record_filled(next))
            break;
    }
    return TC_NONE;
}
