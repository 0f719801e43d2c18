/* An ontology from OBO files: each term's name, and the terms that it is a kind or a part of. */
#ifndef TC_SETS_ONTOLOGY_H
#define TC_SETS_ONTOLOGY_H

#include "reading/formats/source.h"
#include "reading/sets/dictionary.h"

typedef struct {
    const char *name; /* "" if it has none */
    size_t space;     /* 1 + the number of its namespace, or 0 */
    bool known;       /* an OBO file defines it, if only as an alt_id */
    bool retired;     /* obsolete, or an alt_id: it makes no set */
    /* The head of its list of links, as 1 + an index into `link`, or 0. A retired term's links lead
     * to the terms that stand for it, and any other's to its parents. */
    size_t link;
} tc_ontology_term;

typedef struct {
    size_t term;
    size_t next;     /* 1 + the link before it, or 0 */
    bool substitute; /* replaced_by or alt_id, as against is_a or part_of */
} tc_ontology_link;

/* It starts as zeros. */
typedef struct {
    tc_dictionary ids, spaces;
    tc_ontology_term *term; /* by number in `ids` */
    tc_ontology_link *link;
    size_t term_capacity, links, link_capacity;
} tc_ontology;

/* Adds the file's [Term] stanzas. */
tc_status tc_ontology_read(tc_pool *pool, tc_source source, tc_ontology *ontology);

/* The number of a term, which is added as unknown if it is new. */
tc_status tc_ontology_find(tc_pool *pool, tc_ontology *ontology, const char *id, size_t *term);

/* Appends to `reached` the term and all that it implies, and marks them in `mark` with `stamp`. It
 * stops at terms that are marked so already, which also ends any cycle. No link leads to another
 * namespace, so the full Gene Ontology gives the sets of the basic one. Retired terms are listed
 * too. Returns the new length of `reached`, which needs room for every term. */
size_t tc_ontology_ancestors(const tc_ontology *ontology, size_t term, size_t stamp, size_t *mark,
                             size_t *reached, size_t length);

#endif
