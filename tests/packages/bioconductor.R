# Runs BiocCheck on a source archive, without the checks that need a network or a real maintainer.
# usage: Rscript bioconductor.R ARCHIVE
Sys.setenv(BIOCONDUCTOR_ONLINE_VERSION_DIAGNOSIS = "false")
found <- BiocCheck::BiocCheck(commandArgs(TRUE), `no-check-bioc-help` = TRUE, `no-check-CRAN` = TRUE,
                              `no-check-deprecated` = TRUE)
quit(status = found$getNum("error") + found$getNum("warning"))
