#include "reading/genes/lookup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "reading/columns/header.h"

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

/* A column's heading, and the keys that fill it. */
static const char *const attributes[][2] = {{"gene_id", "gene_id|geneid"},
                                            {"transcript_id", "transcript_id"},
                                            {"locus_tag", "locus_tag"},
                                            {"entrez", "db_xref|dbxref"},
                                            {"ID", "id"},
                                            {"Parent", "parent"},
                                            {"gene_name", "gene_name|gene_symbol|gene|name"},
                                            {"description", "description|product"}};

/* GFF3 writes a comma as %2C, and Ensembl puts "gene:" before an id. */
static char *plain_value(char *value)
{
    char *to = value;
    for (const char *at = value; *at; at++) {
        bool escaped = *at == '%' && strspn(at + 1, "0123456789ABCDEFabcdef") >= 2 &&
                       at[1] >= '2' && at[1] <= '7';
        *to++ = (char)(escaped ? strtol((char[]){at[1], at[2], 0}, NULL, 16) : *at);
        at += escaped ? 2 : 0;
    }
    *to = '\0';
    return strncmp(value, "gene:", 5) == 0 || strncmp(value, "transcript:", 11) == 0
               ? strchr(value, ':') + 1
               : value;
}

/* An attribute is as gene_id "x" in GTF, and as ID=gene:x in GFF3. The first that fits counts. */
static void read_attributes(char *text, tc_grid *grid, size_t row)
{
    while (*(text += strspn(text, "; "))) {
        tc_slice key = {text, strcspn(text, " =;")};
        char *value = text + key.length + strspn(text + key.length, " =");
        bool quoted = *value == '"';
        text = value + quoted + strcspn(value + quoted, quoted ? "\"" : ";");
        if (*text)
            *text++ = '\0';
        value += quoted;
        if (tc_slice_is(key, "db_xref|dbxref")) { /* of these, only NCBI's number is kept */
            value = strstr(value, "GeneID:") ? strstr(value, "GeneID:") + strlen("GeneID:")
                                             : value + strlen(value);
            value[strcspn(value, ",")] = '\0';
        } else if (!quoted) {
            value = plain_value(value);
        }
        for (size_t k = 0; k < grid->columns; k++)
            if (tc_slice_is(key, attributes[k][1]) && !*TC_FIELD(grid, row, k))
                TC_FIELD(grid, row, k) = value;
    }
}

/* As a line of GMT does, in which TF and SET are genes, and no headings. */
static bool lists_symbols(const tc_record *line)
{
    bool lists = tc_record_extent(line) > 3;
    for (size_t k = 2; k < line->count; k++)
        lists &= !strpbrk(line->field[k], "abcdefghijklmnopqrstuvwxyz");
    return lists;
}

static bool is_header(const tc_record *line, const char *headings)
{
    static const char usual[] =
        "description|genestableid|approvedsymbol|hgncid|txname|entry|query|v1";
    return tc_record_find(line, tc_id_headings) != TC_NONE ||
           tc_record_find(line, usual) != TC_NONE ||
           (tc_record_find(line, headings) != TC_NONE && !lists_symbols(line));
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
static void count_known(tc_reading *r, const tc_gene_index *index, tc_lookup *l)
{
    const tc_grid *grid = &l->grid;
    size_t *seen_in = TC_ARRAY(r, size_t, index->id.count);
    for (size_t k = 0; k < grid->columns; k++) {
        size_t rows = tc_lookup_is_counter(l, k) ? 0 : grid->rows;
        for (size_t row = 0; row < rows; row += rows / ROWS_JUDGED + 1) {
            const char *rest = TC_FIELD(grid, row, k),
                       *marks = strpbrk(rest, ",;|/") ? ",;|/" : " ";
            char name[100];
            size_t gene = tc_gene_index_find(index, rest, 0);
            int tries = *marks == ',' || tc_heading_is(grid->heading[k], "genenames") ? 20 : 0;
            while (gene == TC_NONE && tries-- > 0 &&
                   tc_next_listed(&rest, marks, name, sizeof name))
                gene = tc_gene_index_find(index, name, 0);
            if (gene != TC_NONE && seen_in[gene] != k + 1) {
                seen_in[gene] = k + 1;
                l->known[k]++;
            }
        }
        l->best = l->known[k] > l->known[l->best] ? k : l->best;
    }
}

tc_lookup tc_lookup_open(tc_reading *r, const tc_records *records, const tc_gene_index *index,
                         const char *headings)
{
    tc_lookup l = {0};
    const tc_record *body,
        *header = find_header(records, index, headings, &body, &l.opens_with_gene);
    const tc_record *end = records->record + records->count;
    bool features = tc_is_feature(body);
    size_t shift = header && body->count == header->count + 1 && end[-1].count == body->count;
    size_t width = header ? tc_record_extent(header) + shift : 1;
    for (const tc_record *line = body; line < end; line++)
        width = tc_record_is_comment(line, 2) ? width : TC_MAX(width, tc_record_extent(line));
    tc_grid *grid = &l.grid, source = {records, .path = records->source.path};
    *grid = tc_grid_new(r, &source, (size_t)(end - body),
                        features ? TC_COUNT(attributes) : TC_MIN(width, (size_t)MOST_COLUMNS));
    l.headed = header || features;
    for (size_t k = 0; l.headed && k < grid->columns; k++)
        grid->heading[k] = features ? attributes[k][0] : tc_record_field(header, k - shift);
    grid->rows = 0;
    for (const tc_record *line = body; line < end; line++) {
        if (features ? !tc_is_feature(line)
                     : tc_record_is_comment(line, 2) || *line->field[0] == '!')
            continue;
        for (size_t k = 0; !features && k < grid->columns; k++)
            TC_FIELD(grid, grid->rows, k) = tc_record_field(line, k);
        if (features)
            read_attributes(line->field[8], grid, grid->rows);
        grid->line[grid->rows++] = line->line;
    }
    if (grid->rows == 0)
        tc_reject(r, grid->path, "has nothing but comments");
    l.content = TC_ARRAY(r, tc_content, grid->columns);
    l.known = TC_ARRAY(r, size_t, grid->columns);
    for (size_t k = 0; k < grid->columns; k++)
        l.content[k] = tc_column_content(r, grid, k);
    if (index)
        count_known(r, index, &l);
    /* Case counts, since a set may be called Myc; unless the genes are written in another. */
    tc_lookup caseless = l;
    if (index && index->caseless) {
        caseless.known = TC_ARRAY(r, size_t, grid->columns);
        count_known(r, index->caseless, &caseless);
    }
    size_t found = caseless.known[caseless.best], judged = TC_MIN(grid->rows, (size_t)ROWS_JUDGED);
    bool by_chance = index && 50 * found < TC_MIN(judged, index->id.count);
    return found > 2 * l.known[l.best] && !by_chance ? caseless : l;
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

size_t tc_lookup_choose(tc_reading *r, const tc_lookup *l, const char *option, const char *value,
                        size_t otherwise)
{
    for (size_t k = 0; value && !l->headed && !tc_is_number(value) && k < l->grid.columns; k++)
        if (tc_compare_trimmed(l->grid.column[k][0], value) == 0)
            return k;
    return tc_grid_choose(r, &l->grid, option, value, otherwise);
}

const char *tc_lookup_name(tc_reading *r, const tc_lookup *l, size_t column)
{
    const char *heading = l->grid.heading[column];
    return *heading ? tc_say(r, "\"%.40s\"", heading) : tc_say(r, "column %zu", column + 1);
}
