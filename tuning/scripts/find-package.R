# find-package.R NAME: prints the version of an R package and its folder, or fails if it is not installed.
name <- commandArgs(TRUE)
cat(format(packageVersion(name)), system.file(package = name), sep = "\n")
