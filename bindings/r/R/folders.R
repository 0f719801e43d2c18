# A result keeps the stored draws of its run as raw vectors, and holds no pointer. So it can be
# copied and serialised, and each later job opens it from a temporary folder.

# Runs a job that saves a run, in the folder `output` or else in a temporary one.
call_saving_job <- function(job, inputs, options) {
  if (is.null(options[["output"]])) {
    temporary <- tempfile("tightcourse", tempdir(check = TRUE))
    on.exit(unlink(temporary, recursive = TRUE))
    options <- with_defaults(options, list(output = temporary, no_report = TRUE))
  }
  tables <- call_job(job, inputs, options)

  paths <- list.files(file.path(options[["output"]], "draws"), "[.]gz$", full.names = TRUE)
  files <- lapply(paths, function(path) readBin(path, "raw", file.size(path)))
  new_fit(tables, stats::setNames(files, basename(paths)))
}

with_run_folder <- function(fit, action) {
  if (!inherits(fit, "tightcourse")) refuse("`fit` must be a result of tightcourse()")
  folder <- tempfile("tightcourse", tempdir(check = TRUE))
  on.exit(unlink(folder, recursive = TRUE))
  dir.create(file.path(folder, "draws"), recursive = TRUE)
  for (name in names(fit$files)) writeBin(fit$files[[name]], file.path(folder, "draws", name))
  action(folder)
}

call_on_fit <- function(fit, job, inputs = list(), options = list()) {
  with_run_folder(fit, function(folder) call_job(job, c(inputs, folder = folder), options))
}

#' Run folders and the report
#'
#' `save_run()` writes the folder that the program would, with its tables, draws and report.
#' `read_run()` opens such a folder, whichever of the two wrote it, and leaves it as it is.
#' `write_report()` writes only the report, a page that needs no other file.
#'
#' @param fit A result of [tightcourse()].
#' @param folder,file Paths.
#' @param ... Options, such as `force = TRUE` to replace a run, `no_report = TRUE` or `time_unit`.
#' @return `read_run()` gives a result like that of [tightcourse()]. The others give the path,
#'   invisibly.
#' @examples
#' path <- system.file("extdata", "spellman-alpha.tsv", package = "tightcourse")
#' fit <- tightcourse(path, top = 40, seed = 1, threads = 1)
#' folder <- save_run(fit, tempfile(), no_report = TRUE)
#' read_run(folder)
#' write_report(fit, tempfile(fileext = ".html"))
#' @export
save_run <- function(fit, folder, ...) {
  call_on_fit(fit, "summarize", options = list(output = folder, ...))
  invisible(folder)
}

#' @rdname save_run
#' @export
read_run <- function(folder, ...) {
  options <- list(...)
  if (isS4(options[["gene_sets"]])) {
    return(reselect(read_run(folder), ...))
  }
  fit <- call_saving_job("summarize", list(folder = path.expand(folder)), options)
  with_origin(fit, list(), stored_design(fit))
}

#' @rdname save_run
#' @export
write_report <- function(fit, file = "report.html", ...) {
  folder <- tempfile("tightcourse", tempdir(check = TRUE))
  on.exit(unlink(folder, recursive = TRUE))
  save_run(fit, folder, ...)
  if (!file.copy(file.path(folder, "report.html"), file, overwrite = TRUE)) {
    refuse(file, ": could not be written")
  }
  invisible(file)
}
