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
    uint32_t row, next; /* `next` counts from 1, and 0 ends the list */
} link;

typedef struct {
    tc_pool *pool;
    const tc_strings *genes;
    size_t rows;
    /* By gene of the sets: the head of the linked list of its rows, as 1 + an index into `link`, or
     * 0 if it has matched none. */
    uint32_t *latest;
    link *link;
    size_t links, capacity;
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

static void make_upper(char *text)
{
    for (; *text; text++)
        *text = (char)(*text >= 'a' && *text <= 'z' ? *text - 'a' + 'A' : *text);
}

static tc_status copy_text(tc_pool *pool, const char *text, bool upper, char **copy)
{
    size_t size = strlen(text) + 1;
    TC_NEW(pool, *copy, size);
    memcpy(*copy, text, size);
    if (upper)
        make_upper(*copy);
    return TC_OK;
}

static tc_status upper_copies(tc_pool *pool, const char **text, size_t count, const char ***upper)
{
    if (text)
        TC_NEW(pool, *upper, count);
    for (size_t i = 0; text && i < count; i++) {
        char *copy;
        TC_TRY(copy_text(pool, text[i], true, &copy));
        (*upper)[i] = copy;
    }
    return TC_OK;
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

        if (m->links == TC_MEMBER_LIMIT)
            return TC_REFUSE(m->pool->context, "the gene sets match more rows than the limit of %d",
                             TC_MEMBER_LIMIT);
        TC_GROW(m->pool, m->link, m->capacity, m->links + 1);
        m->link[m->links++] = (link){(uint32_t)row, m->latest[gene]};
        m->latest[gene] = (uint32_t)m->links;
    }
    return TC_OK;
}

static tc_status try_gene(matcher *m, const tc_gene_index *index, size_t gene, name_kind kind,
                          bool upper)
{
    TC_SCRATCH(scratch, m->pool->context);
    char *rest;
    TC_TRY(copy_text(&scratch, m->genes->item[gene], upper, &rest));
    char *id = tc_line_take(&rest, '\t'), *symbol = tc_line_take(&rest, '\t');

    if (kind == OWN_NAMES) {
        char *comma = strrchr(id, ',');
        TC_TRY(try_name(m, index, gene, id, kind));
        TC_TRY(try_name(m, index, gene, symbol, kind));
        if (m->latest[gene] || !comma || !tc_text_to_number(comma + 1, &(double){0}))
            return TC_OK;
        *comma = '\0'; /* "TP53,1" matched nothing, so the number may be a weight */
        return try_name(m, index, gene, id, kind);
    }

    const char *first = tc_line_take(&rest, '|');
    if (kind == FIRST_SYNONYM)
        return try_name(m, index, gene, first, kind);
    while (rest && !m->latest[gene])
        TC_TRY(try_name(m, index, gene, tc_line_take(&rest, '|'), kind));
    return TC_OK;
}

static tc_status match_genes(matcher *m, const tc_data *data)
{
    tc_data upper = {.genes = data->genes};
    tc_gene_index index[2];
    TC_TRY(upper_copies(m->pool, data->id, data->genes, &upper.id));
    TC_TRY(upper_copies(m->pool, data->symbol, data->genes, &upper.symbol));
    TC_TRY(tc_gene_index_build(m->pool, data, &index[0]));
    TC_TRY(tc_gene_index_build(m->pool, &upper, &index[1]));
    TC_NEW(m->pool, m->latest, m->genes->count);
    TC_NEW(m->pool, m->owned_since, m->rows);
    TC_NEW(m->pool, m->owner, m->rows);
    TC_NEW(m->pool, m->ambiguous, m->rows);

    /* Each kind of name gets two passes over the genes that are still unmatched: as it is written,
     * and without case. */
    for (name_kind kind = 0; kind < NAME_KINDS; kind++) {
        for (size_t without_case = 0; without_case < 2; without_case++) {
            m->pass++;
            for (size_t gene = 0; gene < m->genes->count; gene++)
                if (!m->latest[gene] && (kind == OWN_NAMES || is_gaf_gene(m->genes->item[gene])))
                    TC_TRY(try_gene(m, &index[without_case], gene, kind, without_case));
        }
    }
    return TC_OK;
}

/* Turns each set's genes into analysed rows, and keeps the sets that have any. */
static tc_status list_rows(tc_pool *pool, const matcher *m, const tc_gene_sets *sets,
                           const bool *analysed, tc_matched_sets *matched)
{
    size_t used = 0, capacity = 0, *seen_in;
    TC_NEW(m->pool, seen_in, m->rows);
    TC_NEW(pool, matched->set, sets->count);
    TC_NEW(pool, matched->file, sets->origins);
    for (size_t s = 0; s < sets->count; s++) {
        if (s == 0 || s == sets->origin[matched->files - 1].end) {
            tc_matched_file *next = &matched->file[matched->files];
            const tc_set_origin *origin = &sets->origin[matched->files++];
            *next = (tc_matched_file){.end = matched->count, .listed = origin->end - s};
            TC_TRY(tc_text_copy(pool, origin->name, &next->name));
        }

        tc_set set = {.first = used};
        for (size_t i = sets->set[s].first; i < sets->set[s].end; i++) {
            for (uint32_t at = m->latest[sets->member[i]]; at; at = m->link[at - 1].next) {
                uint32_t row = m->link[at - 1].row;
                bool is_ambiguous =
                    m->ambiguous[row] && is_gaf_gene(m->genes->item[sets->member[i]]);
                if (!analysed[row] || is_ambiguous || seen_in[row] == s + 1)
                    continue;
                seen_in[row] = s + 1;
                TC_GROW(pool, matched->row, capacity, used + 1);
                matched->row[used++] = row;
            }
        }

        if (used > TC_MEMBER_LIMIT)
            return TC_REFUSE(pool->context, "the gene sets match more rows than the limit of %d",
                             TC_MEMBER_LIMIT);
        if (used == set.first)
            continue;
        set.end = used;
        TC_TRY(tc_text_copy(pool, sets->set[s].name, &set.name));
        TC_TRY(tc_text_copy(pool, sets->set[s].description, &set.description));
        matched->set[matched->count++] = set;
        matched->file[matched->files - 1].end = matched->count;
    }
    return TC_OK;
}

