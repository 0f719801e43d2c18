#include "reading/sets/set_table.h"

#include <stdio.h>
#include <string.h>

#include "reading/sets/ontology.h"

/* The best first. */
const char tc_set_headings[] =
    "set|geneset|setname|setid|gsname|term|termid|pathway|pathwayid|go|goid|goterm|gotermaccession|"
    "complex|regulon|signature|phase|category|tf|regulator";
static const char gene_headings[] =
    "gene|genes|geneid|genesymbol|symbol|genename|genestableid|ensemblgene|ensemblgeneid|"
    "entrezgene|entrezid|orf|locustag|target|entry|query|locus|seqname";
static const size_t rows_judged = 500;

typedef struct tc_evidence {
    tc_reading *r;
    const tc_gene_index *index;
    tc_gene_sets *sets;
    tc_set_file *result;
    const tc_lookup *file;
    const tc_grid *grid;
    /* The columns. */
    size_t gene, description; /* the second may be TC_NONE */
    bool *chosen;             /* it has sets */
    bool *qualifies;          /* NOT there denies the line */
    bool go_lists;            /* a field may have several GO ids */
    const char *separators;   /* of other lists of sets, or "" */
} evidence;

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
    return tc_fits(grid->path, "*.gmx|*.gmx.gz") ||
           (sound && (undescribed == grid->columns ||
                      (file->known[0] > 0 && 5 * with_genes >= 4 * grid->columns)));
}

static void add_pair(const evidence *e, const char *name, const char *description, const char *gene)
{
    if (!tc_annotation_is_absent(name) && *gene && !strchr(gene, '\t'))
        tc_require(e->r, tc_set_add_by_name(e->sets, e->result, name, description, gene));
}

