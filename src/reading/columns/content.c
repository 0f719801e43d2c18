#include "reading/columns/content.h"

#include <math.h>
#include <string.h>

#include "base/dictionary.h"
#include "reading/data/ids.h"

/* Puts the levels in the pool, which may be the reading's scratch. */
static tc_levels find_levels(tc_reading *r, tc_pool *pool, const char *const *text, size_t rows)
{
    tc_dictionary seen = {0};
    tc_pool_clear(&r->scratch);
    size_t *room = tc_take(r, pool, 3 * rows, sizeof *room);
    tc_levels levels = {rows, 0, room, room + rows, room + 2 * rows};
    for (size_t row = 0; row < rows; row++) {
        tc_require(r,
                   tc_dictionary_add(&r->scratch, &seen, tc_trimmed(text[row]), &levels.of[row]));
        if (levels.size[levels.of[row]]++ == 0)
            levels.first[levels.count++] = row;
    }
    return levels;
}

tc_levels tc_levels_of(tc_reading *r, const char *const *text, size_t rows)
{
    return find_levels(r, r->pool, text, rows);
}

size_t tc_levels_exception(const tc_levels *levels, const char *const *text)
{
    for (size_t row = 0; row < levels->rows; row++)
        if (tc_compare_trimmed(text[row], text[levels->first[levels->of[row]]]) != 0)
            return row;
    return TC_NONE;
}

bool tc_column_determines(tc_reading *r, const tc_grid *grid, size_t column, size_t other)
{
    tc_levels levels = find_levels(r, &r->scratch, grid->column[column], grid->rows);
    return tc_levels_exception(&levels, grid->column[other]) == TC_NONE;
}

size_t tc_column_distinct(tc_reading *r, const tc_grid *grid, size_t column)
{
    return find_levels(r, &r->scratch, grid->column[column], grid->rows).count;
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

void tc_annotations_find(const tc_reading *r, const tc_grid *grid, size_t column[TC_GENE_TEXTS])
{
    /* The likeliest symbols first, and descriptions last. */
    static const char *const headings[] = {
        "symbol|symbols|genesymbol|genesymbols|hgncsymbol|mgisymbol|externalgenename|"
        "approvedsymbol|markersymbol",
        "genename|genenames|geneshortname|commonname|standardname|pggenes|preferredname",
        "gene|genes|name|identifier|alias",
        ("description|desc|genedescription|genetitle|title|product|annotation|function|fullname|"
         "proteinname|proteinnames|proteindescription|firstproteindescription|approvedname")};
    column[TC_SYMBOL] = column[TC_ABOUT] = TC_NONE;
    for (size_t i = 0; i < TC_COUNT(headings); i++) {
        for (size_t k = 0; k < grid->columns; k++) {
            if (grid->taken[k] || !tc_heading_is(grid->heading[k], headings[i]))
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
    return tc_field_is_missing(field) || tc_slice_is(tc_trimmed(field), "--|---|[]");
}

tc_genes tc_genes_in(tc_reading *r, const tc_grid *grid, const size_t column[TC_GENE_TEXTS])
{
    tc_genes genes = {.count = grid->rows};
    for (tc_gene_text t = 0; t < TC_GENE_TEXTS; t++)
        genes.text[t] = column[t] == TC_NONE ? tc_blanks(r, grid->rows) : grid->column[column[t]];
    return genes;
}

void tc_genes_move(tc_reading *r, tc_genes from, const size_t *row, size_t count, tc_genes *to)
{
    for (tc_gene_text t = 0; t < TC_GENE_TEXTS; t++) {
        const char **old = to->text[t];
        to->text[t] = count > to->count ? tc_blanks(r, count) : old;
        for (size_t i = 0; i < to->count; i++)
            to->text[t][i] = old[i];
        for (size_t i = 0; i < from.count; i++)
            if (row[i] != TC_NONE && !*to->text[t][row[i]])
                to->text[t][row[i]] = from.text[t][i];
    }
    to->count = count;
}

size_t *tc_genes_unite(tc_reading *r, tc_genes *all, tc_genes more)
{
    const char **known = all->text[TC_ID], **id = more.text[TC_ID];
    size_t *row = TC_ARRAY(r, size_t, more.count), same = 0, count = all->count;
    tc_ids ids;
    for (; same < TC_MIN(more.count, count) && strcmp(id[same], known[same]) == 0; same++)
        row[same] = same;
    if (same < more.count) { /* which is rare among the files of one program */
        tc_pool_clear(&r->scratch);
        tc_require(r, tc_ids_index(&r->scratch, known, count, &ids));
        for (size_t i = 0; i < more.count; i++)
            if ((row[i] = tc_ids_take(&ids, id[i])) == TC_NONE)
                row[i] = count++;
    }
    tc_genes_move(r, more, row, count, all);
    return row;
}
