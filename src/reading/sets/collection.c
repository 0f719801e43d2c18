#include "reading/sets/collection.h"

#include <string.h>

#include "base/c_locale.h"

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
    size_t count = 0;
    for (size_t i = 0; sets && i < sets->files; i++)
        count += sets->file[i].name.count;
    return count;
}

tc_status tc_pairs_add(tc_pool *pool, tc_pairs *pairs, size_t from, size_t to)
{
    if (pairs->count == TC_MEMBER_LIMIT)
        return TC_REFUSE(pool->context,
                         "the gene sets make more pairs of set and gene than the limit of %d",
                         TC_MEMBER_LIMIT);
    TC_GROW(pool, pairs->item, pairs->capacity, pairs->count + 1);
    pairs->item[pairs->count++] = (struct tc_pair){(uint32_t)from, (uint32_t)to};
    return TC_OK;
}

/* A counting sort. */
tc_status tc_pairs_group(tc_pool *pool, const tc_pairs *pairs, size_t count, tc_lists *lists)
{
    TC_NEW(pool, lists->first, count + 1);
    TC_NEW(pool, lists->to, pairs->count);
    for (size_t i = 0; i < pairs->count; i++)
        lists->first[pairs->item[i].from]++;
    for (size_t from = 0; from < count; from++)
        lists->first[from + 1] += lists->first[from];
    for (size_t i = pairs->count; i-- > 0;)
        lists->to[--lists->first[pairs->item[i].from]] = pairs->item[i].to;
    return TC_OK;
}

tc_status tc_set_begin(tc_gene_sets *sets, tc_set_file *file, const char *name,
                       const char *description)
{
    if (file->name.count == TC_SET_LIMIT)
        return TC_REFUSE(sets->pool.context, "%s: makes more gene sets than the limit of %d",
                         file->path, TC_SET_LIMIT);
    TC_TRY(tc_strings_add(&sets->pool, &file->description, description));
    return tc_strings_add(&sets->pool, &file->name, name);
}

tc_status tc_set_add(tc_gene_sets *sets, tc_set_file *file, size_t set, const char *gene)
{
    size_t number;
    TC_TRY(tc_dictionary_add(&sets->pool, &sets->genes, tc_whole(gene), &number));
    if (number >= TC_SET_GENE_LIMIT)
        return TC_REFUSE(sets->pool.context, "%s: makes more distinct genes than the limit of %d",
                         file->path, TC_SET_GENE_LIMIT);
    return tc_pairs_add(&sets->pool, &file->members, set, number);
}

tc_status tc_set_add_by_name(tc_gene_sets *sets, tc_set_file *file, const char *name,
                             const char *description, const char *gene)
{
    size_t set;
    TC_TRY(tc_dictionary_add(&sets->pool, &file->names, tc_whole(name), &set));
    TC_TRY(set == file->name.count ? tc_set_begin(sets, file, name, description) : TC_OK);
    return tc_set_add(sets, file, set, gene);
}

tc_status tc_sets_keep(tc_gene_sets *sets, tc_set_file file)
{
    TC_TRY(tc_text_copy(&sets->pool, file.path, &file.path));
    TC_TRY(tc_text_copy(&sets->pool, file.how, &file.how));
    TC_GROW(&sets->pool, sets->file, sets->capacity, sets->files + 1);
    sets->file[sets->files++] = file;
    return TC_OK;
}

tc_status tc_gene_sets_add(tc_gene_sets *sets, const char *name, const char *description,
                           const char *const *genes, size_t count)
{
    TC_USE_C_LOCALE();
    if (!sets)
        return TC_ERROR_INPUT;
    if (!name || tc_is_blank(name))
        return TC_REFUSE(sets->pool.context, "gene set %zu has no name",
                         tc_gene_sets_count(sets) + 1);
    for (size_t i = 0; i < count; i++)
        if (!genes || !genes[i] || strchr(genes[i], '\t'))
            return TC_REFUSE(sets->pool.context, "gene set \"%.80s\": gene %zu %s", name, i + 1,
                             genes && genes[i] ? "has a tab in its name" : "is NULL");

    if (sets->files == 0 || *sets->file[sets->files - 1].how)
        TC_TRY(tc_sets_keep(sets, (tc_set_file){"the gene sets", .how = ""}));
    tc_set_file *file = &sets->file[sets->files - 1];
    TC_TRY(tc_set_begin(sets, file, name, description ? description : ""));
    for (size_t i = 0; i < count; i++)
        TC_TRY(tc_set_add(sets, file, file->name.count - 1, genes[i]));
    return TC_OK;
}
