#include "reading/columns/grid.h"

#include <stdio.h>
#include <string.h>

#include "reading/formats/bounds.h"

typedef struct {
    const tc_record *header; /* or the first row, if there is none */
    const tc_record **row;
    size_t rows, margin, width; /* the margin is the blank columns on the left */
    bool shifted;               /* the header lacks a field for the ids */
} outline;

tc_status tc_grid_new(tc_reading *r, const tc_records *records, size_t rows, size_t columns,
                      tc_grid *grid)
{
    const char **field;
    if (columns > TC_COLUMN_LIMIT || rows * columns > TC_FIELD_LIMIT)
        return TC_REJECT(
            r, "%s: %zu genes by %zu samples is past the limit of %d samples or %d values",
            records->source.path, rows, columns - 1, TC_COLUMN_LIMIT, TC_FIELD_LIMIT);
    *grid = (tc_grid){records, rows, columns, .header_line = 1};
    TC_NEW(r->pool, field, (rows + 1) * columns);
    TC_NEW(r->pool, grid->column, columns);
    TC_NEW(r->pool, grid->line, rows);
    for (size_t i = 0; i < (rows + 1) * columns; i++)
        field[i] = "";
    for (size_t k = 0; k < columns; k++)
        grid->column[k] = field + columns + k * rows;
    grid->heading = field;
    return TC_OK;
}

