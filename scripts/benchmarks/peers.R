# Times another tool on real tables whose columns are named tTIME_rREPLICATE.
# usage: peers.R cmeans|wgcna OUR_TIMES TABLE..
# OUR_TIMES is the table of the benchmark "genomes". If there is none, our columns are NA.
arguments <- commandArgs(TRUE)

# Z-scores of the means at each time. Neither tool takes gaps or constant genes, so a gap gets the
# gene's mean, and a constant gene is left out.
read_profiles <- function(path) {
    table <- as.matrix(read.delim(path, quote = "", check.names = FALSE)[-1])
    time <- sub("_r[0-9]+$", "", colnames(table))
    means <- sapply(unique(time), function(t) {
        rowMeans(table[, time == t, drop = FALSE], na.rm = TRUE)
    })
    centred <- means - rowMeans(means, na.rm = TRUE)
    centred[is.na(centred)] <- 0
    deviation <- apply(centred, 1, sd)
    (centred / deviation)[deviation > 0, ]
}

# The fuzzifier of Schwaemmle and Jensen (2010) for n genes and d times, which Mfuzz recommends.
fuzzifier <- function(n, d) {
    1 + (1418 / n + 22.05) / d^2 + (12.33 / n + 0.243) * d^(-0.0406 * log(n) - 0.1134)
}

# Each gives its number of clusters.
fuzzy_cmeans <- function(x) {
    length(unique(e1071::cmeans(x, 30, m = fuzzifier(nrow(x), ncol(x)))$cluster))
}
signed_network <- function(x) {
    # WGCNA looks up `cor` by name, and needs its own, so the package must be attached.
    colours <- WGCNA::blockwiseModules(t(x), power = 12, networkType = "signed",
                                       maxBlockSize = nrow(x),
                                       numericLabels = TRUE, nThreads = 1, verbose = 0)$colors
    length(setdiff(colours, 0))
}
peer <- list(cmeans = list(package = "e1071", cluster = fuzzy_cmeans),
             wgcna = list(package = "WGCNA", cluster = signed_network))[[arguments[1]]]
invisible(capture.output(suppressMessages(library(peer$package, character.only = TRUE))))

our_seconds <- function(name) {
    if (!file.exists(arguments[2]) || file.size(arguments[2]) == 0) return(NA)
    ours <- read.delim(arguments[2], comment.char = "#")
    ours$seconds[match(name, ours$data)]
}
show <- function(name, row) {
    cat(sprintf("%s\t%.0f\t%.3f\t%.3f\t%.3f\t%.3f\n", name, row[1], row[2], row[3], row[4], row[5]))
}

cat(sprintf("# %s %s in R %s: 1 thread; BLAS %s\n", peer$package, packageVersion(peer$package),
            getRversion(), extSoftVersion()[["BLAS"]]))
cat("data\tclusters\tpeer_cpu_seconds\tpeer_seconds\tseconds\tspeed_up\n")
rows <- NULL
for (path in arguments[-(1:2)]) {
    name <- sub("[.]tsv[.]gz$", "", basename(path))
    profiles <- read_profiles(path)
    set.seed(1)
    time <- system.time(capture.output(clusters <- peer$cluster(profiles)))
    ours <- our_seconds(name)
    row <- c(clusters, time[["user.self"]] + time[["sys.self"]], time[["elapsed"]], ours,
             time[["elapsed"]] / ours)
    show(name, row)
    rows <- rbind(rows, row)
}
show("overall", c(apply(rows[, 1:4, drop = FALSE], 2, median), exp(mean(log(rows[, 5])))))
