#' Figures
#'
#' `plot()` draws the overview of the report: the families of genes, each with its heat map, its
#' curves and its best gene sets. With `level` or `groups` it draws a panel for each group instead,
#' with its genes in the background, and its fitted curve with a 95% band. `ggplot2::autoplot()`
#' returns those panels, or another figure, as a ggplot object to restyle.
#'
#' @param x,object A result of [tightcourse()].
#' @param level Whether the panels show tight clusters, modules or families.
#' @param groups Their numbers. The default is the first 12.
#' @param type The panels (also called "overview"), a heat map of the groups' genes, the clusters'
#'   differences between conditions, or the chains' traces.
#' @param ... For `plot()`: `main`, `xlab`, `ylab` and graphical parameters. The panels also take
#'   `xlim` and `ylim`, and the overview takes the options `mark_genes`, `only_clusters` and
#'   `time_unit`.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` a ggplot object.
#' @examples
#' path <- system.file("extdata", "spellman-alpha.tsv", package = "tightcourse")
#' fit <- tightcourse(path, top = 60, seed = 1, threads = 1)
#' plot(fit, xlab = "Minutes")
#' plot(fit, groups = 1:2)
#' if (requireNamespace("ggplot2")) ggplot2::autoplot(fit, level = "module") + ggplot2::theme_bw()
#' @export
plot.tightcourse <- function(x, level = c("cluster", "module", "family"), groups = NULL, ...) {
  if (missing(level) && is.null(groups) && !any(c("xlim", "ylim") %in% names(list(...)))) {
    if (nrow(x$modules) == 0) refuse("the run has no clusters; reselect() can ask for less")
    draw_overview(x, ...)
  } else {
    draw_panels(figure_data(x, match.arg(level), groups), ...)
  }
  invisible(x)
}

draw_panels <- function(figure, ...) {
  panels <- levels(figure$curves$panel)
  conditions <- unique(figure$curves$condition)
  colours <- stats::setNames(grDevices::hcl.colors(length(conditions), "Dark 3"), conditions)
  before <- graphics::par(mfrow = grDevices::n2mfrow(length(panels)), mar = c(3, 3, 2, 1),
                          mgp = c(1.8, 0.6, 0))
  on.exit(graphics::par(before))

  for (panel in panels) {
    genes <- figure$genes[figure$genes$panel == panel, ]
    curves <- figure$curves[figure$curves$panel == panel, ]
    do.call(plot, with_defaults(list(...), list(
      x = range(curves$time), y = range(genes$value, curves$lower, curves$upper), type = "n",
      main = panel, xlab = figure$x_label, ylab = value_label
    )))
    for (condition in conditions) {
      draw_condition(genes[genes$condition == condition, ],
                     curves[curves$condition == condition, ], colours[match(condition, conditions)])
    }
    if (panel == panels[1] && length(conditions) > 1) {
      graphics::legend("topright", conditions, col = colours, lwd = 2, bty = "n")
    }
  }
}

value_label <- "Scaled expression"
default_panels <- 12

draw_condition <- function(genes, curve, colour) {
  faint <- grDevices::adjustcolor(colour, 0.25)
  for (gene in split(genes, genes$row)) graphics::lines(gene$time, gene$value, col = faint)
  graphics::polygon(c(curve$time, rev(curve$time)), c(curve$lower, rev(curve$upper)),
                    col = faint, border = NA)
  graphics::lines(curve$time, curve$fit, col = colour, lwd = 2)
  sampled <- curve$time %in% genes$time
  graphics::points(curve$time[sampled], curve$fit[sampled], col = colour, pch = 20)
}

# The groups' curves, and their genes' means over replicates, each with the title of its panel.
figure_data <- function(fit, level, groups) {
  plural <- c(cluster = "clusters", module = "modules", family = "families")[[level]]
  sizes <- fit[[plural]]$size
  if (length(sizes) == 0) refuse("the run has no ", plural, "; reselect() can ask for less")
  if (is.null(groups)) groups <- utils::head(seq_along(sizes), default_panels)
  for (group in setdiff(groups, seq_along(sizes))) refuse("there is no ", level, " ", group)
  titles <- sprintf("%s %d (%d genes)", sub("(.)", "\\U\\1", level, perl = TRUE),
                    as.integer(groups), sizes[groups])

  curves <- fit$smooth_curves
  curves <- curves[curves$level == level & curves$group %in% groups, ]
  curves$panel <- factor(curves$group, groups, titles)

  rows <- which(fit$genes[[level]] %in% groups)
  samples <- fit$samples
  key <- paste(samples$condition, samples$time)
  cells <- intersect(order(samples$time), which(!duplicated(key)))
  genes <- do.call(rbind, lapply(cells, function(k) {
    data.frame(row = rows, gene = fit$genes$gene[rows], condition = samples$condition[k],
               time = samples$time[k], panel = factor(fit$genes[[level]][rows], groups, titles),
               value = unname(rowMeans(fit$scaled[rows, key == key[k], drop = FALSE], TRUE)))
  }))
  figure <- list(curves = curves, genes = genes[!is.na(genes$value), ], groups = groups,
                 x_label = "Time")
  if (anyNA(samples$time)) along_conditions(figure, unique(samples$condition)) else figure
}

# Samples without times are drawn as one series, in the order of their conditions.
along_conditions <- function(figure, conditions) {
  for (part in c("curves", "genes")) {
    figure[[part]]$time <- match(figure[[part]]$condition, conditions)
    figure[[part]]$condition <- ""
  }
  figure$x_label <- "Condition, by number"
  figure
}