/* What the sets `first` to `end` - 1 matched. */
typedef struct {
    size_t named, found;   /* their distinct genes, and those that the table has */
    size_t annotated;      /* analysed rows */
    const char *unmatched; /* a gene that the table lacks */
} match_counts;

static tc_status count_matches(const matcher *m, const tc_gene_sets *sets, size_t first, size_t end,
                               const bool *analysed, match_counts *t)
{
    TC_SCRATCH(scratch, m->pool->context);
    bool *gene_seen, *row_seen;
    TC_NEW(&scratch, gene_seen, m->genes->count);
    TC_NEW(&scratch, row_seen, m->rows);
    *t = (match_counts){0};

    for (size_t i = sets->set[first].first; i < sets->set[end - 1].end; i++) {
        size_t gene = sets->member[i];
        if (gene_seen[gene])
            continue;
        gene_seen[gene] = true;
        t->named++;
        t->found += m->latest[gene] != 0;
        if (!m->latest[gene] && !t->unmatched)
            t->unmatched = m->genes->item[gene];
        for (uint32_t at = m->latest[gene]; at; at = m->link[at - 1].next) {
            uint32_t row = m->link[at - 1].row;
            t->annotated += analysed[row] && !row_seen[row];
            row_seen[row] = true;
        }
    }
    return TC_OK;
}

/* Notes what each file matched, and warns of one that matched almost nothing. */
static tc_status report_matches(tc_pool *pool, const matcher *m, const tc_gene_sets *sets,
                                const tc_data *data, const bool *analysed, tc_matched_sets *matched)
{
    size_t universe = 0, example = 0;
    for (size_t row = m->rows; row-- > 0;) {
        universe += analysed[row];
        example = analysed[row] ? row : example;
    }

    for (size_t k = 0, first = 0; k < sets->origins; first = sets->origin[k++].end) {
        const tc_set_origin *origin = &sets->origin[k];
        const char *note;
        match_counts t;
        TC_TRY(count_matches(m, sets, first, origin->end, analysed, &t));
        TC_TRY(tc_text_format(
            m->pool, &note,
            "%s: %zu set%s; matched %zu of their %zu genes; the sets cover %zu of the "
            "%zu analysed%s%s",
            origin->name, origin->end - first, tc_plural(origin->end - first), t.found, t.named,
            t.annotated, universe, *origin->how ? "; read as " : "", origin->how));
        TC_TRY(tc_strings_add(pool, &matched->notes, note));
        if (!t.unmatched || (double)t.found >= few_matches * (double)t.named ||
            (double)t.annotated >= few_matches * (double)universe)
            continue;

        const char *name = is_gaf_gene(t.unmatched) ? strchr(t.unmatched, '\t') + 1 : t.unmatched;
        const char *remedy = "a run with --gene-names FILE gives the table's genes a second name";
        if (sets->gene_names)
            TC_TRY(tc_text_format(m->pool, &remedy,
                                  "the names from %s, like \"%.40s\", match no better, so the sets "
                                  "need names of their own kind",
                                  sets->gene_names, tc_data_label(data, example)));
        TC_TRY(tc_text_format(m->pool, &note,
                              "%s: only %zu of its %zu genes are in the table. Its ids look like "
                              "\"%.*s\", and the table's like \"%.80s\"; %s%s%s",
                              origin->name, t.found, t.named, (int)TC_MIN(80, strcspn(name, "\t")),
                              name, data->id[example], remedy,
                              *origin->how ? ". It was read as " : "", origin->how));
        if (matched->count == 0)
            return TC_REFUSE(pool->context, "%s", note);
        tc_context_warn(pool->context, note);
    }
    return matched->count > 0
               ? TC_OK
               : TC_REFUSE(pool->context, "no gene set has one of the %zu analysed genes",
                           universe);
}

tc_status tc_sets_match(tc_pool *pool, const tc_gene_sets *sets, const tc_data *data,
                        const bool *analysed, tc_matched_sets *matched)
{
    TC_SCRATCH(scratch, pool->context);
    matcher m = {&scratch, &sets->genes.words, .rows = data->genes};
    *matched = (tc_matched_sets){0};
    TC_TRY(match_genes(&m, data));
    TC_TRY(list_rows(pool, &m, sets, analysed, matched));
    return report_matches(pool, &m, sets, data, analysed, matched);
}
