/* Shorthand for the tests of gene sets. */
#ifndef TESTS_SUPPORT_GENE_SETS_H
#define TESTS_SUPPORT_GENE_SETS_H

#include "reading/sets/enrichment.h"
#include "reading/sets/read.h"
#include "support/support.h"

/* Reads the files, matches them to the table, and frees the sets. All genes are analysed if
 * `analysed` is NULL. */
static inline tc_status match_files(const char *const *paths, size_t count, const tc_data *data,
                                    const bool *analysed, tc_matched_sets *matched)
{
    tc_gene_sets *sets;
    bool *all = memset(NEW(bool, data->genes), true, data->genes);
    OK(tc_gene_sets_create(context, &sets));
    tc_status status = tc_sets_read(sets, paths, count, data, &(tc_set_settings){0});
    if (status == TC_OK)
        status = tc_sets_match(pool, sets, data, analysed ? analysed : all, matched);
    tc_gene_sets_free(sets);
    return status;
}

#endif
