#!/usr/bin/env Rscript
# Writes the Gene Ontology sets of a Bioconductor OrgDb package as GMT. Each term has the genes of
# all its narrower terms. It needs GO.db too (Debian: r-bioc-org.hs.eg.db and r-bioc-go.db).
# usage: scripts/export-gene-sets.R PACKAGE FILE [ID]
# ID is the kind of gene id, such as SYMBOL (the default), ENSEMBL, ENTREZID or ORF. A FILE that
# ends with .gz is gzipped.
arguments <- commandArgs(trailingOnly = TRUE)
if (!length(arguments) %in% 2:3) stop("usage: export-gene-sets.R PACKAGE FILE [ID]", call. = FALSE)
kind <- if (length(arguments) == 3) arguments[3] else "SYMBOL"

organism <- suppressPackageStartupMessages(getExportedValue(arguments[1], arguments[1]))
kinds <- AnnotationDbi::keytypes(organism)
if (!kind %in% kinds) {
  stop(arguments[1], " has no ", kind, "; choose one of ", paste(kinds, collapse = ", "),
       call. = FALSE)
}

pairs <- suppressMessages(AnnotationDbi::select(
  organism, keys = AnnotationDbi::keys(organism, kind), columns = "GOALL", keytype = kind))
genes <- lapply(split(pairs[[kind]], pairs$GOALL), unique)
terms <- suppressMessages(AnnotationDbi::mapIds(GO.db::GO.db, names(genes), "TERM", "GOID"))

output <- if (endsWith(arguments[2], ".gz")) gzfile(arguments[2], "w") else file(arguments[2], "w")
writeLines(paste(names(genes), ifelse(is.na(terms), "", terms),
                 vapply(genes, paste, "", collapse = "\t"), sep = "\t"), output)
close(output)
