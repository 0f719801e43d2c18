# Counts of three waves of 12 genes, in two strains with two mice each, with shuffled columns.
set.seed(1)
sheet <- expand.grid(time = c(0, 1, 2, 4, 8), mouse = 1:2, condition = c("wt", "ko"),
                     stringsAsFactors = FALSE)[sample(20), ]
sheet <- data.frame(sample = paste0("S", LETTERS[sample(20)]), time = sheet$time,
                    condition = sheet$condition, subject = paste0(sheet$condition, sheet$mouse))
wave <- rep(1:3, each = 12)
signal <- sin(outer(2 * wave, rank(sheet$time) / 4, `+`))
counts <- matrix(rnbinom(36 * 20, mu = 400 * exp(signal), size = 50), 36,
                 dimnames = list(paste0("g", 1:36), sheet$sample))
logs <- log2(counts)

# These chains are too short to be sure of converging, which no test here is about.
without_cautions <- function(code) {
  withCallingHandlers(code, tightcourse_warning = function(w) invokeRestart("muffleWarning"))
}

brief <- function(x, ..., seed = 7) {
  without_cautions(
    tightcourse(x, ..., seed = seed, warmup = 50, sweeps = 60, chains = 2, threads = 1)
  )
}

fit <- brief(counts, sheet$time, sheet$condition, sheet$subject, counts = TRUE)

refused <- function(code, text) expect_error(code, text, class = "tightcourse_error")

expect_same_run <- function(a, b) {
  expect_identical(a$genes, b$genes)
  expect_identical(a$traces, b$traces)
}

in_new_process <- function(code) {
  script <- tempfile(fileext = ".R")
  writeLines(c("library(tightcourse)", code), script)
  libraries <- paste0("R_LIBS=", shQuote(paste(.libPaths(), collapse = ":")))
  system2(file.path(R.home("bin"), "Rscript"), script, stdout = TRUE, env = libraries,
          timeout = 120)
}
