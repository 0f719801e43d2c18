#include "reading/names/name_conditions.h"

#include <string.h>

#include "reading/data/ids.h"

static size_t first_column_of(const tc_design *design, const size_t *order, size_t condition)
{
    return order[design->first_column[design->first_cell[condition]]];
}

/* The first condition with one of the words, or TC_NONE. */
static size_t find_word(const tc_design *design, const char *words)
{
    for (size_t c = 0; c < design->conditions; c++)
        if (tc_has_word(design->condition_name[c], words))
            return c;
    return TC_NONE;
}

/* Tables of results have a p-value or an error beside each value, or a value in two units. */
static void check_measures(const tc_design *design, const size_t *order, tc_named *named)
{
    static const char *const measures[] = {"count|counts|readcount|reads",
                                           "fpkm|rpkm",
                                           "tpm",
                                           "cpm",
                                           "intensity",
                                           "peptides",
                                           "ibaq",
                                           "raw",
                                           "norm|normalized|normalised|scaled",
                                           "log|log2|vst|rlog|zscore"};
    size_t
        kinds = 0,
        statistic = find_word(
            design,
            "sd|se|sem|std|stdev|stderr|err|error|variance|lfcse|pval|pvalue|padj|fdr|qval|qvalue|"
            "detection|call");
    if (statistic != TC_NONE)
        tc_names_doubt(named, first_column_of(design, order, statistic),
                       "may be a statistic, which --columns can leave out, or a sample");
    for (size_t i = 0; i < TC_COUNT(measures); i++) {
        size_t c = find_word(design, measures[i]);
        /* The word must tell two conditions apart, as raw does not in wt_raw_counts, ko_raw_counts.
         */
        bool everywhere = true;
        for (size_t other = 0; other < design->conditions; other++)
            everywhere = everywhere && tc_has_word(design->condition_name[other], measures[i]);
        if (c != TC_NONE && !everywhere && ++kinds == 2)
            tc_names_doubt(
                named, first_column_of(design, order, c),
                "may be a sample, or one in another unit, which --columns can leave out");
    }
}

/* wt beside wt_norm, or 2h beside 2h_mean. */
static void check_derived(const tc_design *design, const size_t *order, tc_named *named)
{
    enum {
        MOST_COMPARED = 200
    };
    static const char derived[] = "norm|normalized|normalised|scaled|raw|log|log2|vst|rlog|zscore|"
                                  "tpm|fpkm|rpkm|cpm|count|counts|mean|avg|average|median|sum";
    size_t count = TC_MIN(design->conditions, (size_t)MOST_COMPARED);
    for (size_t c = 0; c < count; c++) {
        const char *name = design->condition_name[c];
        for (size_t other = 0; other < count; other++) {
            const char *part = design->condition_name[other], *at = strstr(name, part);
            size_t length = strlen(part);
            if (at &&
                (at == name ? tc_heading_is(name + length, derived)
                            : !at[length] &&
                                  tc_slice_is((tc_slice){name, (size_t)(at - name) - 1}, derived)))
                tc_names_doubt(named, first_column_of(design, order, c),
                               "may be another measure of a sample, which --columns can leave out");
        }
    }
}

/* E16 and P0, or pre_1h and post_1h, are two parts of one series. */
static void check_phases(const tc_design *design, const size_t *order, tc_named *named)
{
    static const char *const phases[][2] = {
        {"e", "p|pn|pnd"}, {"pre|before", "post|after"}, {"am", "pm"}};
    for (size_t i = 0; i < TC_COUNT(phases); i++) {
        size_t early = find_word(design, phases[i][0]), late = find_word(design, phases[i][1]);
        if (early != TC_NONE && late != TC_NONE && early != late) {
            tc_names_doubt(named, first_column_of(design, order, late),
                           "has letters that could be a condition or part of its time");
            named->guessed = false;
        }
    }
}

/* A_0h B_0h, 0h_I 0h_II or wt_A_0h wt_B_0h, with nothing else for replicates. */
static void check_numbering(const tc_design *design, tc_named *named)
{
    static const char letters[] = "a|b|c|d|e|f|i|ii|iii|iv|v|vi";
    bool alone = true;
    for (size_t c = 0; c < design->conditions; c++) {
        if (!tc_has_word(design->condition_name[c], letters))
            return;
        alone = alone && tc_slice_is(tc_trimmed(design->condition_name[c]), letters);
    }

    if (design->cells == design->columns && (alone || find_word(design, "b|ii") != TC_NONE))
        named->caution = alone ? "the letters in the names were read as conditions; if they mark "
                                 "replicates, give --times"
                               : "the letters in the names were read as conditions; if they mark "
                                 "replicates, give --samples FILE";
}

/* In Col-0 xyz1-1 xyz1-2 the closing numbers are alleles. Replicates would be numbered alike in all
 * conditions, and not only in some. */
static void check_alleles(const tc_design *design, const size_t *order, const tc_name_parts *parts,
                          tc_named *named)
{
    bool single = false, several = false;
    for (size_t c = 0; c < design->conditions; c++) {
        size_t first = design->first_column[design->first_cell[c]];
        const tc_name_parts *p = &parts[order[first]];
        bool varies = false;
        for (size_t k = first; k < design->first_column[design->first_cell[c + 1]]; k++)
            varies |= strcmp(parts[order[k]].end, p->end) != 0;
        single |= !varies && strcmp(p->end, "1") != 0;
        several |= varies && tc_is_digit(*p->end) && p->end > p->time->to + 1;
    }
    if (single && several)
        named->caution =
            "the numbers that end the names, as -1 and -2, were read as replicates; if "
            "they are part of the conditions, as alleles are, give --samples FILE";
}

/* WT1 and WT2 may be replicates, and wt and WT a slip. */
static tc_status check_likeness(tc_pool *pool, const tc_design *design, const size_t *order,
                                const tc_name_parts *parts, tc_named *named)
{
    const char **outline;
    tc_ids outlines;
    TC_NEW(pool, outline, design->conditions);
    for (size_t c = 0; c < design->conditions; c++) {
        const tc_name_parts *p = &parts[first_column_of(design, order, c)];
        bool has_replicates = p->has_replicate_word || *p->end != '\0';
        char *to;
        TC_NEW(pool, to, strlen(design->condition_name[c]) + 1);
        outline[c] = to;
        for (const char *at = design->condition_name[c]; *at; at++)
            if (has_replicates || !tc_is_digit(*at))
                *to++ = (char)(strchr(" .", *at) ? '_' : tc_lower(*at));
    }
    TC_TRY(tc_ids_index(pool, outline, design->conditions, &outlines));
    for (size_t c = 0; c < design->conditions; c++)
        if (tc_ids_find(&outlines, outline[c], 1) != TC_NONE ||
            *design->condition_name[c] == '\0' || design->cells == design->conditions)
            tc_names_doubt(named, first_column_of(design, order, c),
                           "does not tell a condition from a replicate");
    return TC_OK;
}

tc_status tc_names_check_conditions(tc_pool *pool, const tc_design *design, const size_t *order,
                                    const tc_name_parts *parts, tc_named *named)
{
    check_measures(design, order, named);
    check_derived(design, order, named);
    check_phases(design, order, named);
    check_numbering(design, named);
    check_alleles(design, order, parts, named);
    return check_likeness(pool, design, order, parts, named);
}
