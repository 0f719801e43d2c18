# What R's containers hold.

# The values and ids, what is known of the samples and genes, whether the values are counts, and any
# factors that normalise them.
container_parts <- function(x, arguments) {
  parts <- if (inherits(x, "DGEList")) {
    dge_list_parts(x)
  } else if (is_s4(x, "SummarizedExperiment")) {
    experiment_parts(x, arguments[["assay"]])
  } else if (is_s4(x, "ExpressionSet")) {
    list(values = Biobase::exprs(x), samples = Biobase::pData(x), genes = Biobase::fData(x))
  } else if (is.data.frame(x)) {
    frame_parts(as.data.frame(x), arguments)
  } else {
    list(values = x)
  }

  if (length(dim(parts$values)) == 2) parts$values <- as.matrix(parts$values)
  if (!is.matrix(parts$values) || !is.numeric(parts$values)) {
    refuse("`x` must be a numeric matrix, a data frame, a SummarizedExperiment, a DGEList, ",
           "an ExpressionSet or a file's path")
  }
  id_column <- arguments[["id_column"]]
  if (!is.null(id_column) && !identical(id_column, "row.names")) {
    parts$ids <- as_text(columns_of("id_column", id_column, parts$genes)[[1]])
  }
  if (is.null(parts$ids)) parts$ids <- rownames(parts$values)
  parts$has_ids <- !is.null(parts$ids)
  if (!parts$has_ids) parts$ids <- as.character(seq_len(nrow(parts$values)))
  parts$counts <- isTRUE(parts$counts)
  parts
}

is_s4 <- function(x, class) {
  isS4(x) && inherits(x, class)
}

# DESeq2 keeps its factors in an assay, or in a column that describes the samples.
experiment_parts <- function(x, assay) {
  assays <- SummarizedExperiment::assayNames(x)
  if (is.null(assay)) assay <- 1
  if (is.character(assay) && !assay %in% assays) {
    refuse("`assay`: there is no assay \"", assay, "\"; the assays are: ", toString(assays))
  }
  samples <- SummarizedExperiment::colData(x)
  factors <- if ("normalizationFactors" %in% assays) {
    as.matrix(SummarizedExperiment::assay(x, "normalizationFactors"))
  } else {
    samples[["sizeFactor"]]
  }
  list(values = SummarizedExperiment::assay(x, assay), samples = samples, factors = factors,
       counts = identical(if (is.character(assay)) assay else assays[assay], "counts"),
       genes = SummarizedExperiment::rowData(x))
}

# edgeR's offsets are the natural logs of library sizes. A new DGEList has neither offsets nor
# factors, and sizes that are only the columns' sums: it holds nothing to normalise by.
dge_list_parts <- function(x) {
  sizes <- x$samples$lib.size * x$samples$norm.factors
  factors <- if (is.matrix(x[["offset"]])) {
    offset <- as.matrix(x[["offset"]])
    exp(offset - rowMeans(offset))
  } else if (!isTRUE(all.equal(sizes, unname(colSums(x$counts))))) {
    sizes
  }
  list(values = x$counts, samples = x$samples, genes = x$genes, counts = TRUE, factors = factors)
}

# Numeric columns are samples, and the others describe the genes. So do columns of numeric ids, such
# as Entrez's, which are known by their headings: "X" and "...1" are what readers call an empty one.
frame_parts <- function(x, arguments) {
  id_heading <- paste0("^(gene|feature|probe|transcript|locus|entrez|ncbi)?[._ ]?",
                       "(entrez|gene|set)?[._ ]?(ids?)?$")
  is_id <- grepl(id_heading, names(x), ignore.case = TRUE) |
    names(x) %in% arguments[["id_column"]] |
    (seq_along(x) == 1 & names(x) %in% c("X", "...1", "Row.names", "rowname", "rn"))
  is_number <- vapply(x, function(column) is.numeric(column) || all(is.na(column)), NA)
  has_fractions <- function(column) is.numeric(column) && any(column %% 1 > 0, na.rm = TRUE)
  is_id <- is_id & !vapply(x, has_fractions, NA)
  is_sample <- is_number & !is_id
  for (name in names(x)[!is_number & !is_id & cumsum(is_sample) > 0]) {
    if (any(!is.na(suppressWarnings(as.numeric(as.character(x[[name]])))))) {
      refuse("the column \"", name, "\" has numbers as text; convert it, or leave it out")
    }
  }

  values <- data.matrix(x[is_sample])
  colnames(values) <- names(x)[is_sample]
  genes <- x[!is_sample]
  list(values = values, ids = frame_ids(genes, is_id[!is_sample], arguments), genes = genes)
}