/* The second line has descriptions, unless it has genes of the table. */
static void read_gmx(const evidence *e, const tc_records *records)
{
    const tc_record *names = records->record, *end = names + records->count;
    while (names + 1 < end &&
           (names->marked || 2 * tc_record_filled(names) <= tc_record_filled(names + 1)))
        names++;
    bool described = names + 1 < end;
    for (size_t k = 0; described && e->index && k < names[1].count; k++)
        described = tc_gene_index_find(e->index, names[1].field[k], 0) == TC_NONE;
    for (size_t k = 0; k < names->count; k++)
        for (const tc_record *line = names + 1 + described; line < end; line++)
            add_pair(e, tc_tidy(e->r, names->field[k]),
                     described ? tc_record_field(names + 1, k) : "",
                     tc_strip(e->r, tc_record_field(line, k)));
    e->result->how = "GMX, with a set in each column";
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

/* Whether the column has words that several rows share, and that are no other names of the genes.
 */
static bool groups_genes(const evidence *e, size_t k)
{
    const tc_lookup *file = e->file;
    if (!is_open(e, k) || (file->known[k] > 0 && tc_column_determines(e->r, e->grid, e->gene, k)) ||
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
    {"their heading", "gs_name,gs_source,gene\nS,GO:1,a\n", has_set_names, .message = NULL},
    {"GO ids", "a,x,GO:1; GO:2\n", has_go_columns, .message = NULL},
    {"their heading", "gene,note,pathway\na,x,S\n", has_set_heading, .message = NULL},
    {"being the only other column", "a,S\n", has_one_other, .message = NULL},
    {"being the only column that groups the genes", "a,S,1\nb,T,2\nc,U,3\nd,U,4\n",
     has_one_grouping, .message = NULL},
    {"their accessions", "a,R-1001,x y\nb,R-1002,x y\nc,R-1003,z x\nd,R-1003,z x\n",
     has_one_of_accessions, .message = NULL},
    {0}};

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

/* Names such as "Transport; ion" have as many parts each, and no part is an accession or a set. */
static bool are_names_in_parts(const evidence *e, size_t set, const char *separators)
{
    tc_dictionary whole = {0};
    size_t usual = 0;
    for (size_t row = 0; row < e->grid->rows; row++)
        tc_require(e->r, tc_dictionary_add(e->r->pool, &whole,
                                           tc_trimmed(TC_FIELD(e->grid, row, set)), &(size_t){0}));
    for (size_t row = 0, names = whole.words.count; row < e->grid->rows; row++) {
        const char *rest = TC_FIELD(e->grid, row, set);
        size_t parts = 0, known;
        if (!strpbrk(rest, separators))
            continue;
        for (char part[TC_MESSAGE_SIZE]; tc_next_listed(&rest, separators, part, sizeof part);
             parts++) {
            tc_require(e->r, tc_dictionary_add(e->r->pool, &whole, tc_trimmed(part), &known));
            if (known < names || tc_fits(part, "*[0-9]"))
                return false;
        }
        if (parts < 2 || (usual && parts != usual))
            return false;
        usual = parts;
    }
    return true;
}

/* A field is a list of sets only where each gene has one line. A comma must then part single words,
 * and have a blank after it only between accessions. */
static void find_details(evidence *e, size_t set)
{
    const tc_grid *grid = e->grid;
    bool go = tc_has_go_terms(grid, set), commas = true, lists = false;
    for (size_t row = 0; row < grid->rows; row++) {
        const char *field = TC_FIELD(grid, row, set);
        tc_slice term = tc_go_term(field);
        e->go_lists |= go && tc_go_term(term.start + term.length).length > 0;
        lists |= strpbrk(field, ",;|") != NULL;
        for (const char *at = strchr(field, ',') ? strchr(field, ' ') : NULL; at;
             at = strchr(at + 1, ' '))
            commas &=
                at == field || !at[1] || (at[-1] == ',' && at - field > 1 && tc_is_digit(at[-2]));
    }
    for (size_t k = 0; k < grid->columns; k++)
        e->go_lists |= go && e->chosen[k] && k != set;
    const char *separators = commas ? ",;|" : ";|";
    if (lists && !go && tc_column_distinct(e->r, grid, e->gene) == grid->rows &&
        !are_names_in_parts(e, set, separators))
        e->separators = separators;
    for (size_t k = 0; k < grid->columns; k++) {
        if (!is_open(e, k) || e->chosen[k])
            continue;
        if (e->description == TC_NONE && !e->go_lists && !*e->separators && describes(e, k, set))
            e->description = k;
        else
            e->qualifies[k] =
                tc_has_word(grid->heading[k], "qualifier|qualifiers|relation|relationship") ||
                (go && !*grid->heading[k] && e->file->known[k] == 0);
    }
}

/* A field of genes is a list if it is no gene of the table itself, and has a separator. Of
 * UniProt's names with blanks between, the first is the gene's own. */
static void add_genes(const evidence *e, const char *name, size_t row)
{
    const char *field = tc_strip(e->r, TC_FIELD(e->grid, row, e->gene));
    const char *description =
        e->description == TC_NONE ? "" : TC_FIELD(e->grid, row, e->description);
    bool synonyms = tc_heading_is(e->grid->heading[e->gene], "genenames");
    bool list = strpbrk(field, synonyms ? ",;|/ " : ",;|/") && e->index &&
                tc_gene_index_find(e->index, field, 0) == TC_NONE;
    if (!list)
        add_pair(e, name, description, field);
    for (char gene[200]; list && tc_next_listed(&field, ",;|/", gene, sizeof gene);) {
        gene[strcspn(gene, synonyms ? " " : "")] = '\0';
        add_pair(e, name, description, gene);
    }
}

/* Returns false if the row is denied. */
static bool read_row(const evidence *e, size_t row)
{
    for (size_t k = 0; k < e->grid->columns; k++) {
        const char *field = TC_FIELD(e->grid, row, k);
        if (e->qualifies[k] &&
            (*e->grid->heading[k] ? tc_has_word(field, "not") || strncmp(field, "NOT", 3) == 0
                                  : strncmp(field, "NOT", 3) == 0 && strchr("|_ ", field[3])))
            return false;
    }
    for (size_t k = 0; k < e->grid->columns; k++) {
        const char *rest = e->chosen[k] ? tc_tidy(e->r, TC_FIELD(e->grid, row, k)) : "";
        char name[TC_MESSAGE_SIZE];
        for (tc_slice term; e->go_lists && (term = tc_go_term(rest)).length > 0;
             rest = term.start + term.length) {
            snprintf(name, sizeof name, "%.*s", (int)term.length, term.start);
            add_genes(e, name, row);
        }
        while (!e->go_lists && tc_next_listed(&rest, e->separators, name, sizeof name))
            add_genes(e, name, row);
    }
    return true;
}

/* Chooses the columns of sets, and returns what they are known by. */
static const char *find_sets(evidence *e)
{
    const tc_guess *rule = tc_rules_decide(tc_set_column_rules, e);
    const tc_grid *grid = e->grid;
    size_t ragged = 0;
    while (ragged < grid->rows && !*TC_FIELD(grid, ragged, grid->columns - 1))
        ragged++;
    /* A stray separator in a list of pairs makes a column that few lines have. */
    if (!e->file->headed && ragged > 0 && ragged < grid->rows &&
        (!rule || rule->applies != has_go_columns) && grid->columns == 3 &&
        grid->records->separator == ',')
        tc_reject(e->r, tc_line_place(e->r, grid->path, grid->line[ragged]),
                  "has 3 fields, and the first has 2; a name with a comma needs quotes");
    if (!rule)
        tc_reject(e->r, grid->path,
                  "the genes seem to be in %s, but it is unclear which column has the sets; name "
                  "it with --set-column, by its heading or number",
                  tc_lookup_name(e->r, e->file, e->gene));
    return rule->name;
}

void tc_set_table_read(tc_reading *r, tc_gene_sets *sets, const tc_records *records,
                       const tc_gene_index *index, const tc_set_settings *settings,
                       tc_set_file *result)
{
    tc_lookup file = tc_lookup_open(r, records, index, tc_set_headings);
    evidence e = {
        r, index, sets, result, &file, &file.grid, .description = TC_NONE, .separators = ""};
    if (!settings->set_column && !settings->gene_column && tc_set_table_is_gmx(r, &file)) {
        read_gmx(&e, records);
        return;
    }
    if (file.grid.columns < 2)
        tc_reject(r, tc_line_place(r, result->path, *file.grid.line),
                  "has 1 field; a table of gene sets has a column of sets and one of genes");
    size_t set = tc_lookup_choose(r, &file, "--set-column", settings->set_column, TC_NONE),
           denied = 0;
    e.gene =
        tc_lookup_choose(r, &file, "--gene-column", settings->gene_column, find_genes(&file, set));
    e.chosen = TC_ARRAY(r, bool, file.grid.columns);
    e.qualifies = TC_ARRAY(r, bool, file.grid.columns);
    if (set == e.gene)
        tc_reject(r, "", "--set-column and --gene-column name one column");
    const char *rule = set == TC_NONE ? find_sets(&e) : "--set-column";
    for (size_t k = 0; set == TC_NONE; k++)
        set = e.chosen[k] ? k : set;
    e.chosen[set] = true;
    find_details(&e, set);
    for (size_t row = 0; row < file.grid.rows; row++)
        denied += !read_row(&e, row);
    result->how = tc_say(
        r, "a table with the genes in %s and %s in %s, known by %s%s",
        tc_lookup_name(r, &file, e.gene),
        e.go_lists || *e.separators ? "lists of sets" : "the sets", tc_lookup_name(r, &file, set),
        rule, denied ? tc_say(r, ", less %zu line%s with NOT", denied, tc_plural(denied)) : "");
}
