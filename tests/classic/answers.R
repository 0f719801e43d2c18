#!/usr/bin/env Rscript
# Writes points.tsv, a table of our own, and answers.json, what R's stats, cluster and mclust make
# of it. The tests read both files and need no R. usage: answers.R, in this folder
suppressMessages({
    library(cluster)
    library(mclust)
    library(jsonlite)
})
source("../../scripts/benchmarks/clest.R")
set.seed(11)
centres <- rbind(c(0, 0, 0, 0), c(3, 1, -2, 0), c(-1, 3, 2, 2))
truth <- rep(1:3, c(35, 30, 25))
noise <- matrix(rnorm(360), 90) %*% diag(c(1.2, 0.8, 1, 0.6))
x <- round(centres[truth, ] + noise * c(1, 0.7, 1.3)[truth], 3)
dimnames(x) <- list(paste0("g", 1:90), letters[1:4])
write.table(data.frame(gene = rownames(x), x), "points.tsv", sep = "\t", quote = FALSE,
            row.names = FALSE)

by_correlation <- as.dist(1 - cor(t(x)))
medoids <- function(d, k) {
    fit <- pam(d, k)
    list(labels = fit$clustering, total = fit$objective[["swap"]] * nrow(x),
         silhouette = silhouette(fit$clustering, d)[, "sil_width"])
}
tree <- function(d, linkage) {
    fit <- hclust(d, linkage)
    list(heights = fit$height, labels = cutree(fit, 5))
}
mixture <- function(model) {
    fit <- me(x, model, unmap(truth), control = emControl(tol = 1e-12))
    list(log_likelihood = fit$loglik, bic = bic(model, fit$loglik, nrow(x), ncol(x), 3)[[1]])
}
squares <- function(labels) sum((x - apply(x, 2, ave, labels))^2)
w <- sapply(1:7, function(k) squares(pam(x, k)$clustering))
change <- function(k) (k - 1)^(2 / 4) * w[k - 1] - k^(2 / 4) * w[k]
anova_ratio <- function(k) {
    groups <- factor(pam(x, k)$clustering)
    sums <- rowSums(apply(x, 2, function(y) anova(lm(y ~ groups))[["Mean Sq"]]))
    sums[1] / sums[2]
}
gap <- function(space) {
    table <- clusGap(x, pam, 6, B = 2000, d.power = 2, spaceH0 = space, verbose = FALSE)$Tab
    list(gap = table[, "gap"], se = table[, "SE.sim"])
}
means <- rowsum(x, truth) / tabulate(truth)
weights <- outer(tabulate(truth), tabulate(truth))[lower.tri(diag(3))]
merit <- sum(sapply(1:4, function(j) {
    sqrt(mean((x[, j] - ave(x[, j], pam(x[, -j], 3)$clustering))^2))
}))

write_json(list(
    truth = truth,
    pam = lapply(2:6, function(k) medoids(dist(x), k)),
    pam_correlation = medoids(by_correlation, 4),
    trees = lapply(c("single", "complete", "average", "ward.D2"), tree, d = dist(x)),
    tree_correlation = tree(by_correlation, "average"),
    kmeans = sapply(2:6, function(k) kmeans(x, k, 100, 500)$tot.withinss),
    mixtures = lapply(c("EII", "VII", "EEI", "VVI", "EEE", "VVV"), mixture),
    best_bic = max(mclustBIC(x, 1:6, c("EII", "VII", "EEI", "VVI", "EEE", "VVV"), verbose = FALSE),
                   na.rm = TRUE),
    ch = sapply(2:6, anova_ratio), kl = abs(change(2:6) / change(3:7)),
    hartigan = (w[2:6] / w[3:7] - 1) * (nrow(x) - 2:6 - 1),
    gap = gap("original"), gap_pc = gap("scaledPCA"),
    homogeneity = mean(diag(cor(t(x), t(means[truth, ])))),
    separation = weighted.mean(as.dist(cor(t(means))), weights),
    within_distance = mean(sqrt(rowSums((x - means[truth, ])^2))),
    between_distance = weighted.mean(dist(means), weights),
    figure_of_merit = merit,
    adjusted_rand = adjustedRandIndex(truth, pam(x, 4)$clustering),
    clest_data = clest(x, 6, splits = 2000, references = 2)$observed,
    clest_references = clest(x, 6, references = 200)$expected
), "answers.json", digits = 11, auto_unbox = TRUE)
