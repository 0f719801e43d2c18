#include "reading/sets/match.h"

#include <string.h>

#include "base/words.h"
#include "reading/preparation/gene_index.h"
#include "reading/sets/lines.h"

/* A file that matches less than this share of its own genes, and of the table's, probably has
 * another kind of id. It decides only whether there is a message. */
static const double few_matches = 0.02;

/* The names that are tried, in this order. Yeast's systematic name is the first synonym. */
typedef enum {
    OWN_NAMES,
    FIRST_SYNONYM,
    OTHER_SYNONYMS,
    NAME_KINDS
} name_kind;

typedef struct {
    tc_pool *pool;
    const tc_strings *genes;
    const bool *analysed;
    size_t rows, universe; /* the second counts the analysed rows */
    bool *found;           /* by gene of the sets */
    tc_pairs matches;      /* a gene and a row */
    tc_lists rows_of;      /* the same, by gene */
    /* By row: the pass, from 1, in which a GAF gene first matched it, or 0; that gene, its owner;
     * and whether a synonym of a gene with another symbol matched it in the same pass, which makes
     * it ambiguous. */
    size_t *owned_since, *owner;
    bool *ambiguous;
    size_t pass;
} matcher;

/* Only a GAF gene has several names, with tabs between them. */
static bool is_gaf_gene(const char *names)
{
    return strchr(names, '\t') != NULL;
}

/* Whether two GAF genes have one symbol, as the several entries of one protein do. */
static bool have_same_symbol(const char *a, const char *b)
{
    a = strchr(a, '\t') + 1;
    b = strchr(b, '\t') + 1;
    return strncmp(a, b, strcspn(a, "\t") + 1) == 0;
}

/* Links the gene to every row that has the name. A synonym takes no row that an earlier pass gave
 * to a GAF gene. */
static tc_status try_name(matcher *m, const tc_gene_index *index, size_t gene, const char *name,
                          name_kind kind)
{
    const char *names = m->genes->item[gene];
    for (size_t k = 0, row; (row = tc_gene_index_find(index, name, k)) != TC_NONE; k++) {
        if (kind != OWN_NAMES && m->owned_since[row]) {
            if (m->owned_since[row] < m->pass)
                continue;
            m->ambiguous[row] |= !have_same_symbol(names, m->genes->item[m->owner[row]]);
        }
        if (is_gaf_gene(names) && !m->owned_since[row]) {
            m->owned_since[row] = m->pass;
            m->owner[row] = gene;
        }
        m->found[gene] = true;
        TC_TRY(tc_pairs_add(m->pool, &m->matches, gene, row));
    }
    return TC_OK;
}

static tc_status try_gene(matcher *m, const tc_gene_index *index, size_t gene, name_kind kind)
{
    TC_SCRATCH(scratch, m->pool->context);
    char *rest;
    TC_NEW(&scratch, rest, strlen(m->genes->item[gene]) + 1);
    stpcpy(rest, m->genes->item[gene]);
    char *id = tc_line_take(&rest, '\t'), *symbol = tc_line_take(&rest, '\t');

    if (kind == OWN_NAMES) {
        char *comma = strrchr(id, ',');
        TC_TRY(try_name(m, index, gene, id, kind));
        TC_TRY(try_name(m, index, gene, symbol, kind));
        if (m->found[gene] || !comma || !tc_text_to_number(comma + 1, &(double){0}))
            return TC_OK;
        *comma = '\0'; /* "TP53,1" matched nothing, so the number may be a weight */
        return try_name(m, index, gene, id, kind);
    }

    const char *first = tc_line_take(&rest, '|');
    if (kind == FIRST_SYNONYM)
        return try_name(m, index, gene, first, kind);
    while (rest && !m->found[gene])
        TC_TRY(try_name(m, index, gene, tc_line_take(&rest, '|'), kind));
    return TC_OK;
}

static tc_status match_genes(matcher *m, const tc_data *data)
{
    tc_gene_index index;
    TC_TRY(tc_gene_index_build(m->pool, data, &index));
    TC_TRY(tc_gene_index_add_caseless(m->pool, data, &index));
    TC_NEW(m->pool, m->found, m->genes->count);
    TC_NEW(m->pool, m->owned_since, m->rows);
    TC_NEW(m->pool, m->owner, m->rows);
    TC_NEW(m->pool, m->ambiguous, m->rows);

    /* Each kind of name gets two passes over the genes that are still unmatched: as it is written,
     * and without case. */
    for (name_kind kind = 0; kind < NAME_KINDS; kind++) {
        for (const tc_gene_index *among = &index; among; among = among->caseless) {
            m->pass++;
            for (size_t gene = 0; gene < m->genes->count; gene++)
                if (!m->found[gene] && (kind == OWN_NAMES || is_gaf_gene(m->genes->item[gene])))
                    TC_TRY(try_gene(m, among, gene, kind));
        }
    }
    return tc_pairs_group(m->pool, &m->matches, m->genes->count, &m->rows_of);
}

/* What the sets of a file matched. */
typedef struct {
    size_t named, found;   /* their distinct genes, and those that the table has */
    size_t annotated;      /* analysed rows */
    const char *unmatched; /* a gene that the table lacks */
} match_counts;

/* Turns each set's genes into analysed rows, and keeps the sets that have any. `capacity` is
 * that of the matched rows. */
