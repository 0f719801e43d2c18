# Draws the library's overview figure with base graphics.

draw_overview <- function(fit, main = NULL, xlab = NULL, ylab = NULL, ...) {
  arguments <- list(...)
  is_option <- names(arguments) %in% tightcourse_options(all = TRUE)$name
  margins <- c(0, if (is.null(ylab)) 0 else 1.5, if (is.null(main)) 0 else 2, 0)
  before <- graphics::par(with_defaults(arguments[!is_option], list(mar = margins)))
  on.exit(graphics::par(before))
  graphics::plot.new()

  size <- 72 * graphics::par("pin")
  options <- with_defaults(arguments[is_option], list(time_label = xlab))
  figure <- call_on_fit(fit, "overview", list(size = size), options)
  above <- (size[2] - figure$page$height) / 2
  graphics::plot.window(c(0, size[1]), c(size[2], 0) - above, xaxs = "i", yaxs = "i")
  graphics::title(main = main, ylab = ylab, line = 0.4)

  shapes <- figure$graphics
  shapes$text <- printable(shapes$text)
  by_shape <- function(values, counts) {
    split(values, factor(rep(seq_along(counts), counts), seq_along(counts)))
  }
  x <- by_shape(figure$points$x, shapes$points)
  y <- by_shape(figure$points$y, shapes$points)
  pixels <- by_shape(figure$pixels$colour, shapes$rows * shapes$columns)
  for (i in seq_len(nrow(shapes))) draw_shape(lapply(shapes, `[[`, i), x[[i]], y[[i]], pixels[[i]])
}

draw_shape <- function(shape, x, y, pixels) {
  if (!is.na(shape$left)) {
    graphics::clip(shape$left, shape$right, shape$bottom, shape$top)
    on.exit(do.call(graphics::clip, as.list(graphics::par("usr"))))
  }
  colour <- grDevices::adjustcolor(sprintf("#%06x", shape$colour), shape$opacity)
  width <- shape$line_width * 96 / 72
  type <- if (shape$dashed) "32" else "solid"
  switch(shape$kind,
    line = graphics::lines(x, y, col = colour, lwd = width, lty = type, lend = "butt"),
    polygon = if (width > 0) {
      graphics::polygon(x, y, border = colour, lwd = width, lty = type)
    } else {
      graphics::polygon(x, y, border = NA, col = colour)
    },
    text = graphics::text(x, y, shape$text, adj = c(shape$anchor, 0), col = colour,
                          srt = shape$angle, font = 1 + shape$bold,
                          cex = shape$size / graphics::par("ps") / graphics::par("cex")),
    image = graphics::rasterImage(matrix(sprintf("#%06x", pixels), shape$rows, byrow = TRUE),
                                  x[1], y[2], x[2], y[1], interpolate = FALSE)
  )
}

# These devices know only Latin-1.
printable <- function(text) {
  if (!names(grDevices::dev.cur()) %in% c("pdf", "postscript")) {
    return(text)
  }
  plain <- gsub("[\u2212\u2013]", "-", gsub("\u2026", "..", gsub("\u2082", "2", text)))
  iconv(plain, "UTF-8", "latin1//TRANSLIT", sub = "?")
}
