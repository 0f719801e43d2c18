#include "reading/sets/set_table.h"

#include <stdio.h>
#include <string.h>

/* The best first. */
const char tc_set_headings[] =
    "set|geneset|setname|setid|gsname|term|termid|pathway|pathwayid|go|goid|goterm|gotermaccession|"
    "complex|regulon|signature|phase|category";
static const char gene_headings[] =
    "gene|genes|geneid|genesymbol|symbol|genename|genestableid|ensemblgene|ensemblgeneid|"
    "entrezgene|entrezid|orf|locustag|target|entry|query|locus|seqname";
static const size_t rows_judged = 500;

struct tc_evidence {
    tc_reading *r;
    const tc_lookup *file;
    const tc_grid *grid;
    size_t gene;
    bool *chosen; /* by column: it has sets */
};
typedef struct tc_evidence evidence;

tc_slice tc_go_term(const char *text)
{
    const char *at = strstr(text, "GO:");
    while (at && !tc_is_digit(at[3]))
        at = strstr(at + 3, "GO:");
    return at ? (tc_slice){at, 3 + strspn(at + 3, "0123456789")} : (tc_slice){"", 0};
}

bool tc_has_go_terms(const tc_grid *grid, size_t column)
{
    size_t filled = 0, terms = 0;
    for (size_t row = 0; row < grid->rows && filled < rows_judged; row++) {
        const char *field = TC_FIELD(grid, row, column);
        bool term = tc_go_term(field).length > 0;
        terms += term;
        filled +=
            term || (row > 0 && !tc_annotation_is_absent(field)); /* the first may be a heading */
    }
    return terms > 0 && 10 * terms >= 9 * filled;
}

bool tc_path_ends_in(const char *path, const char *ending)
{
    size_t length = strlen(path), own = strlen(ending);
    length -= length > 3 && strcmp(path + length - 3, ".gz") == 0 ? 3 : 0;
    return length > own && tc_slice_is((tc_slice){path + length - own, own}, ending);
}

bool tc_set_table_is_headed(const tc_grid *grid)
{
    return tc_grid_find(grid, tc_set_headings) != TC_NONE &&
           tc_grid_find(grid, gene_headings) != TC_NONE;
}

/* Below a line of names, nearly every column has genes of the table, and has none twice. */
bool tc_set_table_is_gmx(tc_reading *r, const tc_lookup *file)
{
    const tc_grid *grid = &file->grid;
    size_t with_genes = 0, undescribed = 0;
    bool sound = grid->rows > 1 && !file->opens_with_gene && !tc_set_table_is_headed(grid);
    for (size_t k = 0; sound && k < grid->columns; k++) {
        size_t filled = 0;
        for (size_t row = 0; row < grid->rows; row++) {
            filled += !tc_is_blank(TC_FIELD(grid, row, k));
            sound &= row < 3 || tc_is_blank(TC_FIELD(grid, row, k)) ||
                     !tc_is_blank(TC_FIELD(grid, row - 1, k));
        }
        sound &= 10 * tc_column_distinct(r, grid, k) >= 9 * filled &&
                 (file->headed || !tc_is_blank(TC_FIELD(grid, 0, k)));
        with_genes += file->known[k] > 0;
        undescribed += tc_slice_is(tc_trimmed(TC_FIELD(grid, 1, k)), "na");
    }
    return tc_path_ends_in(tc_grid_path(grid), ".gmx") ||
           (sound && (undescribed == grid->columns ||
                      (file->known[0] > 0 && 5 * with_genes >= 4 * grid->columns)));
}

static tc_status add_pair(tc_pool *pool, tc_gene_sets *sets, const char *name,
                          const char *description, const char *member, tc_set_table *t)
{
    size_t set, gene;
    if (tc_annotation_is_absent(name) || !*member || strchr(member, '\t'))
        return TC_OK;
    TC_TRY(tc_dictionary_add(pool, &t->names, name, &set));
    TC_TRY(set == t->descriptions.count ? tc_strings_add(pool, &t->descriptions, description)
                                        : TC_OK);
    TC_TRY(tc_sets_name_gene(sets, member, &gene));
    return tc_memberships_add(pool, sets, &t->members, set, gene);
}

/* The second line has descriptions, unless it has genes of the table. */
static tc_status read_gmx(tc_reading *r, tc_pool *pool, tc_gene_sets *sets,
                          const tc_records *records, const tc_gene_index *index, tc_set_table *t)
{
    const tc_record *names = records->record, *end = names + records->count;
    while (names + 1 < end &&
           (names->marked || 2 * tc_record_filled(names) <= tc_record_filled(names + 1)))
        names++;
    bool described = names + 1 < end;
    for (size_t k = 0; described && index && k < names[1].count; k++)
        described = tc_gene_index_find(index, names[1].field[k], 0) == TC_NONE;
    for (size_t k = 0; k < names->count; k++)
        for (const tc_record *line = names + 1 + described; line < end; line++)
            TC_TRY(add_pair(pool, sets, tc_tidy(r, names->field[k]),
                            described ? tc_record_field(names + 1, k) : "",
                            tc_strip(r, tc_record_field(line, k)), t));
    t->how = "GMX, with a set in each column";
    return TC_OK;
}

