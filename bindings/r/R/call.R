# Runs one of the library's jobs, and turns its answer, warnings and errors into R's.

#' @useDynLib tightcourse, .registration = TRUE, .fixes = "c_"
#' @importFrom stats predict
NULL

# Returns the answer's tables, as a list of data frames.
call_job <- function(job, inputs = list(), options = list()) {
  quiet <- if (is.null(options[["quiet"]])) !interactive() else isTRUE(options[["quiet"]])
  folder <- tempfile("tightcourse", tempdir(check = TRUE))
  on.exit(unlink(folder, recursive = TRUE))
  inputs <- frames_as_files(inputs, folder)
  inputs <- c(inputs, option_inputs(frames_as_files(options, folder), inputs[["ids"]]),
              command = "the R package")
  inputs <- lapply(Filter(Negate(is.null), inputs), as_input)
  answer <- .Call(c_call_job, job, inputs, !quiet)

  columns <- stats::setNames(answer$column, answer$name)
  tables <- lapply(split(columns, answer$table), list2DF)
  if (!is.null(tables$notes)) tables$notes$text <- in_r_terms(tables$notes$text, folder)
  for (text in tables$warnings$text) {
    warning(warningCondition(in_r_terms(text, folder), class = "tightcourse_warning"))
  }
  if (answer$cancelled) {
    signalCondition(structure(list(), class = c("interrupt", "condition")))
    invokeRestart("abort")
  }
  if (!is.null(answer$error)) refuse(in_r_terms(answer$error, folder))
  tables
}

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = "tightcourse_error"))
}

# A data frame stands in for any file. It is written to `folder`, under its argument's name.
frames_as_files <- function(arguments, folder) {
  is_frame <- function(value) is.data.frame(value) || is_s4(value, "DataFrame")
  for (i in which(vapply(arguments, is_frame, NA))) {
    name <- sub("^files$", "x", names(arguments)[i])
    dir.create(folder, showWarnings = FALSE)
    write_frame(as.data.frame(arguments[[i]], optional = TRUE), name, file.path(folder, name))
    arguments[[i]] <- file.path(folder, name)
  }
  arguments
}

# Row names say nothing in a long table or a table of gene sets, whose genes come several times.
write_frame <- function(frame, name, path) {
  columns <- as.list(frame)
  if (is.character(attr(frame, "row.names")) && !name %in% c("x", "gene_sets")) {
    heading <- if (name == "samples") "sample" else "gene"
    if (!heading %in% names(frame)) {
      columns <- c(stats::setNames(list(rownames(frame)), heading), columns)
    }
  }
  fields <- function(values) {
    text <- as_input(as_text(values))
    awkward <- grepl("[\t\r\n\"]|^#", text, useBytes = TRUE)
    text[awkward] <- paste0("\"", gsub("\"", "\"\"", text[awkward], fixed = TRUE), "\"")
    text
  }
  lines <- do.call(paste, c(unname(lapply(columns, fields)), sep = "\t"))
  writeLines(c(paste(fields(names(columns)), collapse = "\t"), lines), path, useBytes = TRUE)
}

# Text that is UTF-8 already stays as it is: in the C locale, enc2utf8 would escape it.
as_input <- function(vector) {
  if (is.numeric(vector)) {
    return(as.double(vector))
  }
  text <- as.character(vector)
  foreign <- Encoding(text) == "latin1" | !validUTF8(text)
  text[foreign] <- enc2utf8(text[foreign])
  text
}

# The library names an option as the program does: --min-size is min_size here. The files
# in `folder` go by their names alone.
in_r_terms <- function(text, folder = NULL) {
  if (!is.null(folder)) text <- gsub(paste0(folder, "/"), "", text, fixed = TRUE, useBytes = TRUE)
  flags <- gregexpr("(?<![\\w-])--[a-z][a-z0-9-]*", text, perl = TRUE, useBytes = TRUE)
  regmatches(text, flags) <- lapply(regmatches(text, flags), function(flag) {
    sprintf("`%s`", chartr("-", "_", substring(flag, 3)))
  })
  Encoding(text) <- "UTF-8"
  text
}

# The library gives a matrix by rows.
as_matrix <- function(table, rows, columns) {
  matrix(table$value, length(rows), length(columns), byrow = TRUE, dimnames = list(rows, columns))
}
