# Prints the answers of test_moderation.c: Rscript tests/preparation/moderation_answers.R
samples <- expand.grid(subject = factor(1:2), time = factor(0:3), condition = factor(1:2))
values <- outer(0:59, 0:15, function(gene, k) {
  gene / 6 + sin(1 + gene + 7 * gene * k + k * k) * exp(sin(3 * gene) - gene / 40) +
    (gene %% 5 == 0) * (k %/% 2 %% 4) * (1 + k %/% 8) / 4
})
values[6, 4] <- NA

answer <- function(null, added, trend) {
  flat <- model.matrix(null, samples)
  design <- cbind(flat, model.matrix(added, samples))
  design <- design[, qr(design)$pivot[seq_len(qr(design)$rank)]]
  tested <- seq_len(ncol(design))[-seq_len(ncol(flat))]
  fit <- limma::eBayes(limma::lmFit(values, design), trend = trend)
  table <- limma::topTable(fit, tested, number = Inf, sort.by = "none")
  cat(sprintf("{%s},\n", toString(sprintf("%.10g", table$P.Value[c(1, 2, 31, 56)]))))
}
answer(~condition, ~ condition:time, FALSE)
answer(~condition, ~ condition:time, TRUE)
answer(~ subject + condition + time, ~ condition:time, TRUE)

# The same columns as 16 times without replicates.
samples$smooth <- poly(cos(pi * (1:16 - 0.5) / 16), 5)
answer(~1, ~smooth, FALSE)
