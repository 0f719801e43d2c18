# Runs BiocCheck on a source archive, without the checks that need a network or a real maintainer.
# usage: Rscript bioconductor.R ARCHIVE
Sys.setenv(BIOCONDUCTOR_ONLINE_VERSION_DIAGNOSIS = "false")
skipped <- paste0("no-check-", c("bioc-help", "bioc-views", "CRAN", "deprecated", "version-num"))
options <- as.list(setNames(nm = skipped))
found <- do.call(BiocCheck::BiocCheck, c(commandArgs(TRUE), options))
stopifnot(found$getNum("error") == 0, found$getNum("warning") == 0)

# BiocCheck would fetch the vocabulary, of which there is a copy here.
data("biocViewsVocab", package = "biocViews")
untar(commandArgs(TRUE), "tightcourse/DESCRIPTION", exdir = tempdir())
description <- read.dcf(file.path(tempdir(), "tightcourse", "DESCRIPTION"))
views <- strsplit(description[, "biocViews"], ",[[:space:]]*")[[1]]
stopifnot(length(views) > 1, views %in% graph::nodes(biocViewsVocab))
