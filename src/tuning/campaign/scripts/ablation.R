# ablation.R LOG SOURCE TARGET PARALLEL OBJECTIVE: runs irace's ablation between two configurations of its log,
# and writes each step and its gain to ablation.csv.
given <- commandArgs(TRUE)
load(given[1])
# The scenario in the log has the paths and the back end of the day on which the race ran.
iraceResults$scenario[c("targetRunner", "execDir", "parallel", "mpi", "batchmode")] <-
  list(normalizePath("record-run"), getwd(), as.integer(given[4]), 0, 0)
iraceResults$scenario["targetEvaluator"] <- list(NULL)
# The ablation of irace 3.5 fails with a bound, so there the instances carry it.
if (packageVersion("irace") < "3.9") {
  # It has no setting for a list of its own, and runs on whole rounds of the scenario's.
  listed <- readLines("ablation-train.txt")
  iraceResults$scenario[c("firstTest", "mu")] <- length(listed)
  iraceResults$scenario$instances <- paste(listed, iraceResults$scenario$boundMax)
  iraceResults$scenario["boundMax"] <- list(NULL)
}

settings <- list(iraceResults, src = as.integer(given[2]), target = as.integer(given[3]), ablationLogFile = "ablation.Rdata")
if (packageVersion("irace") >= "3.9") settings$instancesFile <- "ablation-train.txt"
path <- do.call(irace::ablation, settings)

tried <- as.data.frame(if (is.null(path[["allConfigurations"]])) path[["configurations"]] else path[["allConfigurations"]])
steps <- tried[match(path$trajectory, tried$.ID.), ]
costs <- path$experiments[, as.character(path$trajectory), drop = FALSE]
gains <- costs[, 1] - costs
steps$.GAIN. <- colMeans(if (given[5] == "cost") 100 * gains / pmax(1, costs[, 1]) else gains)
options(scipen = 20)
write.csv(steps, "ablation.csv", row.names = FALSE, na = "<NA>")
