/* The genes' symbols and descriptions from --gene-names, and the genes of transcripts. */
#ifndef TC_GENES_GENE_NAMES_H
#define TC_GENES_GENE_NAMES_H

#include "reading/columns/content.h"

/* The examples are files of names for the gene ENSG0001, whose symbol is A. */
extern const tc_guess tc_name_column_rules[];

/* What the file gives for a gene goes before what the table has. `source` names the table. */
void tc_gene_names_read(tc_reading *reading, const char *source, tc_genes *genes);

/* Whether the ids are those of Ensembl's, RefSeq's or FlyBase's transcripts. */
bool tc_are_transcripts(const char *const *id, size_t count);

/* --tx2gene. Replaces the transcripts by their genes, and returns the new row of each old one, or
 * TC_NONE. */
size_t *tc_transcripts_map(tc_reading *reading, const char *source, tc_genes *genes);

#endif
