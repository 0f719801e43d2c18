#include "reading/sets/gaf.h"

#include <string.h>

#include "base/words.h"
#include "reading/sets/lines.h"

/* The columns that we use, from 0. */
enum {
    ID = 1,
    SYMBOL = 2,
    QUALIFIERS = 3,
    TERM = 4,
    SYNONYMS = 10
};

static bool is_negated(char *qualifiers)
{
    while (qualifiers)
        if (tc_slice_is(tc_trimmed(tc_line_take(&qualifiers, '|')), "not"))
            return true;
    return false;
}

tc_status tc_gaf_read(tc_pool *pool, tc_source source, tc_gene_sets *sets, tc_ontology *ontology,
                      tc_memberships *annotations)
{
    tc_lines lines = {source.text, 0};
    size_t before = annotations->count;
    for (char *line; (line = tc_lines_next(&lines));) {
        if (*line == '!' || strncmp(line, "\"!", 2) == 0)
            continue;
        char *field[SYNONYMS + 1];
        size_t fields = 0;
        while (line && fields < TC_COUNT(field))
            field[fields++] = tc_line_take(&line, '\t');

        if (fields < TC_COUNT(field))
            return TC_REFUSE(pool->context,
                             "%s, line %zu: has %zu column%s, and GAF has %d or more", source.path,
                             lines.number, fields, tc_plural(fields), TC_GAF_COLUMNS);
        if (!strchr(field[TERM], ':'))
            return TC_REFUSE(pool->context,
                             "%s, line %zu, column %d: \"%.60s\" is not a term such as GO:0006412",
                             source.path, lines.number, TERM + 1, field[TERM]);
        if (is_negated(field[QUALIFIERS]))
            continue;

        TC_SCRATCH(scratch, pool->context);
        const char *names;
        size_t gene, term;
        TC_TRY(tc_text_format(&scratch, &names, "%s\t%s\t%s", field[ID], field[SYMBOL],
                              field[SYNONYMS]));
        TC_TRY(tc_sets_name_gene(sets, names, &gene));
        TC_TRY(tc_ontology_find(pool, ontology, field[TERM], &term));
        TC_TRY(tc_memberships_add(pool, sets, annotations, term, gene));
    }
    return annotations->count > before
               ? TC_OK
               : TC_REFUSE(pool->context, "%s: has no annotations", source.path);
}

/* Without an OBO file no term is known, and the caller has said so. */
static tc_status warn_of_unknown(tc_pool *pool, const tc_gene_sets *sets,
                                 const tc_ontology *ontology, const tc_memberships *annotations)
{
    size_t terms = ontology->ids.words.count, unknown = 0, example = 0;
    bool *used;
    TC_NEW(pool, used, terms);
    for (size_t i = 0; i < annotations->count; i++)
        used[annotations->item[i].set] = true;
    for (size_t term = terms; term-- > 0;) {
        if (!ontology->term[term].known && used[term]) {
            unknown++;
            example = term;
        }
    }
    if (unknown == 0 || unknown == terms)
        return TC_OK;
    return tc_warn(pool, &(tc_strings){0},
                   "%s: the OBO file lacks %zu term%s, such as %.60s, which then have no "
                   "name and no parents; take both files from the same release",
                   sets->reading, unknown, tc_plural(unknown), ontology->ids.words.item[example]);
}

tc_status tc_gaf_make_sets(tc_gene_sets *sets, const tc_ontology *ontology,
                           const tc_memberships *annotations)
{
    TC_SCRATCH(scratch, sets->pool.context);
    size_t terms = ontology->ids.words.count, genes = sets->genes.words.count;
    size_t *latest, *earlier, *mark, *reached;
    const char **name;
    TC_TRY(warn_of_unknown(&scratch, sets, ontology, annotations));

    /* Make a linked list of each gene's annotations. `latest` has its head, and `earlier` each
     * annotation's successor, as 1 + an annotation's index, or 0 at the end. */
    TC_NEW(&scratch, latest, genes);
    TC_NEW(&scratch, earlier, annotations->count);
    for (size_t i = 0; i < annotations->count; i++) {
        earlier[i] = latest[annotations->item[i].gene];
        latest[annotations->item[i].gene] = i + 1;
    }

    /* Give each gene the terms of its annotations and all their ancestors, once each. */
    tc_memberships implied = {0};
    TC_NEW(&scratch, mark, terms);
    TC_NEW(&scratch, reached, terms);
    for (size_t gene = 0; gene < genes; gene++) {
        size_t count = 0;
        for (size_t at = latest[gene]; at; at = earlier[at - 1])
            count = tc_ontology_ancestors(ontology, annotations->item[at - 1].set, gene + 1, mark,
                                          reached, count);
        for (size_t i = 0; i < count; i++)
            if (!ontology->term[reached[i]].retired)
                TC_TRY(tc_memberships_add(&scratch, sets, &implied, reached[i], gene));
    }

    TC_NEW(&scratch, name, terms);
    for (size_t term = 0; term < terms; term++)
        name[term] = ontology->term[term].name;
    return tc_sets_add_all(sets, &implied, terms, ontology->ids.words.item, name);
}
