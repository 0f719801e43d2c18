#include "reading/columns/grid.h"

#include <stdio.h>
#include <string.h>

#include "reading/formats/bounds.h"

typedef struct {
    const tc_records *records;
    const char *path;
    const tc_record *header; /* or the first row, if there is none */
    const tc_record **row;
    size_t rows, margin, width; /* the margin is the blank columns on the left */
    bool shifted;               /* the header lacks a field for the ids */
} outline;

tc_records *tc_file_open(tc_reading *r, const char *path, const char *sheet)
{
    tc_records *records = TC_ARRAY(r, tc_records, 1);
    tc_require(r, tc_records_open(r->pool, path, sheet, &r->warnings, records));
    return records;
}

tc_grid tc_grid_new(tc_reading *r, const tc_grid *source, size_t rows, size_t columns)
{
    if (columns > TC_COLUMN_LIMIT || rows * columns > TC_FIELD_LIMIT)
        tc_reject(r, source->path,
                  "%zu genes by %zu samples is past the limit of %d samples or %d values", rows,
                  columns - 1, TC_COLUMN_LIMIT, TC_FIELD_LIMIT);
    tc_grid grid = {source->records, source->path, source->header_place, rows, .columns = columns};
    grid.heading = tc_blanks(r, (rows + 1) * columns);
    grid.column = TC_ARRAY(r, const char **, columns);
    grid.taken = TC_ARRAY(r, bool, columns);
    grid.line = TC_ARRAY(r, size_t, rows);
    for (size_t k = 0; k < columns; k++)
        grid.column[k] = grid.heading + columns + k * rows;
    return grid;
}

static void report_titles(tc_reading *r, const tc_records *records, tc_extent extent)
{
    size_t end = extent.header == TC_NONE ? extent.body : extent.header - extent.above;
    size_t titles = 0, line = 0;
    for (const tc_record *t = records->record + extent.skipped; t < records->record + end; t++) {
        titles += !t->marked;
        line = !t->marked && records->separator != ' ' && tc_record_filled(t) > 2 ? t->line : line;
    }
    if (line > 0)
        tc_caution(r, tc_line_place(r, records->source.path, line),
                   "skipped as a title; the table starts at line %zu", records->record[end].line);
    if (titles > 0)
        tc_note(r, &r->layout, "%zu title line%s skipped", titles, tc_plural(titles));
}

/* A total, or a line of prose. A lone word could be a row that was cut short. */
static bool is_footer(const tc_record *record, size_t width)
{
    const char *first = record->field[0];
    return tc_heading_is(first, "total|totals|grandtotal|sum|average|mean") ||
           (record->count == 1 && width > 1 &&
            ((strchr(tc_trimmed(first).start, ' ') && !tc_is_digit(first[strlen(first) - 1])) ||
             *first == '<'));
}

static void list_rows(tc_reading *r, size_t body, outline *o)
{
    const tc_record *end = o->records->record + o->records->count, *marked = NULL;
    size_t width = tc_record_extent(o->header), comments = 0;
    o->row = TC_ARRAY(r, const tc_record *, o->records->count);
    for (const tc_record *record = o->records->record + body; record < end; record++) {
        bool comment = tc_record_is_comment(record, width), hash = *record->field[0] == '#';
        comments += comment && hash;
        marked = !marked && !comment && record->marked && hash ? record : marked;
        if (!comment)
            o->row[o->rows++] = record;
    }
    for (int most = 3; most > 0 && o->rows > 1 && is_footer(o->row[o->rows - 1], width); most--) {
        const tc_record *last = o->row[--o->rows];
        tc_caution(r, tc_line_place(r, o->path, last->line),
                   "left out \"%.60s\" as a total or a footnote", last->field[0]);
    }
    if (comments > 0)
        tc_note(r, &r->layout, "%zu comment line%s among the rows skipped", comments,
                tc_plural(comments));
    if (marked)
        tc_caution(r, tc_line_place(r, o->path, marked->line),
                   "read \"%.60s\" as an id; a comment starts with # and a blank",
                   marked->field[0]);
    if (o->rows == 0)
        tc_reject(r, o->path, "has a header, but no genes or other rows below it");
}

/* R writes no heading for the ids. A spreadsheet then pads that header at the wrong end. */
static bool is_shifted(const outline *o, size_t widest)
{
    const char *corner = o->header->field[0];
    size_t named = tc_record_extent(o->header), full = 0, numbered = 0;
    if (widest != named + 1 || tc_is_blank(corner))
        return false;
    for (size_t i = 0; i < o->rows; i++) {
        full += o->row[i]->count > named &&
                (o->header->count == named || strpbrk(o->row[i]->field[named], "0123456789"));
        numbered += tc_text_to_count(o->row[i]->field[0], &(uint64_t){0});
    }
    if (tc_heading_is(corner, tc_id_headings) || tc_heading_is(corner, "sample"))
        return numbered == o->rows && full == o->rows;
    return 2 * full > o->rows;
}

