test_that("the planted waves are found and described", {
  expect_gt(compare_partitions(fit, wave, unassigned = "drop")[["adjusted_rand"]], 0.9)
  expect_output(print(fit), "36 genes.*Tight clusters")
  expect_output(print(summary(fit)), "Modules:")
  enriched <- without_cautions(enrich(fit, split(rownames(counts), paste0("wave", wave))))
  expect_output(print(summary(enriched)), "wave2")
})

test_that("predict matches the samples by name, and prepares them as the run's were", {
  placed <- without_cautions(predict(fit, counts[, 20:1]))
  expect_identical(placed, without_cautions(predict(fit, counts)))
  tight <- fit$genes$cluster > 0
  expect_identical(placed$nearest[tight], fit$genes$cluster[tight])
  expect_error(predict(fit, `colnames<-`(counts, 1:20)), "the run has no sample \"1\"")
})

test_that("draws agree with the traces, the pairs and the memberships", {
  draws <- partition_draws(fit)
  expect_equal(apply(draws, 1:2, max), fit$traces[, , "n_clusters"], ignore_attr = TRUE)
  together <- function(a, b) mean(draws[, , a] == draws[, , b])
  pairs <- gene_pairs(fit, min_rp = 0.1)
  expect_equal(pairs$rp, unname(mapply(together, pairs$gene_a, pairs$gene_b)))
  first <- fit$genes$gene[fit$genes$cluster == 1]
  expect_equal(cluster_membership(fit)[first[1], 1], mean(sapply(first[-1], together, first[1])))
})

test_that("posterior and coda take the traces", {
  skip_if_not_installed("posterior")
  skip_if_not_installed("coda")
  theirs <- posterior::summarise_draws(posterior::as_draws(fit), "rhat")
  expect_equal(as.numeric(theirs$rhat[1]), fit$diagnostics$rhat[1], tolerance = 1e-6)
  expect_equal(as.vector(coda::as.mcmc.list(fit)[[2]][, "lp__"]), fit$traces[, 2, "lp__"])
})

test_that("figures draw the curves and the genes", {
  skip_if_not_installed("ggplot2")
  pdf(NULL)
  on.exit(dev.off())
  expect_silent(plot(fit, level = "module"))
  expect_silent(plot(brief(logs, model = "unordered")))
  for (type in c("heatmap", "differences", "traces")) {
    expect_silent(print(ggplot2::autoplot(fit, type)))
  }

  overview <- ggplot2::autoplot(fit, groups = 2) + ggplot2::theme_bw()
  curves <- subset(fit$smooth_curves, level == "cluster" & group == 2)
  expect_equal(sort(ggplot2::layer_data(overview, 3)$y), sort(curves$fit))
  expect_equal(nrow(ggplot2::layer_data(overview, 1)), 10 * fit$clusters$size[2])
  expect_error(plot(fit, groups = 99), "there is no cluster 99")
})

test_that("plot draws the report's overview, and takes labels", {
  drawn <- function(...) {
    path <- tempfile()
    pdf(path, compress = FALSE, useKerning = FALSE)
    expect_silent(plot(fit, ...))
    dev.off()
    lines <- grep(") Tj$", readLines(path, warn = FALSE), value = TRUE, useBytes = TRUE)
    sub("^[^(]*[(](.*)[)] Tj$", "\\1", lines, useBytes = TRUE)
  }
  folder <- without_cautions(save_run(fit, tempfile(), time_label = "Hours", mark_genes = "g3"))
  svg <- paste(readLines(file.path(folder, "figures", "overview.svg")), collapse = "")
  texts <- regmatches(svg, gregexpr("[^>]+(?=</text>)", svg, perl = TRUE))[[1]]
  ours <- drawn(xlab = "Hours", mark_genes = "g3")
  expect_length(ours, length(texts))
  expect_true(all(c("Hours", grep("^g[0-9]", texts, value = TRUE)) %in% ours))

  labels <- list(main = "Heat", xlab = "Hours", ylab = "Level")
  expect_true(all(labels %in% do.call(drawn, labels)))
  expect_true(all(labels %in% do.call(drawn, c(labels, groups = 1, list(ylim = c(-3, 3))))))
})

test_that("a run without clusters has empty tables", {
  none <- without_cautions(reselect(fit, min_size = 30))
  expect_identical(none$clusters, fit$clusters[0, ])
  expect_identical(dim(cluster_membership(none)), c(36L, 0L))
  expect_output(print(summary(none)), "Tight clusters: 0")
  expect_error(plot(none), "has no clusters")
})

test_that("saving writes the report, and replaces a run only with force", {
  folder <- without_cautions(save_run(fit, tempfile(), no_report = TRUE))
  expect_error(without_cautions(save_run(fit, folder)), "holds a finished run.*`force`")
  without_cautions(save_run(fit, folder, force = TRUE))
  expect_true(file.exists(file.path(folder, "report.html")))
  page <- readLines(without_cautions(write_report(fit, tempfile())), warn = FALSE)
  expect_true(any(grepl("g36", page)))
})

test_that("the comparison methods find the waves", {
  statistics <- choose_k(logs, "silhouette", max_k = 5, times = sheet$time)
  expect_identical(statistics$k[statistics$chosen], 3L)
  expect_equal(validate_partition(logs, letters[wave], times = sheet$time)[["silhouette"]],
               statistics$silhouette[3])
  expect_equal(compare_partitions(c(1, 1, 2, 2), c("a", "a", "a", NA))[["rand"]], 3 / 6)
})
