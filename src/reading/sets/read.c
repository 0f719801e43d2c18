#include "reading/sets/read.h"

#include <string.h>

#include "base/c_locale.h"
#include "reading/formats/separator.h"
#include "reading/sets/gaf.h"
#include "reading/sets/gmt.h"
#include "reading/sets/lines.h"
#include "reading/sets/set_table.h"

enum {
    GMT,
    GMT_UNDESCRIBED,
    TABLE,
    GAF,
    OBO,
    UNREAD
};

/* A file's first lines, cut at their tabs. */
struct tc_evidence {
    tc_reading *r;
    const tc_set_settings *settings;
    tc_records lines;
    tc_lookup table; /* those lines, as if they were a table */
};
typedef struct tc_evidence evidence;

/* Whether a line opens with the text, up to the first that has three fields and is no comment. */
static bool opens_with(const evidence *e, const char *text)
{
    for (const tc_record *line = e->lines.record; line < e->lines.record + e->lines.count; line++) {
        if (strncmp(line->field[0], text, strlen(text)) == 0)
            return true;
        if (!line->marked && line->count > 2)
            break;
    }
    return false;
}

static bool is_obo(evidence *e)
{
    return opens_with(e, "format-version:") || opens_with(e, "[Term]");
}

/* The fifth column of GAF is the term, and the ninth its aspect: P, F or C. */
static bool is_gaf(evidence *e)
{
    const tc_grid *grid = &e->table.grid;
    return opens_with(e, "!gaf-version") ||
           (!e->table.headed && grid->columns >= TC_GAF_COLUMNS &&
            strncmp(TC_FIELD(grid, 0, 4), "GO:", 3) == 0 && strlen(TC_FIELD(grid, 0, 8)) == 1);
}

static bool is_gpad(evidence *e)
{
    return opens_with(e, "!gpa");
}

static bool is_xml(evidence *e)
{
    return opens_with(e, "<?xml");
}

static bool is_json(evidence *e)
{
    return opens_with(e, "{");
}

/* The options or a header name the sets and the genes, or a header has lines of one length below
 * it. The last line may have been cut short here. */
static bool has_header(evidence *e)
{
    const tc_lookup *t = &e->table;
    bool even = t->headed, chosen = e->settings->set_column || e->settings->gene_column;
    size_t width = 0;
    for (const tc_record *line = e->lines.record; line + 1 < e->lines.record + e->lines.count;
         line++) {
        if (line->marked || line->line < *t->grid.line)
            continue;
        even &= width == 0 || line->count == width;
        width = line->count;
    }
    return tc_set_table_is_headed(&t->grid) ||
           ((even || chosen) && !tc_path_ends_in(tc_grid_path(&t->grid), ".gmt"));
}

static bool is_gmx(evidence *e)
{
    return tc_set_table_is_gmx(e->r, &e->table);
}

/* Each line is another set, and has genes after its second field. Where no gene of the table is
 * found at all, any such file will do. The file's name counts only here, as the two can look alike.
 */
static bool is_gmt(evidence *e)
{
    const tc_lookup *t = &e->table;
    size_t later = 0, terms = 0;
    for (size_t k = 2; k < t->grid.columns; k++) {
        later += t->known[k];
        terms += tc_has_go_terms(&t->grid, k);
    }
    return tc_path_ends_in(tc_grid_path(&t->grid), ".gmt") ||
           (t->grid.columns > 2 && terms == 0 && (later > 0 || t->known[t->best] == 0) &&
            10 * tc_column_distinct(e->r, &t->grid, 0) > 9 * t->grid.rows);
}

/* The second fields are genes about as often as the third, and are not the sets' names again. */
static bool lacks_descriptions(evidence *e)
{
    const tc_lookup *t = &e->table;
    return t->grid.columns > 2 && t->known[1] > 0 && 2 * t->known[1] >= t->known[2] &&
           strcmp(TC_FIELD(&t->grid, 0, 0), TC_FIELD(&t->grid, 0, 1)) != 0 &&
           t->content[1].texts + t->content[1].numbers >= TC_MIN(t->grid.rows, (size_t)100) &&
           is_gmt(e);
}