static void measure(tc_reading *r, bool headed, outline *o)
{
    const tc_record *top = o->header;
    size_t widest = 0, named = tc_record_extent(top);
    bool overflows = false;
    o->margin = tc_record_margin(top);
    for (size_t i = 0; i < o->rows; i++) {
        size_t extent = tc_record_extent(o->row[i]);
        widest = TC_MAX(widest, extent);
        o->margin = TC_MIN(o->margin, tc_record_margin(o->row[i]));
        overflows |= extent > named && o->row[i]->count > top->count;
    }
    o->shifted = headed && is_shifted(o, widest);
    size_t most = o->shifted ? named + 1 : top->count;
    o->width = TC_MIN(most, TC_MAX(widest, named));
    /* Among commas, a field under no heading is more likely a stray comma than a column. */
    if (o->records->separator == ',' && headed && !o->shifted && 2 * o->margin < named && overflows)
        most = named;
    for (size_t i = 0; i < o->rows; i++)
        tc_require(r, tc_record_check_width(r->pool->context, o->records, o->row[i],
                                            named + o->shifted, most));
    if (o->shifted && top->count > named)
        tc_caution(r, tc_line_place(r, o->path, top->line),
                   "the last column has no name, so the names were moved right by one; if "
                   "\"%.60s\" heads the ids, call it gene",
                   top->field[0]);
    if (o->shifted)
        tc_note(r, &r->layout, "the header is one field short, as R writes it");
}

tc_grid tc_grid_cut(tc_reading *r, const tc_records *records, tc_extent extent)
{
    outline o = {records, records->source.path,
                 .header = &records->record[TC_MIN(extent.header, extent.body)]};
    report_titles(r, records, extent);
    list_rows(r, extent.body, &o);
    measure(r, extent.header != TC_NONE, &o);
    tc_grid source = {records, o.path, .header_place = tc_line_place(r, o.path, o.header->line)};
    tc_grid grid = tc_grid_new(r, &source, extent.above + o.rows, o.width - o.margin);
    for (size_t k = 0; extent.header != TC_NONE && k < grid.columns; k++)
        grid.heading[k] = tc_record_field(o.header, o.margin + k - o.shifted);

    for (size_t row = 0; row < grid.rows; row++) {
        bool above = row < extent.above, is_header = true;
        const tc_record *record = above ? o.header - extent.above + row : o.row[row - extent.above];
        bool shifted = above && o.shifted && record->count < o.width;
        grid.line[row] = record->line;
        for (size_t k = 0; k < grid.columns; k++) {
            grid.column[k][row] = tc_record_field(record, o.margin + k - shifted);
            is_header = is_header && strcmp(grid.column[k][row], grid.heading[k]) == 0;
        }
        /* Tables that were joined end to end may be replicates, or more genes. */
        if (is_header)
            tc_reject(r, tc_line_place(r, o.path, record->line),
                      "repeats the header; remove it or, if a second table starts here, give that "
                      "a file of its own");
    }
    return grid;
}

/* A row of units has no number, and no word above the next row's texts, unless in brackets. */
tc_grid tc_grid_under(tc_reading *r, const tc_records *records, size_t header, size_t skipped)
{
    tc_grid grid = tc_grid_cut(r, records, (tc_extent){header, header + 1, .skipped = skipped});
    bool *units = TC_ARRAY(r, bool, grid.rows);
    *units = grid.rows > 1;
    for (size_t k = 0; *units && k < grid.columns; k++) {
        const char *field = tc_strip(r, grid.column[k][0]);
        *units = tc_field_is_missing(field) || tc_heading_is(field, "unit|units") ||
                 (strchr("([", *field) && strchr(")]", field[strlen(field) - 1])) ||
                 (k > 0 && tc_is_text(field) && tc_is_number(grid.column[k][1]));
    }
    if (*units)
        tc_note(r, &r->layout, "a row of units skipped");
    tc_grid_remove(&grid, units);
    return grid;
}

tc_grid tc_grid_transposed(tc_reading *r, const tc_grid *old)
{
    tc_grid grid = tc_grid_new(r, old, old->columns - 1, old->rows + 1);
    for (size_t k = 0; k < grid.columns; k++)
        for (size_t j = 0; j < old->columns; j++)
            *(j ? &grid.column[k][j - 1] : &grid.heading[k]) =
                k ? TC_FIELD(old, k - 1, j) : old->heading[j];
    return grid;
}

