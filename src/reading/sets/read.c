#include "reading/sets/read.h"

#include <string.h>

#include "base/c_locale.h"
#include "reading/formats/separator.h"
#include "reading/sets/gaf.h"
#include "reading/sets/gmt.h"
#include "reading/sets/lines.h"
#include "reading/sets/ontology.h"
#include "reading/sets/set_table.h"

enum {
    GMT,
    GMT_UNDESCRIBED,
    TABLE,
    GAF,
    OBO
};

/* Of a line, when the form is sought. That leaves room for the 17 columns of GAF. */
enum {
    MOST_FIELDS = 32
};

/* A file's first lines, cut at their tabs. */
typedef struct tc_evidence {
    tc_reading *r;
    const tc_set_settings *settings;
    tc_records lines;
    tc_lookup table; /* those lines, as if they were a table */
} evidence;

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

static void refuse_other_forms(evidence *e)
{
    static const char *const forms[][2] = {{"!gpa", "GPAD"}, {"<?xml", "XML"}, {"{", "JSON"}};
    for (size_t i = 0; i < TC_COUNT(forms); i++)
        if (opens_with(e, forms[i][0]))
            tc_reject(e->r, e->lines.source.path,
                      "is %s; gene sets are read from GMT, GMX, a table, or GAF and OBO",
                      forms[i][1]);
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
           ((even || chosen) && !tc_fits(t->grid.path, "*.gmt|*.gmt.gz"));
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
    return tc_fits(t->grid.path, "*.gmt|*.gmt.gz") ||
           (t->grid.columns > 2 && terms == 0 && (later > 0 || t->known[t->best] == 0) &&
            10 * tc_column_distinct(e->r, &t->grid, 0) > 9 * t->grid.rows);
}

/* Whether each line's second field is in its name, as a regulator is, or counts its genes. */
static bool second_fields_describe(const evidence *e)
{
    for (const tc_record *line = e->lines.record; line < e->lines.record + e->lines.count; line++) {
        uint64_t size;
        if (line->marked || line->count < 3)
            continue;
        bool counts = tc_text_to_count(line->field[1], &size) &&
                      TC_MIN(size + 2, MOST_FIELDS) == tc_record_extent(line);
        if (!counts && !strstr(line->field[0], line->field[1]))
            return false;
    }
    return true;
}

/* The second fields are genes about as often as the third. */
static bool lacks_descriptions(evidence *e)
{
    const tc_lookup *t = &e->table;
    return t->grid.columns > 2 && t->known[1] > 0 && 2 * t->known[1] >= t->known[2] &&
           strcmp(TC_FIELD(&t->grid, 0, 0), TC_FIELD(&t->grid, 0, 1)) != 0 &&
           !second_fields_describe(e) &&
           t->content[1].texts + t->content[1].numbers >= TC_MIN(t->grid.rows, (size_t)100) &&
           is_gmt(e);
}

const tc_guess tc_set_form_rules[] = {
    {"OBO", "[Term]\nid: GO:1\n", is_obo, .outcome = OBO},
    {"GAF", "!gaf-version: 2.2\nDB\tX\ta\t\tGO:1\tR\tIDA\t\tP\t\t\n", is_gaf, .outcome = GAF},
    {"a table", "gene\tterm\tnote\na\tS\tx\n", has_header, .outcome = TABLE},
    {"GMX", "S\tT\tU\nna\tna\tna\na\tb\tc\n", is_gmx, .outcome = TABLE},
    {"GMT without descriptions", "S\ta\tb\nT\tc\td\n", lacks_descriptions,
     .outcome = GMT_UNDESCRIBED},
    {"GMT", "S\tna\ta\tb\n", is_gmt, .outcome = GMT},
    {"a table", "S,a\n", .outcome = TABLE},
    {0}};

/* What the files of one call share. Tables of an ontology's terms wait for its OBO file. */
typedef struct {
    tc_gene_sets *sets;
    const char *const *paths;
    size_t count;
    const tc_data *data;
    const tc_set_settings *settings;
    tc_gene_index *index; /* of the data, or NULL */
    tc_ontology ontology;
    const char *obo;       /* the latest such file, or NULL */
    tc_set_file annotated; /* the path and form of the latest that the ontology took */
    tc_set_file *waiting;
    size_t waiting_count;
} batch;

static const tc_guess *find_form(tc_reading *r, const batch *b, tc_source source)
{
    /* These leave room for a long preamble of comments. */
    static const size_t most_bytes = 1 << 18, most_lines = 2000;
    evidence e = {r, b->settings,
                  .lines = {source, .record = TC_ARRAY(r, tc_record, most_lines + 1)}};
    tc_lines lines = {tc_part(r, source.text, source.text + strnlen(source.text, most_bytes)), 0};
    size_t rows = 0;
    for (char *line; e.lines.count < most_lines && (line = tc_lines_next(&lines));) {
        tc_record *record = &e.lines.record[e.lines.count++];
        *record = (tc_record){TC_ARRAY(r, char *, MOST_FIELDS), 0, lines.number,
                              .remark = tc_line_is_remark(line)};
        while (line && record->count < MOST_FIELDS)
            record->field[record->count++] = tc_line_take(&line, '\t');
        record->marked = **record->field == '#' || **record->field == '!';
        rows += !record->marked;
    }
    if (e.lines.count == 0)
        tc_reject(r, source.path, "the file is empty");
    refuse_other_forms(&e);
    /* A file of comments alone still shows its form. */
    char *none = "none";
    if (rows == 0)
        e.lines.record[e.lines.count++] = (tc_record){&none, .count = 1};
    e.table = tc_lookup_open(r, &e.lines, b->index, tc_set_headings);
    return tc_rules_decide(tc_set_form_rules, &e);
}

