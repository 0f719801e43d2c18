# Clest as Dudoit and Fridlyand state it, with the same sharing of splits between the k as ours.
clest <- function(x, most = 10, splits = 20, references = 20) {
    pairs <- function(counts) sum(counts * (counts - 1))
    similarity <- function(x) {
        learning <- sample(nrow(x), round(2 * nrow(x) / 3))
        a <- x[learning, ]
        b <- x[-learning, ]
        from_a <- dist(a)
        from_b <- dist(b)
        sapply(2:most, function(k) {
            labels <- pam(from_a, k, cluster.only = TRUE)
            means <- rowsum(a, labels) / tabulate(labels)
            weighted <- t(means) / colSums((a - means[labels, ])^2)
            predicted <- max.col(sweep(2 * b %*% weighted, 2, colSums(weighted * t(means))),
                                 "first")
            found <- pam(from_b, k, cluster.only = TRUE)
            pairs(tabulate((predicted - 1) * k + found)) /
                sqrt(pairs(tabulate(predicted)) * pairs(tabulate(found)))
        })
    }
    statistic <- function(x) apply(replicate(splits, similarity(x)), 1, median)
    observed <- statistic(x)
    null <- replicate(references,
                      statistic(apply(x, 2, function(v) runif(length(v), min(v), max(v)))))
    gain <- observed - rowMeans(null)
    gain[rowMeans(null >= observed) > 0.05 | gain < 0.05] <- NA
    list(k = if (all(is.na(gain))) 1 else which.max(gain) + 1, observed = observed,
         expected = rowMeans(null))
}
