# The peers' half of the benchmark "comparison". Our times are those of the whole process, with its
# reading and writing; R's are those of the call alone.
suppressMessages({
    library(cluster)
    library(mclust)
    library(jsonlite)
})
program <- commandArgs(TRUE)[1]
source(commandArgs(TRUE)[2])
set.seed(1)

read_table <- function(path) as.matrix(read.delim(path, row.names = 1))
write_table <- function(x, path) {
    colnames(x) <- letters[seq_len(ncol(x))]
    write.table(data.frame(gene = rownames(x), x), path, sep = "\t", quote = FALSE,
                row.names = FALSE)
}

# The CPU seconds that an expression takes, children included, and its value.
timed <- function(expression) {
    seconds <- sum(system.time(value <- expression)[c(1, 2, 4, 5)])
    c(seconds, value)
}
ours <- function(...) {
    output <- system2(program, c(..., "--threads 1 -q"), stdout = TRUE, stderr = FALSE)
    stopifnot(is.null(attr(output, "status")))
    output
}
our_result <- function(field, ...) {
    ours("cluster", ..., "-o found --force --no-report")
    read_json("found/run.json")$result[[field]]
}
our_k <- function(...) as.numeric(sub("k\t", "", ours("choose-k", ...)))
show <- function(job, measure, a, b) {
    cat(sprintf("%s\t%.3f\t%.3f\t%.1f\t%s\t%.8g\t%.8g\n", job, a[1], b[1], b[1] / a[1], measure,
                a[2], b[2]))
}

x <- t(scale(t(read_table("3000/data.tsv"))))
write_table(x, "scores.tsv")
write_table(x[1:1000, ], "some.tsv")
# Without a column, z-scores are not singular, so mclust's likelihoods and ours are the same thing.
write_table(x[, -17], "regular.tsv")
quiet_kmeans <- function(x, k) suppressWarnings(kmeans(x, k, iter.max = 100, nstart = 20))
over_seeds <- function(job) rowMeans(sapply(1:5, function(seed) timed(job(seed))))

cat("job\tseconds\tr_seconds\tspeed_up\tresult\tours\tr\n")
for (k in c(10, 40)) {
    show(paste("kmeans, k =", k), "within_ss",
         over_seeds(function(seed) {
             our_result("within_ss", "scores.tsv --method kmeans -k", k, "--seed", seed)
         }),
         over_seeds(function(seed) quiet_kmeans(x, k)$tot.withinss))
}
medoids <- timed(our_result("total_dissimilarity", "scores.tsv --method pam -k 10"))
for (variant in c("original", "faster")) {
    show(paste("pam,", variant), "total", medoids,
         timed(pam(x, 10, variant = variant, keep.diss = FALSE)$objective[["swap"]] * nrow(x)))
}
show("gap", "k", timed(our_k("some.tsv --method gap --max-k 15")), timed({
    table <- clusGap(x[1:1000, ], quiet_kmeans, 15, B = 10, d.power = 2, spaceH0 = "original",
                     verbose = FALSE)$Tab
    maxSE(table[, "gap"], table[, "SE.sim"], "globalSEmax")
}))
show("gmm", "bic", timed(our_result("bic", "regular.tsv --method gmm --max-k 12")),
     timed(max(mclustBIC(x[, -17], 1:12, c("EII", "VII", "EEI", "VVI", "EEE", "VVV"),
                         verbose = FALSE), na.rm = TRUE)))
show("clest", "k", timed(our_k("dudoit4/data.tsv --method clest")),
     timed(clest(read_table("dudoit4/data.tsv"))$k))