static tc_status report_titles(tc_reading *r, const tc_records *records, tc_extent extent)
{
    size_t end = extent.header == TC_NONE ? extent.body : extent.header - extent.above;
    size_t titles = 0, line = 0;
    for (const tc_record *t = records->record + extent.skipped; t < records->record + end; t++) {
        titles += !t->marked;
        line = !t->marked && records->separator != ' ' && tc_record_filled(t) > 2 ? t->line : line;
    }
    if (line > 0)
        TC_TRY(TC_WARN(r, "%s, line %zu: skipped as a title; the table starts at line %zu",
                       records->source.path, line, records->record[end].line));
    if (titles == 0)
        return TC_OK;
    return tc_remark(r->pool, &r->layout, "%zu title line%s skipped", titles, tc_plural(titles));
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

static tc_status list_rows(tc_reading *r, const tc_records *records, size_t body, outline *o)
{
    const tc_record *end = records->record + records->count, *marked = NULL;
    const char *path = records->source.path;
    size_t width = tc_record_extent(o->header), comments = 0;
    TC_NEW(r->pool, o->row, records->count);
    for (const tc_record *record = records->record + body; record < end; record++) {
        bool comment = tc_record_is_comment(record, width), hash = *record->field[0] == '#';
        comments += comment && hash;
        marked = !marked && !comment && record->marked && hash ? record : marked;
        if (!comment)
            o->row[o->rows++] = record;
    }
    for (int most = 3; most > 0 && o->rows > 1 && is_footer(o->row[o->rows - 1], width); most--) {
        const tc_record *last = o->row[--o->rows];
        TC_TRY(TC_WARN(r, "%s, line %zu: left out \"%.60s\" as a total or a footnote", path,
                       last->line, last->field[0]));
    }
    if (comments > 0)
        TC_TRY(tc_remark(r->pool, &r->layout, "%zu comment line%s among the rows skipped", comments,
                         tc_plural(comments)));
    if (marked)
        TC_TRY(TC_WARN(r,
                       "%s, line %zu: read \"%.60s\" as an id; a comment starts with # and a blank",
                       path, marked->line, marked->field[0]));
    return o->rows ? TC_OK
                   : TC_REJECT(r, "%s: has a header, but no genes or other rows below it", path);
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

static tc_status measure(tc_reading *r, const tc_records *records, bool headed, outline *o)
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
    if (records->separator == ',' && headed && !o->shifted && 2 * o->margin < named && overflows)
        most = named;
    for (size_t i = 0; i < o->rows; i++)
        TC_TRY(
            tc_record_check_width(r->pool->context, records, o->row[i], named + o->shifted, most));
    if (!o->shifted)
        return TC_OK;
    if (top->count > named)
        TC_TRY(TC_WARN(r,
                       "%s, line %zu: the last column has no name, so the names were moved right "
                       "by one; if \"%.60s\" heads the ids, call it gene",
                       records->source.path, top->line, top->field[0]));
    return tc_remark(r->pool, &r->layout, "the header is one field short, as R writes it");
}

tc_status tc_grid_cut(tc_reading *r, const tc_records *records, tc_extent extent, tc_grid *grid)
{
    outline o = {.header = &records->record[TC_MIN(extent.header, extent.body)]};
    TC_TRY(report_titles(r, records, extent));
    TC_TRY(list_rows(r, records, extent.body, &o));
    TC_TRY(measure(r, records, extent.header != TC_NONE, &o));
    TC_TRY(tc_grid_new(r, records, extent.above + o.rows, o.width - o.margin, grid));
    grid->header_line = o.header->line;
    for (size_t k = 0; extent.header != TC_NONE && k < grid->columns; k++)
        grid->heading[k] = tc_record_field(o.header, o.margin + k - o.shifted);

    for (size_t row = 0; row < grid->rows; row++) {
        bool above = row < extent.above, is_header = true;
        const tc_record *record = above ? o.header - extent.above + row : o.row[row - extent.above];
        bool shifted = above && o.shifted && record->count < o.width;
        grid->line[row] = record->line;
        for (size_t k = 0; k < grid->columns; k++) {
            TC_FIELD(grid, row, k) = tc_record_field(record, o.margin + k - shifted);
            is_header = is_header && strcmp(TC_FIELD(grid, row, k), grid->heading[k]) == 0;
        }
        /* Tables that were joined end to end may be replicates, or more genes. */
        if (is_header)
            return TC_REJECT(r,
                             "%s, line %zu: repeats the header; remove it or, if a second table "
                             "starts here, give that a file of its own",
                             records->source.path, record->line);
    }
    return TC_OK;
}

tc_status tc_grid_transpose(tc_reading *r, tc_grid *grid)
{
    tc_grid old = *grid;
    TC_TRY(tc_grid_new(r, old.records, old.columns - 1, old.rows + 1, grid));
    grid->header_line = old.header_line;
    for (size_t k = 0; k < grid->columns; k++)
        for (size_t j = 0; j < old.columns; j++)
            *(j ? &TC_FIELD(grid, j - 1, k) : &grid->heading[k]) =
                k ? TC_FIELD(&old, k - 1, j) : old.heading[j];
    return TC_OK;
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

size_t tc_grid_named(const tc_grid *grid, const char *name, bool numbered)
{
    uint64_t number;
    for (size_t k = 0; k < grid->columns; k++) {
        const char *heading = grid->heading[k];
        if (tc_compare_trimmed(heading, name) == 0 ||
            (*heading == '#' && tc_compare_trimmed(heading + 1, name) == 0))
            return k;
    }
    return numbered && tc_text_to_count(name, &number) && number <= grid->columns
               ? (size_t)number - 1
               : TC_NONE;
}

tc_status tc_grid_option(tc_reading *r, const tc_grid *grid, const char *option, const char *name,
                         size_t *column)
{
    *column = tc_grid_named(grid, name, true);
    if (*column != TC_NONE)
        return TC_OK;
    if (!*grid->heading[grid->columns - 1])
        return TC_REJECT(r, "--%s: %s has no column \"%.80s\"; give a number from 1 to %zu", option,
                         tc_grid_path(grid), name, grid->columns);
    return TC_REJECT(r, "--%s: %s has no column \"%.80s\", but %s", option, tc_grid_path(grid),
                     name, tc_list(r, grid->heading, grid->columns));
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

const char *tc_grid_place(tc_reading *r, const tc_grid *grid, const char *field)
{
    return tc_succeeds(r, tc_records_place(r->pool, grid->records, field, &field)) ? field : "";
}

tc_status tc_grid_refuse(tc_reading *r, const tc_grid *grid, size_t row, size_t k,
                         const char *cause)
{
    const char *field = TC_FIELD(grid, row, k);
    return TC_REJECT(r, "%s (\"%.80s\"): \"%.80s\" %s", tc_grid_place(r, grid, field),
                     tc_strip(r, grid->heading[k]), tc_strip(r, field), cause);
}

tc_status tc_refuse_value(tc_reading *r, const tc_grid *grid, size_t row, size_t k)
{
    const char *field = tc_strip(r, TC_FIELD(grid, row, k));
    const char *missing = tc_join(r, r->settings.missing ? r->settings.missing : "", ",", field);
    const char *cause =
        strchr(field, ',') || strlen(field) > 40
            ? "a missing value is NA"
            : tc_say(r, "if it means no value, give --missing %s", tc_quote(r, missing));
    cause = tc_say(r, "is not a number; %s%s", cause,
                   r->settings.columns
                       ? ""
                       : ", and if the column is no sample, choose the others with --columns");
    if (strcmp(field, TC_UNCALCULATED) == 0)
        cause = "is a formula without a result; open the workbook and save it again";
    return tc_grid_refuse(r, grid, row, k, cause);
}
