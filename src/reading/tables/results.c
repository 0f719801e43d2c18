#include "reading/tables/results.h"

#include <string.h>

#include "reading/names/time_list.h"

enum {
    FEWEST_SAMPLES = 3, /* that must remain */
    LONGEST_NAME = 200
};

/* Whether the name's letters and digits have the word among them, and more. */
static bool has_measure(const char *name, const char *word)
{
    char plain[LONGEST_NAME + 1];
    size_t length = 0;
    for (; *name && length < LONGEST_NAME; name++)
        if (tc_is_word_character(*name))
            plain[length++] = tc_lower(*name);
    plain[length] = '\0';
    return strstr(plain, word) && length > strlen(word);
}

static bool is_not_of_measure(const char *name, const char *word)
{
    return !has_measure(name, word);
}

static bool seems_timed(const char *name)
{
    return tc_name_has_time(name) || tc_is_digit(*name);
}

/* Short names count only as a whole, since B may be a replicate, and base a baseline. */
static bool is_statistic(const char *name, const char *words)
{
    return tc_heading_is(name, "t|b|f|lr|p|q|z|lag|amp|per|mesor|acrophase") ||
           tc_has_word(name, "meta2d|meta3d") || (tc_has_word(name, words) && !seems_timed(name));
}

typedef struct {
    tc_reading *reading;
    const tc_frame *frame;
    tc_role *role;
    tc_strings aside;
} sorter;

/* Sets aside the samples that pass the test, if enough remain. If `timed`, those must have times.
 */
static tc_status set_aside(sorter *s, bool (*test)(const char *name, const char *words),
                           const char *words, size_t fewest, bool timed, bool *done)
{
    const tc_frame *frame = s->frame;
    size_t remaining = 0;
    for (size_t k = 0; k < frame->grid.columns; k++)
        remaining += s->role[k] == TC_ROLE_SAMPLE && !test(frame->name[k], words) &&
                     (!timed || seems_timed(frame->name[k]));
    *done = remaining >= fewest;

    for (size_t k = 0; *done && k < frame->grid.columns; k++) {
        if (s->role[k] == TC_ROLE_SAMPLE && test(frame->name[k], words)) {
            s->role[k] = TC_ROLE_ANNOTATION;
            TC_TRY(tc_strings_add(s->reading->pool, &s->aside, frame->name[k]));
        }
    }
    return TC_OK;
}

tc_status tc_results_set_aside(tc_reading *r, const tc_frame *frame, tc_roles *roles)
{
    /* Of MaxQuant, FragPipe, Proteome Discoverer and Spectronaut, the best first. */
    static const char *const intensities[] = {"lfqintensity", "reporterintensitycorrected",
                                              "abundancesnormalized", "pgquantity", "intensity"};
    static const char significance[] = "pvalue|pval|padj|adjpval|fdr|qvalue|qval|lfcse|bhq|adjp";
    static const char changes[] = "logfc|log2fc|log2foldchange|foldchange|lfc";
    /* Samples could have these names, but not among others that have times. */
    static const char statistics[] = "statistic|coef|logcpm|aveexpr|basemean|dispersion|jtk|ars|"
                                     "rain|period|adjphase|amplitude|peptides|coverage";
    sorter s = {r, frame, roles->role, {0}};
    const char *names;
    bool done = false;

    for (size_t i = 0; i < TC_COUNT(intensities) && !done; i++)
        TC_TRY(set_aside(&s, is_not_of_measure, intensities[i], FEWEST_SAMPLES, false, &done));
    TC_TRY(set_aside(&s, is_statistic, statistics, FEWEST_SAMPLES, true, &done));
    TC_TRY(set_aside(&s, tc_has_word, significance, 2, false, &done));
    TC_TRY(set_aside(&s, tc_has_word, changes, FEWEST_SAMPLES, false, &done));
    if (s.aside.count == 0)
        return TC_OK;

    TC_TRY(tc_list_names(r->pool, &s.aside, &names));
    return TC_WARN(r,
                   "%s: left out %zu column%s of statistics or other measures: %s; --columns "
                   "chooses the columns to read",
                   tc_frame_path(frame), s.aside.count, tc_plural(s.aside.count), names);
}

static bool has_decoy_prefix(const char *id)
{
    static const char *const prefixes[] = {"REV__",   "CON__",   "DECOY_",
                                           "contam_", "rev_sp|", "rev_tr|"};
    for (size_t i = 0; i < TC_COUNT(prefixes); i++)
        if (strncmp(id, prefixes[i], strlen(prefixes[i])) == 0)
            return true;
    return false;
}

tc_status tc_decoys_remove(tc_reading *r, tc_frame *frame, const tc_roles *roles)
{
    static const char marks[] =
        "reverse|decoy|isdecoy|contaminant|potentialcontaminant|iscontaminant|onlyidentifiedbysite";
    tc_grid *grid = &frame->grid;
    const char *example = NULL;
    size_t kept = 0;
    bool *marked;
    TC_NEW(r->pool, marked, grid->rows);
    for (size_t k = 0; k < grid->columns; k++)
        for (size_t row = tc_heading_is(frame->name[k], marks) ? 0 : grid->rows; row < grid->rows;
             row++)
            marked[row] |= tc_slice_is(tc_trimmed(TC_FIELD(grid, row, k)), "+|true|yes");

    for (size_t row = 0; row < grid->rows; row++) {
        const char *id = TC_FIELD(grid, row, roles->id);
        if (marked[row] || has_decoy_prefix(id))
            example = example ? example : id;
        else
            memmove(&TC_FIELD(grid, kept++, 0), &TC_FIELD(grid, row, 0),
                    grid->columns * sizeof *grid->field);
    }

    /* A table of nothing else is meant as it is, and no row has moved. */
    size_t removed = grid->rows - kept;
    if (removed == 0 || kept == 0)
        return TC_OK;
    grid->rows = kept;
    return TC_WARN(
        r,
        "%s: left out %zu row%s marked as decoy (reverse), contaminant or only identified "
        "by site, such as \"%.60s\"",
        tc_frame_path(frame), removed, tc_plural(removed), example);
}
