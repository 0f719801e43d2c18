prepared <- function(...) without_cautions(prepare_table(...))
design_in <- function(...) {
  samples <- prepared(...)$samples
  samples[match(sheet$sample, samples$sample), ]
}

test_that("vectors with names are matched by them", {
  named <- function(column) rev(setNames(sheet[[column]], sheet$sample))
  expect_same_run(brief(counts, named("time"), named("condition"), named("subject"), counts = TRUE),
                  fit)
  symbols <- prepared(logs, times = sheet$time, symbols = c(g2 = "B", other = "C"), genes = "B")
  expect_identical(symbols$genes$gene[symbols$genes$status == "analysed"], "g2")

  path <- tempfile(fileext = ".csv")
  write.csv(logs, path)
  expect_identical(design_in(path, times = named("time"))$time, sheet$time)
  expect_identical(design_in(path, samples = sheet[20:1, ])$condition, sheet$condition)

  refused(prepare_table(logs, times = named("time")[-1]), "has names, but not the sample")
  refused(prepare_table(logs, times = setNames(sheet$time, 1:20)), "unname")
  refused(prepare_table(logs, times = c(named("time"), named("time")[1])), "twice")
  refused(prepare_table(logs, times = sheet$time, symbols = c(a = "A", b = "B")), "not the gene")
})

test_that("a sheet's usual columns count without being named", {
  expect_same_run(brief(counts, samples = sheet, counts = TRUE), fit)
  expect_identical(design_in(logs, times = "time", samples = sheet)$condition, sheet$condition)
  expect_identical(unique(design_in(logs, samples = sheet, conditions = FALSE)$condition), "")

  by_other_column <- setNames(sheet, c("run", "time", "condition", "subject"))[20:1, ]
  expect_identical(design_in(logs, samples = by_other_column)$time, sheet$time)
  refused(prepare_table(logs, samples = sheet[-1, -1]), "has 19 rows, but the table has 20 samples")
})

test_that("samples that may be of two conditions are not pooled in silence", {
  unnamed <- data.frame(time = sheet$time, diet = sheet$condition)
  expect_warning(prepare_table(logs, samples = unnamed), "column \"diet\" is not used")
  expect_silent(prepare_table(logs, samples = unnamed, conditions = "diet"))
  telling <- `colnames<-`(logs, paste0(sheet$condition, "_", sheet$time, "h_", seq_len(20)))
  expect_warning(prepare_table(telling, times = sheet$time), "count as replicates")

  strain <- factor(sheet$condition, rev(unique(sheet$condition)))
  run <- brief(logs, samples = data.frame(hours = sheet$time, strain))
  expect_identical(unique(run$differences$condition_a), levels(strain)[1])
  expect_identical(without_cautions(predict(run, logs[, 20:1])),
                   without_cautions(predict(run, logs)))
})

test_that("a factor's first level is the control", {
  long <- data.frame(gene = rownames(logs), sheet[col(logs), 2:3], value = as.vector(logs))
  for (levels in list(c("wt", "ko"), c("unused", "ko", "wt"))) {
    control <- levels[length(levels) - 1]
    conditions <- factor(sheet$condition, levels)
    wide <- brief(unname(logs), sheet$time, conditions)
    expect_identical(unique(wide$differences$condition_a), control)
    expect_identical(wide$samples$condition, sheet$condition)
    expect_identical(unique(without_cautions(reselect(wide))$differences$condition_a), control)

    long$condition <- factor(long$condition, levels)
    expect_identical(unique(brief(long)$differences$condition_a), control)
  }
})

test_that("the samples of a result are in the table's order", {
  centred <- logs - rowMeans(logs)
  for (x in list(logs, unname(logs), `colnames<-`(logs, sheet$time))) {
    result <- brief(x, sheet$time, sheet$condition, scale = "center")
    expect_equal(result$scaled, centred, ignore_attr = TRUE)
    expect_identical(result$samples$time, sheet$time)
  }
  expect_identical(colnames(fit$scaled), colnames(counts))
  expect_identical(colnames(without_cautions(reselect(fit))$module_profiles), colnames(counts))
})

test_that("numbers serve as ids", {
  entrez <- 100000 * seq_len(36)
  ids_of <- function(x, ...) prepared(x, times = sheet$time, ...)$genes$gene
  wanted <- sprintf("%d00000", seq_len(36))
  plain <- data.frame(logs, row.names = NULL)
  symbol <- rownames(logs)
  expect_identical(ids_of(cbind(ENTREZID = entrez, plain)), wanted)
  expect_identical(ids_of(cbind(X = 1:36, gene_id = entrez, symbol, plain)), wanted)
  expect_identical(ids_of(cbind(plain, number = entrez), id_column = "number"), wanted)
  expect_identical(ids_of(data.frame(symbol, plain, row.names = as.integer(entrez))), wanted)
  expect_identical(ids_of(data.frame(symbol, plain, row.names = 101:136), symbols = "symbol"),
                   as.character(101:136))
  expect_identical(ids_of(cbind(symbol, plain)[c(9, 3, 20), ]), symbol[c(9, 3, 20)])
})

test_that("a long data frame gives the wide one's run", {
  long <- data.frame(gene = rownames(counts), sheet[col(counts), ], count = as.vector(counts))
  from_long <- brief(long, counts = TRUE)
  expect_identical(from_long$genes, fit$genes)
  expect_match(from_long$notes[1], "^Read x: ")
  expect_identical(without_cautions(predict(from_long, counts)),
                   without_cautions(predict(fit, counts)))

  names(long) <- c("gene", "sample", "when", "line", "subject", "reads")
  expect_identical(brief(long, "when", "line", value_column = "reads", counts = TRUE)$genes,
                   fit$genes)
  expect_identical(brief(long[c(1, 2, 6)], samples = sheet, value_column = "reads",
                         counts = TRUE)$genes,
                   fit$genes)
})

test_that("a run that has not converged warns, as the program does", {
  warned <- character()
  short <- withCallingHandlers(
    tightcourse(logs, sheet$time, warmup = 1, sweeps = 5, chains = 2, seed = 1, threads = 1),
    tightcourse_warning = function(w) {
      warned <<- c(warned, conditionMessage(w))
      invokeRestart("muffleWarning")
    }
  )
  expect_false(short$facts$converged)
  expect_true(any(startsWith(warned, substr(short$facts$verdict, 1, 20))))
})
