#include "results/report/page_terms.h"

#include <string.h>

#include "results/report/markup.h"

/* The terms get about this many bytes. Beyond that, each group keeps only its best. */
enum {
    BYTE_BUDGET = 4000000,
    BYTES_A_GENE = 6,
    BYTES_A_TERM = 60
};

/* Whether term `index` is significant, and among the first `most` of its group. */
static bool is_shown(const tc_enrichment *enrichment, size_t index, size_t most)
{
    const tc_term *term = &enrichment->term[index];
    return term->q_value < TC_SHOWN_Q &&
           (index < most || enrichment->term[index - most].level != term->level ||
            enrichment->term[index - most].group != term->group);
}

static size_t size_of(const tc_enrichment *enrichment, size_t most)
{
    size_t bytes = 0;
    for (size_t i = 0; i < enrichment->facts.terms; i++) {
        const tc_term *term = &enrichment->term[i];
        if (is_shown(enrichment, i, most))
            bytes += BYTES_A_TERM + BYTES_A_GENE * term->overlap + strlen(term->set) +
                     strlen(term->description);
    }
    return bytes;
}

static void write_term(FILE *file, size_t index, const tc_term *term)
{
    fprintf(file, "\n[%zu,%zu,\"%s\",%zu,%zu,%zu,%.3g,%.2g,", index + 1, term->repeats,
            tc_level_name(term->level), term->group, term->group_size, term->set_size, term->fold,
            term->q_value);
    tc_json_string(file, term->set);
    fputc(',', file);
    tc_json_string(file, term->description);
    fputc(',', file);
    tc_json_string(file, term->label == term->set ? "" : term->label);
    fputc(',', file);
    for (size_t i = 0; i < term->overlap; i++)
        tc_json_count(file, i ? ',' : '[', term->gene[i]);
    fputs("]]", file);
}

void tc_page_write_terms(FILE *file, const tc_enrichment *enrichment)
{
    size_t terms = enrichment ? enrichment->facts.terms : 0, most = terms, written = 0;
    while (most > 1 && size_of(enrichment, most) > BYTE_BUDGET)
        most /= 2;

    tc_json_key(file, "terms");
    fputc('[', file);
    for (size_t i = 0; i < terms; i++) {
        if (!is_shown(enrichment, i, most))
            continue;
        fputs(written++ ? "," : "", file);
        write_term(file, i, &enrichment->term[i]);
    }
    fputc(']', file);
}