/* The column with most of the table's genes. One that its heading or its place would give is
 * preferred, unless it has far fewer. */
static size_t find_genes(const tc_lookup *file, size_t sets)
{
    const tc_grid *grid = &file->grid;
    size_t likely = tc_grid_find(grid, gene_headings),
           best = file->best == sets ? sets == 0 : file->best;
    size_t first = tc_lookup_is_counter(file, 0);
    if (likely == TC_NONE || likely == sets)
        likely = first + 1 == sets || tc_has_go_terms(grid, first + 1) || grid->columns > first + 2
                     ? first
                     : first + 1;
    bool of_sets = tc_heading_is(grid->heading[best], tc_set_headings) && file->known[likely] > 0;
    return (2 * file->known[likely] >= file->known[best] && likely != sets) || of_sets ? likely
                                                                                       : best;
}

static bool is_open(const evidence *e, size_t k)
{
    tc_content c = e->file->content[k];
    return k != e->gene && c.texts + c.numbers > 0 && !tc_lookup_is_counter(e->file, k);
}

/* UniProt and WEGO spread a gene's terms over several columns. */
static bool has_go_columns(evidence *e)
{
    bool any = false;
    for (size_t k = 0; k < e->grid->columns; k++)
        any |= e->chosen[k] = k != e->gene && tc_has_go_terms(e->grid, k) &&
                              !tc_has_word(e->grid->heading[k], "parent|parents|with") &&
                              !(any && !e->file->headed && !e->chosen[k - 1]);
    return any;
}

static bool choose_headed(evidence *e, const char *headings)
{
    size_t k = tc_grid_find_best(e->grid, headings);
    return k != TC_NONE && k != e->gene && (e->chosen[k] = true);
}

/* MSigDB's tables also give the GO id of some sets, as their source. */
static bool has_set_names(evidence *e)
{
    return choose_headed(e, "set|geneset|setname|gsname");
}

static bool has_set_heading(evidence *e)
{
    return choose_headed(e, tc_set_headings);
}

/* Whether the column has words that several rows share, and none of them is a gene. */
static bool groups_genes(const evidence *e, size_t k)
{
    const tc_lookup *file = e->file;
    if (!is_open(e, k) || file->known[k] > 0 ||
        file->content[k].texts <= file->content[k].numbers ||
        (file->known[e->gene] == 0 && !file->headed))
        return false;
    size_t levels = tc_column_distinct(e->r, e->grid, k),
           headings = !file->headed && !file->opens_with_gene;
    return levels > 1 + headings && levels < e->grid->rows;
}

static bool groups_by_accessions(const evidence *e, size_t k)
{
    return 10 * e->file->content[k].accessions >= 9 * e->file->content[k].texts &&
           groups_genes(e, k);
}

/* Chooses the column that passes the test, if no other does. One that goes one to one with it, as
 * its description does, is no rival. */
static bool has_only(evidence *e, bool (*test)(const evidence *, size_t))
{
    size_t found = TC_NONE;
    for (size_t k = 0; k < e->grid->columns; k++) {
        if (!test(e, k))
            continue;
        if (found != TC_NONE &&
            (test == is_open || !tc_column_determines(e->r, e->grid, found, k) ||
             !tc_column_determines(e->r, e->grid, k, found)))
            return false;
        found = TC_MIN(found, k);
    }
    return found != TC_NONE && (e->chosen[found] = true);
}

static bool has_one_other(evidence *e)
{
    return has_only(e, is_open);
}

static bool has_one_grouping(evidence *e)
{
    return has_only(e, groups_genes);
}

static bool has_one_of_accessions(evidence *e)
{
    return has_only(e, groups_by_accessions);
}

const tc_guess tc_set_column_rules[] = {
    {"their heading", "gs_name,gs_source,gene\nS,GO:1,a\n", has_set_names, 0, NULL},
    {"GO ids", "a,x,GO:1; GO:2\n", has_go_columns, 0, NULL},
    {"their heading", "gene,note,pathway\na,x,S\n", has_set_heading, 0, NULL},
    {"being the only other column", "a,S\n", has_one_other, 0, NULL},
    {"being the only column that groups the genes", "a,S,1\nb,T,2\nc,U,3\nd,U,4\n",
     has_one_grouping, 0, NULL},
    {"their accessions", "a,R-1001,x y\nb,R-1002,x y\nc,R-1003,z x\nd,R-1003,z x\n",
     has_one_of_accessions, 0, NULL},
    {0}};

