test_that("without a seed, set.seed decides", {
  seeded <- function(seed) {
    set.seed(seed)
    brief(logs[, 1:6], sheet$time[1:6], seed = NULL)$traces
  }
  expect_identical(seeded(1), seeded(1))
  expect_false(identical(seeded(1), seeded(2)))
})

test_that("progress shows unless it is quiet", {
  shown <- function(...) capture.output(invisible(brief(logs, sheet$time, ...)), type = "message")
  expect_match(paste(shown(quiet = FALSE), collapse = ""), "[0-9]+% ")
  expect_length(shown(quiet = TRUE), 0)
})

test_that("it runs in forked processes, after threads in the parent", {
  run <- function(seed) {
    without_cautions(tightcourse(logs, sheet$time, seed = seed, sweeps = 40, threads = 2))$traces
  }
  alone <- lapply(1:2, run)
  expect_identical(parallel::mclapply(1:2, run, mc.cores = 2), alone)
})

test_that("a result works in a new process", {
  path <- tempfile()
  saveRDS(list(fit = fit, counts = counts), path)
  printed <- in_new_process(c(
    sprintf("saved <- readRDS('%s')", path),
    "cat(suppressWarnings(predict(saved$fit, saved$counts))$cluster, sep = '\n')"
  ))
  expect_identical(as.integer(printed), without_cautions(predict(fit, counts))$cluster)
})

test_that("Ctrl-C stops a run, and leaves a working session and no files", {
  printed <- in_new_process(c(
    "x <- matrix(rnorm(2000), 200)",
    "system(paste('(sleep 2; kill -INT', Sys.getpid(), ') >/dev/null'), wait = FALSE)",
    "endless <- function() tightcourse(x, 1:10, sweeps = 1e7, thin = 1e4, threads = 1)",
    "writeLines(tryCatch(endless(), interrupt = function(condition) 'stopped'))",
    "cat(length(list.files(tempdir())), nrow(prepare_table(x, times = 1:10)$genes), '\n')"
  ))
  expect_identical(trimws(printed[nzchar(printed)]), c("stopped", "0 200"))
})

# The file has a run on counts, its table, and what version 0.1.0 predicted and reselected from it.
test_that("a result that version 0.1.0 saved still works", {
  old <- readRDS(test_path("saved-0.1.0.rds"))
  kept <- names(old$fit$genes)
  expect_output(print(summary(old$fit)), "Modules:")
  expect_identical(without_cautions(reselect(old$fit))$genes[kept], old$fit$genes)
  expect_identical(without_cautions(reselect(old$fit, eta = 0.99))$genes$cluster, old$stricter)
  expect_identical(without_cautions(predict(old$fit, old$counts))$nearest, old$nearest)
  expect_equal(apply(partition_draws(old$fit), 1:2, max), old$fit$traces[, , "n_clusters"],
               ignore_attr = TRUE)

  pdf(NULL)
  on.exit(dev.off())
  expect_silent(plot(old$fit))
  expect_gt(file.size(without_cautions(write_report(old$fit, tempfile()))), 0)
})

test_that("it can be cited", {
  cited <- citation("tightcourse")
  expect_identical(cited[[1]]$note, paste("R package version", packageVersion("tightcourse")))
  expect_match(format(cited[[2]], "text"), "Joo")
})
