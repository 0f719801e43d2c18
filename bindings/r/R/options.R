# From named arguments to the library's options.

#' The options
#'
#' Every option of the program is a named argument here, with underscores for its dashes:
#' `--min-size 5` is `min_size = 5`, and a flag is `TRUE` or `FALSE`.
#'
#' A data frame stands in for any file. `genes` and `keep` also take ids or symbols, `init` takes
#' labels, `set` takes named numbers, and `gene_sets` takes all that [enrich()] does.
#'
#' @param all Whether to list the options of the other functions too, and not only those of
#'   [tightcourse()].
#' @return A data frame with each option's name, argument, default and help.
#' @examples
#' subset(tightcourse_options(), name %in% c("eta", "top"))
#' @export
tightcourse_options <- function(all = FALSE) {
  options <- call_job("options")$options
  options$name <- chartr("-", "_", options$name)
  options[all | options$in_run, c("name", "argument", "default", "help")]
}

# `ids` are the table's, for labels without names.
option_inputs <- function(options, ids) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("options need names, as eta = 0.9")
  }
  inputs <- list()
  keys <- values <- character()
  for (i in seq_along(options)) {
    key <- chartr("_.", "--", names(options)[i])
    value <- options[[i]]
    if (is.null(value)) next

    objects <- object_inputs(key, value, ids)
    inputs <- c(inputs, objects)
    texts <- if (is.null(objects)) {
      option_texts(key, value)
    } else if (key != "gene-sets") {
      list_name(key)
    }
    keys <- c(keys, rep(key, length(texts)))
    values <- c(values, texts)
  }
  c(inputs, list(option_names = keys, option_values = values))
}

# The inputs for an option whose value stands in for a file, or NULL.
object_inputs <- function(key, value, ids) {
  if (key %in% c("genes", "keep") && !is_path(value)) {
    stats::setNames(list(as_text(value)), list_name(key))
  } else if (key == "init" && length(value) > 1) {
    partition_inputs(key, value, ids)
  } else if (key == "gene-sets" && is.list(value)) {
    if (is.null(names(value))) refuse("`gene_sets`: the list needs names")
    list(set_names = names(value), set_sizes = lengths(value),
         set_descriptions = attr(value, "descriptions"),
         set_genes = as.character(unlist(lapply(value, as_text), use.names = FALSE)))
  }
}

check_value <- function(key, value) {
  if (!is.atomic(value) || length(value) == 0 || anyNA(value)) {
    refuse(in_r_terms(paste0("--", key)), ": needs a value, without NA")
  }
}

option_texts <- function(key, value) {
  if (key == "set" && !is.null(names(value))) {
    return(paste0(names(value), "=", vapply(value, as_text, "")))
  }
  check_value(key, value)
  texts <- if (is.logical(value)) ifelse(value, "yes", "no") else path.expand(as_text(value))
  if (key %in% c("set", "gene-sets")) texts else paste(texts, collapse = ",")
}

# Numbers keep all their digits, and 100000 does not become 1e+05.
as_text <- function(x) {
  if (!is.numeric(x)) {
    return(if (!is.null(x)) as.character(x))
  }
  known <- as.double(x[!is.na(x)])
  short <- sprintf("%.15g", known)
  text <- rep(NA_character_, length(x))
  text[!is.na(x)] <- ifelse(as.double(short) == known, short, sprintf("%.17g", known))
  text
}

is_path <- function(x) {
  is.character(x) && length(x) == 1 && utils::file_test("-f", x)
}

list_name <- function(key) {
  paste0("<", key, ">")
}

# Labels of any type become numbers, with 0 for an unassigned gene.
partition_inputs <- function(key, labels, ids) {
  if (inherits(labels, "tightcourse")) {
    labels <- stats::setNames(labels$genes$cluster, labels$genes$gene)
  }
  if (!is.atomic(labels)) refuse("`", key, "`: must be a vector of labels")
  if (!is.null(names(labels))) ids <- names(labels)
  if (is.null(ids)) refuse("`", key, "`: the labels need the genes' ids as their names")

  text <- as.character(labels)
  numbers <- match(text, setdiff(text, c(NA, "", "0")), nomatch = 0)
  stats::setNames(list(ids, numbers), rep(list_name(key), 2))
}

# Draws the seed from R's generator, so that set.seed() decides it.
with_seed <- function(options) {
  if (is.null(options[["seed"]]) && !isTRUE(options[["resume"]])) {
    options[["seed"]] <- sample.int(.Machine$integer.max, 1)
  }
  options
}

with_defaults <- function(options, defaults) {
  options <- Filter(Negate(is.null), options)
  c(options, defaults[setdiff(names(defaults), names(options))])
}
