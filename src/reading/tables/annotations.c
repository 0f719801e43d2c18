#include "reading/tables/annotations.h"

#include <string.h>

#include "reading/formats/numbers.h"

enum {
    ROWS_JUDGED = 500
};

/* The likeliest first. */
static const char *const symbol_headings[] = {
    "symbol|symbols|genesymbol|genesymbols|hgncsymbol|mgisymbol|externalgenename",
    "genename|genenames|geneshortname|commonname|standardname|pggenes",
    "gene|genes|name|identifier|alias"};
static const char description_headings[] =
    "description|desc|genedescription|genetitle|title|product|annotation|function|fullname|"
    "proteinname|proteinnames|proteindescription|firstproteindescription";

static bool is_absent(const char *field)
{
    return tc_field_is_missing(field) || tc_slice_is(tc_trimmed(field), "--|---");
}

typedef struct {
    size_t texts;   /* fields that are neither missing nor numbers */
    size_t phrases; /* those of several words */
} wording;

static wording judge(const tc_grid *grid, size_t column)
{
    wording w = {0};
    for (size_t row = 0; row < grid->rows && w.texts < ROWS_JUDGED; row++) {
        const char *field = TC_FIELD(grid, row, column);
        tc_slice text = tc_trimmed(field);
        if (is_absent(field) || tc_field_guess(field, &(double){0}) != TC_FIELD_TEXT)
            continue;
        w.texts++;
        w.phrases += memchr(text.start, ' ', text.length) && !strstr(field, " /// ");
    }
    return w;
}

static void consider(const tc_grid *grid, const bool *taken, const char *headings,
                     size_t column[TC_ANNOTATIONS])
{
    for (size_t k = 0; k < grid->columns; k++) {
        if (taken[k] || !tc_heading_is(grid->heading[k], headings))
            continue;
        wording w = judge(grid, k);
        bool describes = headings == description_headings
                             ? w.phrases > 0 || column[TC_SYMBOL] != TC_NONE
                             : 2 * w.phrases > w.texts;
        size_t *found = &column[describes ? TC_ABOUT : TC_SYMBOL];
        if (w.texts > 0 && *found == TC_NONE)
            *found = k;
    }
}

void tc_annotations_find(const tc_grid *grid, const bool *taken, size_t column[TC_ANNOTATIONS])
{
    column[TC_SYMBOL] = column[TC_ABOUT] = TC_NONE;
    for (size_t i = 0; i < TC_COUNT(symbol_headings); i++)
        consider(grid, taken, symbol_headings[i], column);
    consider(grid, taken, description_headings, column);
}

tc_status tc_annotation_copy(tc_pool *pool, const char *field, const char **copy)
{
    return tc_trimmed_copy(pool, is_absent(field) ? "" : field, copy);
}
