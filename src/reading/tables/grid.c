#include "reading/tables/grid.h"

#include <string.h>

#include "reading/formats/bounds.h"

typedef struct {
    const tc_record *header; /* or the first row, if it is not `headed` */
    const tc_record **row;
    size_t rows;
    size_t margin; /* blank columns on the left */
    size_t width;
    bool headed;
    bool shifted; /* the header lacks a field for the ids */
} layout;

static tc_status report_titles(tc_reading *r, const tc_records *records, tc_extent extent)
{
    size_t end = extent.header == TC_NONE ? extent.body : extent.header - extent.above;
    size_t titles = 0, line = 0;
    for (const tc_record *t = records->record + extent.skipped; t < records->record + end; t++) {
        titles += !t->marked;
        if (!t->marked && records->separator != ' ' && tc_record_filled(t) > 2)
            line = t->line;
    }
    if (line > 0)
        TC_TRY(TC_WARN(r, "%s, line %zu: skipped as a title; the table starts at line %zu",
                       records->source.path, line, records->record[end].line));
    if (titles == 0)
        return TC_OK;
    return tc_remark(r->pool, &r->layout, "%zu title line%s skipped", titles, tc_plural(titles));
}

/* A total, or a line of prose. A lone word could be a row that was cut short. */
static bool is_footer(const tc_records *records, const tc_record *record, size_t width)
{
    const char *first = record->field[0];
    if (tc_heading_is(first, "total|totals|grandtotal|sum|average|mean"))
        return records->count > 2;
    return record->count == 1 && width > 1 && strchr(tc_trimmed(first).start, ' ') &&
           !tc_is_digit(first[strlen(first) - 1]);
}

static tc_status list_rows(tc_reading *r, const tc_records *records, tc_extent extent, layout *l)
{
    const tc_record *end = records->record + records->count, *marked = NULL;
    const tc_record *body = records->record + extent.body;
    size_t width = tc_record_extent(l->header), comments = 0;
    TC_NEW(r->pool, l->row, records->count);
    for (const tc_record *record = body; record < end; record++) {
        bool comment = tc_record_is_comment(record, width);
        comments += comment && *record->field[0] == '#';
        if (!comment)
            l->row[l->rows++] = record;
        if (!comment && !marked && record->marked && *record->field[0] == '#')
            marked = record;
    }
    for (int most = 3; most > 0 && l->rows > 1 && is_footer(records, l->row[l->rows - 1], width);
         most--) {
        const tc_record *last = l->row[--l->rows];
        TC_TRY(TC_WARN(r, "%s, line %zu: left out \"%.60s\" as a total or a footnote",
                       records->source.path, last->line, last->field[0]));
    }
    if (comments > 0)
        TC_TRY(tc_remark(r->pool, &r->layout, "%zu comment line%s among the rows skipped", comments,
                         tc_plural(comments)));
    if (!marked)
        return TC_OK;
    return TC_WARN(r, "%s, line %zu: read \"%.60s\" as an id; a comment starts with # and a blank",
                   records->source.path, marked->line, marked->field[0]);
}

static size_t margin_of(const tc_record *record)
{
    size_t margin = 0;
    while (tc_is_blank(record->field[margin]))
        margin++;
    return margin;
}

/* R writes no heading for the ids. A spreadsheet then pads that header at the wrong end. */
static bool is_shifted(const layout *l, size_t widest)
{
    size_t named = tc_record_extent(l->header), full = 0, numbered = 0;
    if (widest != named + 1 || tc_is_blank(l->header->field[0]))
        return false;
    for (size_t i = 0; i < l->rows; i++) {
        const char *last = tc_record_field(l->row[i], named);
        uint64_t number;
        full +=
            l->row[i]->count > named && (l->header->count == named || strpbrk(last, "0123456789"));
        numbered += tc_text_to_count(l->row[i]->field[0], &number);
    }
    if (tc_heading_is(l->header->field[0], tc_id_headings) ||
        tc_heading_is(l->header->field[0], "sample"))
        return numbered == l->rows && full == l->rows;
    return 2 * full > l->rows;
}

static tc_status measure(tc_reading *r, const tc_records *records, layout *l)
{
    const tc_record *top = l->header;
    size_t widest = 0, named = tc_record_extent(top);
    l->margin = margin_of(top);
    for (size_t i = 0; i < l->rows; i++) {
        widest = TC_MAX(widest, tc_record_extent(l->row[i]));
        l->margin = TC_MIN(l->margin, margin_of(l->row[i]));
    }
    l->shifted = l->headed && is_shifted(l, widest);
    size_t most = l->shifted ? named + 1 : top->count;
    l->width = TC_MIN(most, TC_MAX(widest, named));
    /* Among commas, a field under no heading is more likely a stray comma than a column. */
    if (records->separator == ',' && l->headed && !l->shifted && 2 * l->margin < named) {
        size_t beyond = 0;
        for (size_t i = 0; i < l->rows; i++)
            beyond += tc_record_extent(l->row[i]) > named && l->row[i]->count > top->count;
        most = beyond ? named : most;
    }
    for (size_t i = 0; i < l->rows; i++)
        TC_TRY(
            tc_record_check_width(r->pool->context, records, l->row[i], named + l->shifted, most));
    if (l->width * (l->rows + 1) > TC_FIELD_LIMIT)
        return TC_REFUSE(r->pool->context, "%s: has more fields than the limit of %d",
                         records->source.path, TC_FIELD_LIMIT);
    if (l->shifted && l->header->count > named)
        TC_TRY(
            TC_WARN(r,
                    "%s, line %zu: the last column has no name, so the names were moved right by "
                    "one; if \"%.60s\" heads the ids, call it gene",
                    records->source.path, top->line, top->field[0]));
    return l->shifted
               ? tc_remark(r->pool, &r->layout, "the header is one field short, as R writes it")
               : TC_OK;
}

