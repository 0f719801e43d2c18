#include "reading/genes/lookup.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_COLUMNS = 1000,
    ROWS_JUDGED = 2000
};

bool tc_next_listed(const char **rest, const char *separators, char *name, size_t room)
{
    while (**rest && (**rest == ' ' || strchr(separators, **rest)))
        ++*rest;
    size_t length = strcspn(*rest, separators);
    snprintf(name, room, "%.*s", (int)length, *rest);
    name[tc_trimmed(name).start - name + (long)tc_trimmed(name).length] = '\0';
    *rest += length;
    return length > 0;
}

static bool is_feature(const tc_record *line)
{
    return line->count >= 9 && tc_is_number(line->field[3]) && tc_is_number(line->field[4]) &&
           strlen(line->field[6]) == 1 && strpbrk(line->field[8], "\"=");
}

/* An attribute is as gene_id "x" in GTF, and as ID=gene:x in GFF3. The first that fits counts. */
static void read_attributes(char *text, tc_grid *grid, size_t row)
{
    static const char *const keys[][2] = {{"gene_id", "gene_id|geneid"},
                                          {"transcript_id", "transcript_id"},
                                          {"locus_tag", "locus_tag"},
                                          {"ID", "id"},
                                          {"Parent", "parent"},
                                          {"gene_name", "gene_name|gene_symbol|gene|name"},
                                          {"description", "description|product"}};
    for (size_t k = 0; k < grid->columns; k++)
        grid->heading[k] = keys[k][0];
    while (*(text += strspn(text, "; "))) {
        tc_slice key = {text, strcspn(text, " =;")};
        char *value = text + key.length + strspn(text + key.length, " =");
        bool quoted = *value == '"';
        text = value + quoted + strcspn(value + quoted, quoted ? "\"" : ";");
        if (*text)
            *text++ = '\0';
        value += quoted + (strncmp(value, "gene:", 5) == 0          ? 5
                           : strncmp(value, "transcript:", 11) == 0 ? 11
                                                                    : 0);
        for (size_t k = 0; k < grid->columns; k++)
            if (tc_slice_is(key, keys[k][1]) && !*TC_FIELD(grid, row, k))
                TC_FIELD(grid, row, k) = value;
    }
}

static bool is_header(const tc_record *line, const char *headings)
{
    static const char usual[] =
        "description|genestableid|approvedsymbol|hgncid|txname|entry|query|v1";
    return tc_record_find(line, tc_id_headings) != TC_NONE ||
           tc_record_find(line, usual) != TC_NONE || tc_record_find(line, headings) != TC_NONE;
}

/* The header is the first line of several fields, or the comment just before it. It has no gene of
 * the table, and a known heading unless it is a comment or one field short, as R writes it. */
static const tc_record *find_header(const tc_records *records, const tc_gene_index *index,
                                    const char *headings, const tc_record **body, bool *has_gene)
{
    const tc_record *first = records->record, *last = first + records->count - 1;
    while (first < last &&
           (first->marked ||
            (tc_record_filled(first) < 2 && !(first[1].count == 2 && is_header(first, headings)))))
        first++;

    for (size_t k = 0; index && k < TC_MIN(first->count, (size_t)MOST_COLUMNS); k++)
        *has_gene |= tc_gene_index_find(index, first->field[k], 0) != TC_NONE;
    bool by_r = first < last && first[1].count == first->count + 1 && last->count == first[1].count;
    bool worded = true; /* "gene" may be a field of each row, but not beside an accession */
    for (size_t k = 0; k < first->count; k++)
        worded &= !tc_is_number(first->field[k]) && !strstr(first->field[k], "GO:");
    *body = first + (first < last && !*has_gene && worded && (by_r || is_header(first, headings)));
    if (*body > first)
        return first;
    return first > records->record && *first[-1].field[0] == '#' && first[-1].count == first->count
               ? first - 1
               : NULL;
}

