# From a data frame to tightcourse's tables and traces. source() this file.

# frame: a gene a row, with its id as the row name. times: one for each column.
# Further arguments are options of "tightcourse run", as "--eta", 0.9.
tightcourse <- function(frame, times, ..., folder = tempfile("tightcourse")) {
  input <- tempfile(fileext = ".csv")
  on.exit(unlink(input))
  write.csv(data.frame(gene = rownames(frame), frame), input, row.names = FALSE)
  arguments <- c("run", input, "-o", folder, "--times", paste(times, collapse = ","), "--quiet",
                 ...)
  if (system2("tightcourse", shQuote(arguments)) != 0) stop("tightcourse failed")

  read <- function(name, ...) read.delim(file.path(folder, name), ...)
  genes <- read("genes.tsv", colClasses = c(gene = "character"))
  genes$gene <- rownames(frame) # the rows are the input's, and a gene may be called NA
  files <- Sys.glob(file.path(folder, "trace", "chain-*.csv"))
  list(genes = genes, clusters = read("clusters.tsv"), curves = read("curves.tsv"),
       traces = lapply(files, function(file) read.csv(file, comment.char = "#")[-1]),
       folder = folder)
}
