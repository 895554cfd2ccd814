# signed-rank.R DIFFERENCE...: prints the two-sided Wilcoxon test's p-value, and the sum of the positive ranks.
test <- suppressWarnings(wilcox.test(as.numeric(commandArgs(TRUE))))
cat(test$p.value, test$statistic)
