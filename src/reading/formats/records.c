#include "reading/formats/records.h"

#include <string.h>
#include <zlib.h>

#include "base/memory_list.h"
#include "base/words.h"
#include "reading/formats/bounds.h"
#include "reading/formats/separator.h"
#include "reading/formats/xlsx.h"
#include "reading/formats/zip64.h"

typedef struct {
    tc_pool *pool;
    const char *path;
    char *at;
    size_t line;
    bool workbook; /* a line end inside a cell starts no row */
    char separator;
    const char *stops; /* what ends a field */
    char **field;      /* of all records, one after another */
    size_t fields;
    size_t suspect; /* the first line with a quoted field that seems to hold rows */
} cutter;

/* The closing quote, or NULL. A quote inside is doubled or, by R's write.table, escaped. */
static char *closing_quote(char *opening, char escape, const char *give_up)
{
    for (char *at = opening + 1; *at && !strchr(give_up, *at); at++) {
        if (*at == escape && at[1] == '"')
            at++;
        else if (*at == '"')
            return at;
    }
    return NULL;
}

static bool ends_field(const cutter *c, const char *quote)
{
    return quote &&
           (strchr(c->stops, quote[1]) || strchr(c->stops, quote[1 + strspn(quote + 1, " ")]));
}

/* Removes the quotes in place, and leaves the cutter after the closing one. */
static void unquote(cutter *c, char *to, const char *opening, char *closing, char escape)
{
    size_t first_line = c->line, separators = 0;
    for (const char *from = opening + 1; from < closing; from++) {
        c->line += !c->workbook && (*from == '\n' || (*from == '\r' && from[1] != '\n'));
        separators += *from == c->separator && *from != ' ';
        from += *from == escape && from[1] == '"';
        *to++ = *from;
    }
    *to = '\0';
    c->at = closing + 1;
    if (c->line > first_line && separators > 1 && c->suspect == 0)
        c->suspect = first_line;
}

static tc_status cut_quoted(cutter *c, const tc_record *record, char *opening)
{
    char *closing = closing_quote(opening, '"', record->marked ? "\r\n" : "");
    if (ends_field(c, closing)) {
        unquote(c, c->at, opening, closing, '"');
        return TC_OK;
    }
    size_t length = strcspn(opening, c->stops);
    char *escaped = closing && closing[-1] == '\\' ? closing_quote(opening, '\\', "\r\n") : NULL;
    if (ends_field(c, escaped)) {
        unquote(c, c->at, opening, escaped, '\\');
        return TC_OK;
    }
    /* The quotes are then part of the text, as in: "tight" junction protein */
    if (record->marked || (closing && closing < opening + length))
        return TC_OK;
    return TC_REFUSE(
        c->pool->context, "%s, line %zu, column %zu: %s", c->path, c->line, record->count,
        closing ? "text follows the quote that closes this field" : "a quote is never closed");
}

static tc_status cut_record(cutter *c, tc_record *record)
{
    bool by_blanks = c->separator == ' ';
    c->at += by_blanks ? strspn(c->at, " \t") : 0;
    *record = (tc_record){c->field + c->fields, 0, c->line, tc_line_is_marked(c->at),
                          tc_line_is_remark(c->at)};
    char stop;
    do {
        if (record->count == TC_COLUMN_LIMIT)
            return TC_REFUSE(c->pool->context,
                             "%s, line %zu: has more columns than the limit of %d", c->path,
                             record->line, TC_COLUMN_LIMIT);
        record->field[record->count++] = c->at;
        char *opening = *c->at == ' ' ? c->at + strspn(c->at, " ") : c->at;
        if (*opening == '"')
            TC_TRY(cut_quoted(c, record, opening));
        char *end = c->at + strcspn(c->at, c->stops);
        c->at = by_blanks ? end + strspn(end, " \t") : end;
        if (c->at > end && !strchr("\r\n", *c->at)) {
            stop = ' ';
        } else {
            stop = *c->at;
            c->at += stop != '\0';
        }
        *end = '\0';
    } while (stop == c->separator);
    /* Two returns come of writing Windows line ends in text mode. */
    if (stop == '\r')
        c->at += c->at[0] == '\n' ? 1 : c->at[0] == '\r' && c->at[1] == '\n' ? 2 : 0;
    c->line++;
    return TC_OK;
}

