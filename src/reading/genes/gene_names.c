#include "reading/genes/gene_names.h"

#include <string.h>

#include "reading/genes/lookup.h"

struct tc_evidence {
    tc_reading *r;
    const tc_lookup *file;
    const bool *taken;             /* by column */
    size_t headed[TC_ANNOTATIONS]; /* the columns whose headings say what they are */
    size_t column;                 /* that a rule finds */
};
typedef struct tc_evidence evidence;

bool tc_are_transcripts(const char *const *id, size_t count)
{
    size_t judged = TC_MIN(count, (size_t)500), found = 0;
    for (size_t i = 0; i < judged; i++) {
        size_t letters = strcspn(id[i], "0123456789");
        found += id[i][letters] &&
                 ((letters > 3 && strncmp(id[i], "ENS", 3) == 0 && id[i][letters - 1] == 'T') ||
                  tc_slice_is((tc_slice){id[i], letters}, "fbtr"));
    }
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
        if (e->taken[k] || !test(e->file->content[k]) || tc_lookup_is_counter(e->file, k) ||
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

static bool has_words(evidence *e)
{
    return find_by_content(e, is_worded);
}

static bool has_other_ids(evidence *e)
{
    return e->headed[TC_ABOUT] == TC_NONE && find_by_content(e, is_coded);
}

const tc_guess tc_name_column_rules[] = {
    {"names under their heading", "HGNC ID,Approved symbol,Ensembl gene ID\nHGNC:5,A,ENSG0001\n",
     is_headed, 0, NULL},
    {"names that are single words", "ENST0007,ENSG0001,A\n", has_words, 0, NULL},
    {"other ids as names", "ENSG0001,7157\n", has_other_ids, 0, NULL},
    {0}};

static tc_status open_file(tc_reading *r, const char *path, const char *source,
                           const tc_gene_names *names, tc_gene_index *index, tc_lookup *file)
{
    tc_data table = {.genes = names->count, .id = names->id};
    tc_records *records;
    TC_NEW(r->pool, records, 1);
    TC_TRY(tc_gene_index_build(r->pool, &table, index));
    TC_TRY(tc_records_open(r->pool, path, NULL, &r->warnings, records));
    TC_TRY(tc_lookup_open(r, records, index, "", file));
    const tc_grid *grid = &file->grid;
    if (grid->columns < 2)
        return TC_REJECT(r, "%s: needs a column of ids and one of their %s", records->source.path,
                         path == r->settings.tx2gene ? "genes" : "symbols");
    /* The sample of rows may have missed the few genes of a small table. */
    for (size_t i = 0; file->known[file->best] == 0 && i < grid->rows * grid->columns; i++)
        if (tc_gene_index_find(index, TC_FIELD(grid, i % grid->rows, i / grid->rows), 0) !=
                TC_NONE &&
            !tc_lookup_is_counter(file, i / grid->rows))
            file->known[file->best = i / grid->rows] = 1;
    if (file->known[file->best] > 0)
        return TC_OK;
    return TC_REJECT(
        r, "%s: has none of the ids of %s; its ids look like \"%.80s\", and those like \"%.80s\"",
        records->source.path, source, TC_FIELD(grid, grid->rows - 1, tc_lookup_is_counter(file, 0)),
        names->id[0]);
}

/* The columns of symbols and descriptions, other than the ids' and `other`. */
static tc_status find_columns(tc_reading *r, const tc_lookup *file, size_t other,
                              size_t column[TC_ANNOTATIONS])
{
    evidence e = {r, .file = file};
    bool *taken;
    TC_NEW(r->pool, taken, file->grid.columns);
    e.taken = taken;
    taken[file->best] = taken[other] = true;
    tc_annotations_find(r, &file->grid, taken, e.headed);
    if (e.headed[TC_ABOUT] != TC_NONE)
        taken[e.headed[TC_ABOUT]] = true;
    column[TC_SYMBOL] = tc_rules_decide(r, tc_name_column_rules, &e) ? e.column : TC_NONE;
    column[TC_ABOUT] = e.headed[TC_ABOUT] == TC_NONE && find_by_content(&e, is_phrased)
                           ? e.column
                           : e.headed[TC_ABOUT];
    return TC_OK;
}

/* By row of the table: the first line of the file that has it and something in `column`; or
 * TC_NONE. */
static tc_status find_lines(tc_reading *r, const tc_lookup *file, const tc_gene_index *index,
                            size_t column, size_t **line_of)
{
    TC_NEW(r->pool, *line_of, index->id.count);
    memset(*line_of, 0xff, index->id.count * sizeof **line_of);
    for (size_t line = 0; column != TC_NONE && line < file->grid.rows; line++) {
        const char *id = TC_FIELD(&file->grid, line, file->best);
        for (size_t k = 0, row;
             !tc_annotation_is_absent(TC_FIELD(&file->grid, line, column)) &&
             (row = tc_gene_index_find(index, id, k)) != TC_NONE && (*line_of)[row] == TC_NONE;
             k++)
            (*line_of)[row] = line;
    }
    return TC_OK;
}

tc_status tc_gene_names_read(tc_reading *r, const char *source, tc_gene_names *names)
{
    tc_gene_index index;
    tc_lookup file;
    size_t column[TC_ANNOTATIONS], *line_of;
    TC_TRY(open_file(r, r->settings.gene_names, source, names, &index, &file));
    TC_TRY(find_columns(r, &file, file.best, column));
    if (r->settings.name_column)
        TC_TRY(
            tc_lookup_option(r, &file, "name-column", r->settings.name_column, &column[TC_SYMBOL]));
    if (column[TC_SYMBOL] == TC_NONE && column[TC_ABOUT] == TC_NONE)
        return TC_REJECT(r,
                         "%s: has the genes in %s, but no column that looks like their names; "
                         "choose one with --name-column",
                         tc_grid_path(&file.grid), tc_lookup_name(r, &file, file.best));
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++) {
        size_t named = 0;
        TC_TRY(find_lines(r, &file, &index, column[kind], &line_of));
        for (size_t row = 0; row < names->count; row++) {
            named += line_of[row] != TC_NONE;
            names->annotation[kind][row] = line_of[row] == TC_NONE
                                               ? names->annotation[kind][row]
                                               : TC_FIELD(&file.grid, line_of[row], column[kind]);
        }
        if (column[kind] != TC_NONE)
            TC_TRY(tc_remark(r->pool, &r->layout, "%s for %zu of %zu genes from %s of %s",
                             kind == TC_SYMBOL ? "names" : "descriptions", named, names->count,
                             tc_lookup_name(r, &file, column[kind]), tc_grid_path(&file.grid)));
    }
    return TC_OK;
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

tc_status tc_transcripts_map(tc_reading *r, const char *source, tc_gene_names *names,
                             size_t **gene_of)
{
    const tc_gene_names old = *names;
    tc_gene_index index;
    tc_lookup file;
    tc_levels genes;
    size_t column[TC_ANNOTATIONS], *line_of, mapped = 0, example = 0;
    const char **gene;
    TC_TRY(open_file(r, r->settings.tx2gene, source, names, &index, &file));
    const char *path = tc_grid_path(&file.grid);
    size_t k = find_genes(&file);
    if (k == TC_NONE || tc_heading_is(file.grid.heading[file.best], "geneid|genestableid"))
        return TC_REJECT(r,
                         "%s: has the ids of %s in %s, and no column of genes for them; if they "
                         "are genes already, leave out --tx2gene",
                         path, source, tc_lookup_name(r, &file, file.best));
    TC_TRY(find_columns(r, &file, k, column));
    TC_TRY(find_lines(r, &file, &index, k, &line_of));
    TC_NEW(r->pool, gene, old.count);
    TC_NEW(r->pool, *gene_of, old.count);
    for (size_t row = 0; row < old.count; row++) {
        if (line_of[row] != TC_NONE)
            gene[mapped++] = tc_strip(r, TC_FIELD(&file.grid, line_of[row], k));
        example = line_of[row] == TC_NONE ? row : example;
    }
    TC_TRY(tc_levels_find(r->pool, gene, mapped, &genes));

    /* A gene's row is never after its first transcript's, so the arrays can be used again. */
    names->count = genes.count;
    for (size_t row = 0, at = 0; row < old.count; row++) {
        size_t own = (*gene_of)[row] = line_of[row] == TC_NONE ? TC_NONE : genes.of[at++];
        if (own == TC_NONE || genes.first[own] != at - 1)
            continue;
        for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++)
            names->annotation[kind][own] = column[kind] == TC_NONE
                                               ? old.annotation[kind][row]
                                               : TC_FIELD(&file.grid, line_of[row], column[kind]);
    }
    if (mapped < old.count)
        TC_TRY(TC_WARN(
            r, "%s: left out %zu of the %zu transcripts, such as \"%.60s\", which %s gives no gene",
            source, old.count - mapped, old.count, old.id[example], path));
    for (size_t own = 0; own < genes.count; own++)
        names->id[own] = gene[genes.first[own]];
    return tc_remark(r->pool, &r->layout, "%zu transcripts summed to %zu genes by %s of %s", mapped,
                     genes.count, tc_lookup_name(r, &file, k), path);
}
