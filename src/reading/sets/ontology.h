/* An ontology from OBO files: each term's name, and the terms that it is a kind or a part of. */
#ifndef TC_SETS_ONTOLOGY_H
#define TC_SETS_ONTOLOGY_H

#include "reading/columns/grid.h"
#include "reading/sets/collection.h"

typedef struct {
    const char *name;  /* "" if it has none */
    const char *space; /* its namespace, or NULL */
    bool known;        /* an OBO file defines it, if only as an alt_id */
    bool retired;      /* obsolete, or an alt_id: it makes no set */
} tc_ontology_term;

/* It starts as zeros, and lives in the reading's pool. */
typedef struct {
    tc_dictionary ids;
    tc_ontology_term *term; /* by number in `ids` */
    size_t capacity;
    tc_pairs parents;     /* by is_a and part_of */
    tc_pairs substitutes; /* by replaced_by and alt_id */
    tc_pairs annotations; /* a gene and its term */
} tc_ontology;

/* Adds the [Term] stanzas of the text, which it then points into. */
void tc_ontology_read(tc_reading *reading, tc_source source, tc_ontology *ontology);

/* Takes the file's sets as the genes of the terms that they are named after. Unless `always`, that
 * is done only if one of those terms is known. Returns whether it was. */
bool tc_ontology_annotate(tc_reading *reading, tc_ontology *ontology, const tc_set_file *file,
                          bool always);

/* Gives the file a set for each term, with the genes of all terms that are a kind or a part of it.
 */
void tc_ontology_make_sets(tc_reading *reading, const tc_ontology *ontology, tc_gene_sets *sets,
                           tc_set_file *file);

/* The first id such as GO:0006412 in a text; it is empty if there is none. */
tc_slice tc_go_term(const char *text);

#endif
