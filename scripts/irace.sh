#!/bin/sh
# Runs irace, whose launcher neither Debian nor CRAN puts on PATH.
exec "$(Rscript -e 'writeLines(system.file("bin", "irace", package = "irace"))' | tail -n 1)" "$@"
