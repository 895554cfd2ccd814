# mpi-lanes.R FOLDER COUNT: starts COUNT workers, sends them the commands that in-lane leaves in FOLDER, and puts their
# output there. Rmpi allows one master, so all lanes share this one. It runs until it is killed.
library(Rmpi)
given <- commandArgs(TRUE)
idle <- seq_len(as.integer(given[2]))
tag <- 1
# MPI's own waiting would keep a core busy.
pause <- 0.02

work <- function(tag, pause) {
  repeat {
    while (!mpi.iprobe(0, tag)) Sys.sleep(pause)
    job <- mpi.recv.Robj(0, tag)
    log <- tempfile()
    file.create(log)
    system2(job$words[1], shQuote(c(log, job$words[-1])))
    mpi.send.Robj(list(worker = mpi.comm.rank(), result = job$result, output = readBin(log, "raw", file.size(log))), 0, tag)
    unlink(log)
  }
}

mpi.spawn.Rslaves(nslaves = length(idle), needlog = FALSE, quiet = TRUE)
mpi.bcast.Robj2slave(work)
mpi.bcast.cmd(work, tag = tag, pause = pause)
setwd(given[1])
repeat {
  while (mpi.iprobe(mpi.any.source(), tag)) {
    done <- mpi.recv.Robj(mpi.any.source(), tag)
    writeBin(done$output, "output.part")
    file.rename("output.part", done$result)
    idle <- c(idle, done$worker)
  }
  for (name in head(list.files(pattern = "^job"), length(idle))) {
    words <- readBin(name, "character", file.size(name))
    mpi.send.Robj(list(words = words, result = sub("job", "result", name)), idle[1], tag)
    idle <- idle[-1]
    unlink(name)
  }
  Sys.sleep(pause)
}