/* A field counts if it is a gene of the table, or starts a list with one. */
static tc_status count_known(tc_reading *r, const tc_gene_index *index, tc_lookup *l)
{
    const tc_grid *grid = &l->grid;
    size_t *seen_in;
    TC_NEW(r->pool, seen_in, index->id.count);
    for (size_t k = 0; k < grid->columns; k++) {
        for (size_t row = 0; !(row == 0 && tc_lookup_is_counter(l, k)) && row < grid->rows;
             row += grid->rows / ROWS_JUDGED + 1) {
            const char *rest = TC_FIELD(grid, row, k);
            char name[100];
            size_t gene = tc_gene_index_find(index, rest, 0);
            bool list = gene == TC_NONE &&
                        (strpbrk(rest, ",;|/") || tc_heading_is(grid->heading[k], "genenames"));
            for (int tries = 0;
                 list && gene == TC_NONE && tries < 20 &&
                 tc_next_listed(&rest, strpbrk(rest, ",;|/") ? ",;|/" : " ", name, sizeof name);
                 tries++)
                gene = tc_gene_index_find(index, name, 0);
            if (gene != TC_NONE && seen_in[gene] != k + 1) {
                seen_in[gene] = k + 1;
                l->known[k]++;
            }
        }
        l->best = l->known[k] > l->known[l->best] ? k : l->best;
    }
    return TC_OK;
}

tc_status tc_lookup_open(tc_reading *r, const tc_records *records, const tc_gene_index *index,
                         const char *headings, tc_lookup *l)
{
    bool has_gene = false;
    const tc_record *body, *header = find_header(records, index, headings, &body, &has_gene),
                           *end = records->record + records->count;
    tc_grid *grid = &l->grid;
    size_t width = 0, rows = 0;
    bool features = is_feature(body);
    for (const tc_record *line = body; line < end; line++)
        width = tc_record_is_comment(line, 2) ? width : TC_MAX(width, tc_record_extent(line));
    size_t shift = header && body->count == header->count + 1 && end[-1].count == body->count;
    width = TC_MAX(width, header ? tc_record_extent(header) + shift : 1);
    *l = (tc_lookup){.headed = header || features, .opens_with_gene = has_gene};
    TC_TRY(tc_grid_new(r, records, (size_t)(end - body),
                       features ? 7 : TC_MIN(width, (size_t)MOST_COLUMNS), grid));
    for (size_t k = 0; header && k < grid->columns; k++)
        grid->heading[k] = tc_record_field(header, k - shift);
    for (const tc_record *line = body; line < end; line++) {
        if (features ? !is_feature(line) : tc_record_is_comment(line, 2) || *line->field[0] == '!')
            continue;
        for (size_t k = 0; !features && k < grid->columns; k++)
            TC_FIELD(grid, rows, k) = tc_record_field(line, k);
        if (features)
            read_attributes(line->field[8], grid, rows);
        grid->line[rows++] = line->line;
    }
    grid->rows = rows;
    if (rows == 0)
        return TC_REJECT(r, "%s: has nothing but comments", records->source.path);
    TC_NEW(r->pool, l->content, grid->columns);
    TC_NEW(r->pool, l->known, grid->columns);
    for (size_t k = 0; k < grid->columns; k++)
        l->content[k] = tc_column_content(r, grid, k);
    return index ? count_known(r, index, l) : TC_OK;
}

bool tc_lookup_is_counter(const tc_lookup *l, size_t column)
{
    tc_grid below = l->grid; /* a header that was taken for a row */
    const char **field = below.column[0] + (below.rows > 1 && tc_is_blank(*below.column[0]));
    below.rows -= (size_t)(field - below.column[0]);
    below.column = &field;
    if (column > 0 || l->grid.columns < 3 || tc_heading_is(*below.heading, tc_id_headings))
        return false;
    /* Under a blank heading they may have gaps, where rows were filtered out. */
    return tc_grid_counts_rows(&below, 0) ||
           (l->headed && tc_is_blank(*below.heading) && l->content[0].texts == 0 &&
            tc_heading_is(l->grid.heading[1], "v1|gene|geneid|id|ensembl|ensemblgeneid|term"));
}

tc_status tc_lookup_option(tc_reading *r, tc_lookup *l, const char *option, const char *name,
                           size_t *column)
{
    for (*column = 0; !l->headed && !tc_is_number(name) && *column < l->grid.columns; ++*column)
        if (tc_compare_trimmed(TC_FIELD(&l->grid, 0, *column), name) == 0)
            return TC_OK;
    return tc_grid_option(r, &l->grid, option, name, column);
}

const char *tc_lookup_name(tc_reading *r, const tc_lookup *l, size_t column)
{
    const char *heading = l->grid.heading[column];
    return *heading ? tc_say(r, "\"%.40s\"", heading) : tc_say(r, "column %zu", column + 1);
}