const tc_guess tc_set_form_rules[] = {
    {"OBO", "[Term]\nid: GO:1\n", is_obo, OBO, NULL},
    {"GAF", "!gaf-version: 2.2\nDB\tX\ta\t\tGO:1\tR\tIDA\t\tP\t\t\n", is_gaf, GAF, NULL},
    {"GPAD", "!gpa-version: 1.1\n", is_gpad, UNREAD, NULL},
    {"XML", "<?xml version=\"1.0\"?>\n", is_xml, UNREAD, NULL},
    {"JSON", "{}\n", is_json, UNREAD, NULL},
    {"a table", "gene\tterm\tnote\na\tS\tx\n", has_header, TABLE, NULL},
    {"GMX", "S\tT\tU\nna\tna\tna\na\tb\tc\n", is_gmx, TABLE, NULL},
    {"GMT without descriptions", "S\ta\tb\nT\tc\td\n", lacks_descriptions, GMT_UNDESCRIBED, NULL},
    {"GMT", "S\tna\ta\tb\n", is_gmt, GMT, NULL},
    {"a table", "S,a\n", NULL, TABLE, NULL},
    {0}};

static tc_status find_form(tc_reading *r, tc_source source, const tc_gene_index *index,
                           const tc_set_settings *settings, const tc_guess **form)
{
    /* These leave room for a long preamble of comments, and for the 17 columns of GAF. */
    static const size_t most_bytes = 1 << 18, most_lines = 2000, most_fields = 32;
    evidence e = {r, settings, .lines.source = source};
    tc_lines lines = {0};
    size_t rows = 0;
    char **field;
    TC_NEW(r->pool, lines.rest, most_bytes + 1);
    TC_NEW(r->pool, e.lines.record, most_lines + 1);
    TC_NEW(r->pool, field, most_lines * most_fields);
    memcpy(lines.rest, source.text, strnlen(source.text, most_bytes));
    for (char *line; e.lines.count < most_lines && (line = tc_lines_next(&lines));
         field += most_fields) {
        tc_record *record = &e.lines.record[e.lines.count++];
        *record = (tc_record){field, 0, lines.number, .remark = tc_line_is_remark(line)};
        while (line && record->count < most_fields)
            field[record->count++] = tc_line_take(&line, '\t');
        record->marked = **field == '#' || **field == '!';
        rows += !record->marked;
    }
    if (e.lines.count == 0)
        return TC_REJECT(r, "%s: the file is empty", source.path);
    /* A file of comments alone still shows its form. */
    char *none = "none";
    if (rows == 0)
        e.lines.record[e.lines.count++] = (tc_record){&none, .count = 1};
    TC_TRY(tc_lookup_open(r, &e.lines, index, tc_set_headings, &e.table));
    *form = tc_rules_decide(NULL, tc_set_form_rules, &e);
    return TC_OK;
}

/* What the files of one call share. Annotations with an ontology's terms wait for its OBO file. */
typedef struct {
    tc_pool *pool;
    const tc_gene_index *index;
    const tc_set_settings *settings;
    tc_ontology ontology;
    tc_memberships annotations;
    const char *obo, *annotated, *how; /* the latest file of each kind, or NULL; and its form */
    tc_set_table *table;
    size_t tables;
} batch;

static tc_status read_file(tc_reading *r, tc_gene_sets *sets, const char *path, batch *b)
{
    tc_source source = {.path = sets->reading = tc_path_name(path)};
    const tc_guess *form = &(tc_guess){.outcome = TABLE};
    tc_set_table *table = &b->table[b->tables];
    size_t before = sets->members;
    tc_bytes bytes;
    tc_records records;
    TC_TRY(tc_bytes_read_input(r->pool, path, &bytes));
    if (tc_bytes_are_zip(&bytes)) {
        TC_TRY(tc_records_read(r->pool, path, &records));
    } else {
        TC_TRY(tc_source_decode(r->pool, &bytes, &r->warnings, &source));
        TC_TRY(find_form(r, source, b->index, b->settings, &form));
        TC_TRY(form->outcome == TABLE ? tc_records_cut(r->pool, source, &records) : TC_OK);
    }
    sets->how = form->name;
    switch (form->outcome) {
    case UNREAD:
        return TC_REJECT(r, "%s: is %s; gene sets are read from GMT, GMX, a table, or GAF and OBO",
                         source.path, form->name);
    case OBO:
        b->obo = source.path;
        return tc_ontology_read(b->pool, source, &b->ontology);
    case GAF:
        b->annotated = source.path;
        b->how = form->name;
        return tc_gaf_read(b->pool, source, sets, &b->ontology, &b->annotations);
    case TABLE:
        TC_TRY(tc_set_table_read(r, b->pool, sets, &records, b->index, b->settings, table));
        b->tables += table->has_terms;
        if (table->has_terms)
            return TC_OK;
        TC_TRY(tc_set_table_add(sets, table));
        break;
    default:
        TC_TRY(tc_gmt_read(r, sets, source, form->outcome == GMT));
    }
    if (sets->members == before)
        return TC_REJECT(r, "%s: has no set with a gene in it", source.path);
    return TC_OK;
}