/* Whether a set is named like an ontology's term. */
static bool has_terms(const tc_set_file *file)
{
    for (size_t i = 0; i < file->name.count; i++) {
        const char *colon = strchr(file->name.item[i], ':');
        if (tc_go_term(file->name.item[i]).length > 0 || (colon && tc_is_digit(colon[1])))
            return true;
    }
    return false;
}

static void read_file(tc_reading *r, batch *b, const char *path)
{
    tc_source source = {.path = tc_path_name(path)};
    const tc_guess *form = &(tc_guess){.outcome = TABLE};
    tc_bytes bytes;
    tc_records records;
    tc_require(r, tc_bytes_read_input(r->pool, path, &bytes));
    if (tc_bytes_are_zip(&bytes)) {
        records = *tc_file_open(r, path, NULL);
    } else {
        tc_require(r, tc_source_decode(r->pool, &bytes, &r->warnings, &source));
        form = find_form(r, b, source);
        tc_require(r, form->outcome == TABLE ? tc_records_cut(r->pool, source, &records) : TC_OK);
    }
    tc_set_file file = {source.path, .how = form->name};
    switch (form->outcome) {
    case OBO:
        b->obo = source.path;
        tc_ontology_read(r, source, &b->ontology);
        return;
    case GAF:
        tc_gaf_read(r, b->sets, source.text, &file);
        tc_ontology_annotate(r, &b->ontology, &file, true);
        b->annotated = file;
        return;
    case TABLE:
        tc_set_table_read(r, b->sets, &records, b->index, b->settings, &file);
        break;
    default:
        tc_gmt_read(r, b->sets, source.text, form->outcome == GMT, &file);
    }
    if (file.members.count == 0)
        tc_reject(r, file.path, "has no set with a gene in it");
    if (form->outcome == TABLE && has_terms(&file))
        b->waiting[b->waiting_count++] = file;
    else
        tc_require(r, tc_sets_keep(b->sets, file));
}

static void read_files(tc_reading *r, void *argument)
{
    batch *b = argument;
    b->waiting = TC_ARRAY(r, tc_set_file, b->count);
    if (b->data) {
        b->index = TC_ARRAY(r, tc_gene_index, 1);
        tc_require(r, tc_gene_index_build(r->pool, b->data, b->index));
        tc_require(r, tc_gene_index_add_caseless(r->pool, b->data, b->index));
    }
    for (size_t i = 0; i < b->count; i++) {
        if (!b->paths || !b->paths[i])
            tc_reject(r, "", "the path of gene-set file %zu is NULL", i + 1);
        read_file(r, b, b->paths[i]);
    }
    for (size_t i = 0; i < b->waiting_count; i++) {
        if (b->obo && tc_ontology_annotate(r, &b->ontology, &b->waiting[i], false))
            b->annotated = b->waiting[i];
        else
            tc_require(r, tc_sets_keep(b->sets, b->waiting[i]));
    }
    if (b->obo && !b->annotated.path)
        tc_reject(r, b->obo,
                  "an OBO file has terms but no genes; give the organism's GAF file too, or a "
                  "table of its genes and these terms");
    if (!b->annotated.path)
        return;
    tc_set_file terms = {b->annotated.path, .how = b->annotated.how};
    if (b->obo)
        terms.how = tc_say(r, "%s, with the ontology %s", terms.how, b->obo);
    else
        tc_caution(r, terms.path,
                   "without an OBO file the terms have no names, and lack the genes of their "
                   "narrower terms; add --gene-sets go-basic.obo");
    tc_ontology_make_sets(r, &b->ontology, b->sets, &terms);
    tc_require(r, tc_sets_keep(b->sets, terms));
}

tc_status tc_sets_read(tc_gene_sets *sets, const char *const *paths, size_t count,
                       const tc_data *data, const tc_set_settings *settings)
{
    TC_SCRATCH(scratch, sets->pool.context);
    size_t before = sets->files;
    tc_status status = tc_reading_run(&(tc_reading){.pool = &scratch}, read_files,
                                      &(batch){sets, paths, count, data, .settings = settings});
    sets->files = status == TC_OK ? sets->files : before;
    return status;
}

tc_status tc_gene_sets_read(tc_gene_sets *sets, const char *const *paths, size_t count)
{
    TC_USE_C_LOCALE();
    return sets ? tc_sets_read(sets, paths, count, NULL, &(tc_set_settings){0}) : TC_ERROR_INPUT;
}
