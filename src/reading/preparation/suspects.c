#include "reading/preparation/suspects.h"

#include "base/words.h"
#include "reading/preparation/mislabelled_samples.h"
#include "reading/preparation/noisy_samples.h"

/* Of each kind. Each finding takes a pass over the table. */
enum {
    MOST_FINDINGS = 8
};

typedef struct {
    tc_pool *pool;
    const tc_data *data;
    tc_strings *warnings;
    tc_suspicion *suspect;
    tc_sample_table table;
} inquiry;

static void set_aside(inquiry *q, size_t column, tc_suspicion suspicion)
{
    for (size_t k = 0; column != TC_NONE && k < q->data->design.columns; k++) {
        if (q->table.original[k] == q->table.original[column]) {
            q->suspect[k] = suspicion;
            q->table.in_use[k] = false;
        }
    }
}

static tc_status warn_of(const inquiry *q, size_t column, const char *appearance)
{
    const char *name = q->data->sample_name[column], *word;
    TC_TRY(tc_shell_word(q->pool, name, &word));
    return tc_warn(q->pool, q->warnings,
                   "%s: the sample \"%.80s\" %s; it can distort the clusters, and --drop %.100s "
                   "leaves it out",
                   q->data->source, name, appearance, word);
}

static tc_status warn_of_noise(const inquiry *q, tc_noisy_sample found)
{
    const char *appearance = "is unrelated to the others, as if its rows were in another order";
    if (!found.garbled)
        TC_TRY(tc_text_format(q->pool, &appearance, "is %.1f times as noisy as the others",
                              found.ratio));
    return warn_of(q, found.column, appearance);
}

static tc_status warn_of_label(const inquiry *q, tc_mislabelled_sample found)
{
    const char **name = q->data->sample_name, *text;
    if (found.partner != TC_NONE) {
        TC_TRY(tc_text_format(q->pool, &text, "%s,%s", name[found.column], name[found.partner]));
        TC_TRY(tc_shell_word(q->pool, text, &text));
        /* With two replicates, swapping the other two would mend the cells as well. */
        const tc_design *design = &q->data->design;
        bool pairs = tc_design_replicates(design, design->cell_of[found.column]) == 2 &&
                     tc_design_replicates(design, design->cell_of[found.partner]) == 2;
        return tc_warn(
            q->pool, q->warnings,
            "%s: the samples \"%.80s\" and \"%.80s\"%s look swapped, since each fits in "
            "the other's place; check their labels, or leave them out with --drop %.200s",
            q->data->source, name[found.column], name[found.partner],
            pairs ? ", or else their replicates," : "", text);
    }

    text = "is far from its replicates, as if of another subject or batch";
    if (found.like != TC_NONE) {
        TC_TRY(tc_design_name_cell(q->pool, &q->data->design, found.like, &text));
        TC_TRY(tc_text_format(q->pool, &text, "may be mislabelled, since it looks like %s", text));
    }
    return warn_of(q, found.column, text);
}

/* Noise goes first, since it would make a sample's replicate seem misplaced. */
tc_status tc_suspects_find(tc_pool *pool, const tc_data *data, tc_strings *warnings,
                           tc_suspicion *suspect)
{
    TC_SCRATCH(scratch, pool->context);
    inquiry q = {pool, data, warnings, .suspect = suspect};
    TC_TRY(tc_sample_table_build(&scratch, data, &q.table));
    if (q.table.value.rows == 0)
        return TC_OK;

    for (size_t i = 0; i < MOST_FINDINGS; i++) {
        tc_noisy_sample found;
        TC_TRY(tc_noisy_sample_find(pool->context, &q.table, &found));
        if (found.column == TC_NONE)
            break;
        set_aside(&q, found.column, found.garbled ? TC_SAMPLE_GARBLED : TC_SAMPLE_NOISY);
        TC_TRY(warnings ? warn_of_noise(&q, found) : TC_OK);
    }

    for (size_t i = 0; i < MOST_FINDINGS; i++) {
        tc_mislabelled_sample found;
        TC_TRY(tc_mislabelled_sample_find(pool->context, &q.table, &found));
        if (found.column == TC_NONE)
            break;
        set_aside(&q, found.column, TC_SAMPLE_MISLABELLED);
        set_aside(&q, found.partner, TC_SAMPLE_MISLABELLED);
        TC_TRY(warnings ? warn_of_label(&q, found) : TC_OK);
    }
    return TC_OK;
}
