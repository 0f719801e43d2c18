#' Describe a result
#'
#' `print()` shows the first clusters. `summary()` adds all others, the modules, the families, the
#' best gene sets and how the table was read.
#'
#' @param x,object A result of [tightcourse()].
#' @param ... Not used.
#' @return `print()` returns `x`, invisibly. `summary()` returns a list, which prints as a summary.
#' @examples
#' path <- system.file("extdata", "spellman-alpha.tsv", package = "tightcourse")
#' summary(tightcourse(path, top = 40, seed = 1, threads = 1))
#' @export
print.tightcourse <- function(x, ...) {
  print_facts(x$facts)
  print_rows("Tight clusters", shown(x$clusters), most = 10)
  invisible(x)
}

#' @rdname print.tightcourse
#' @export
summary.tightcourse <- function(object, ...) {
  terms <- object$enrichment
  best <- !duplicated(terms[c("level", "group")])
  structure(class = "summary.tightcourse", list(
    facts = object$facts, notes = object$notes, status = table(object$genes$status, dnn = NULL),
    clusters = shown(object$clusters), modules = shown(object$modules),
    families = shown(object[["families"]]),
    enrichment = terms[best, c("level", "group", "set", "overlap", "fold", "q_value")]
  ))
}

#' @export
print.summary.tightcourse <- function(x, ...) {
  print_facts(x$facts)
  writeLines(c("", strwrap(x$notes, exdent = 2)))
  cat("Genes: ", toString(paste(x$status, names(x$status))), "\n", sep = "")
  print_rows("Tight clusters", x$clusters)
  print_rows("Modules", x$modules)
  print_rows("Families", x$families)
  print_rows("The best gene set of each group", x$enrichment)
  invisible(x)
}

# A result of an earlier version lacks some of these.
shown <- function(groups) {
  columns <- c("cluster", "module", "family", "size", "support", "mean_rp", "r2", "shape",
               if ("turn_time" %in% names(groups)) "turn_time" else "peak_time")
  groups[intersect(columns, names(groups))]
}

print_facts <- function(facts) {
  writeLines(strwrap(c(
    sprintf("tightcourse, model %s: %s", facts$model, facts$data),
    sprintf("Tight clusters: %d, with %d of the %d analysed genes. Modules: %d.",
            facts$clusters, facts$clustered, facts$analysed, facts$modules),
    facts$outlook[nzchar(facts$outlook)], facts$verdict
  )))
}

print_rows <- function(title, rows, most = Inf) {
  if (NROW(rows) > 0) {
    cat("\n", title, ":\n", sep = "")
    print(utils::head(rows, most), digits = 3, row.names = FALSE)
    if (nrow(rows) > most) cat("and", nrow(rows) - most, "more\n")
  }
}
