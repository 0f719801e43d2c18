by_columns <- function(x, ...) brief(x, "time", "condition", "subject", ...)
described <- data.frame(sheet, row.names = sheet$sample)

test_that("a sheet is matched by name, and a data frame may carry its ids", {
  expect_same_run(by_columns(counts, samples = sheet[20:1, ], counts = TRUE), fit)
  frame <- data.frame(id = rownames(counts), symbol = "é", counts, row.names = NULL)
  named <- by_columns(frame, samples = sheet, symbols = "symbol", counts = TRUE)
  expect_identical(named$genes[1:7], fit$genes[1:7])
  expect_identical(unique(named$genes$name), "é")
})

test_that("Bioconductor's containers give the matrix's run", {
  for (name in c("Biobase", "DESeq2", "edgeR", "SummarizedExperiment")) skip_if_not_installed(name)
  experiment <- SummarizedExperiment::SummarizedExperiment(list(logs = logs, counts = counts),
                                                           colData = described)
  expect_same_run(by_columns(experiment, assay = "counts"), fit)
  expect_same_run(by_columns(experiment), by_columns(logs, samples = sheet))
  expect_same_run(by_columns(DESeq2::DESeqDataSetFromMatrix(round(counts), described, ~1)), fit)
  expect_same_run(by_columns(edgeR::DGEList(counts, samples = described)), fit)
  set <- Biobase::ExpressionSet(counts, Biobase::AnnotatedDataFrame(described))
  expect_same_run(by_columns(set, counts = TRUE), fit)
})

test_that("a factor of times is read by its labels", {
  prepared <- prepare_table(logs, times = factor(paste0(sheet$time, "h")), batches = sheet$subject)
  at <- match(prepared$samples$sample, sheet$sample)
  expect_identical(prepared$samples$time, sheet$time[at])
  expect_identical(prepared$samples$batch, sheet$subject[at])
  expect_identical(prepared$values, logs[, at])
})

test_that("vectors stand in for files", {
  chosen <- brief(logs, sheet$time, genes = paste0("g", 1:24), init = wave, keep = "g1",
                  set = c(gene_trend = 0.25), model = "mixed")
  expect_identical(chosen$facts$analysed, 24L)
  expect_identical(chosen$parameters[["gene_trend"]], 0.25)
})

test_that("bad input is an error that names the cause", {
  refused(brief(logs, 1:3), "times: has 3 items, but the table has 20 samples")
  refused(brief(logs, replace(sheet$time, 4, NA)), "sample 4: the time is missing")
  refused(brief(logs), "give the samples' times")
  refused(brief(logs, "hour", samples = sheet), "no column \"hour\"; the columns are: sample, time")
  refused(brief(logs, "time", samples = sheet[-1, ]), "has no row for")
  refused(brief(logs, sheet$time, min_size = -1), "`min_size`: \"-1\" is not a whole number")
  refused(brief(logs, sheet$time, etta = 1), "no option named \"etta\"")
  refused(brief(logs, sheet$time, k = 3), "`k`: is not an option of this function")
  refused(brief(logs, sheet$time, init = 1:3), "has 3 labels for 36 genes")
  refused(brief(logs[0, ], sheet$time), "the table is empty")
  refused(brief(list(1)), "must be a numeric matrix")
  refused(brief(data.frame(a = 1:2, b = c("1", "x"))), "\"b\" has numbers as text")
  refused(read_run(tempdir()), "is not a run's folder")
  expect_warning(prepare_table(replace(logs, 1, Inf), times = sheet$time), "infinite value",
                 class = "tightcourse_warning")
})
