/* From the names in gene sets to the rows of a table. */
#ifndef TC_SETS_MATCH_H
#define TC_SETS_MATCH_H

#include "reading/data/data.h"
#include "reading/sets/collection.h"
#include "reading/sets/settings.h"

/* A set's members are entries `first` to `end` - 1 of a list that all sets share. */
typedef struct {
    const char *name, *description;
    size_t first, end;
} tc_set;

/* The matched sets of one file, which end before set `end`. */
typedef struct {
    const char *name;
    size_t end;
    size_t listed; /* how many sets the file has, matched or not */
} tc_matched_file;

/* The sets that have an analysed gene, with those genes alone. */
typedef struct {
    size_t count;
    tc_set *set;
    uint32_t *row;    /* the members; none twice in a set */
    tc_strings notes; /* how many genes each file matched, a line each */
    tc_matched_file *file;
    size_t files;
    /* The caller sets these. */
    size_t min_size, max_size; /* of the sets that are tested */
    tc_background background;
} tc_matched_sets;

static inline bool tc_set_is_tested(const tc_matched_sets *sets, const tc_set *set)
{
    return set->end - set->first >= sets->min_size && set->end - set->first <= sets->max_size;
}

/* A name matches by id, or else by symbol, or else without its version, or else without case. It
 * matches every row that has it. A GAF gene's synonyms count only if its id and symbol do not, and
 * only for rows that are no other gene's. `analysed` is by row.
 *
 * Warns of a file that matches almost nothing, and refuses if all files together match nothing. */
tc_status tc_sets_match(tc_pool *pool, const tc_gene_sets *sets, const tc_data *data,
                        const bool *analysed, tc_matched_sets *matched);

#endif
