#include "reading/tables/header.h"

#include <string.h>

#include "reading/formats/numbers.h"
#include "reading/names/times.h"
#include "reading/tables/factors.h"

enum {
    SAMPLED = 200,
    MOST_ABOVE = 4
};

/* The upper quartile of the filled fields of the first records. */
static size_t usual_fill(const tc_records *records)
{
    size_t fill[SAMPLED], count = 0;
    for (size_t i = 0; i < records->count && count < SAMPLED; i++) {
        if (records->record[i].marked)
            continue;
        size_t filled = tc_record_filled(&records->record[i]), at = count++;
        for (; at > 0 && fill[at - 1] > filled; at--)
            fill[at] = fill[at - 1];
        fill[at] = filled;
    }
    return count ? fill[3 * count / 4] : 0;
}

static const char *first_text(const tc_record *record)
{
    size_t k = 0;
    while (tc_is_blank(record->field[k]))
        k++;
    return record->field[k];
}

static bool heads_ids(const tc_record *record)
{
    return tc_heading_is(first_text(record), tc_id_headings);
}

/* Whether the fields after the first are mostly numbers, as a gene's are. */
static bool has_values(const tc_record *record)
{
    size_t numbers = 0, texts = 0;
    for (size_t k = 1; k < record->count; k++) {
        tc_field_kind kind = tc_field_guess(record->field[k], &(double){0});
        numbers += kind == TC_FIELD_NUMBER;
        texts += kind == TC_FIELD_TEXT;
    }
    return numbers >= texts && !tc_is_blank(record->field[0]) && !tc_labels_time(record->field[0]);
}

/* A header may be written as a comment: "#gene 0 10 20". The record below then has values. */
static bool is_marked_header(const tc_record *record, const tc_record *next)
{
    size_t extent = tc_record_extent(record);
    if (*record->field[0] != '#' || tc_record_filled(record) < 2 || heads_ids(next) ||
        extent > next->count || extent < tc_record_extent(next))
        return false;
    return heads_ids(record) || has_values(next);
}

static bool describes_columns(const tc_record *record, const tc_record *header)
{
    size_t filled = tc_record_filled(record);
    if (record->marked || record->line + 1 != record[1].line ||
        record->count + 1 < tc_record_extent(header) || tc_record_extent(record) < 3 ||
        tc_record_extent(record) > header->count + 1)
        return false;
    return tc_is_blank(record->field[0]) || filled == tc_record_filled(header) ||
           tc_labels_time(record->field[0]) || tc_labels_condition(record->field[0]);
}

/* A title fills few fields. But so does a header of merged cells, and a gene with many gaps. */
static bool may_open_table(const tc_record *record, size_t usual, bool has_header)
{
    size_t filled = tc_record_filled(record);
    if (record->marked)
        return false;
    if (2 * filled > usual)
        return true;
    return record->count >= usual &&
           (has_header ? filled > 2 && heads_ids(record) : filled > 1 && has_values(record));
}

tc_extent tc_header_find(const tc_records *records, bool has_header)
{
    const tc_record *record = records->record;
    size_t usual = usual_fill(records), at = 0, above = 0;
    while (at + 1 < records->count && !may_open_table(&record[at], usual, has_header))
        at++;
    if (!has_header)
        return (tc_extent){.header = TC_NONE, .body = at};
    if (at > 0 && record[at - 1].marked && is_marked_header(&record[at - 1], &record[at]))
        return (tc_extent){.header = at - 1, .body = at};
    /* Rows of group names, and wordy titles, may stand above the row that heads the ids. */
    for (size_t next = at + 1;
         !heads_ids(&record[at]) && next <= at + MOST_ABOVE && next + 1 < records->count; next++) {
        if (heads_ids(&record[next]) && 2 * tc_record_filled(&record[next]) > usual)
            at = next;
        else if (has_values(&record[next]) && 2 * tc_record_filled(&record[next]) > usual)
            break;
    }
    while (above < TC_MIN(at, MOST_ABOVE) &&
           describes_columns(&record[at - above - 1], &record[at]))
        above++;
    return (tc_extent){.header = at, .body = at + 1, .above = above};
}

bool tc_lacks_header(const tc_records *records)
{
    enum {
        IDS_COMPARED = 3
    };
    size_t at = tc_header_find(records, false).body;
    const tc_record *top = &records->record[at], *last = &records->record[records->count - 1];
    const char *id = top->field[0];
    if (top == last || top->count != last->count || tc_is_blank(id) || heads_ids(top) ||
        tc_labels_time(id) || (at > 0 && is_marked_header(top - 1, top)) ||
        tc_field_guess(top->field[top->count - 1], &(double){0}) != TC_FIELD_NUMBER)
        return false;

    /* HTSeq may put a gene's symbol between its id and its count. */
    for (size_t k = 1; k < top->count; k++)
        if (tc_field_guess(top->field[k], &(double){0}) == TC_FIELD_TEXT &&
            tc_field_guess(tc_record_field(top + 1, k), &(double){0}) != TC_FIELD_TEXT)
            return false;
    if (tc_is_summary_row(id) || tc_is_summary_row(last->field[0]))
        return true;

    bool alike = last - top >= IDS_COMPARED && strpbrk(id, "0123456789") &&
                 tc_field_guess(id, &(double){0}) == TC_FIELD_TEXT;
    for (size_t i = 1; alike && i <= IDS_COMPARED; i++)
        alike = tc_same_outline(id, top[i].field[0]);
    return alike;
}

bool tc_has_samples_in_rows(const tc_reading *reading, const tc_records *records)
{
    size_t at = tc_header_find(records, true).header, genes = 0, timed = 0, time = TC_NONE;
    const tc_record *header = &records->record[at];
    const char *corner = header->field[0];
    for (size_t k = 0; k < header->count; k++) {
        const char *heading = header->field[k];
        if (time == TC_NONE && (tc_labels_time(heading) || tc_option_names(reading, heading)))
            time = k;
        else if (k > 0 && !tc_describes_samples(heading))
            ++*(tc_name_has_time(heading) ||
                        (tc_is_digit(*heading) && !tc_heading_is(corner, tc_sample_headings))
                    ? &timed
                    : &genes);
    }
    if (time == TC_NONE || genes < 2 || genes < 2 * timed ||
        !(tc_is_blank(corner) || tc_describes_samples(corner) || time == 0 ||
          tc_heading_is(corner, "id|name")))
        return false;

    /* Mfuzz's tables also have "time" in their corner, above the ids. */
    tc_time parsed;
    const tc_record *last = &records->record[records->count - 1];
    return time > 0 || (last > header && tc_time_parse(header[1].field[0], &parsed) &&
                        tc_time_parse(last->field[0], &parsed));
}