static void copy_record(const layout *l, const tc_record *record, bool shifted, const char **to)
{
    for (size_t k = l->margin; k < l->width; k++)
        *to++ = shifted && k == 0 ? "" : tc_record_field(record, k - shifted);
}

/* Tables that were joined end to end may be replicates, or more genes. */
static tc_status refuse_second_header(tc_context *context, const tc_grid *grid)
{
    for (size_t row = 0; row < grid->rows; row++) {
        size_t same = 0;
        while (same < grid->columns && strcmp(TC_FIELD(grid, row, same), grid->heading[same]) == 0)
            same++;
        if (same == grid->columns)
            return TC_REFUSE(context,
                             "%s, line %zu: repeats the header; remove it or, if a second table "
                             "starts here, give that a file of its own",
                             grid->records->source.path, grid->line[row]);
    }
    return TC_OK;
}

tc_status tc_grid_cut(tc_reading *r, const tc_records *records, tc_extent extent, tc_grid *grid)
{
    layout l = {.headed = extent.header != TC_NONE,
                .header = &records->record[TC_MIN(extent.header, extent.body)]};
    TC_TRY(report_titles(r, records, extent));
    TC_TRY(list_rows(r, records, extent, &l));
    if (l.rows == 0)
        return TC_REFUSE(r->pool->context, "%s: has a header, but no genes or other rows below it",
                         records->source.path);
    TC_TRY(measure(r, records, &l));
    *grid = (tc_grid){.records = records,
                      .rows = extent.above + l.rows,
                      .columns = l.width - l.margin,
                      .header_line = l.header->line};
    TC_NEW(r->pool, grid->heading, (grid->rows + 1) * grid->columns);
    TC_NEW(r->pool, grid->line, grid->rows);
    grid->field = grid->heading + grid->columns;
    copy_record(&l, l.headed ? l.header : &(tc_record){0}, l.shifted, grid->heading);
    for (size_t row = 0; row < grid->rows; row++) {
        bool above = row < extent.above;
        const tc_record *record = above ? &records->record[extent.header - extent.above + row]
                                        : l.row[row - extent.above];
        copy_record(&l, record, above && l.shifted && record->count < l.width,
                    &TC_FIELD(grid, row, 0));
        grid->line[row] = record->line;
    }
    return refuse_second_header(r->pool->context, grid);
}

tc_status tc_grid_transpose(tc_pool *pool, tc_grid *grid)
{
    const char **turned;
    size_t rows = grid->rows + 1, columns = grid->columns;
    if (rows > TC_COLUMN_LIMIT)
        return TC_REFUSE(pool->context,
                         "%s: --transpose would give more columns than the limit of %d",
                         grid->records->source.path, TC_COLUMN_LIMIT);
    TC_NEW(pool, turned, rows * columns);
    for (size_t row = 0; row < rows; row++)
        for (size_t k = 0; k < columns; k++)
            turned[k * rows + row] = grid->heading[row * columns + k];
    *grid =
        (tc_grid){grid->records, columns - 1, rows, turned, turned + rows, NULL, grid->header_line};
    return TC_OK;
}

size_t tc_grid_find(const tc_grid *grid, const char *headings)
{
    for (size_t k = 0; k < grid->columns; k++)
        if (tc_heading_is(grid->heading[k], headings))
            return k;
    return TC_NONE;
}

static size_t find_exactly(const tc_grid *grid, const char *name)
{
    for (size_t k = 0; k < grid->columns; k++)
        if (tc_compare_trimmed(grid->heading[k], name) == 0)
            return k;
    return TC_NONE;
}

tc_status tc_grid_find_listed(tc_pool *pool, const tc_grid *grid, const char *list, size_t most,
                              size_t *column, size_t *count)
{
    tc_strings names = {&list, 1, 0};
    *count = 0;
    if (find_exactly(grid, list) == TC_NONE)
        TC_TRY(tc_split_list(pool, list, &names));
    for (size_t i = 0; i < names.count; i++)
        if (i == most || find_exactly(grid, names.item[i]) == TC_NONE)
            return TC_OK;

    for (; *count < names.count; ++*count)
        column[*count] = find_exactly(grid, names.item[*count]);
    return TC_OK;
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

tc_status tc_grid_refuse(tc_pool *pool, const tc_grid *grid, const char *field, const char *heading,
                         const char *cause)
{
    const char *place;
    tc_slice text = tc_trimmed(field);
    TC_TRY(tc_records_place(pool, grid->records, field, &place));
    return TC_REFUSE(pool->context, "%s (\"%.80s\"): \"%.*s\" %s", place, heading,
                     (int)TC_MIN(text.length, 80), text.start, cause);
}

tc_status tc_refuse_value(tc_pool *pool, const tc_grid *grid, const char *field,
                          const char *heading)
{
    const char *word, *cause = "is a formula without a result; open the workbook and save it again";
    TC_TRY(tc_shell_word(pool, field, &word));
    if (strchr(field, ',') || strlen(word) > 40)
        cause = "is not a number; a missing value is NA, and --columns chooses the columns to read";
    else if (strcmp(field, TC_UNCALCULATED) != 0)
        TC_TRY(tc_text_format(pool, &cause,
                              "is not a number; if it means no value, give --missing %s, and if "
                              "the column is no sample, choose the others with --columns",
                              word));
    return tc_grid_refuse(pool, grid, field, heading, cause);
}
