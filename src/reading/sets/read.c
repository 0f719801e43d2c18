/* Tells the kinds of gene-set file apart, and reads each. */
#include <string.h>

#include "base/c_locale.h"
#include "base/words.h"
#include "reading/sets/gaf.h"
#include "reading/sets/lines.h"
#include "reading/sets/lists.h"

typedef enum {
    KIND_GMT,
    KIND_TABLE,
    KIND_GAF,
    KIND_OBO
} file_kind;

/* A file's kind is told from its first bytes, and from the first fields of each line. These leave
 * room for a long preamble of comments, and for the 17 columns of GAF. */
enum {
    OPENING_BYTES = 1 << 18,
    OPENING_FIELDS = 32
};

static bool is_named_gmt(const char *path)
{
    size_t length = strlen(path);
    length -= length > 3 && strcmp(path + length - 3, ".gz") == 0 ? 3 : 0;
    return length > 4 && tc_slice_is((tc_slice){path + length - 4, 4}, ".gmt");
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* The fifth column of GAF is the term, and the ninth its aspect: P, F or C. */
static bool is_gaf_line(const tc_record *line)
{
    return line->count >= TC_GAF_COLUMNS && starts_with(line->field[4], "GO:") &&
           strlen(line->field[8]) == 1;
}

/* The content decides, since files get renamed or come through a pipe. The name counts only between
 * GMT and a table, which can look alike. */
static tc_status detect_kind(tc_context *context, tc_source source, file_kind *kind)
{
    TC_SCRATCH(scratch, context);
    char *opening, *field[OPENING_FIELDS];
    TC_NEW(&scratch, opening, OPENING_BYTES + 1);
    memcpy(opening, source.text, strnlen(source.text, OPENING_BYTES));

    tc_lines lines = {opening, 0};
    *kind = is_named_gmt(source.path) ? KIND_GMT : KIND_TABLE;
    for (char *line; (line = tc_lines_next(&lines));) {
        tc_record record = {.field = field};
        while (line && record.count < OPENING_FIELDS)
            field[record.count++] = tc_line_take(&line, '\t');
        const char *first = tc_record_field(&record, 0);

        if (starts_with(first, "format-version:") || strcmp(first, "[Term]") == 0)
            *kind = KIND_OBO;
        else if (starts_with(first, "!gaf-version") || is_gaf_line(&record))
            *kind = KIND_GAF;
        else if (starts_with(first, "!gpa") || starts_with(first, "<?xml") || *first == '{')
            return TC_REFUSE(context,
                             "%s: is %s; gene sets are read from GMT, a table, or GAF and OBO",
                             source.path,
                             *first == '!'   ? "GPAD"
                             : *first == '<' ? "XML"
                                             : "JSON");
        else if (*first == '#' || *first == '!' || tc_record_extent(&record) < 3)
            continue;
        else if (!tc_set_table_is_header(&record))
            *kind = KIND_GMT;
        break;
    }
    return TC_OK;
}

/* The GAF and OBO files of one call, which make sets only together. */
typedef struct {
    tc_pool *pool;
    tc_ontology ontology;
    tc_memberships annotations;
    const char *gaf, *obo; /* the latest of each, or NULL */
} gene_ontology;

static tc_status read_file(tc_gene_sets *sets, const char *path, gene_ontology *go)
{
    TC_SCRATCH(scratch, sets->pool.context);
    tc_source source = {.path = tc_path_name(path)};
    tc_bytes bytes;
    tc_records records;
    file_kind kind = KIND_TABLE;
    size_t before = sets->members;
    sets->reading = source.path;

    TC_TRY(tc_bytes_read_input(&scratch, path, &bytes));
    if (tc_bytes_are_zip(&bytes)) {
        TC_TRY(tc_records_read(&scratch, path, &records));
    } else {
        TC_TRY(tc_source_decode(&scratch, &bytes, &(tc_strings){0}, &source));
        TC_TRY(detect_kind(scratch.context, source, &kind));
        if (kind == KIND_TABLE)
            TC_TRY(tc_records_cut(&scratch, source, &records));
    }

    if (kind == KIND_OBO) {
        go->obo = source.path;
        return tc_ontology_read(go->pool, source, &go->ontology);
    }
    if (kind == KIND_GAF) {
        go->gaf = source.path;
        return tc_gaf_read(go->pool, source, sets, &go->ontology, &go->annotations);
    }
    TC_TRY(kind == KIND_GMT ? tc_gmt_read(sets, source) : tc_set_table_read(sets, &records));
    return sets->members > before
               ? TC_OK
               : TC_REFUSE(scratch.context, "%s: has no set with a gene in it", source.path);
}

static tc_status read_files(tc_gene_sets *sets, const char *const *paths, size_t count)
{
    TC_SCRATCH(scratch, sets->pool.context);
    gene_ontology go = {.pool = &scratch};
    for (size_t i = 0; i < count; i++) {
        if (!paths || !paths[i])
            return TC_REFUSE(scratch.context, "the path of gene-set file %zu is NULL", i + 1);
        TC_TRY(read_file(sets, paths[i], &go));
    }

    if (go.obo && !go.gaf)
        return TC_REFUSE(scratch.context,
                         "%s: an OBO file has terms but no genes; give the organism's GAF file too",
                         go.obo);
    if (!go.gaf)
        return TC_OK;
    if (!go.obo)
        TC_TRY(tc_warn(&scratch, &(tc_strings){0},
                       "%s: without an OBO file the terms have no names, and lack the genes of "
                       "their narrower terms; add --gene-sets go-basic.obo",
                       go.gaf));
    sets->reading = go.gaf;
    return tc_gaf_make_sets(sets, &go.ontology, &go.annotations);
}

tc_status tc_gene_sets_read(tc_gene_sets *sets, const char *const *paths, size_t count)
{
    TC_USE_C_LOCALE();
    if (!sets)
        return TC_ERROR_INPUT;
    tc_gene_sets before = *sets;
    tc_status status = read_files(sets, paths, count);
    if (status != TC_OK) {
        sets->count = before.count;
        sets->members = before.members;
        sets->origins = before.origins;
        if (sets->origins > 0)
            sets->origin[sets->origins - 1].end = sets->count;
    }
    return status;
}
