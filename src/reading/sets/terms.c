#include "reading/sets/terms.h"

#include <string.h>

#include "base/words.h"

/* A term repeats a more significant one of the same group if they have at least this share of its
 * genes in the group in common, as a term and its parent often do. This changes which terms are
 * shown, and no p-value. */
static const double repeated_share = 0.75;

/* One word that ends with at least four digits, and perhaps a bracket: hsa04110, (GO:0006412). */
static bool is_accession(const char *word)
{
    static const size_t fewest_digits = 4;
    size_t end = strlen(word), digits = 0;
    end -= end > 0 && word[end - 1] == ')';
    while (digits < end && tc_is_digit(word[end - digits - 1]))
        digits++;
    return digits >= fewest_digits && !strchr(word, ' ');
}

tc_status tc_set_label(tc_pool *pool, const tc_set *set, const char **label)
{
    const char *description = set->description, *last_word = strrchr(set->name, ' ');
    bool described = !tc_is_blank(description) && !strstr(description, "://") &&
                     !tc_slice_is(tc_trimmed(description), "na|null|none|-");
    *label = described && is_accession(set->name) ? description : set->name;
    if (!last_word || !is_accession(last_word + 1) || !strpbrk(last_word, ":-"))
        return TC_OK;
    return tc_text_format(pool, label, "%.*s", (int)(last_word - set->name), set->name);
}

tc_status tc_terms_mark_repeats(tc_context *context, tc_term *term, size_t count, size_t rows)
{
    TC_SCRATCH(scratch, context);
    size_t *mark;
    TC_NEW(&scratch, mark, rows);
    for (size_t better = 0; better < count; better++) {
        const tc_term *kept = &term[better];
        if (kept->repeats)
            continue;
        for (size_t i = 0; i < kept->overlap; i++)
            mark[kept->gene[i]] = better + 1;

        for (tc_term *t = term + better + 1;
             t < term + count && t->level == kept->level && t->group == kept->group; t++) {
            size_t shared = 0;
            for (size_t i = 0; !t->repeats && i < t->overlap; i++)
                shared += mark[t->gene[i]] == better + 1;
            if ((double)shared >= repeated_share * (double)t->overlap)
                t->repeats = better + 1;
        }
    }
    return TC_OK;
}
