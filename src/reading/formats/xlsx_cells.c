#include "reading/formats/xlsx_cells.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/utf8.h"
#include "reading/formats/bounds.h"
#include "reading/formats/numbers.h"

enum {
    /* Excel's own limits. */
    MOST_ROWS = 1 << 20,
    MOST_COLUMNS = 1 << 14,
    LONGEST_CELL = 1 << 17
};

typedef struct {
    char *text; /* ends with a NUL */
    size_t size, capacity;
} buffer;

typedef struct {
    const tc_workbook *book;
    tc_pool *pool;
    buffer shared, cell, out;
    size_t *start; /* of each shared string */
    size_t strings, string_capacity;
    size_t *width; /* by row: the fields written */
    size_t row, column, widest;
    char type[12];
    tc_cell_style style;
    size_t hidden_rows, hidden_columns; /* with something in them */
    bool *column_is_hidden, row_is_hidden;
    size_t formulas, zero_results;
    bool uncalculated; /* the results that are stored mean nothing */
    bool collecting, phonetic, formula;
} sheet;

static tc_status refuse(const sheet *s, const char *cause)
{
    return TC_REFUSE(s->pool->context, "%s, row %zu: %s", s->book->package.path, s->row + 1, cause);
}

static tc_status put(sheet *s, buffer *b, const char *text, size_t length)
{
    if (b->size + length > TC_SIZE_LIMIT)
        return refuse(s, "the text is larger than the limit of 1 GB, unpacked");
    TC_GROW(s->pool, b->text, b->capacity, b->size + length + 1);
    memcpy(b->text + b->size, text, length);
    b->size += length;
    b->text[b->size] = '\0';
    return TC_OK;
}

static tc_status clear_cell(sheet *s)
{
    s->cell.size = 0;
    s->formula = false;
    return put(s, &s->cell, "", 0);
}

static tc_status collect(void *user, const char *text, size_t length)
{
    sheet *s = user;
    if (s->cell.size > LONGEST_CELL)
        return refuse(s, "a cell is longer than Excel's limit");
    return s->collecting ? put(s, &s->cell, text, length) : TC_OK;
}

/* Undoes _x000D_, which stands for a character that XML cannot hold. */
static void unescape(char *text)
{
    char *to = text;
    for (const char *at = text; *at;) {
        bool escape = at[0] == '_' && at[1] == 'x' &&
                      strspn(at + 2, "0123456789ABCDEFabcdef") == 4 && at[6] == '_';
        uint32_t code = escape ? (uint32_t)strtoul(at + 2, NULL, 16) : 0;
        if (code > 0 && code < 0xd800) {
            to += tc_utf8_put(code, to);
            at += 7;
        } else {
            *to++ = *at++;
        }
    }
    *to = '\0';
}

static tc_status keep_string(sheet *s)
{
    if (s->strings == TC_ROW_LIMIT)
        return refuse(s, "there are more texts than the limit on rows");
    TC_GROW(s->pool, s->start, s->string_capacity, s->strings + 1);
    s->start[s->strings++] = s->shared.size;
    unescape(s->cell.text);
    return put(s, &s->shared, s->cell.text, strlen(s->cell.text) + 1);
}

/* A date must not pass for the number that Excel keeps it as. */
static bool show_number(const sheet *s, char shown[48])
{
    static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    double x;
    struct tm date;
    if ((s->style.kind == TC_SHOWN_PLAIN && s->style.digits == 0) ||
        !tc_text_to_number(s->cell.text, &x) || x < 0 || x > 3e6)
        return false;
    if (s->style.kind == TC_SHOWN_PLAIN)
        return x == floor(x) && snprintf(shown, 48, "%0*.0f", s->style.digits, x) > 0;
    long seconds = lround(x * 86400);
    if (s->style.kind == TC_SHOWN_CLOCK)
        return snprintf(shown, 48, "%ld:%02ld:%02ld", seconds / 3600, seconds / 60 % 60,
                        seconds % 60) > 0;
    time_t moment = seconds - (s->book->from_1904 ? 24107L : 25569L) * 86400;
    if (!gmtime_r(&moment, &date))
        return false;
    if (s->style.kind == TC_SHOWN_DAY_MONTH)
        return snprintf(shown, 48, "%d-%.3s", date.tm_mday,
                        &months[(size_t)3 * (size_t)date.tm_mon]) > 0;
    return strftime(shown, 48, "%Y-%m-%d", &date) > 0;
}

