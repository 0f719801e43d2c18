#' Find the genes that move together over time
#'
#' Finds small, tight clusters of genes with a common course, says how sure each is, and leaves the
#' other genes out. For the same data and seed, the clusters are those of the program's `run`.
#'
#' @param x A table with one row per gene: a matrix, data frame, `SummarizedExperiment`,
#'   `DESeqDataSet`, `DGEList` or `ExpressionSet`. A long data frame, with columns such as `gene`,
#'   `time` and `value`, or the path of a file, is read as the program reads it. The values are
#'   log-scale expression, or else raw counts with `counts = TRUE`. That is the default for a
#'   `DGEList`, and for an assay named "counts".
#' @param times Each sample's time, as a number or as text such as `"30 min"`. Without it, the times
#'   and conditions are read from column names such as `wt_t0_r1`.
#' @param conditions,subjects,batches Each sample's condition, subject and batch. These and `times`
#'   are vectors, or the names of columns that describe the samples; several columns are joined. A
#'   vector with names is matched by them. By default, columns such as `time`, `condition`,
#'   `subject` and `batch` are used, as the program uses a sample sheet's; `FALSE` means none. The
#'   control is a factor's first level, or else the first sample's condition.
#' @param ... Options, such as `counts = TRUE`, `top = 2000`, `eta = 0.9`, `gene_sets` or `threads`:
#'   see [tightcourse_options()]. Without `seed`, the result follows [set.seed()]. `output` saves
#'   the run and its report in a folder. `quiet` hides the progress, and is the default in scripts.
#'   `id_column` names the column of ids, or is `"row.names"`.
#' @param samples A data frame that describes the samples, if `x` does not. It is matched by its
#'   column `sample`, its row names or another column of their names, and otherwise by position.
#' @param symbols,descriptions The genes' symbols and descriptions: vectors, or the names of columns
#'   that describe the genes.
#' @param assay The name or number of a `SummarizedExperiment`'s assay. The default is the first.
#' @param size_factors What counts are divided by: a vector by sample, the name of a column, or a
#'   matrix like `x`. The default is the column `size_factor`, or the factors that a `DESeqDataSet`
#'   or `DGEList` holds, so a subset of genes is normalised as the whole was. If there are none, or
#'   with `"stable"` or `"median"`, they are estimated from `x`. `"none"` leaves the counts alone.
#' @return A list of class `tightcourse`, which can be saved with [saveRDS()]:
#' * `genes`, `clusters`, `modules`, `families`, `curves`, `family_curves`, `differences`,
#'   `family_differences` and, with gene sets, `enrichment`: data frames with the columns of the
#'   program's files. Cluster 0 means none. `support` says how well a group would repeat with new
#'   replicates, from 0 to 1.
#' * `smooth_curves`: the groups' curves, with points between the sampled times.
#' * `samples`: the design. The matrices `scaled` (the values in the units of the curves) and
#'   `module_profiles` have a column for each of its rows. The samples are in the order of `x`;
#'   those of a file or a long table are sorted by condition and time.
#' * `partition`: the best partition of all analysed genes.
#' * `traces` (draw by chain by variable), `diagnostics`, `parameters`, `facts` and `notes`.
#' @seealso [plot.tightcourse()], [predict.tightcourse()], [reselect()], [enrich()],
#'   [add_clusters()], [save_run()]
#' @examples
#' path <- system.file("extdata", "spellman-alpha.tsv", package = "tightcourse")
#' yeast <- read.delim(path, row.names = 1)
#' fit <- tightcourse(yeast, times = seq(0, 119, by = 7), top = 60, seed = 1, threads = 1)
#' summary(fit)
#' head(subset(fit$genes, cluster == 1))
#' @export
tightcourse <- function(x, times = NULL, conditions = NULL, subjects = NULL, batches = NULL, ...,
                        samples = NULL, symbols = NULL, descriptions = NULL, assay = NULL,
                        size_factors = NULL) {
  request <- table_request(x, list(
    times = times, conditions = conditions, subjects = subjects, batches = batches,
    samples = samples, symbols = symbols, descriptions = descriptions, assay = assay,
    size_factors = size_factors, ...
  ))
  options <- with_defaults(with_seed(request$options), list(reference = request[["reference"]]))
  fit <- call_saving_job("run", with_control_first(request), options)
  design <- request$inputs[intersect(names(request$inputs), design_inputs)]
  unused <- names(Filter(function(value) identical(value, "none"), options))
  kept <- c(preparing_options, grep("_column$", unused, value = TRUE))
  with_origin(fit, options[intersect(names(options), kept)],
              if (is.null(request$inputs[["files"]])) design else stored_design(fit))
}

# Adds how the table was prepared and described, and puts the samples back in the table's order.
with_origin <- function(fit, preparation, design) {
  fit$preparation <- preparation
  fit$design <- design
  if (!isTRUE(attr(design, "opened"))) {
    at <- table_order(fit$samples, design)
    fit$samples <- `rownames<-`(fit$samples[at, ], NULL)
    fit$scaled <- fit$scaled[, at, drop = FALSE]
    fit$module_profiles <- fit$module_profiles[, at, drop = FALSE]
  }
  fit
}

