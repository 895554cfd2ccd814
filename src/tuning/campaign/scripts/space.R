# space.R DIGITS ranges: prints parameters.txt as irace understands it, but for the conditions.
# space.R DIGITS admit:  moves the rows of starts.csv into that space, and marks those that forbidden.txt allows.
# Both print CSV, under irace 3.5 and 4.x.
given <- commandArgs(TRUE)
digits <- as.integer(given[1])
space <- irace::readParameters("parameters.txt", digits = digits)
domains <- if (is.null(space[["domains"]])) space[["domain"]] else space[["domains"]]
parents_first <- names(sort(space$hierarchy))
numeric_names <- parents_first[space$types[parents_first] %in% c("i", "r")]
options(scipen = 20)

# A bound may be an expression of other parameters.
bounds_at <- function(name, values) {
  bounds <- vapply(as.list(domains[[name]]), function(bound) as.numeric(eval(bound, values)), 0)
  round(bounds, if (space$types[[name]] == "i") 0 else digits)
}

ranges <- function() {
  widest <- domains
  for (name in numeric_names) {
    if (is.numeric(domains[[name]])) next
    corners <- expand.grid(c(list(. = 0), widest[all.vars(domains[[name]])]))
    widest[[name]] <- range(sapply(seq_len(nrow(corners)), function(i) bounds_at(name, corners[i, , drop = FALSE])))
  }
  scale <- function(name) if (is.environment(space)) space$get(name)$transform else space$transform[[name]]
  data.frame(
    name = space$names,
    switch = space$switches[space$names],
    type = space$types[space$names],
    log = sapply(space$names, function(name) identical(as.vector(scale(name)), "log")),
    domain = sapply(space$names, function(name) paste(widest[[name]], collapse = "|"))
  )
}

admit <- function() {
  rows <- read.csv("starts.csv", colClasses = "character", check.names = FALSE, blank.lines.skip = FALSE)
  rows[numeric_names] <- lapply(rows[numeric_names], as.numeric)
  forbidden <- as.list(parse("forbidden.txt"))
  for (i in seq_len(nrow(rows))) {
    holds <- function(rule) isTRUE(eval(rule, rows[i, , drop = FALSE]))
    for (name in parents_first) {
      if (!holds(space$conditions[[name]])) {
        rows[i, name] <- NA
      } else if (name %in% numeric_names) {
        bounds <- bounds_at(name, rows[i, , drop = FALSE])
        rows[i, name] <- max(bounds[1], min(bounds[2], rows[i, name]))
      }
    }
    rows[i, ".ALLOWED."] <- !any(vapply(forbidden, holds, TRUE))
  }
  rows
}

write.csv(if (given[2] == "admit") admit() else ranges(), row.names = FALSE, na = "<NA>")
