#include "reading/sets/collection.h"

#include <string.h>

#include "base/c_locale.h"
#include "base/words.h"

tc_status tc_gene_sets_create(tc_context *context, tc_gene_sets **sets)
{
    TC_USE_C_LOCALE();
    if (!context || !sets)
        return TC_ERROR_INPUT;
    *sets = tc_pool_new_owner(context, sizeof **sets);
    return *sets ? TC_OK : TC_ERROR_MEMORY;
}

void tc_gene_sets_free(tc_gene_sets *sets)
{
    tc_pool_free_owner(sets);
}

size_t tc_gene_sets_count(const tc_gene_sets *sets)
{
    return sets ? sets->count : 0;
}

static tc_status refuse_more(const tc_gene_sets *sets, const char *what, int limit)
{
    return TC_REFUSE(sets->pool.context, "%s: makes more %s than the limit of %d", sets->reading,
                     what, limit);
}

tc_status tc_sets_begin(tc_gene_sets *sets, const char *name, const char *description)
{
    tc_set set = {.first = sets->members, .end = sets->members};
    if (sets->count == TC_SET_LIMIT)
        return refuse_more(sets, "gene sets", TC_SET_LIMIT);
    TC_TRY(tc_text_copy(&sets->pool, name, &set.name));
    TC_TRY(tc_text_copy(&sets->pool, description, &set.description));
    TC_GROW(&sets->pool, sets->set, sets->set_capacity, sets->count + 1);

    if (sets->origins == 0 || strcmp(sets->origin[sets->origins - 1].name, sets->reading) != 0) {
        TC_GROW(&sets->pool, sets->origin, sets->origin_capacity, sets->origins + 1);
        TC_TRY(tc_text_copy(&sets->pool, sets->reading, &sets->origin[sets->origins].name));
        TC_TRY(tc_text_copy(&sets->pool, sets->how, &sets->origin[sets->origins].how));
        sets->origins++;
    }
    sets->set[sets->count++] = set;
    sets->origin[sets->origins - 1].end = sets->count;
    return TC_OK;
}

tc_status tc_sets_add_member(tc_gene_sets *sets, size_t gene)
{
    if (sets->members == TC_MEMBER_LIMIT)
        return refuse_more(sets, "pairs of set and gene", TC_MEMBER_LIMIT);
    TC_GROW(&sets->pool, sets->member, sets->member_capacity, sets->members + 1);
    sets->member[sets->members++] = (uint32_t)gene;
    sets->set[sets->count - 1].end = sets->members;
    return TC_OK;
}

tc_status tc_sets_name_gene(tc_gene_sets *sets, const char *name, size_t *gene)
{
    TC_TRY(tc_dictionary_add(&sets->pool, &sets->genes, name, gene));
    return *gene < TC_SET_GENE_LIMIT ? TC_OK
                                     : refuse_more(sets, "distinct genes", TC_SET_GENE_LIMIT);
}

tc_status tc_memberships_add(tc_pool *pool, const tc_gene_sets *sets, tc_memberships *list,
                             size_t set, size_t gene)
{
    if (list->count == TC_MEMBER_LIMIT)
        return refuse_more(sets, "pairs of set and gene", TC_MEMBER_LIMIT);
    if (set >= TC_SET_LIMIT)
        return refuse_more(sets, "gene sets", TC_SET_LIMIT);
    TC_GROW(pool, list->item, list->capacity, list->count + 1);
    list->item[list->count++] = (tc_membership){(uint32_t)set, (uint32_t)gene};
    return TC_OK;
}

tc_status tc_sets_add_all(tc_gene_sets *sets, const tc_memberships *list, size_t count,
                          const char *const *name, const char *const *description)
{
    TC_SCRATCH(scratch, sets->pool.context);
    size_t *next;
    uint32_t *gene;
    TC_NEW(&scratch, next, count + 1);
    TC_NEW(&scratch, gene, list->count);

    /* A counting sort by set, after which next[s] is the end of set s. */
    for (size_t i = 0; i < list->count; i++)
        next[list->item[i].set + 1]++;
    for (size_t set = 0; set < count; set++)
        next[set + 1] += next[set];
    for (size_t i = 0; i < list->count; i++)
        gene[next[list->item[i].set]++] = list->item[i].gene;

    for (size_t set = 0, at = 0; set < count; set++) {
        if (at < next[set])
            TC_TRY(tc_sets_begin(sets, name[set], description[set]));
        for (; at < next[set]; at++)
            TC_TRY(tc_sets_add_member(sets, gene[at]));
    }
    return TC_OK;
}

tc_status tc_gene_sets_add(tc_gene_sets *sets, const char *name, const char *description,
                           const char *const *genes, size_t count)
{
    TC_USE_C_LOCALE();
    if (!sets)
        return TC_ERROR_INPUT;
    if (!name || tc_is_blank(name))
        return TC_REFUSE(sets->pool.context, "gene set %zu has no name", sets->count + 1);
    for (size_t i = 0; i < count; i++)
        if (!genes || !genes[i] || strchr(genes[i], '\t'))
            return TC_REFUSE(sets->pool.context, "gene set \"%.80s\": gene %zu %s", name, i + 1,
                             genes && genes[i] ? "has a tab in its name" : "is NULL");

    sets->reading = "the gene sets";
    sets->how = "";
    TC_TRY(tc_sets_begin(sets, name, description ? description : ""));
    for (size_t i = 0, gene; i < count; i++) {
        TC_TRY(tc_sets_name_gene(sets, genes[i], &gene));
        TC_TRY(tc_sets_add_member(sets, gene));
    }
    return TC_OK;
}