/* A table joins the annotations if the ontology has any of its terms. */
static tc_status take_table(tc_gene_sets *sets, const tc_set_table *table, batch *b)
{
    const tc_strings *names = &table->names.words;
    size_t *term;
    bool known = false;
    TC_NEW(b->pool, term, names->count);
    for (size_t i = 0; b->obo && i < names->count; i++) {
        const char *id = names->item[i];
        tc_slice go = tc_go_term(id);
        TC_TRY(go.length ? tc_text_format(b->pool, &id, "%.*s", (int)go.length, go.start) : TC_OK);
        TC_TRY(tc_ontology_find(b->pool, &b->ontology, id, &term[i]));
        tc_ontology_term *own = &b->ontology.term[term[i]];
        known |= own->known;
        own->name = own->known ? own->name : table->descriptions.item[i];
    }
    if (!known)
        return tc_set_table_add(sets, table);
    b->annotated = table->path;
    b->how = table->how;
    for (const tc_membership *m = table->members.item;
         m < table->members.item + table->members.count; m++)
        TC_TRY(tc_memberships_add(b->pool, sets, &b->annotations, term[m->set], m->gene));
    return TC_OK;
}

static tc_status read_files(tc_gene_sets *sets, const char *const *paths, size_t count,
                            const tc_data *data, const tc_set_settings *settings)
{
    TC_SCRATCH(scratch, sets->pool.context);
    tc_gene_index index;
    batch b = {&scratch, data ? &index : NULL, .settings = settings};
    TC_TRY(data ? tc_gene_index_build(&scratch, data, &index) : TC_OK);
    TC_NEW(&scratch, b.table, count);
    for (size_t i = 0; i < count; i++) {
        TC_SCRATCH(file, scratch.context);
        tc_reading r = {.pool = &file};
        if (!paths || !paths[i])
            return TC_REJECT(&r, "the path of gene-set file %zu is NULL", i + 1);
        TC_TRY(tc_reading_end(&r, read_file(&r, sets, paths[i], &b)));
    }
    for (size_t i = 0; i < b.tables; i++)
        TC_TRY(take_table(sets, &b.table[i], &b));
    if (b.obo && !b.annotated)
        return TC_REFUSE(scratch.context,
                         "%s: an OBO file has terms but no genes; give the organism's GAF file "
                         "too, or a table of its genes and these terms",
                         b.obo);
    if (!b.annotated)
        return TC_OK;
    if (!b.obo)
        TC_TRY(tc_warn(&scratch, &(tc_strings){0},
                       "%s: without an OBO file the terms have no names, and lack the genes of "
                       "their narrower terms; add --gene-sets go-basic.obo",
                       b.annotated));
    sets->reading = b.annotated;
    TC_TRY(tc_text_format(&scratch, &sets->how, "%s%s%s", b.how,
                          b.obo ? ", with the ontology " : "", b.obo ? b.obo : ""));
    return tc_gaf_make_sets(sets, &b.ontology, &b.annotations);
}

tc_status tc_sets_read(tc_gene_sets *sets, const char *const *paths, size_t count,
                       const tc_data *data, const tc_set_settings *settings)
{
    tc_gene_sets before = *sets;
    tc_status status = read_files(sets, paths, count, data, settings);
    if (status != TC_OK) {
        sets->count = before.count;
        sets->members = before.members;
        sets->origins = before.origins;
        if (sets->origins > 0)
            sets->origin[sets->origins - 1].end = sets->count;
    }
    return status;
}

tc_status tc_gene_sets_read(tc_gene_sets *sets, const char *const *paths, size_t count)
{
    TC_USE_C_LOCALE();
    return sets ? tc_sets_read(sets, paths, count, NULL, &(tc_set_settings){0}) : TC_ERROR_INPUT;
}
