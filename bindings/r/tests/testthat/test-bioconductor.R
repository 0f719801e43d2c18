for (name in c("Biobase", "DESeq2", "edgeR", "SummarizedExperiment")) skip_if_not_installed(name)

# 40 of 400 genes are induced, half of them weakly, in libraries of different depths.
set.seed(2)
design <- data.frame(time = rep(0:5, 2), row.names = paste0("s", 1:12))
slope <- rep(c(0.25, 0.8, 0), c(20, 20, 360))
depth <- runif(12, 0.5, 2)
genome <- matrix(rnbinom(4800, mu = 500 * 2^outer(slope,
                                                  design$time) * depth[col(matrix(0, 400, 12))],
                         size = 200), 400, dimnames = list(paste0("g", 1:400), rownames(design)))
dds <- DESeq2::estimateSizeFactors(suppressMessages(DESeq2::DESeqDataSetFromMatrix(genome, design,
                                                                                   ~1)))
induced <- 1:40

falling <- function(x, ...) {
  table <- without_cautions(prepare_table(x, ...))
  sum(cor(t(table$values), table$samples$time) < 0)
}

test_that("a subset is normalised by the factors that its container holds", {
  expect_identical(falling(dds[induced, ], size_factors = "median"), 20L)
  expect_identical(falling(dds[induced, ]), 0L)
  expect_identical(falling(edgeR::calcNormFactors(edgeR::DGEList(genome, samples = design))[induced,
                                                                                            ]), 0L)
  expect_identical(falling(genome[induced, ], samples = cbind(design, size_factor = depth),
                           counts = TRUE), 0L)
  expect_identical(falling(genome[induced, ], samples = design, counts = TRUE,
                           size_factors = rev(setNames(depth, colnames(genome)))), 0L)
  refused(prepare_table(genome, samples = design, size_factors = depth), "are for counts")
})

test_that("factors by gene and sample are used too", {
  # These explain the weak genes' rise away, and more.
  by_gene <- 2^outer(rep(c(0.5, 0), c(20, 380)), design$time - 2.5) * rep(depth, each = 400)
  DESeq2::normalizationFactors(dds) <- by_gene
  expect_identical(falling(dds[induced, ]), 20L)
  expect_identical(falling(dds[21:40, ]), 0L)

  list <- edgeR::scaleOffset(edgeR::DGEList(genome, samples = design), log(by_gene))
  expect_identical(falling(list[1:20, ]), 20L)
  expect_identical(falling(list[21:40, ]), 0L)
})

test_that("predict prepares new genes with the run's factors", {
  held_out <- c(1:4, 21:24)
  run <- brief(dds[setdiff(induced, held_out), ])
  expect_equal(run$samples$size_factor, unname(DESeq2::sizeFactors(dds)), tolerance = 0.01)
  alike <- run$genes$module[rep(c(1, 17), each = 4)]
  expect_true(all(alike > 0))
  for (new in list(dds[held_out, ], genome[held_out, 12:1])) {
    expect_identical(without_cautions(predict(run, new))$module, alike)
  }
})

test_that("the clusters go back into the whole container", {
  run <- brief(dds[rev(induced), ])
  wanted <- c(rev(run$genes$cluster), rep(NA, 360))
  expect_identical(SummarizedExperiment::rowData(add_clusters(dds, run))$tightcourse_cluster,
                   wanted)
  expect_identical(add_clusters(edgeR::DGEList(genome), run, prefix = "")$genes$cluster, wanted)
  expect_identical(add_clusters(Biobase::ExpressionSet(genome),
                                run)@featureData$tightcourse_cluster, wanted)
  refused(add_clusters(dds[41:50, ], run), "none of its row names")
})

sets <- split(rownames(counts), paste0("wave", wave))
enrichment_for <- function(sets, run = fit) without_cautions(enrich(run, sets))$enrichment

test_that("a data frame and a GeneSetCollection give the list's enrichment", {
  wanted <- enrichment_for(sets)
  expect_gt(nrow(wanted), 0)
  pairs <- data.frame(term = factor(paste0("wave", wave)), gene = rownames(counts))
  expect_identical(enrichment_for(pairs), wanted)
  expect_identical(enrichment_for(pairs[2:1]), wanted)
  expect_identical(enrichment_for(setNames(pairs, c("from", "to"))), wanted)

  skip_if_not_installed("GSEABase")
  collection <- Map(function(genes, name) GSEABase::GeneSet(genes, setName = name), sets,
                    names(sets))
  expect_identical(enrichment_for(GSEABase::GeneSetCollection(collection)), wanted)
})

test_that("an OrgDb gives its GO terms, with the genes of the terms below", {
  for (name in c("GO.db", "org.Hs.eg.db")) skip_if_not_installed(name)
  waves <- list(ribosome = paste0("RPL", 3:14),
                proteasome = c(paste0("PSMA", 1:7), paste0("PSMB", 1:5)),
                mitochondrion = c(paste0("NDUFA", c(1:3, 5:10)), paste0("NDUFB", 1:3)))
  database <- org.Hs.eg.db::org.Hs.eg.db
  entrez <- suppressMessages(AnnotationDbi::mapIds(database, unlist(waves), "ENTREZID", "SYMBOL"))
  run <- brief(`rownames<-`(logs, entrez), sheet$time, sheet$condition, gene_sets = database)
  found <- subset(run$enrichment, level == "module" & set == "GO:0000502")
  expect_identical(found$description, "proteasome complex")
  expect_setequal(strsplit(found$genes, ",")[[1]], entrez[waves$proteasome])
  refused(enrich(brief(`rownames<-`(logs, paste0("no", 1:36)), sheet$time), database), "knows none")
})