/* Finds room for all records at once, after checking the limits that need no memory to check. */
static tc_status reserve(cutter *c, tc_records *records)
{
    size_t lines = 1, fields = 1;
    bool by_blanks = c->separator == ' ';
    for (const char *at = c->at; *at; at++) {
        bool ends = *at == '\n' || (*at == '\r' && at[1] != '\n');
        bool parts = by_blanks ? (*at == ' ' || *at == '\t') && at[1] != ' ' : *at == c->separator;
        lines += ends;
        fields += ends || parts;
    }
    if (fields > TC_FIELD_LIMIT)
        return TC_REFUSE(c->pool->context, "%s: has more fields than the limit of %d", c->path,
                         TC_FIELD_LIMIT);
    TC_NEW(c->pool, c->field, fields);
    TC_NEW(c->pool, records->record, lines);
    return TC_OK;
}

static tc_status cut(tc_pool *pool, bool workbook, tc_strings *warnings, tc_records *records)
{
    const char stops[] = {records->separator, '\r', '\n', records->separator == ' ' ? '\t' : '\0',
                          '\0'};
    cutter c = {.pool = pool,
                .path = records->source.path,
                .at = records->source.text,
                .line = 1,
                .workbook = workbook,
                .separator = records->separator,
                .stops = stops};
    TC_TRY(reserve(&c, records));
    while (*c.at != '\0') {
        tc_record *record = &records->record[records->count];
        TC_TRY(cut_record(&c, record));
        if (tc_record_extent(record) > 0) {
            c.fields += record->count;
            records->count++;
        }
    }
    if (records->count == 0)
        return TC_REFUSE(pool->context, "%s: the %s is empty", c.path, workbook ? "sheet" : "file");
    if (c.suspect == 0)
        return TC_OK;
    return tc_warn(
        pool, warnings,
        "%s, line %zu: a quoted field runs over several lines; if those are rows, remove "
        "the stray quote",
        c.path, c.suspect);
}

static tc_status choose_separator(tc_pool *pool, bool gzipped, tc_records *records)
{
    tc_source *source = &records->source;
    /* Excel's way to declare it. The line end stays, and with it the numbering. */
    if (strncmp(source->text, "sep=", 4) == 0 && source->text[4] &&
        strchr("\t;,", source->text[4]) && strchr("\r\n", source->text[5])) {
        records->separator = source->text[4];
        source->text += 5;
    } else {
        records->separator = tc_separator_guess(source->text);
    }
    char s = records->separator;
    return tc_text_format(pool, &records->form, "%s%s%s%s-separated", gzipped ? "gzipped, " : "",
                          source->encoding ? source->encoding : "", source->encoding ? ", " : "",
                          s == '\t'  ? "tab"
                          : s == ';' ? "semicolon"
                          : s == ',' ? "comma"
                                     : "blank");
}

static tc_status copy_list(tc_pool *pool, const tc_memory_list *list, tc_records *records)
{
    char *text, **field;
    TC_NEW(pool, text, list->size);
    TC_NEW(pool, field, list->rows * list->columns);
    TC_NEW(pool, records->record, list->rows);
    records->source.text = memcpy(text, list->text, list->size);
    records->form = "from memory";
    records->count = list->rows;

    /* The header is line 0, so that a message's line is the item's number. */
    for (size_t i = 0; i < list->rows * list->columns; i++)
        field[i] = text += strlen(text) + 1;
    for (size_t row = 0; row < list->rows; row++)
        records->record[row] = (tc_record){field + row * list->columns, list->columns, .line = row};
    return TC_OK;
}

