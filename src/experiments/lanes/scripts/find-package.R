# find-package.R NAME: prints the version of an R package, its folder and R's libraries, or fails if it is not installed.
# It runs under the user's start-up files, which may print too, so each of its lines has a mark.
name <- commandArgs(TRUE)
answer <- c(as.character(utils::packageVersion(name)), system.file(package = name), paste(.libPaths(), collapse = ":"))
cat(paste0("\nmcsp: ", answer, "\n"))
