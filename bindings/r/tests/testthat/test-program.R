# The package gives what the program gives. TIGHTCOURSE_PROGRAM has the program's path.
skip_if(Sys.getenv("TIGHTCOURSE_PROGRAM") == "", "there is no program to compare with")

program <- function(...) {
  output <- system2(Sys.getenv("TIGHTCOURSE_PROGRAM"), shQuote(c(...)), stdout = TRUE,
                    stderr = FALSE)
  expect_null(attr(output, "status"))
  output
}

written <- function(frame) {
  path <- tempfile(fileext = ".csv")
  write.csv(frame, path, row.names = FALSE)
  path
}

# The files have six digits, and nothing to tell the type of a column of NA by.
expect_file <- function(frame, ...) {
  theirs <- read.delim(..., colClasses = vapply(frame, class, ""))
  expect_equal(frame, theirs, tolerance = 1e-5)
}

data <- c(written(data.frame(gene = rownames(counts), counts)), "--samples", written(sheet),
          "--counts")
sets <- split(rownames(counts), paste0("wave", wave))
gmt <- tempfile(fileext = ".gmt")
writeLines(paste0(names(sets), "\t\t", vapply(sets, paste, "", collapse = "\t")), gmt)
folder <- tempfile()
program("run", data, "-o", folder, "--seed", 7, "--warmup", 50, "--sweeps", 60, "--chains", 2,
        "--threads", 1, "--gene-sets", gmt, "--no-report")

test_that("the tables and traces are the program's", {
  enriched <- without_cautions(enrich(fit, sets))
  for (name in c("genes", "clusters", "modules", "families", "curves", "differences",
                 "enrichment")) {
    expect_gt(nrow(enriched[[name]]), 0)
    expect_file(enriched[[name]], file.path(folder, paste0(name, ".tsv")))
  }
  expect_identical(without_cautions(enrich(fit, gmt))$enrichment, enriched$enrichment)

  trace <- read.csv(file.path(folder, "trace", "chain-2.csv"), comment.char = "#")
  expect_equal(fit$traces[, 2, ], as.matrix(trace[-1]), ignore_attr = TRUE, tolerance = 1e-9)
  profiles <- read.delim(file.path(folder, "module_profiles.tsv"), row.names = 1)
  expect_equal(fit$module_profiles[1, rownames(profiles)], profiles$module_1, ignore_attr = TRUE,
               tolerance = 1e-6)
})

test_that("real data with gaps, and times in the names, give the program's clusters", {
  yeast <- read.delim(system.file("extdata", "spellman-alpha.tsv", package = "tightcourse"))[1:80, ]
  theirs <- tempfile()
  program("run", written(yeast), "-o", theirs, "--seed", 3, "--threads", 1, "--no-report")
  ours <- without_cautions(tightcourse(yeast, seed = 3, threads = 1))
  expect_file(ours$genes, file.path(theirs, "genes.tsv"))
})

test_that("each opens the other's folders", {
  opened <- without_cautions(read_run(folder))
  expect_same_run(opened, fit)
  expect_file(without_cautions(predict(opened, counts, counts = TRUE)),
              text = program("assign", folder, data))
  expect_error(predict(opened, unname(counts), counts = TRUE), "does not keep the order")

  ours <- without_cautions(save_run(fit, tempfile(), no_report = TRUE))
  program("summarize", ours, "--min-size", 13, "--no-report")
  expect_file(without_cautions(reselect(fit, min_size = 13))$genes, file.path(ours, "genes.tsv"))
})

test_that("pairs, scores and the comparison methods are the program's", {
  expect_file(gene_pairs(fit), text = program("pairs", folder))

  theirs <- tempfile()
  program("cluster", data, "-o", theirs, "--method", "kmeans", "--k", 5, "--seed", 2, "--no-report")
  on_counts <- function(job, ...) {
    without_cautions(job(counts, ..., counts = TRUE, times = sheet$time,
                         conditions = sheet$condition, subjects = sheet$subject))
  }
  labels <- on_counts(cluster_classic, "kmeans", k = 5, seed = 2)
  expect_identical(unname(labels), read.delim(file.path(theirs, "genes.tsv"))$cluster)

  score <- on_counts(score_partition, labels, fit = fit)
  printed <- program("score", data, file.path(theirs, "genes.tsv"), "--from", folder)
  expect_equal(unname(score), as.numeric(sub(".*\t", "", printed[length(printed)])))
})
