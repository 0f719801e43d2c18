# From Bioconductor's gene sets to a named list, with the attribute "descriptions". Anything else
# stays as it is. `genes` has the ids and symbols, and is evaluated only for an OrgDb.
as_gene_sets <- function(sets, genes) {
  if (is_s4(sets, "GeneSet")) sets <- GSEABase::GeneSetCollection(sets)
  if (is_s4(sets, "GeneSetCollection")) {
    structure(GSEABase::geneIds(sets), descriptions = vapply(sets, GSEABase::description, ""))
  } else if (is_s4(sets, "OrgDb")) {
    ontology_sets(sets, genes)
  } else {
    sets
  }
}

# The kinds of key that can name a table's genes, in the OrgDb of one organism or another.
gene_key_types <- c("ENTREZID", "ENSEMBL", "SYMBOL", "ORF", "TAIR", "FLYBASE", "WORMBASE", "ZFIN",
                    "GID", "COMMON", "GENENAME", "REFSEQ", "UNIPROT")

# The GO terms, each with the genes of the terms below it. The genes go by the kind of key that the
# most of them have.
ontology_sets <- function(database, genes) {
  genes <- unique(c(genes, sub("[.][0-9]+$", "", genes)))
  types <- intersect(gene_key_types, AnnotationDbi::keytypes(database))
  keys <- list()
  for (type in types) {
    keys[[type]] <- intersect(genes, AnnotationDbi::keys(database, type))
  }
  type <- names(which.max(lengths(keys)))
  if (length(keys[[type]]) == 0) {
    refuse("`gene_sets`: the OrgDb knows none of the genes, as any of: ", toString(types))
  }

  pairs <- suppressMessages(AnnotationDbi::select(database, keys[[type]], "GOALL", type))
  sets <- lapply(split(pairs[[type]], pairs$GOALL), unique)
  if (requireNamespace("GO.db", quietly = TRUE)) {
    attr(sets, "descriptions") <- AnnotationDbi::Term(GO.db::GOTERM)[names(sets)]
  }
  sets
}
