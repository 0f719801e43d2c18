# From a function's arguments to the library's table.

# Splits a function's arguments into the `inputs` that describe the table and the `options`.
# Where the conditions are a factor, `control_first` is the order of the samples by its levels; a
# long table or a file has the first level as `reference` instead. Without `own_sheet`, the
# container's description of the samples is used only where an argument names it.
table_request <- function(x, arguments, own_sheet = TRUE) {
  arguments <- Filter(Negate(is.null), arguments)
  is_file <- (is.character(x) && is.null(dim(x))) || is_long(x, arguments)
  request <- if (is_file) file_request(x, arguments) else memory_request(x, arguments, own_sheet)
  request$options$gene_sets <- as_gene_sets(request$options[["gene_sets"]], gene_names(request))
  request
}

gene_names <- function(request) {
  if (is.null(request$inputs[["files"]])) {
    return(c(request$inputs[["ids"]], request$inputs[["symbols"]]))
  }
  listed <- call_job("options")$options
  for_data <- names(request$options) %in% chartr("-", "_", listed$name[listed$for_data])
  suppressWarnings(call_job("prepare", request$inputs, request$options[for_data]))$genes$gene
}

memory_request <- function(x, arguments, own_sheet) {
  # The program's way to name a column works too.
  alias <- match(names(arguments), paste0(design_columns, "_column"))
  names(arguments)[!is.na(alias)] <- design_arguments[alias[!is.na(alias)]]
  parts <- container_parts(x, arguments)
  values <- parts$values
  sheet <- sample_sheet(arguments[["samples"]], parts)
  design <- design_of(arguments, sheet, values, own_sheet || !is.null(arguments[["samples"]]))

  inputs <- c(list(values = t(values), ids = parts$ids, names = colnames(values)), design$inputs)
  for (name in gene_arguments) {
    inputs[[name]] <- as_text(by_gene(name, arguments[[name]], parts))
  }
  own <- c(design_arguments, gene_arguments, "samples", "assay", "id_column")
  options <- c(arguments[!names(arguments) %in% own], design$options)
  if (parts$counts && is.null(options[["log2"]])) {
    options <- with_defaults(options, list(counts = TRUE))
  }

  if (!is_size_factor_method(options[["size_factors"]], sheet)) {
    inputs <- c(inputs, factor_inputs(options, sheet, parts))
    options[["size_factors"]] <- NULL
  }
  list(inputs = inputs, options = options, control_first = design$control_first)
}

# A file or a long data frame is read as the program reads it, so the design is in its columns, in
# its samples' names or in `samples`.
file_request <- function(x, arguments) {
  times <- arguments[["times"]]
  if (!is.null(names(times)) && is.null(arguments[["samples"]])) {
    arguments[["samples"]] <- data.frame(sample = names(times), time = unname(times))
    arguments[["times"]] <- NULL
  }
  arguments <- as_column_options(arguments)
  for (name in intersect(c(gene_arguments, "assay"), names(arguments))) {
    refuse("`", name, "`: is for a wide table in memory")
  }

  sheet <- if (is.null(arguments[["samples"]])) x else arguments[["samples"]]
  list(inputs = list(files = if (is.data.frame(x)) x else path.expand(x)), options = arguments,
       reference = control_of(sheet, arguments))
}

# `conditions = "strain"` becomes the program's `condition_column = "strain"`, and so on.
as_column_options <- function(arguments) {
  for (name in intersect(design_arguments, names(arguments))) {
    value <- if (isFALSE(arguments[[name]])) "none" else arguments[[name]]
    if (name == "times" && !is_heading(value)) next
    if (!is.character(value) || anyDuplicated(value)) {
      refuse("`", name, "`: must name columns, of a long table or of `samples`")
    }
    arguments[[name]] <- NULL
    arguments[[paste0(design_columns[[name]], "_column")]] <- value
  }
  arguments
}

# One word, and not the program's list of times.
is_heading <- function(value) {
  is.character(value) && length(value) == 1 && !grepl(",", value, fixed = TRUE)
}

# A long data frame has a column of times or a column of values.
is_long <- function(x, arguments) {
  if (!is.data.frame(x) || length(arguments[["times"]]) > 1) {
    return(FALSE)
  }
  named <- unlist(arguments[c("times", "time_column", "value_column")])
  usual <- "^(time(.?point)?|hour|minute|day|week|value|expr(ession)?|count)s?$"
  any(names(x) %in% named | grepl(usual, names(x), ignore.case = TRUE))
}

#' Prepare a table without clustering it
#'
#' Shows how the design was understood, and what `counts`, `log2`, `top` and the other options for
#' preparing do to the values.
#'
#' @inheritParams tightcourse
#' @param ... The other arguments of [tightcourse()] that describe the table, and options.
#' @return A list of the matrix `values`, the data frames `genes` and `samples`, and `notes`. The
#'   samples are **sorted by condition and time**, as the model sees them.
#' @examples
#' path <- system.file("extdata", "spellman-alpha.tsv", package = "tightcourse")
#' prepare_table(path, top = 100)$notes
#' @export
prepare_table <- function(x, ...) {
  request <- table_request(x, list(...))
  tables <- call_job("prepare", request$inputs, request$options)
  list(values = as_matrix(tables$values, tables$genes$gene, tables$samples$sample),
       genes = tables$genes, samples = tables$samples, notes = tables$notes$text)
}
