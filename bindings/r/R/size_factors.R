# What counts are divided by.

# `size_factors` is one of the library's methods, or else the user's own factors.
is_size_factor_method <- function(value, sheet) {
  is.character(value) && length(value) == 1 && !value %in% colnames(sheet)
}

# The user's factors go first, then a sheet's, then those that the container holds.
factor_inputs <- function(options, sheet, parts) {
  factors <- options[["size_factors"]]
  if (!isTRUE(options[["counts"]])) {
    if (!is.null(factors)) refuse("`size_factors`: are for counts; give `counts = TRUE` too")
    return(NULL)
  }
  if (is.null(factors)) factors <- usual_column(sheet, "size_factor")
  if (is.null(factors)) factors <- unname(parts$factors)

  if (is.matrix(factors)) {
    list(normalisation_factors = t(check_factors(match_matrix(factors, parts))))
  } else if (!is.null(factors)) {
    count <- ncol(parts$values)
    factors <- columns_or_vector("size_factors", factors, sheet, count, colnames(parts$values),
                                 "sample")
    list(size_factors = check_factors(factors[[1]]))
  }
}

check_factors <- function(factors) {
  if (is.numeric(factors)) factors else refuse("`size_factors`: must be numbers")
}

match_matrix <- function(factors, parts) {
  places <- function(names, labels, count, item) {
    if (is.null(names) || is.null(labels)) {
      return(seq_len(count))
    }
    match_names("size_factors", names, labels, item)
  }
  rows <- places(rownames(factors), if (parts$has_ids) parts$ids, nrow(factors), "row")
  columns <- places(colnames(factors), colnames(parts$values), ncol(factors), "sample")
  if (!identical(lengths(list(rows, columns)), dim(parts$values))) {
    refuse("`size_factors`: a matrix of them needs one row per gene and one column per sample")
  }
  factors[rows, columns, drop = FALSE]
}