void tc_grid_remove(tc_grid *grid, const bool *marked)
{
    size_t kept = 0;
    for (size_t row = 0; row < grid->rows; row++) {
        for (size_t k = 0; kept < row && !marked[row] && k < grid->columns; k++)
            TC_FIELD(grid, kept, k) = TC_FIELD(grid, row, k);
        grid->line[kept] = grid->line[row];
        kept += !marked[row];
    }
    grid->rows = kept;
}

size_t tc_grid_find(const tc_grid *grid, const char *headings)
{
    for (size_t k = 0; k < grid->columns; k++)
        if (tc_heading_is(grid->heading[k], headings))
            return k;
    return TC_NONE;
}

size_t tc_grid_find_best(const tc_grid *grid, const char *headings)
{
    size_t found = TC_NONE;
    for (const char *at = headings; at && found == TC_NONE; at = strchr(at, '|')) {
        char heading[40];
        at += *at == '|';
        snprintf(heading, sizeof heading, "%.*s", (int)strcspn(at, "|"), at);
        found = tc_grid_find(grid, heading);
    }
    return found;
}

size_t tc_grid_named(const tc_grid *grid, const char *name)
{
    for (size_t k = 0; k < grid->columns; k++) {
        const char *heading = grid->heading[k];
        if (tc_compare_trimmed(heading, name) == 0 ||
            (*heading == '#' && tc_compare_trimmed(heading + 1, name) == 0))
            return k;
    }
    return TC_NONE;
}

size_t tc_grid_claim(const tc_grid *grid, const char *headings)
{
    for (size_t k = 0; k < grid->columns; k++) {
        const char *heading = grid->heading[k];
        if (!grid->taken[k] &&
            (headings ? tc_heading_is(heading, headings) : !tc_is_blank(heading))) {
            grid->taken[k] = true;
            return k;
        }
    }
    return TC_NONE;
}

size_t tc_grid_choose(tc_reading *r, const tc_grid *grid, const char *option, const char *value,
                      size_t otherwise)
{
    size_t k = value ? tc_grid_named(grid, value) : otherwise;
    uint64_t number;
    if (value && k == TC_NONE && tc_text_to_count(value, &number) && number <= grid->columns)
        k = (size_t)number - 1;
    if (k != TC_NONE)
        grid->taken[k] = true;
    else if (value)
        tc_reject(r, option, "%s has no column \"%.80s\"%s", grid->path, value,
                  *grid->heading[grid->columns - 1]
                      ? tc_say(r, ", but %s", tc_list(r, grid->heading, grid->columns))
                      : tc_say(r, "; give a number from 1 to %zu", grid->columns));
    return k;
}

bool tc_grid_counts_rows(const tc_grid *grid, size_t column)
{
    double first = 0, number;
    for (size_t row = 0; row < grid->rows; row++) {
        if (!tc_text_to_number(TC_FIELD(grid, row, column), &number))
            return false;
        first = row == 0 ? number : first;
        if (number != first + (double)row)
            return false;
    }
    return first == 0 || first == 1;
}

const char *tc_line_place(tc_reading *r, const char *path, size_t line)
{
    return tc_say(r, "%s, line %zu", path, line);
}

const char *tc_grid_place(tc_reading *r, const tc_grid *grid, const char *field)
{
    for (size_t i = 0; grid->records && i < grid->records->count; i++) {
        const tc_record *record = &grid->records->record[i];
        for (size_t k = 0; k < record->count; k++)
            if (field == record->field[k] || field == tc_trimmed(record->field[k]).start)
                return tc_say(r, "%s, line %zu, column %zu", grid->path, record->line, k + 1);
    }
    return grid->path;
}

void tc_reject_field(tc_reading *r, const tc_grid *grid, size_t row, size_t k, const char *cause)
{
    const char *field = TC_FIELD(grid, row, k);
    tc_reject(r, "", "%s (\"%.80s\"): \"%.80s\" %s", tc_grid_place(r, grid, field),
              tc_strip(r, grid->heading[k]), tc_strip(r, field), cause);
}

void tc_reject_value(tc_reading *r, const tc_grid *grid, size_t row, size_t k, bool wide)
{
    const char *field = tc_strip(r, TC_FIELD(grid, row, k));
    const char *missing = tc_quote(r, tc_join(r, r->settings.missing, ",", field));
    const char *remedy = tc_say(r, "if it means no value, give --missing %s", missing);
    if (strcmp(field, TC_UNCALCULATED) == 0)
        tc_reject_field(r, grid, row, k,
                        "is a formula without a result; open the workbook and save it again");
    if (strchr(field, ',') || strlen(field) > 40)
        remedy = "a missing value is NA";
    if (wide && !r->settings.columns)
        remedy = tc_say(r, "%s, and if the column is no sample, choose the others with --columns",
                        remedy);
    tc_reject_field(r, grid, row, k, tc_say(r, "is not a number; %s", remedy));
}
