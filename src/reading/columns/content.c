#include "reading/columns/content.h"

#include <math.h>
#include <string.h>

tc_status tc_levels_find(tc_pool *pool, const char *const *text, size_t rows, tc_levels *levels)
{
    TC_SCRATCH(scratch, pool->context);
    size_t slots = 2 * rows + 1, *slot; /* each is a level plus 1, or 0 */
    *levels = (tc_levels){.rows = rows};
    TC_NEW(&scratch, slot, slots);
    TC_NEW(pool, levels->of, 3 * rows);
    levels->first = levels->of + rows;
    levels->size = levels->first + rows;
    for (size_t row = 0; row < rows; row++) {
        tc_slice own = tc_trimmed(text[row]);
        uint64_t hash = 0xcbf29ce484222325U; /* FNV-1a */
        for (size_t i = 0; i < own.length; i++)
            hash = (hash ^ (unsigned char)own.start[i]) * 0x100000001b3U;
        size_t at = hash % slots;
        while (slot[at] && tc_compare_trimmed(text[levels->first[slot[at] - 1]], text[row]) != 0)
            at = (at + 1) % slots;
        if (!slot[at]) {
            levels->first[levels->count] = row;
            slot[at] = ++levels->count;
        }
        levels->size[levels->of[row] = slot[at] - 1]++;
    }
    return TC_OK;
}

bool tc_levels_determine(const tc_levels *levels, const char *const *text)
{
    for (size_t row = 0; row < levels->rows; row++)
        if (tc_compare_trimmed(text[row], text[levels->first[levels->of[row]]]) != 0)
            return false;
    return true;
}

bool tc_column_determines(tc_reading *r, const tc_grid *grid, size_t column, size_t other)
{
    TC_SCRATCH(scratch, r->pool->context);
    tc_levels levels;
    return tc_succeeds(r, tc_levels_find(&scratch, grid->column[column], grid->rows, &levels)) &&
           tc_levels_determine(&levels, grid->column[other]);
}

size_t tc_column_distinct(tc_reading *r, const tc_grid *grid, size_t column)
{
    TC_SCRATCH(scratch, r->pool->context);
    tc_levels levels;
    tc_succeeds(r, tc_levels_find(&scratch, grid->column[column], grid->rows, &levels));
    return levels.count;
}

bool tc_column_varies(const tc_grid *grid, size_t column)
{
    for (size_t row = 1; row < grid->rows; row++)
        if (tc_compare_trimmed(TC_FIELD(grid, row, column), TC_FIELD(grid, 0, column)) != 0)
            return true;
    return false;
}

tc_content tc_column_content(const tc_reading *r, const tc_grid *grid, size_t column)
{
    static const size_t enough = 500, fewest_digits = 4;
    tc_content c = {0};
    for (size_t row = 0; row < grid->rows && c.numbers + c.texts < enough; row++) {
        const char *field = TC_FIELD(grid, row, column);
        double value;
        tc_field_kind kind = tc_field_guess(field, &value);
        c.numbers += kind == TC_FIELD_NUMBER;
        c.fractions += kind == TC_FIELD_NUMBER && value != floor(value);
        if (kind != TC_FIELD_TEXT || tc_listed_as_missing(r, field) ||
            tc_annotation_is_absent(field))
            continue;
        tc_slice text = tc_trimmed(field);
        size_t end = text.length;
        while (end > 0 && strchr("0123456789.", text.start[end - 1]))
            end--;
        bool phrase = memchr(text.start, ' ', text.length) && !strstr(field, " /// ");
        c.texts++;
        c.phrases += phrase;
        c.accessions += !phrase && text.length - end >= fewest_digits && !strstr(field, "://");
    }
    return c;
}

void tc_annotations_find(const tc_reading *r, const tc_grid *grid, const bool *taken,
                         size_t column[TC_ANNOTATIONS])
{
    /* The likeliest symbols first, and descriptions last. */
    static const char *const headings[] = {
        "symbol|symbols|genesymbol|genesymbols|hgncsymbol|mgisymbol|externalgenename|"
        "approvedsymbol|"
        "markersymbol",
        "genename|genenames|geneshortname|commonname|standardname|pggenes|preferredname",
        "gene|genes|name|identifier|alias",
        ("description|desc|genedescription|genetitle|title|product|annotation|function|fullname|"
         "proteinname|proteinnames|proteindescription|firstproteindescription|approvedname")};
    column[TC_SYMBOL] = column[TC_ABOUT] = TC_NONE;
    for (size_t i = 0; i < TC_COUNT(headings); i++) {
        for (size_t k = 0; k < grid->columns; k++) {
            if (taken[k] || !tc_heading_is(grid->heading[k], headings[i]))
                continue;
            tc_content c = tc_column_content(r, grid, k);
            bool describes = i + 1 < TC_COUNT(headings)
                                 ? 2 * c.phrases > c.texts
                                 : c.phrases > 0 || column[TC_SYMBOL] != TC_NONE;
            size_t *found = &column[describes ? TC_ABOUT : TC_SYMBOL];
            *found = c.texts > 0 && *found == TC_NONE ? k : *found;
        }
    }
}

bool tc_annotation_is_absent(const char *field)
{
    return tc_field_is_missing(field) || tc_slice_is(tc_trimmed(field), "--|---");
}
