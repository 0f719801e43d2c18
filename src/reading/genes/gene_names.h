/* The genes' symbols and descriptions from --gene-names, and the genes of transcripts. */
#ifndef TC_GENES_GENE_NAMES_H
#define TC_GENES_GENE_NAMES_H

#include "reading/columns/content.h"

typedef struct {
    size_t count;
    const char **id, **annotation[TC_ANNOTATIONS]; /* by row; "" where there is none */
} tc_gene_names;

/* The examples are files of names for the gene ENSG0001, whose symbol is A. */
extern const tc_guess tc_name_column_rules[];

/* What the file gives for a gene goes before what the table has. `source` names the table. */
tc_status tc_gene_names_read(tc_reading *reading, const char *source, tc_gene_names *names);

/* Whether the ids are those of Ensembl's or FlyBase's transcripts. */
bool tc_are_transcripts(const char *const *id, size_t count);

/* --tx2gene. Replaces the transcripts by their genes, and gives each old row its new one, or
 * TC_NONE. */
tc_status tc_transcripts_map(tc_reading *reading, const char *source, tc_gene_names *names,
                             size_t **gene_of);

#endif