/* What the columns beside the genes' and the sets' say. */
typedef struct {
    size_t description;     /* or TC_NONE */
    bool *qualifies;        /* by column: NOT there denies the line */
    bool go_lists;          /* a field may have several GO ids */
    const char *separators; /* of other lists of sets, or "" */
} details;

/* A description is under its heading, or has phrases that go about one to one with the sets. */
static bool describes(const evidence *e, size_t k, size_t set)
{
    tc_content c = e->file->content[k];
    const char *heading = e->grid->heading[k];
    bool worded =
        2 * c.phrases > c.texts || tc_heading_is(heading, "goterm|term|goname|pathwayname|name");
    bool own = tc_heading_is(heading, "description|gsdescription|termname|gotermname");
    return (own && !tc_has_go_terms(e->grid, set)) ||
           ((own || worded) && tc_column_determines(e->r, e->grid, set, k) &&
            10 * tc_column_distinct(e->r, e->grid, k) >=
                9 * tc_column_distinct(e->r, e->grid, set));
}

/* A field is a list of sets only where each gene has one line. A comma must then part single words,
 * and have a blank after it only between accessions.
 */
static tc_status find_details(const evidence *e, size_t set, details *d)
{
    const tc_grid *grid = e->grid;
    bool go = tc_has_go_terms(grid, set), commas = true, lists = false;
    *d = (details){TC_NONE, .separators = ""};
    TC_NEW(e->r->pool, d->qualifies, grid->columns);
    for (size_t row = 0; row < grid->rows; row++) {
        const char *field = TC_FIELD(grid, row, set);
        tc_slice term = tc_go_term(field);
        d->go_lists |= go && tc_go_term(term.start + term.length).length > 0;
        lists |= strpbrk(field, ",;|") != NULL;
        for (const char *at = strchr(field, ',') ? strchr(field, ' ') : NULL; at;
             at = strchr(at + 1, ' '))
            commas &=
                at == field || !at[1] || (at[-1] == ',' && at - field > 1 && tc_is_digit(at[-2]));
    }
    if (lists && !go && tc_column_distinct(e->r, grid, e->gene) == grid->rows)
        d->separators = commas ? ",;|" : ";|";
    for (size_t k = 0; k < grid->columns; k++) {
        bool open = is_open(e, k) && !e->chosen[k];
        d->go_lists |= go && e->chosen[k] && k != set;
        d->qualifies[k] =
            open && (tc_has_word(grid->heading[k], "qualifier|qualifiers|relation|relationship") ||
                     (go && !*grid->heading[k] && e->file->known[k] == 0));
        if (open && d->description == TC_NONE && !d->go_lists && !*d->separators &&
            describes(e, k, set))
            d->description = k;
    }
    return TC_OK;
}

/* A field of genes is a list if it is no gene of the table itself, and has a separator. Of
 * UniProt's names with blanks between, the first is the gene's own. */
static tc_status add_genes(const evidence *e, tc_pool *pool, tc_gene_sets *sets,
                           const tc_gene_index *index, const char *name, const char *description,
                           const char *field, tc_set_table *t)
{
    char member[200];
    bool synonyms = tc_heading_is(e->grid->heading[e->gene], "genenames");
    if (!strpbrk(field, synonyms ? ",;|/ " : ",;|/") || !index ||
        tc_gene_index_find(index, field, 0) != TC_NONE)
        return add_pair(pool, sets, name, description, field, t);
    while (tc_next_listed(&field, ",;|/", member, sizeof member)) {
        member[strcspn(member, synonyms ? " " : "")] = '\0';
        TC_TRY(add_pair(pool, sets, name, description, member, t));
    }
    return TC_OK;
}

static bool is_denied(const evidence *e, const details *d, size_t row)
{
    for (size_t k = 0; k < e->grid->columns; k++) {
        const char *field = TC_FIELD(e->grid, row, k);
        if (d->qualifies[k] && k != d->description &&
            (*e->grid->heading[k] ? tc_has_word(field, "not") || strncmp(field, "NOT", 3) == 0
                                  : strncmp(field, "NOT", 3) == 0 && strchr("|_ ", field[3])))
            return true;
    }
    return false;
}

