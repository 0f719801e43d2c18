# Writes the fixtures of test_bands.c: a cluster's posterior curve between the times, and the
# difference of its two conditions, from one dense covariance matrix of all its values.
# usage, in this folder: Rscript answers.R
set.seed(1)
times <- c(0, 1, 3, 4, 9, 20)
design <- expand.grid(replicate = 1:2, rank = seq_along(times), condition = 1:2)
y <- t(replicate(4, sin(design$rank * design$condition / 1.5) + rnorm(nrow(design), sd = 0.4)))
y[cbind(c(1, 1, 2, 4), c(3, 4, 10, 24))] <- NA
y <- round(y, 3)
colnames(y) <- sprintf("%s_t%g_r%d", c("a", "b")[design$condition], times[design$rank],
                       design$replicate)
write.table(data.frame(gene = paste0("g", 1:4), y), "cluster.tsv", sep = "\t", quote = FALSE,
            row.names = FALSE)
y <- y - rowMeans(y, na.rm = TRUE)

# The quadratic spline on the ranks, at eight places from each time to the next.
place <- seq(1, length(times), by = 1 / 8)
sampled <- place == round(place)
x <- outer(place, 0:2, "^")
z <- pmax(outer(place, 2:(length(times) - 1), "-"), 0)^2
both <- function(block) kronecker(diag(2), block)
rest <- z - x %*% qr.solve(x[sampled, ], z[sampled, ])
trend <- both(x %*% solve(crossprod(x[sampled, ]), t(x))) - 1 / (2 * length(times))
spline <- both(tcrossprod(rest)) / svd(rest[sampled, ])$d[1]^2

point <- match(design$rank, place) + length(place) * (design$condition - 1)
seen <- which(!is.na(y), arr.ind = TRUE)
at <- point[seen[, "col"]]
same_gene <- outer(seen[, "row"], seen[, "row"], "==")
same_sample <- outer(seen[, "col"], seen[, "col"], "==")

# Universal kriging. `flat` has the effects with a flat prior, and `wanted` their part in the curve.
posterior <- function(prior, noise, flat, wanted, centring, shape, scale) {
  weights <- rbind(diag(nrow(prior)), kronecker(t(c(-1, 1)), diag(length(place)))) %*% centring
  inverse <- solve(prior[at, at] + noise)
  information <- solve(t(flat) %*% inverse %*% flat)
  effects <- information %*% t(flat) %*% inverse %*% y[seen]
  residual <- y[seen] - flat %*% effects
  left <- wanted - prior[, at] %*% inverse %*% flat
  mean <- wanted %*% effects + prior[, at] %*% inverse %*% residual
  variance <- prior - prior[, at] %*% inverse %*% prior[at, ] + left %*% information %*% t(left)
  shape <- shape + (nrow(flat) - ncol(flat)) / 2
  scale <- scale + drop(t(residual) %*% inverse %*% residual) / 2
  data.frame(mean = weights %*% mean,
             half_width = qt(0.975, 2 * shape) *
               sqrt(scale / shape * diag(weights %*% variance %*% t(weights))))
}

points <- nrow(trend)
with_levels <- function(sample_variance) {
  noise <- diag(nrow(seen)) + same_gene * (0.7 * trend + 0.4 * spline)[at, at] +
    sample_variance * same_sample
  centring <- diag(points) - outer(rep(1, points), tabulate(point, points) / length(point))
  posterior(30 * trend + 50 * spline, noise, diag(4)[seen[, "row"], ], matrix(0, points, 4),
            centring, 3, 0.5)
}
# The flat prior of joo2010's 6 trend terms is the limit of a normal one that scales with sigma, so
# they take no degrees of freedom.
answers <- rbind(
  cbind(model = "adaptive", with_levels(0.6)),
  cbind(model = "mixed", with_levels(0)),
  cbind(model = "joo2010", posterior(0.8^2 * both(tcrossprod(z)), diag(nrow(seen)), both(x)[at, ],
                                     both(x), diag(points), 6 / 2, 0)))
write.table(format(answers, digits = 10, trim = TRUE), "bands.tsv", sep = "\t", quote = FALSE,
            row.names = FALSE)
