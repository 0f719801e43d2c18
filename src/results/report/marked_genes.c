#include "results/report/marked_genes.h"

#include <unistd.h>

#include "base/words.h"
#include "reading/preparation/gene_index.h"
#include "reading/preparation/gene_list.h"

/* The option is the path of a list if there is such a file, and else the names themselves. */
static tc_status read_names(tc_pool *pool, const char *given, const tc_data *data,
                            tc_strings *names)
{
    if (access(given, F_OK) == 0) {
        tc_gene_list list;
        TC_TRY(tc_gene_list_read(pool, given, data, &(tc_strings){0}, &list));
        *names = list.ids;
        return TC_OK;
    }
    tc_strings words;
    TC_TRY(tc_strings_split(pool, given, ',', &words));
    for (size_t i = 0; i < words.count; i++) {
        TC_TRY(tc_trimmed_copy(pool, words.item[i], &words.item[i]));
        if (*words.item[i])
            TC_TRY(tc_strings_add(pool, names, words.item[i]));
    }
    return TC_OK;
}

tc_status tc_view_mark_genes(tc_pool *pool, const char *given, tc_view *view)
{
    TC_SCRATCH(scratch, pool->context);
    tc_strings names = {0}, absent = {0};
    tc_gene_index index;
    bool *marked;
    TC_TRY(read_names(&scratch, given, view->report->data, &names));
    TC_TRY(tc_gene_index_build(&scratch, view->report->data, &index));
    TC_NEW(pool, marked, view->means.rows);
    for (size_t i = 0; i < names.count; i++) {
        bool found = false;
        for (size_t k = 0, row; (row = tc_gene_index_find(&index, names.item[i], k)) != TC_NONE;
             k++)
            if (view->gene_of[row] != TC_NONE)
                marked[view->gene_of[row]] = found = true;
        if (found)
            view->marked = marked;
        else
            TC_TRY(tc_strings_add(&scratch, &absent, names.item[i]));
    }

    const char *list;
    TC_TRY(tc_list_names(&scratch, &absent, &list));
    if (absent.count == 0)
        return TC_OK;
    return tc_warn(&scratch, &(tc_strings){0},
                   "--mark-genes: not in the table, or set aside, and so not marked: %s", list);
}
