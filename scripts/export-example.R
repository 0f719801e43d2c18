#!/usr/bin/env Rscript
# Writes the example data from the R package kohonen (Debian: r-cran-kohonen).
# usage: scripts/export-example.R DIR
folder <- commandArgs(trailingOnly = TRUE)
if (length(folder) != 1) stop("usage: export-example.R DIR")
data(yeast, package = "kohonen")

save_table <- function(table, name) {
  write.table(table, file.path(folder, name), sep = "\t", quote = FALSE, row.names = FALSE)
}

values <- yeast$alpha
colnames(values) <- sub("^alpha(.*)", "t\\1_r1", colnames(values))
save_table(data.frame(gene = rownames(values), values), "spellman-alpha.tsv")
save_table(data.frame(gene = rownames(values), phase = yeast$class), "spellman-phases.tsv")