# The design of a run whose table was never in memory, so the order of its columns is not known.
stored_design <- function(fit) {
  design <- stats::setNames(as.list(fit$samples[c("sample", design_columns)]),
                            c("names", design_arguments))
  structure(Filter(Negate(anyNA), design), opened = TRUE)
}

# The options that new genes must be prepared with too.
preparing_options <- c("counts", "min_count", "log2", "pseudocount", "baseline", "merge_technical",
                       "tx2gene")

new_fit <- function(tables, files) {
  fit <- tables[union(c("genes", "clusters", "modules"), setdiff(names(tables), "warnings"))]
  fit$facts <- as.list(tables$facts)
  fit$notes <- tables$notes$text
  fit$parameters <- stats::setNames(tables$parameters$value, tables$parameters$name)

  samples <- fit$samples$sample
  fit$scaled <- as_matrix(tables$scaled, fit$genes$gene, samples)
  fit$module_profiles <- as_matrix(tables$module_profiles, fit$modules$module, samples)
  variables <- fit$diagnostics$variable
  fit$traces <- array(
    tables$traces$value, c(fit$facts$draws / fit$facts$chains, fit$facts$chains, length(variables)),
    list(iteration = NULL, chain = NULL, variable = variables)
  )

  fit$files <- files
  structure(fit, class = "tightcourse")
}

#' Place new genes in a run's clusters
#'
#' The fit stays as it is. The new genes need the run's samples. They are prepared as the run's
#' table was, with its size factors, and take its design unless you give one.
#'
#' @param object A result of [tightcourse()].
#' @param newdata A table of any kind that [tightcourse()] takes.
#' @param ... The arguments of [tightcourse()] that describe and prepare a table.
#' @return A data frame with each gene's cluster (0 for none), probability and module.
#' @examples
#' path <- system.file("extdata", "spellman-alpha.tsv", package = "tightcourse")
#' yeast <- read.delim(path, row.names = 1)
#' fit <- tightcourse(yeast[1:60, ], seed = 1, threads = 1)
#' predict(fit, yeast[61:70, ])
#' @export
predict.tightcourse <- function(object, newdata, ...) {
  arguments <- list(...)
  request <- table_request(newdata, arguments, own_sheet = !is.null(arguments[["times"]]))
  inputs <- request$inputs
  if (!any(c("files", "times", "sheet_fields") %in% names(inputs))) {
    inputs <- with_defaults(inputs, design_for(object$design, inputs))
  }
  call_on_fit(object, "assign", inputs, with_defaults(request$options, object$preparation))$genes
}

# The run's design, by the samples' names if both tables have them, and otherwise by position.
design_for <- function(design, inputs) {
  opened <- isTRUE(attr(design, "opened"))
  by_position <- is.null(design$names) || is.null(inputs$names)
  if (by_position && opened) {
    refuse("the run does not keep the order of its table's columns; give `times`")
  }
  if (by_position || identical(design$names, inputs$names)) {
    return(design)
  }
  at <- match(inputs$names, design$names)
  if (!anyNA(at)) {
    take_samples(design, at)
  } else if (!opened && any(c("times", "sheet_fields") %in% names(design))) {
    refuse("`newdata`: the run has no sample \"", inputs$names[is.na(at)][1], "\"; give `times`")
  }
}

#' Select the clusters anew, without sampling
#'
#' `reselect()` applies other thresholds to a run's draws. `enrich()` tests its clusters, modules
#' and families for gene sets, which it then keeps for later selections.
#'
#' @param fit A result of [tightcourse()].
#' @param gene_sets A named list of ids or symbols; a data frame of sets and genes, such as
#'   clusterProfiler's `TERM2GENE`; a `GeneSetCollection`; an `OrgDb`, for its GO terms; or the
#'   paths of GMT, GAF or table files.
#' @param ... Options, such as `eta`, `min_size`, `min_r2`, `keep` or `min_set_size`.
#' @return A new result. That of `enrich()` has the data frame `enrichment`.
#' @examples
#' path <- system.file("extdata", "spellman-alpha.tsv", package = "tightcourse")
#' fit <- tightcourse(path, top = 60, seed = 1, threads = 1)
#' reselect(fit, eta = 0.95)
#' enrich(fit, list(first = fit$genes$gene[fit$genes$module == 1]))$enrichment[, 1:7]
#' @export
reselect <- function(fit, ...) {
  changed <- with_run_folder(fit, function(folder) {
    options <- list(...)
    options$gene_sets <- as_gene_sets(options[["gene_sets"]], c(fit$genes$gene, fit$genes$name))
    call_saving_job("summarize", list(folder = folder), options)
  })
  with_origin(changed, fit$preparation, fit$design)
}

#' @rdname reselect
#' @export
enrich <- function(fit, gene_sets, ...) {
  reselect(fit, gene_sets = gene_sets, ...)
}
