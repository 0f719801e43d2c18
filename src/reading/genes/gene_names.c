#include "reading/genes/gene_names.h"

#include <string.h>

#include "reading/genes/lookup.h"

typedef struct tc_evidence {
    tc_reading *r;
    const tc_lookup *file;
    size_t headed[TC_GENE_TEXTS]; /* the columns whose headings say what they are */
    size_t column;                /* that a rule finds */
} evidence;

bool tc_are_transcripts(const char *const *id, size_t count)
{
    size_t judged = TC_MIN(count, (size_t)500), found = 0;
    for (size_t i = 0; i < judged; i++)
        found += tc_fits(id[i], "enst[0-9]*|ens[a-z][a-z][a-z]t[0-9]*|ens[a-z][a-z][a-z][a-z]t[0-9]"
                                "*|fbtr[0-9]*|[nx][mr]_[0-9]*");
    return 2 * found > judged;
}

/* The first column after the ids, and then before them, that passes the test. Labels such as a
 * biotype are passed over: they have far fewer distinct texts than the best such column. */
static bool find_by_content(evidence *e, bool (*test)(tc_content))
{
    const tc_grid *grid = &e->file->grid;
    size_t most = 0, fewest = grid->rows / 100 + TC_MIN(grid->rows, 2); /* distinct texts */
    for (size_t i = 1; i < grid->columns; i++) {
        size_t k = (e->file->best + i) % grid->columns;
        if (grid->taken[k] || !test(e->file->content[k]) || tc_lookup_is_counter(e->file, k) ||
            tc_are_transcripts(grid->column[k], grid->rows) ||
            tc_has_word(grid->heading[k],
                        "biotype|type|chr|chromosome|strand|start|end|length|transcript|tx|txname"))
            continue;
        size_t distinct = tc_column_distinct(e->r, grid, k);
        if (distinct < fewest)
            continue;
        e->column = distinct > 2 * most ? k : e->column;
        most = distinct > 2 * most ? distinct : most;
    }
    return most > 0;
}

static bool is_worded(tc_content c)
{
    return c.texts > c.numbers && 2 * c.phrases <= c.texts && 10 * c.accessions < 9 * c.texts;
}

static bool is_coded(tc_content c)
{
    return c.texts + c.numbers > 0 && 2 * c.phrases <= c.texts && c.fractions == 0;
}

static bool is_phrased(tc_content c)
{
    return 2 * c.phrases > c.texts;
}

static bool is_headed(evidence *e)
{
    return (e->column = e->headed[TC_SYMBOL]) != TC_NONE;
}

/* Beside names such as CG1000, a few words that many genes share are a biotype or a chromosome. */
static bool has_words(evidence *e)
{
    static const size_t most_labels = 50;
    const tc_grid *grid = &e->file->grid;
    evidence codes = *e;
    if (!find_by_content(e, is_worded))
        return false;
    size_t words = tc_column_distinct(e->r, grid, e->column);
    return words > most_labels || !find_by_content(&codes, is_coded) ||
           2 * words >= TC_MIN(tc_column_distinct(e->r, grid, codes.column),
                               tc_column_distinct(e->r, grid, e->file->best));
}

static bool has_other_ids(evidence *e)
{
    return e->headed[TC_ABOUT] == TC_NONE && find_by_content(e, is_coded);
}

static bool has_one_other(evidence *e)
{
    const tc_grid *grid = &e->file->grid;
    e->column = 1;
    return grid->columns == 2 && !grid->taken[1] && !is_phrased(e->file->content[1]) &&
           tc_column_distinct(e->r, grid, 0) == grid->rows;
}

const tc_guess tc_name_column_rules[] = {
    {"names under their heading", "HGNC ID,Approved symbol,Ensembl gene ID\nHGNC:5,A,ENSG0001\n",
     is_headed, .message = NULL},
    {"names that are single words", "ENST0007,ENSG0001,A\n", has_words, .message = NULL},
    {"other ids as names", "ENSG0001,7157\n", has_other_ids, .message = NULL},
    {"the second of two columns", "ENSG0001,A\nENSG0002,A\n", has_one_other, .message = NULL},
    {0}};

static tc_lookup open_file(tc_reading *r, const char *path, const char *source,
                           const tc_genes *genes, tc_gene_index *index)
{
    tc_require(r, tc_gene_index_build(
                      r->pool, &(tc_data){.genes = genes->count, .id = genes->text[TC_ID]}, index));
    tc_lookup file = tc_lookup_open(r, tc_file_open(r, path, NULL), index, "");
    const tc_grid *grid = &file.grid;
    if (grid->columns < 2)
        tc_reject(r, grid->path, "needs a column of ids and one of their %s",
                  path == r->settings.tx2gene ? "genes" : "symbols");
    /* The sample of rows may have missed the few genes of a small table. */
    for (size_t k = tc_lookup_is_counter(&file, 0); k < grid->columns; k++)
        for (size_t row = 0; file.known[file.best] == 0 && row < grid->rows; row++)
            if (tc_gene_index_find(index, TC_FIELD(grid, row, k), 0) != TC_NONE)
                file.known[file.best = k] = 1;
    if (file.known[file.best] == 0)
        tc_reject(
            r, grid->path,
            "has none of the ids of %s; its ids look like \"%.80s\", and those like \"%.80s\"",
            source, TC_FIELD(grid, grid->rows - 1, tc_lookup_is_counter(&file, 0)),
            *genes->text[TC_ID]);
    return file;
}

/* Sets the columns of symbols and descriptions, other than the one that was matched and the ids'.
 */