static tc_status write_field(sheet *s, const char *text)
{
    size_t *width = &s->width[s->row];
    if (*text == '\0')
        return TC_OK;
    s->hidden_rows += s->row_is_hidden;
    s->hidden_columns += s->column_is_hidden[s->column];
    s->row_is_hidden = s->column_is_hidden[s->column] = false;

    s->widest = TC_MAX(s->widest, s->column + 1);
    if (s->widest * (s->row + 1) > TC_FIELD_LIMIT)
        return refuse(s, "there are more cells up to here than the limit of 100000000");
    for (; *width <= s->column; ++*width)
        TC_TRY(put(s, &s->out, "\t", *width > 0));
    if (!strpbrk(text, "\t\"\r\n"))
        return put(s, &s->out, text, strlen(text));
    TC_TRY(put(s, &s->out, "\"", 1));
    for (; *text; text++)
        TC_TRY(*text == '"' ? put(s, &s->out, "\"\"", 2) : put(s, &s->out, text, 1));
    return put(s, &s->out, "\"", 1);
}

static tc_status write_cell(sheet *s)
{
    char shown[48];
    uint64_t index;
    bool number = *s->type == '\0' || strcmp(s->type, "n") == 0;
    if (s->cell.size == 0 && s->formula && number)
        return refuse(s, "a formula has no stored result; open the workbook and save it again");
    if (s->cell.size == 0)
        return TC_OK;
    s->formulas += s->formula;
    s->zero_results += s->formula && strcmp(s->cell.text, "0") == 0;
    if (s->formula && s->uncalculated)
        return write_field(s, TC_UNCALCULATED);

    if (strcmp(s->type, "s") == 0) {
        if (!tc_text_to_count(s->cell.text, &index) || index >= s->strings)
            return refuse(s, "the workbook is damaged: a cell's text is not in it");
        return write_field(s, s->shared.text + s->start[index]);
    }
    if (strcmp(s->type, "b") == 0)
        return write_field(s, *s->cell.text == '0' ? "FALSE" : "TRUE");
    unescape(s->cell.text);
    return write_field(s, number && show_number(s, shown) ? shown : s->cell.text);
}

static void hide_columns(sheet *s, const char **attributes)
{
    size_t first = strtoul(tc_xml_attribute(attributes, "min"), NULL, 10);
    size_t last = TC_MIN(strtoul(tc_xml_attribute(attributes, "max"), NULL, 10), MOST_COLUMNS);
    if (first > 0 && first <= last && !s->column_is_hidden[last - 1])
        memset(s->column_is_hidden + first - 1, true, last - first + 1);
}

static tc_status begin_row(sheet *s, const char **attributes)
{
    const char *reference = tc_xml_attribute(attributes, "r");
    s->row_is_hidden = tc_xml_flag(attributes, "hidden");
    uint64_t number = s->row + 1;
    if ((*reference && !tc_text_to_count(reference, &number)) || number <= s->row ||
        number > MOST_ROWS)
        return refuse(s, "the workbook is damaged: its rows are out of order or range");
    for (; s->row + 1 < number; s->row++)
        TC_TRY(put(s, &s->out, "", 1));
    s->column = 0;
    return TC_OK;
}

static tc_status begin_cell(sheet *s, const char **attributes)
{
    size_t number = 0, style = strtoul(tc_xml_attribute(attributes, "s"), NULL, 10);
    for (const char *at = tc_xml_attribute(attributes, "r");
         *at >= 'A' && *at <= 'Z' && number <= MOST_COLUMNS; at++)
        number = 26 * number + (size_t)(*at - 'A' + 1);
    number = number ? number : s->column + 1;
    if (number <= s->column || number > MOST_COLUMNS)
        return refuse(s, "the workbook is damaged: its cells are out of order or range");
    s->column = number - 1;
    s->style = style < s->book->styles ? s->book->style[style] : (tc_cell_style){0};
    snprintf(s->type, sizeof s->type, "%s", tc_xml_attribute(attributes, "t"));
    return clear_cell(s);
}

