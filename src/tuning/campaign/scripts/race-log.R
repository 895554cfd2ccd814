# race-log.R LOG OBJECTIVE: prints, as CSV, each configuration of irace's log and how it fared.
given <- commandArgs(TRUE)
load(given[1])
all <- as.data.frame(iraceResults$allConfigurations)
# irace 4 keeps its log of runs elsewhere.
runs <- iraceResults[["experimentLog"]]
if (is.null(runs)) runs <- iraceResults$state$experiment_log
runs <- as.data.frame(runs)
# getFinalElites() sorts by id, and so would lose the ranks.
elites <- iraceResults$allElites[[length(iraceResults$allElites)]]

costs <- iraceResults$experiments
best <- costs[, as.character(elites[1])]
behind <- if (given[2] == "cost") 100 * (costs - best) / pmax(1, best) else costs - best
all$.BEHIND. <- colMeans(behind, na.rm = TRUE)[as.character(all$.ID.)]
all$.TIED. <- all(apply(costs, 1, function(row) length(unique(na.omit(row))) < 2))
all$.RANK. <- match(all$.ID., elites)
all$.ITERATION. <- runs$iteration[match(all$.ID., runs$configuration)]
all$.RUNS. <- sapply(all$.ID., function(id) sum(runs$configuration == id))
options(scipen = 20)
write.csv(all, row.names = FALSE, na = "<NA>")