static void find_columns(tc_reading *r, const tc_lookup *file, size_t column[TC_GENE_TEXTS])
{
    evidence e = {r, .file = file};
    bool *taken = file->grid.taken;
    taken[file->best] = taken[column[TC_ID]] = true;
    tc_annotations_find(r, &file->grid, e.headed);
    size_t about = e.headed[TC_ABOUT];
    if (about != TC_NONE)
        taken[about] = true;
    const tc_guess *rule = tc_rules_decide(tc_name_column_rules, &e);
    if (rule)
        tc_rule_follow(r, rule);
    column[TC_SYMBOL] = rule ? e.column : TC_NONE;
    column[TC_ABOUT] = about == TC_NONE && find_by_content(&e, is_phrased) ? e.column : about;
}

/* By row of the table: the first line of the file that has it and something in `column`, plus 1; or
 * 0. */
static size_t *find_lines(tc_reading *r, const tc_lookup *file, const tc_gene_index *index,
                          size_t column)
{
    size_t *line_of = TC_ARRAY(r, size_t, index->id.count);
    for (size_t line = 0; line < file->grid.rows; line++) {
        const char *id = TC_FIELD(&file->grid, line, file->best);
        if (tc_annotation_is_absent(TC_FIELD(&file->grid, line, column)))
            continue;
        for (size_t k = 0, row;
             (row = tc_gene_index_find(index, id, k)) != TC_NONE && !line_of[row]; k++)
            line_of[row] = line + 1;
    }
    return line_of;
}

void tc_gene_names_read(tc_reading *r, const char *source, tc_genes *genes)
{
    tc_gene_index index;
    tc_lookup file = open_file(r, r->settings.gene_names, source, genes, &index);
    size_t column[TC_GENE_TEXTS] = {file.best};
    find_columns(r, &file, column);
    column[TC_SYMBOL] =
        tc_lookup_choose(r, &file, "--name-column", r->settings.name_column, column[TC_SYMBOL]);
    if (column[TC_SYMBOL] == TC_NONE && column[TC_ABOUT] == TC_NONE)
        tc_reject(r, file.grid.path,
                  "has the genes in %s, but no column that looks like their names; choose one with "
                  "--name-column",
                  tc_lookup_name(r, &file, file.best));
    for (tc_gene_text t = TC_SYMBOL; t < TC_GENE_TEXTS; t++) {
        if (column[t] == TC_NONE)
            continue;
        size_t *line_of = find_lines(r, &file, &index, column[t]), named = 0;
        for (size_t row = 0; row < genes->count; row++) {
            named += line_of[row] > 0;
            if (line_of[row])
                genes->text[t][row] = file.grid.column[column[t]][line_of[row] - 1];
        }
        tc_note(r, &r->layout, "%s for %zu of %zu genes from %s of %s",
                t == TC_SYMBOL ? "names" : "descriptions", named, genes->count,
                tc_lookup_name(r, &file, column[t]), file.grid.path);
    }
}

/* The genes are under their heading, or else in the first other column that has ids. */
static size_t find_genes(const tc_lookup *file)
{
    const tc_grid *grid = &file->grid;
    size_t k = tc_grid_find_best(grid, "geneid|genestableid|ensemblgeneid|gene|parent");
    if (k != TC_NONE && k != file->best && is_coded(file->content[k]))
        return k;
    for (k = 0; k < grid->columns; k++)
        if (k != file->best && is_coded(file->content[k]) && !tc_lookup_is_counter(file, k) &&
            !tc_are_transcripts(grid->column[k], grid->rows))
            return k;
    return TC_NONE;
}

size_t *tc_transcripts_map(tc_reading *r, const char *source, tc_genes *genes)
{
    tc_gene_index index;
    tc_lookup file = open_file(r, r->settings.tx2gene, source, genes, &index);
    size_t column[TC_GENE_TEXTS] = {find_genes(&file)}, count = genes->count, mapped = 0;
    if (column[TC_ID] == TC_NONE ||
        tc_heading_is(file.grid.heading[file.best], "geneid|genestableid"))
        tc_reject(r, file.grid.path,
                  "has the ids of %s in %s, and no column of genes for them; if they are genes "
                  "already, leave out --tx2gene",
                  source, tc_lookup_name(r, &file, file.best));
    find_columns(r, &file, column);

    /* Each transcript takes its gene's texts, and those with one id become one row. */
    size_t *line_of = find_lines(r, &file, &index, column[TC_ID]),
           *row_of = TC_ARRAY(r, size_t, count);
    const char **id = tc_blanks(r, count), *example = NULL;
    for (size_t row = 0; row < count; row++) {
        for (tc_gene_text t = 0; line_of[row] && t < TC_GENE_TEXTS; t++)
            if (column[t] != TC_NONE)
                genes->text[t][row] = tc_strip(r, file.grid.column[column[t]][line_of[row] - 1]);
        *(line_of[row] ? &id[mapped++] : &example) = genes->text[TC_ID][row];
    }
    tc_levels levels = tc_levels_of(r, id, mapped);
    for (size_t row = 0, at = 0; row < count; row++)
        row_of[row] = line_of[row] ? levels.of[at++] : TC_NONE;
    tc_genes transcripts = *genes;
    *genes = (tc_genes){0};
    tc_genes_move(r, transcripts, row_of, levels.count, genes);
    if (example)
        tc_caution(r, source,
                   "left out %zu of the %zu transcripts, such as \"%.60s\", which %s gives no gene",
                   count - mapped, count, example, file.grid.path);
    if (mapped == 0)
        tc_reject(r, file.grid.path, "gives none of the transcripts of %s a gene", source);
    tc_note(r, &r->layout, "%zu transcripts summed to %zu genes by %s of %s", mapped, levels.count,
            tc_lookup_name(r, &file, column[TC_ID]), file.grid.path);
    return row_of;
}
