#include "reading/columns/header.h"

#include <string.h>

enum {
    LINES_JUDGED = 200,
    MOST_ABOVE = 4 /* rows of names above the header */
};

/* The upper quartile of the filled fields of the first records. */
static size_t usual_fill(const tc_records *records)
{
    size_t fill[LINES_JUDGED], count = 0;
    for (size_t i = 0; i < records->count && count < LINES_JUDGED; i++) {
        if (records->record[i].marked)
            continue;
        size_t filled = tc_record_filled(&records->record[i]), at = count++;
        for (; at > 0 && fill[at - 1] > filled; at--)
            fill[at] = fill[at - 1];
        fill[at] = filled;
    }
    return count ? fill[3 * count / 4] : 0;
}

static bool heads_ids(const tc_record *record)
{
    return tc_heading_is(record->field[tc_record_margin(record)], tc_id_headings);
}

/* Whether the fields after the first are mostly numbers, as a gene's are. */
static bool has_values(const tc_record *record)
{
    long excess = 0;
    for (size_t k = 1; k < record->count; k++)
        excess += tc_is_number(record->field[k]) - tc_is_text(record->field[k]);
    return excess >= 0 && !tc_is_blank(record->field[0]) && !tc_labels_time(record->field[0]);
}

/* A header may be written as a comment: "#gene 0 10 20". The record below then has values. */
static bool is_marked_header(const tc_record *record)
{
    const tc_record *next = record + 1;
    size_t extent = tc_record_extent(record);
    return *record->field[0] == '#' && tc_record_filled(record) > 1 && !heads_ids(next) &&
           extent <= next->count && extent >= tc_record_extent(next) &&
           (heads_ids(record) || has_values(next) ||
            (tc_record_find(record, tc_time_headings) != TC_NONE &&
             tc_record_find(record, tc_sample_headings) != TC_NONE));
}

static bool describes_columns(const tc_record *record, const tc_record *header)
{
    const char *label = record->field[0];
    size_t extent = tc_record_extent(record);
    return !record->marked && record->line + 1 == record[1].line && extent > 2 &&
           record->count + 1 >= tc_record_extent(header) && extent <= header->count + 1 &&
           (tc_is_blank(label) || tc_record_filled(record) == tc_record_filled(header) ||
            tc_labels_time(label) || tc_labels_condition(label));
}

/* A title fills few fields. But so does a header of merged cells, and a gene with many gaps. */
static bool may_open_table(const tc_record *record, size_t usual, bool has_header)
{
    size_t filled = tc_record_filled(record);
    bool typical = has_header ? filled > 2 && heads_ids(record) : filled > 1 && has_values(record);
    return !record->marked && (2 * filled > usual || (record->count >= usual && typical));
}

tc_extent tc_header_find(const tc_records *records, bool has_header)
{
    const tc_record *record = records->record;
    size_t usual = usual_fill(records), at = 0, above = 0;
    while (at + 1 < records->count && !may_open_table(&record[at], usual, has_header))
        at++;
    if (!has_header)
        return (tc_extent){.header = TC_NONE, .body = at};
    if (at > 0 && record[at - 1].marked && is_marked_header(&record[at - 1]))
        return (tc_extent){.header = at - 1, .body = at};

    /* Rows of group names, and wordy titles, may stand above the row that heads the ids. */
    for (size_t i = at + 1;
         !heads_ids(&record[at]) && i <= at + MOST_ABOVE && i + 1 < records->count; i++) {
        bool full = 2 * tc_record_filled(&record[i]) > usual;
        if (full && heads_ids(&record[i]))
            at = i;
        else if (full && has_values(&record[i]))
            break;
    }
    while (above < TC_MIN(at, MOST_ABOVE) &&
           describes_columns(&record[at - above - 1], &record[at]))
        above++;
    return (tc_extent){.header = at, .body = at + 1, .above = above};
}

bool tc_lacks_header(const tc_records *records)
{
    static const long ids_compared = 3;
    size_t at = tc_header_find(records, false).body;
    const tc_record *top = &records->record[at], *last = &records->record[records->count - 1];
    const char *id = top->field[0];
    if (top == last || top->count != last->count || tc_is_blank(id) || heads_ids(top) ||
        tc_labels_time(id) || (at > 0 && is_marked_header(top - 1)) ||
        !tc_is_number(top->field[top->count - 1]))
        return false;
    /* HTSeq may put a gene's symbol between its id and its count. */
    for (size_t k = 1; k < top->count; k++)
        if (tc_is_text(top->field[k]) && !tc_is_text(tc_record_field(top + 1, k)))
            return false;
    bool alike = last - top >= ids_compared && strpbrk(id, "0123456789") && tc_is_text(id);
    for (long i = 1; alike && i <= ids_compared; i++)
        alike = tc_same_outline(id, top[i].field[0]);
    return alike || tc_is_summary_row(id) || tc_is_summary_row(last->field[0]);
}

bool tc_is_feature(const tc_record *line)
{
    return line->count >= 9 && tc_is_number(line->field[3]) && tc_is_number(line->field[4]) &&
           strlen(line->field[6]) == 1 && strpbrk(line->field[8], "\"=");
}

/* The record, cut at its spaces too, into at most one field more than `most`. An empty field stays
 * one. */
static tc_record cut_words(tc_reading *r, const tc_record *line, size_t most)
{
    tc_record words = {TC_ARRAY(r, char *, most + 1), .line = line->line};
    for (size_t k = 0; k < line->count && words.count <= most; k++) {
        const char *at = line->field[k] + strspn(line->field[k], " ");
        do {
            const char *end = at + strcspn(at, " ");
            words.field[words.count++] = tc_part(r, at, end);
            at = end + strspn(end, " ");
        } while (*at && words.count <= most);
    }
    return words;
}

void tc_blanks_mend(tc_reading *r, tc_records *records)
{
    tc_record *end = records->record + records->count;
    size_t width = 0, mended = 0, first_line = 0;
    bool begun = false; /* a line of the full width has come */
    for (size_t i = 0; i < TC_MIN(records->count, (size_t)LINES_JUDGED); i++)
        width = records->record[i].marked ? width : TC_MAX(width, records->record[i].count);

    for (tc_record *line = records->record; records->separator == '\t' && line < end; line++) {
        size_t most = line->count, values = 1, with_digits = 1;
        begun |= line->count >= width && !line->marked;
        for (size_t k = 0; line->count < width && k < line->count; k++)
            for (const char *at = line->field[k]; *at; at++)
                most += *at == ' ';
        if (line->marked || most == line->count || most + !begun < width)
            continue;
        tc_record words = cut_words(r, line, width);
        for (size_t k = 1; k < words.count; k++) {
            values += !tc_is_text(words.field[k]);
            with_digits += strpbrk(words.field[k], "0123456789") != NULL;
        }
        /* A title may have as many words as the table has columns, but a header follows it. */
        const tc_record *next = line + 1;
        bool header = !begun && next < end && !tc_is_blank(next->field[0]) && !heads_ids(next) &&
                      !tc_is_text(next->field[next->count - 1]) &&
                      (heads_ids(&words) || with_digits == words.count) &&
                      (words.count == width || (words.count + 1 == width && line->count == 1));
        if (words.count > line->count &&
            (header || (begun && words.count == width && values == width))) {
            *line = words;
            first_line = mended++ ? first_line : line->line;
            begun = true;
        }
    }
    if (mended > 0)
        tc_caution(
            r, tc_line_place(r, records->source.path, first_line),
            "has a space where other lines have a tab, and was cut there too (%zu line%s in all)",
            mended, tc_plural(mended));
}
