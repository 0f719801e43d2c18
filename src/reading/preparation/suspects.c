#include "reading/preparation/suspects.h"

#include "base/words.h"
#include "reading/preparation/mislabelled_samples.h"
#include "reading/preparation/noisy_samples.h"

/* Of each kind. Each finding takes a pass over the table. */
enum {
    MOST_FINDINGS = 8
};

static tc_status warn_of_swap(tc_pool *pool, const tc_data *data, tc_suspect found,
                              tc_strings *warnings)
{
    const tc_design *design = &data->design;
    const char *one = data->sample_name[found.column], *other = data->sample_name[found.partner],
               *both;
    TC_TRY(tc_text_format(pool, &both, "%s,%s", one, other));
    TC_TRY(tc_shell_word(pool, both, &both));
    /* With two replicates, swapping the other two would mend the cells as well. */
    bool pairs = tc_design_replicates(design, design->cell_of[found.column]) == 2 &&
                 tc_design_replicates(design, design->cell_of[found.partner]) == 2;
    return tc_warn(pool, warnings,
                   "%s: the samples \"%.80s\" and \"%.80s\"%s look swapped, since each fits in "
                   "the other's place; check their labels, or leave them out with --drop %.200s",
                   data->source, one, other, pairs ? ", or else their replicates," : "", both);
}

static tc_status warn_of(tc_pool *pool, const tc_data *data, tc_suspect found, tc_strings *warnings)
{
    const char *name = data->sample_name[found.column], *word, *text;
    if (found.partner != TC_NONE)
        return warn_of_swap(pool, data, found, warnings);

    if (found.kind == TC_SAMPLE_GARBLED) {
        text = "is unrelated to the others, as if its rows were in another order";
    } else if (found.kind == TC_SAMPLE_NOISY) {
        TC_TRY(tc_text_format(pool, &text, "is %.1f times as noisy as the others", found.ratio));
    } else if (found.like == TC_NONE) {
        text = "is far from its replicates, as if of another subject or batch";
    } else {
        TC_TRY(tc_design_name_cell(pool, &data->design, found.like, &text));
        TC_TRY(tc_text_format(pool, &text, "may be mislabelled, since it looks like %s", text));
    }
    TC_TRY(tc_shell_word(pool, name, &word));
    return tc_warn(
        pool, warnings,
        "%s: the sample \"%.80s\" %s; it can distort the clusters, and --drop %.100s leaves it out",
        data->source, name, text, word);
}

static void set_aside(tc_sample_table *table, size_t column, tc_suspicion kind,
                      tc_suspicion *suspect)
{
    for (size_t k = 0; column != TC_NONE && k < table->design->columns; k++) {
        if (table->original[k] == table->original[column]) {
            suspect[k] = kind;
            table->in_use[k] = false;
        }
    }
}

tc_status tc_suspects_find(tc_pool *pool, const tc_data *data, tc_strings *warnings,
                           tc_suspicion *suspect)
{
    /* Noise goes first, since it would make a sample's replicate seem misplaced. */
    static tc_status (*const checks[])(tc_context *, const tc_sample_table *, tc_suspect *) = {
        tc_noisy_sample_find, tc_mislabelled_sample_find};
    TC_SCRATCH(scratch, pool->context);
    tc_sample_table table;
    TC_TRY(tc_sample_table_build(&scratch, data, &table));
    for (size_t check = 0; table.value.rows > 0 && check < TC_COUNT(checks); check++) {
        for (size_t i = 0; i < MOST_FINDINGS; i++) {
            tc_suspect found = {.column = TC_NONE};
            TC_TRY(checks[check](pool->context, &table, &found));
            if (found.column == TC_NONE)
                break;
            set_aside(&table, found.column, found.kind, suspect);
            set_aside(&table, found.partner, found.kind, suspect);
            TC_TRY(warnings ? warn_of(pool, data, found, warnings) : TC_OK);
        }
    }
    return TC_OK;
}
