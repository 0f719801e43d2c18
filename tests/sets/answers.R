# Writes the fixtures of test_enrichment.c, with R's own phyper and p.adjust.
# usage, in this folder: Rscript answers.R
set.seed(1)
write_tsv <- function(table, path) {
  write.table(table, path, sep = "\t", quote = FALSE, row.names = FALSE)
}

# Tails on both sides of the mean, at the ends of the support, and beyond a double's range.
tails <- do.call(rbind, lapply(1:120, function(i) {
  universe <- sample(c(7, 60, 6000, 20000), 1)
  sizes <- pmin(universe, ceiling(universe^runif(2, 0.2, 1.05)))
  support <- max(0, sum(sizes) - universe):min(sizes)
  mean <- prod(sizes) / universe
  overlap <- unique(c(range(support), floor(mean), ceiling(mean),
                      support[sample.int(length(support), 1)]))
  data.frame(universe, set = sizes[1], group = sizes[2], overlap)
}))
tails$log_p <- with(tails, phyper(overlap - 1, set, universe - set, group, lower.tail = FALSE,
                                  log.p = TRUE))
write_tsv(tails, "tails.tsv")

# 400 genes, of which the last 40 are set aside. Half of the sets lean towards a module.
module <- c(sample(0:8, 360, replace = TRUE), rep(0, 40))
genes <- data.frame(gene = paste0("g", 1:400), analysed = as.integer(1:400 <= 360),
                    cluster = ifelse(runif(400) < 0.3, module, 0), module,
                    family = ifelse(1:400 <= 360, module %% 3 + 1, 0))
sets <- lapply(1:60, function(i) {
  lean <- if (i %% 2) runif(1, 1, 12) else 1
  members <- sample(genes$gene, sample(3:70, 1), prob = ifelse(module == i %% 8 + 1, lean, 1))
  c(members, members[1], "stranger")
})
names(sets) <- paste0("s", seq_along(sets))
write_tsv(genes, "groups.tsv")
writeLines(paste(names(sets), "", sapply(sets, paste, collapse = "\t"), sep = "\t"), "sets.gmt")

universe <- genes$gene[genes$analysed == 1]
sets <- Filter(function(set) length(set) >= 5 && length(set) <= 50,
               lapply(sets, intersect, universe))
terms <- do.call(rbind, lapply(c("cluster", "module", "family"), function(level) {
  pairs <- expand.grid(set = names(sets), group = seq_len(max(genes[[level]])),
                       stringsAsFactors = FALSE)
  members <- lapply(pairs$group, function(group) genes$gene[genes[[level]] == group])
  overlap <- mapply(function(a, b) length(intersect(a, b)), members, sets[pairs$set])
  size <- lengths(sets[pairs$set])
  p <- phyper(overlap - 1, size, length(universe) - size, lengths(members), lower.tail = FALSE)
  data.frame(level, group = pairs$group, set = pairs$set, overlap, group_size = lengths(members),
             set_size = size, p, q = p.adjust(p, "BH"), row.names = NULL)
}))
write_tsv(terms[terms$q < 0.25, ], "terms.tsv")
