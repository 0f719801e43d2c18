/* Makes a list of enriched terms readable: gives each a short label, and marks those that repeat a
 * more significant one. */
#ifndef TC_SETS_TERMS_H
#define TC_SETS_TERMS_H

#include "reading/sets/match.h"

/* The set's name, without an accession at its end; or its description, if the name is nothing but
 * an accession such as GO:0006412. */
tc_status tc_set_label(tc_pool *pool, const tc_set *set, const char **label);

/* Sets each term's `repeats`. The terms are in the order of tc_enrichment_term. */
tc_status tc_terms_mark_repeats(tc_context *context, tc_term *term, size_t count, size_t rows);

#endif