static tc_status read_pairs(const evidence *e, tc_pool *pool, tc_gene_sets *sets,
                            const tc_gene_index *index, const details *d, size_t row,
                            tc_set_table *t)
{
    const char *gene = tc_strip(e->r, TC_FIELD(e->grid, row, e->gene));
    const char *description =
        d->description == TC_NONE || d->go_lists ? "" : TC_FIELD(e->grid, row, d->description);
    for (size_t k = 0; k < e->grid->columns; k++) {
        const char *rest = e->chosen[k] ? tc_tidy(e->r, TC_FIELD(e->grid, row, k)) : "";
        char name[TC_MESSAGE_SIZE];
        for (tc_slice term; d->go_lists && (term = tc_go_term(rest)).length > 0;
             rest = term.start + term.length) {
            snprintf(name, sizeof name, "%.*s", (int)term.length, term.start);
            TC_TRY(add_genes(e, pool, sets, index, name, "", gene, t));
        }
        while (!d->go_lists && tc_next_listed(&rest, d->separators, name, sizeof name))
            TC_TRY(add_genes(e, pool, sets, index, name, description, gene, t));
    }
    return TC_OK;
}

static tc_status find_columns(tc_lookup *file, const tc_set_settings *settings, evidence *e,
                              size_t *set, const char **rule)
{
    tc_reading *r = e->r;
    TC_NEW(r->pool, e->chosen, e->grid->columns);
    if (e->grid->columns < 2)
        return TC_REJECT(
            r,
            "%s, line %zu: has 1 field; a table of gene sets has a column of sets and one of genes",
            tc_grid_path(e->grid), *e->grid->line);
    TC_TRY(settings->set_column ? tc_lookup_option(r, file, "set-column", settings->set_column, set)
                                : TC_OK);
    e->gene = find_genes(file, *set);
    TC_TRY(settings->gene_column
               ? tc_lookup_option(r, file, "gene-column", settings->gene_column, &e->gene)
               : TC_OK);
    if (*set == e->gene)
        return TC_REJECT(r, "--set-column and --gene-column name one column");
    if (*set != TC_NONE) {
        e->chosen[*set] = true;
        return TC_OK;
    }
    const tc_guess *found = tc_rules_decide(NULL, tc_set_column_rules, e);
    size_t ragged = 0;
    while (ragged < e->grid->rows && !*TC_FIELD(e->grid, ragged, e->grid->columns - 1))
        ragged++;
    /* A stray separator in a list of pairs makes a column that few lines have. */
    if (!file->headed && ragged > 0 && ragged < e->grid->rows &&
        (!found || found->applies != has_go_columns) && e->grid->columns == 3 &&
        e->grid->records->separator == ',')
        return TC_REJECT(
            r, "%s, line %zu: has 3 fields, and the first has 2; a name with a comma needs quotes",
            tc_grid_path(e->grid), e->grid->line[ragged]);
    if (!found)
        return TC_REJECT(r,
                         "%s: the genes seem to be in %s, but it is unclear which column has the "
                         "sets; name it with --set-column, by its heading or number",
                         tc_grid_path(e->grid), tc_lookup_name(r, file, e->gene));
    for (*set = 0; !e->chosen[*set];)
        ++*set;
    *rule = found->name;
    return TC_OK;
}

tc_status tc_set_table_read(tc_reading *r, tc_pool *pool, tc_gene_sets *sets,
                            const tc_records *records, const tc_gene_index *index,
                            const tc_set_settings *settings, tc_set_table *t)
{
    tc_lookup file;
    evidence e = {r, &file, .grid = &file.grid};
    const char *rule = "--set-column";
    size_t set = TC_NONE, denied = 0;
    details d;
    *t = (tc_set_table){.path = sets->reading};
    TC_TRY(tc_lookup_open(r, records, index, tc_set_headings, &file));
    if (!settings->set_column && !settings->gene_column && tc_set_table_is_gmx(r, &file))
        return read_gmx(r, pool, sets, records, index, t);
    TC_TRY(find_columns(&file, settings, &e, &set, &rule));
    TC_TRY(find_details(&e, set, &d));
    for (size_t row = 0; row < file.grid.rows; row++) {
        bool no = is_denied(&e, &d, row);
        denied += no;
        TC_TRY(no ? TC_OK : read_pairs(&e, pool, sets, index, &d, row, t));
    }
    for (size_t i = 0; i < t->names.words.count; i++) {
        const char *colon = strchr(t->names.words.item[i], ':');
        t->has_terms |=
            tc_go_term(t->names.words.item[i]).length > 0 || (colon && tc_is_digit(colon[1]));
    }
    return tc_text_format(
        pool, &t->how, "a table with the genes in %s and %s in %s, known by %s%s",
        tc_lookup_name(r, &file, e.gene),
        d.go_lists || *d.separators ? "lists of sets" : "the sets", tc_lookup_name(r, &file, set),
        rule, denied ? tc_say(r, ", less %zu line%s with NOT", denied, tc_plural(denied)) : "");
}

tc_status tc_set_table_add(tc_gene_sets *sets, const tc_set_table *t)
{
    sets->reading = t->path;
    sets->how = t->how;
    return tc_sets_add_all(sets, &t->members, t->names.words.count, t->names.words.item,
                           t->descriptions.item);
}
