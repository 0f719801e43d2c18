utils::globalVariables(".data")

#' @rdname plot.tightcourse
#' @exportS3Method ggplot2::autoplot
autoplot.tightcourse <- function(object, # nolint: object_name_linter.
                                 type = c("overview", "heatmap", "differences", "traces"),
                                 level = c("cluster", "module", "family"), groups = NULL, ...) {
  level <- match.arg(level)
  switch(match.arg(type),
    overview = gg_overview(figure_data(object, level, groups)),
    heatmap = gg_heatmap(figure_data(object, level, groups)),
    differences = gg_differences(object, figure_data(object, "cluster", groups)$groups),
    traces = gg_traces(object$traces)
  )
}

gg_band <- function() {
  ggplot2::geom_ribbon(ggplot2::aes(ymin = .data$lower, ymax = .data$upper), alpha = 0.3,
                       colour = NA)
}

gg_overview <- function(figure) {
  by_gene <- ggplot2::aes(y = .data$value, group = paste(.data$row, .data$condition))
  ggplot2::ggplot(figure$curves, ggplot2::aes(.data$time, .data$fit, colour = .data$condition,
                                              fill = .data$condition)) +
    ggplot2::geom_line(by_gene, figure$genes, alpha = 0.2) +
    gg_band() +
    ggplot2::geom_line() +
    ggplot2::geom_point(data = figure$curves[figure$curves$time %in% figure$genes$time, ]) +
    ggplot2::facet_wrap("panel") +
    ggplot2::labs(x = figure$x_label, y = value_label, colour = "Condition", fill = "Condition") +
    if (length(unique(figure$curves$condition)) == 1) {
      ggplot2::guides(colour = "none", fill = "none")
    }
}

gg_heatmap <- function(figure) {
  cells <- ggplot2::aes(factor(.data$time), factor(.data$row), fill = .data$value)
  ggplot2::ggplot(figure$genes, cells) +
    ggplot2::geom_tile() +
    ggplot2::facet_grid(panel ~ condition, scales = "free", space = "free") +
    ggplot2::scale_fill_gradient2(low = "#2166ac", high = "#b2182b") +
    ggplot2::scale_y_discrete(breaks = NULL) +
    ggplot2::labs(x = figure$x_label, y = NULL, fill = value_label) +
    ggplot2::theme(strip.text.y = ggplot2::element_text(angle = 0))
}

gg_differences <- function(fit, groups) {
  rows <- fit$differences[fit$differences$cluster %in% groups, ]
  if (nrow(rows) == 0) refuse("the run has no two conditions with a time in common")
  rows$pair <- paste(rows$condition_b, "-", rows$condition_a)
  ggplot2::ggplot(rows, ggplot2::aes(.data$time, .data$difference, colour = .data$pair,
                                     fill = .data$pair)) +
    ggplot2::geom_hline(yintercept = 0, colour = "grey50") +
    gg_band() +
    ggplot2::geom_line() +
    ggplot2::facet_wrap("cluster", labeller = "label_both") +
    ggplot2::labs(x = "Time", y = "Difference, in scaled units", colour = NULL, fill = NULL)
}

gg_traces <- function(traces) {
  rows <- expand.grid(draw = seq_len(nrow(traces)), chain = factor(seq_len(ncol(traces))),
                      variable = dimnames(traces)$variable)
  rows$value <- as.vector(traces)
  ggplot2::ggplot(rows, ggplot2::aes(.data$draw, .data$value, colour = .data$chain)) +
    ggplot2::geom_line(alpha = 0.7) +
    ggplot2::facet_wrap("variable", scales = "free_y") +
    ggplot2::labs(x = "Draw", y = NULL, colour = "Chain")
}
