# What is said of the samples and genes, matched to the table.

# The arguments that describe the samples, each with its column in a sample sheet.
design_columns <- c(times = "time", conditions = "condition", subjects = "subject",
                    batches = "batch")
design_arguments <- names(design_columns)
gene_arguments <- c("symbols", "descriptions")

# A sheet is matched to the table by its column "sample" or its row names, and else by position.
sample_sheet <- function(sheet, parts) {
  if (is.null(sheet)) {
    return(if (!is.null(parts$samples)) as.data.frame(parts$samples, optional = TRUE))
  }
  if (length(dim(sheet)) != 2) refuse("`samples`: must be a data frame with a row for each sample")
  sheet <- as.data.frame(sheet, optional = TRUE)
  wanted <- colnames(parts$values)
  listed <- listed_samples(sheet, wanted)
  if (is.null(listed) || is.null(wanted)) {
    if (nrow(sheet) != ncol(parts$values)) {
      refuse("`samples`: has ", nrow(sheet), " rows, but the table has ", ncol(parts$values),
             " samples")
    }
    return(sheet)
  }

  for (name in setdiff(wanted, listed)) refuse("`samples`: has no row for \"", name, "\"")
  for (name in listed[duplicated(listed)]) refuse("`samples`: lists \"", name, "\" twice")
  sheet[match(wanted, listed), , drop = FALSE]
}

# The names may also be in any other column, as long as it has them all and nothing twice.
listed_samples <- function(sheet, wanted) {
  listed <- list(sheet[["sample"]], if (is.character(attr(sheet, "row.names"))) rownames(sheet))
  listed <- lapply(Filter(Negate(is.null), listed), as_text)
  others <- lapply(Filter(function(column) is.character(column) || is.factor(column), sheet),
                   as_text)
  is_complete <- function(names) all(wanted %in% names) && !anyDuplicated(names)
  complete <- Find(is_complete, c(listed, others))
  if (is.null(complete) && length(listed) > 0) listed[[1]] else complete
}

# The library's `inputs` and `options`, and the order of the samples that has the control first.
# With `whole_sheet`, the library also gets the columns that no argument names. It finds their roles
# as in a file, and warns of any that may be a condition.
design_of <- function(arguments, sheet, values, whole_sheet) {
  design <- list(inputs = list(), options = list())
  conditions <- as.list(sheet)[condition_columns(sheet)]
  for (name in intersect(design_arguments, names(arguments))) {
    value <- arguments[[name]]
    if (isFALSE(value)) {
      design$options[[paste0(design_columns[[name]], "_column")]] <- "none"
      next
    }
    columns <- columns_or_vector(name, value, sheet, ncol(values), colnames(values), "sample")
    joined <- join_columns(columns)
    design$inputs[[name]] <- if (name == "times" && is.numeric(joined)) joined else as_text(joined)
    if (name == "conditions") conditions <- columns
  }

  named <- unlist(Filter(is.character, arguments[c(design_arguments, "size_factors")]))
  if (whole_sheet) design$inputs <- c(design$inputs, sheet_inputs(sheet, named))
  design$control_first <- level_order(conditions)
  design
}

# The columns that the library takes for the conditions, if none is named.
condition_columns <- function(sheet) {
  alike <- "^(genotype|strain|treatment|tissue|cell.?(line|type))$"
  own <- usual_column(sheet, "condition")
  if (is.null(own)) grep(alike, names(sheet), ignore.case = TRUE, value = TRUE) else own
}

# What DESeq2 and edgeR add for themselves says nothing of the design.
sheet_inputs <- function(sheet, named) {
  taken <- c(named, "sample", "size_factor", "sizeFactor", "replaceable", "lib.size",
             "norm.factors")
  columns <- Filter(function(column) is.atomic(column) && is.null(dim(column)), as.list(sheet))
  columns <- columns[!names(columns) %in% taken]
  if (length(columns) > 0) {
    list(sheet_headings = names(columns), sheet_fields = do.call(cbind, lapply(columns, as_text)))
  }
}

usual_column <- function(sheet, heading) {
  found <- names(sheet)[tolower(names(sheet)) == heading]
  if (length(found) > 0) found[1]
}

by_gene <- function(name, value, parts) {
  if (!is.null(value)) {
    ids <- if (parts$has_ids) parts$ids
    join_columns(columns_or_vector(name, value, parts$genes, length(parts$ids), ids, "gene"))
  }
}

