/* Gene Ontology annotations in the format GAF 2.x. */
#ifndef TC_SETS_GAF_H
#define TC_SETS_GAF_H

#include "reading/sets/collection.h"
#include "reading/sets/ontology.h"

enum {
    TC_GAF_COLUMNS = 15 /* the last two of its 17 are often left off */
};

/* Adds the file's annotations, other than those with NOT, as pairs of a term and a gene. */
tc_status tc_gaf_read(tc_pool *pool, tc_source source, tc_gene_sets *sets, tc_ontology *ontology,
                      tc_memberships *annotations);

/* Makes a set of each term, with the genes of all terms that are a kind or a part of it. */
tc_status tc_gaf_make_sets(tc_gene_sets *sets, const tc_ontology *ontology,
                           const tc_memberships *annotations);

#endif