# No table has this many rows with only symbols to name them, and most lists of Entrez ids reach it.
most_row_numbers <- 1e5

# The ids are the row names, or else in the first column that does more than number the rows. Row
# names that are integers may be ids, or be left over from taking a subset.
frame_ids <- function(genes, is_id, arguments) {
  rows <- attr(genes, "row.names")
  counts_rows <- function(column) is.numeric(column) && isTRUE(all(column == seq_along(rows)))
  first <- Position(Negate(counts_rows), genes)
  by_rows <- is.character(rows) || is.na(first) || identical(arguments[["id_column"]], "row.names")
  if (!by_rows && !is_id[first] && !counts_rows(rows)) {
    describes <- names(genes)[first] %in% unlist(arguments[gene_arguments])
    by_rows <- describes || max(rows) > most_row_numbers
  }
  as_text(if (by_rows) rows else genes[[first]])
}

#' Write the clusters into a container
#'
#' Adds each gene's results to the `rowData` of a `SummarizedExperiment` or `DESeqDataSet`, the
#' `genes` of a `DGEList`, or the `fData` of an `ExpressionSet`. Genes are matched by their row
#' names, so `x` may be the whole of which the run had a subset. The other genes get `NA`.
#'
#' @param x The container.
#' @param fit A result of [tightcourse()], or of its [predict()][predict.tightcourse()].
#' @param prefix What the new columns' names start with.
#' @return `x`, with the columns of `fit$genes` except the genes' ids, names and descriptions.
#' @examples
#' path <- system.file("extdata", "spellman-alpha.tsv", package = "tightcourse")
#' yeast <- as.matrix(read.delim(path, row.names = 1))[1:60, ]
#' if (requireNamespace("Biobase")) {
#'   set <- Biobase::ExpressionSet(yeast)
#'   head(Biobase::fData(add_clusters(set, tightcourse(set, seed = 1, threads = 1))))
#' }
#' @export
add_clusters <- function(x, fit, prefix = "tightcourse_") {
  genes <- if (inherits(fit, "tightcourse")) fit$genes else fit
  if (!is.data.frame(genes)) refuse("`fit` must be a result of tightcourse() or of predict()")
  ids <- if (is.null(rownames(x))) as.character(seq_len(NROW(x))) else rownames(x)
  rows <- match_repeats(ids, genes$gene)
  if (all(is.na(rows))) refuse("`x`: none of its row names is a gene of the run")

  add <- function(frame) {
    if (is.null(frame)) frame <- data.frame(row.names = make.unique(ids))
    for (name in setdiff(names(genes), c("gene", "name", "description"))) {
      frame[[paste0(prefix, name)]] <- genes[[name]][rows]
    }
    frame
  }
  if (inherits(x, "DGEList")) {
    x$genes <- add(x$genes)
  } else if (is_s4(x, "SummarizedExperiment")) {
    SummarizedExperiment::rowData(x) <- add(SummarizedExperiment::rowData(x))
  } else if (is_s4(x, "ExpressionSet")) {
    Biobase::fData(x) <- add(Biobase::fData(x))
  } else {
    refuse("`x` must be a SummarizedExperiment, a DGEList or an ExpressionSet")
  }
  x
}

# As match(), but the second of two equal names finds the second.
match_repeats <- function(names, table) {
  match(make.unique(names, sep = "\r"), make.unique(table, sep = "\r"))
}