static tc_status open_element(void *user, const char *name, const char **attributes)
{
    sheet *s = user;
    s->phonetic = s->phonetic || strcmp(name, "rPh") == 0;
    s->formula = s->formula || strcmp(name, "f") == 0;
    s->collecting = !s->phonetic && (strcmp(name, "v") == 0 || strcmp(name, "t") == 0);
    if (strcmp(name, "c") == 0)
        return begin_cell(s, attributes);
    if (strcmp(name, "row") == 0)
        return begin_row(s, attributes);
    if (strcmp(name, "col") == 0 && tc_xml_flag(attributes, "hidden"))
        hide_columns(s, attributes);
    return strcmp(name, "si") == 0 ? clear_cell(s) : TC_OK;
}

static tc_status close_element(void *user, const char *name)
{
    sheet *s = user;
    s->collecting = false;
    s->phonetic = s->phonetic && strcmp(name, "rPh") != 0;
    if (strcmp(name, "si") == 0)
        return keep_string(s);
    if (strcmp(name, "c") != 0 && strcmp(name, "row") != 0)
        return TC_OK;
    if (s->row >= MOST_ROWS || (*name == 'c' && s->column >= MOST_COLUMNS))
        return refuse(s, "the workbook is damaged: it has too many rows or columns");
    if (*name == 'c') {
        TC_TRY(write_cell(s));
        s->column++;
        return TC_OK;
    }
    s->row++;
    return put(s, &s->out, "", 1);
}

/* A workbook leaves out the empty cells at a row's end. `out` has a NUL after each row. */
static tc_status pad_rows(const sheet *s, tc_pool *pool, char **text)
{
    size_t padding = 0;
    for (size_t row = 0; row < s->row; row++)
        padding += s->width[row] ? s->widest - s->width[row] : 0;
    if (padding > TC_FIELD_LIMIT)
        return refuse(s, "there are more cells up to here than the limit of 100000000");
    TC_NEW(pool, *text, s->out.size + padding + 1);
    char *to = *text;
    const char *from = s->out.text;
    for (size_t row = 0; row < s->row; row++, from += strlen(from) + 1) {
        size_t lacking = s->width[row] ? s->widest - s->width[row] : 0;
        to = (char *)memset(stpcpy(to, from), '\t', lacking) + lacking;
        *to++ = '\n';
    }
    return TC_OK;
}

static tc_status parse(sheet *s)
{
    const tc_workbook *book = s->book;
    tc_xml_handlers handlers = {open_element, close_element, collect, .user = s};
    TC_NEW(s->pool, s->width, MOST_ROWS);
    TC_NEW(s->pool, s->column_is_hidden, MOST_COLUMNS);
    TC_TRY(clear_cell(s));
    if (book->strings_part)
        TC_TRY(tc_package_parse(&book->package, book->strings_part, handlers));
    return tc_package_parse(&book->package, book->sheet_part, handlers);
}

tc_status tc_xlsx_cells(const tc_workbook *book, tc_strings *warnings, char **text)
{
    tc_pool *pool = book->package.pool;
    TC_SCRATCH(scratch, pool->context);
    sheet s = {.book = book, .pool = &scratch};
    TC_TRY(parse(&s));

    /* Programs that cannot calculate store 0 for every formula, and leave the work to Excel. */
    if (book->calculate_on_opening && s.formulas > 0 && s.zero_results == s.formulas) {
        TC_TRY(tc_warn(pool, warnings,
                       "%s: its formulas were never calculated; to use their results, open the "
                       "workbook and save it again",
                       book->package.path));
        tc_pool_clear(&scratch);
        s = (sheet){.book = book, .pool = &scratch, .uncalculated = true};
        TC_TRY(parse(&s));
    }
    if (s.hidden_rows + s.hidden_columns > 0)
        TC_TRY(tc_warn(pool, warnings,
                       "%s: %zu hidden row%s and %zu hidden column%s were read like the others; "
                       "--genes and --columns choose what is analysed",
                       book->package.path, s.hidden_rows, tc_plural(s.hidden_rows),
                       s.hidden_columns, tc_plural(s.hidden_columns)));
    return pad_rows(&s, pool, text);
}