# An argument is a vector, or the names of columns of `frame`. Gives a list of vectors.
columns_or_vector <- function(name, value, frame, count, labels, item) {
  is_headings <- is.character(value) && length(value) > 0 &&
    (all(value %in% colnames(frame)) || (length(value) == 1 && count > 1 && is.null(names(value))))
  if (is_headings) {
    return(columns_of(name, value, frame))
  }
  list(if (is.null(names(value)) || is.null(labels)) value else
    value[match_names(name, names(value), labels, item)])
}

columns_of <- function(name, headings, frame) {
  for (heading in setdiff(headings, colnames(frame))) {
    known <- if (length(colnames(frame)) > 0) toString(colnames(frame)) else "none"
    refuse("`", name, "`: there is no column \"", heading, "\"; the columns are: ", known)
  }
  lapply(headings, function(heading) frame[[heading]])
}

# Where the table's `labels` are among an argument's `names`. Every sample must be there, but a gene
# may go without a symbol.
match_names <- function(name, names, labels, item) {
  if (identical(names, labels)) {
    return(seq_along(labels))
  }
  at <- match(labels, names)
  remedy <- "; correct the names, or use unname() to match by position"
  if (if (item == "gene") all(is.na(at)) else anyNA(at)) {
    refuse("`", name, "`: has names, but not the ", item, " \"", labels[is.na(at)][1], "\"", remedy)
  }
  for (twice in intersect(names[duplicated(names)], if (item != "gene") labels)) {
    refuse("`", name, "`: has the name \"", twice, "\" twice", remedy)
  }
  at
}

# Several columns are joined by "_".
join_columns <- function(columns) {
  if (length(columns) == 1) {
    return(columns[[1]])
  }
  joined <- do.call(paste, c(lapply(columns, as_text), sep = "_"))
  replace(joined, Reduce(`|`, lapply(columns, is.na)), NA)
}

# The library takes the first condition that it meets for the control, and R a factor's first level.
level_order <- function(columns) {
  if (any(vapply(columns, is.factor, NA)) && !anyNA(columns, recursive = TRUE)) {
    rank <- function(column) if (is.factor(column)) column else match(column, column)
    do.call(order, unname(lapply(columns, rank)))
  }
}

# The same for a long table or a file's sheet, as the condition's name.
control_of <- function(sheet, arguments) {
  headings <- arguments[["condition_column"]]
  if (is.null(headings)) headings <- condition_columns(sheet)
  if (is.data.frame(sheet) && all(headings %in% names(sheet)) && is.null(arguments[["baseline"]])) {
    columns <- columns_of("conditions", headings, sheet)
    first <- level_order(columns)[1]
    if (!is.null(first)) as_text(join_columns(columns)[first])
  }
}

design_inputs <- c("names", design_arguments, "sheet_headings", "sheet_fields")
by_sample <- c("names", design_arguments, "size_factors")

# The inputs with their samples in the order `at`.
take_samples <- function(inputs, at) {
  for (name in intersect(names(inputs), by_sample)) inputs[[name]] <- inputs[[name]][at]
  for (name in intersect(names(inputs), c("values", "normalisation_factors", "sheet_fields"))) {
    inputs[[name]] <- inputs[[name]][at, , drop = FALSE]
  }
  inputs
}

# What the library calls the samples of a table without names.
sample_names <- function(inputs) {
  count <- max(lengths(inputs[design_arguments]), nrow(inputs[["sheet_fields"]]))
  if (is.null(inputs[["names"]])) sprintf("sample%d", seq_len(count)) else inputs[["names"]]
}

# The order that puts the library's samples back in the table's. Samples of one name are told apart
# by their design. A shared baseline comes once for each condition.
table_order <- function(samples, design) {
  names <- sample_names(design)
  key <- function(names, conditions, times) {
    paste(names, if (!is.null(design$conditions)) conditions, if (is.numeric(design$times)) times)
  }
  at <- match_repeats(key(samples$sample, samples$condition, samples$time),
                      key(names, design$conditions, design$times))
  order(ifelse(is.na(at), match(samples$sample, names), at))
}

with_control_first <- function(request) {
  inputs <- request$inputs
  given <- lengths(inputs[intersect(names(inputs), by_sample)])
  if (is.null(request$control_first) || any(given[given > 0] != nrow(inputs$values)) ||
        anyNA(inputs[design_arguments], recursive = TRUE)) {
    return(inputs) # or else the library's message would give another sample's number
  }
  inputs$names <- sample_names(inputs)
  take_samples(inputs, request$control_first)
}