static tc_status match_file(tc_pool *pool, const matcher *m, const tc_set_file *file,
                            size_t *capacity, tc_matched_sets *matched, match_counts *t)
{
    TC_SCRATCH(scratch, pool->context);
    size_t used = matched->count ? matched->set[matched->count - 1].end : 0, *seen_in;
    bool *gene_seen;
    tc_lists genes;
    TC_NEW(&scratch, seen_in, m->rows);
    TC_NEW(&scratch, gene_seen, m->genes->count);
    TC_TRY(tc_pairs_group(&scratch, &file->members, file->name.count, &genes));
    for (size_t s = 0; s < file->name.count; s++) {
        tc_set set = {.first = used};
        for (size_t i = genes.first[s]; i < genes.first[s + 1]; i++) {
            size_t gene = genes.to[i];
            t->named += !gene_seen[gene];
            t->found += !gene_seen[gene] && m->found[gene];
            t->unmatched = t->unmatched || m->found[gene] ? t->unmatched : m->genes->item[gene];
            gene_seen[gene] = true;
            for (size_t at = m->rows_of.first[gene + 1]; at-- > m->rows_of.first[gene];) {
                uint32_t row = m->rows_of.to[at];
                if (!m->analysed[row] || seen_in[row] == s + 1 ||
                    (m->ambiguous[row] && is_gaf_gene(m->genes->item[gene])))
                    continue;
                t->annotated += seen_in[row] == 0;
                seen_in[row] = s + 1;
                TC_GROW(pool, matched->row, *capacity, used + 1);
                matched->row[used++] = row;
            }
        }
        if (used > TC_MEMBER_LIMIT)
            return TC_REFUSE(pool->context, "the gene sets match more rows than the limit of %d",
                             TC_MEMBER_LIMIT);
        if ((set.end = used) > set.first) {
            TC_TRY(tc_text_copy(pool, file->name.item[s], &set.name));
            TC_TRY(tc_text_copy(pool, file->description.item[s], &set.description));
            matched->set[matched->count++] = set;
        }
    }
    matched->file[matched->files] =
        (tc_matched_file){.end = matched->count, .listed = file->name.count};
    return tc_text_copy(pool, file->path, &matched->file[matched->files++].name);
}

/* Notes what a file matched, and warns if that is almost nothing. */
static tc_status report_file(tc_pool *pool, const matcher *m, const tc_gene_sets *sets,
                             const tc_set_file *file, const tc_data *data, match_counts t,
                             tc_matched_sets *matched)
{
    const char *note,
        *remedy = "a run with --gene-names FILE gives the table's genes a second name";
    size_t example = 0;
    TC_TRY(tc_text_format(
        m->pool, &note,
        "%s: %zu set%s; matched %zu of their %zu genes; the sets cover %zu of the %zu analysed%s%s",
        file->path, file->name.count, tc_plural(file->name.count), t.found, t.named, t.annotated,
        m->universe, *file->how ? "; read as " : "", file->how));
    TC_TRY(tc_strings_add(pool, &matched->notes, note));
    if (!t.unmatched || (double)t.found >= few_matches * (double)t.named ||
        (double)t.annotated >= few_matches * (double)m->universe)
        return TC_OK;

    const char *name = is_gaf_gene(t.unmatched) ? strchr(t.unmatched, '\t') + 1 : t.unmatched;
    while (!m->analysed[example]) /* there is one, or no share would be too small */
        example++;
    if (sets->gene_names)
        TC_TRY(tc_text_format(m->pool, &remedy,
                              "the names from %s, like \"%.40s\", match no better, so the sets "
                              "need names of their own kind",
                              sets->gene_names, tc_data_label(data, example)));
    TC_TRY(tc_text_format(m->pool, &note,
                          "%s: only %zu of its %zu genes are in the table. Its ids look like "
                          "\"%.*s\", and the table's like \"%.80s\"; %s%s%s",
                          file->path, t.found, t.named, (int)TC_MIN(80, strcspn(name, "\t")), name,
                          data->id[example], remedy, *file->how ? ". It was read as " : "",
                          file->how));
    if (matched->count == 0)
        return TC_REFUSE(pool->context, "%s", note);
    tc_context_warn(pool->context, note);
    return TC_OK;
}

tc_status tc_sets_match(tc_pool *pool, const tc_gene_sets *sets, const tc_data *data,
                        const bool *analysed, tc_matched_sets *matched)
{
    TC_SCRATCH(scratch, pool->context);
    matcher m = {&scratch, &sets->genes.words, analysed, .rows = data->genes};
    match_counts *counts;
    size_t capacity = 0;
    *matched = (tc_matched_sets){0};
    TC_NEW(&scratch, counts, sets->files);
    TC_NEW(pool, matched->set, tc_gene_sets_count(sets));
    TC_NEW(pool, matched->file, sets->files);
    for (size_t row = 0; row < m.rows; row++)
        m.universe += analysed[row];
    TC_TRY(match_genes(&m, data));
    for (size_t i = 0; i < sets->files; i++)
        TC_TRY(match_file(pool, &m, &sets->file[i], &capacity, matched, &counts[i]));
    for (size_t i = 0; i < sets->files; i++)
        TC_TRY(report_file(pool, &m, sets, &sets->file[i], data, counts[i], matched));
    if (matched->count == 0)
        return TC_REFUSE(pool->context, "no gene set has one of the %zu analysed genes",
                         m.universe);
    return TC_OK;
}