tc_status tc_records_open(tc_pool *pool, const char *path, const char *sheet, tc_strings *warnings,
                          tc_records *records)
{
    tc_bytes bytes;
    *records = (tc_records){.source.path = tc_path_name(path), .separator = '\t'};
    for (const tc_memory_list *list = pool->context->lists; list; list = list->earlier)
        if (strcmp(list->text, path) == 0)
            return copy_list(pool, list, records);

    TC_TRY(tc_bytes_read_input(pool, path, &bytes));
    records->source.checksum = (uint32_t)crc32_z(0, bytes.byte, bytes.size);
    if (bytes.unfinished)
        TC_TRY(tc_warn(pool, warnings,
                       "%s: lacks the end-of-file block of BGZF (bgzip), so it may be cut short",
                       records->source.path));

    if (tc_bytes_are_zip(&bytes)) {
        tc_zip64_narrow(&bytes);
        TC_TRY(tc_xlsx_read(pool, &bytes, &sheet, warnings, &records->source));
        TC_TRY(tc_text_format(pool, &records->form, "xlsx, sheet \"%.80s\"", sheet));
        return cut(pool, true, warnings, records);
    }
    if (sheet)
        return TC_REFUSE(pool->context,
                         "--sheet: %s is not an xlsx workbook; a sample sheet goes to --samples",
                         records->source.path);
    TC_TRY(tc_source_decode(pool, &bytes, warnings, &records->source));
    TC_TRY(choose_separator(pool, bytes.gzipped, records));
    return cut(pool, false, warnings, records);
}

tc_status tc_records_read(tc_pool *pool, const char *path, tc_records *records)
{
    return tc_records_open(pool, path, NULL, &(tc_strings){0}, records);
}

tc_status tc_records_cut(tc_pool *pool, tc_source source, tc_records *records)
{
    *records = (tc_records){.source = source};
    TC_TRY(choose_separator(pool, false, records));
    return cut(pool, false, &(tc_strings){0}, records);
}

size_t tc_record_filled(const tc_record *record)
{
    size_t filled = 0;
    for (size_t k = 0; k < record->count; k++)
        filled += !tc_is_blank(record->field[k]);
    return filled;
}

size_t tc_record_extent(const tc_record *record)
{
    size_t extent = record->count;
    while (extent > 0 && tc_is_blank(record->field[extent - 1]))
        extent--;
    return extent;
}

size_t tc_record_margin(const tc_record *record)
{
    size_t margin = 0;
    while (margin + 1 < record->count && tc_is_blank(record->field[margin]))
        margin++;
    return margin;
}

/* Ids may start with the mark too, as a spreadsheet's #N/A does. */
bool tc_record_is_comment(const tc_record *record, size_t width)
{
    return record->marked &&
           (record->remark || record->count < width || (width > 1 && tc_record_filled(record) < 2));
}

tc_status tc_record_check_width(tc_context *context, const tc_records *records,
                                const tc_record *record, size_t least, size_t most)
{
    size_t extent = tc_record_extent(record), count = extent > most ? extent : record->count;
    if (record->count >= least && extent <= most)
        return TC_OK;
    const char *hint = "";
    if (extent > most && records->separator == ',')
        hint = "; a field with a comma in it needs quotes";
    else if (records->separator == ' ')
        hint = "; between blanks, a name with a blank needs quotes, and a missing value NA";
    return TC_REFUSE(context, "%s, line %zu, column %zu: %zu field%s, but the header has %zu%s",
                     records->source.path, record->line, TC_MIN(count, most) + 1, count,
                     tc_plural(count), most, hint);
}

size_t tc_record_find(const tc_record *header, const char *headings)
{
    for (size_t k = 0; k < header->count; k++)
        if (tc_heading_is(header->field[k], headings))
            return k;
    return TC_NONE;
}
