# mpi-lanes.R FOLDER COUNT: starts COUNT workers, and gives them the jobs that in-lane links into FOLDER.
# Rmpi allows one master, so all campaigns of a command share this one. It runs until it is killed.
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
    if (system2(file.path(job, "../../run-job"), shQuote(job)) != 0) {
      message("cannot run ", job, "; do all nodes share the campaign's folder?")
      mpi.abort()
    }
    mpi.send.Robj(mpi.comm.rank(), 0, tag)
  }
}

mpi.spawn.Rslaves(nslaves = length(idle), needlog = FALSE, quiet = TRUE)
mpi.bcast.Robj2slave(work)
mpi.bcast.cmd(work, tag = tag, pause = pause)
repeat {
  while (mpi.iprobe(mpi.any.source(), tag)) idle <- c(idle, mpi.recv.Robj(mpi.any.source(), tag))
  for (link in head(list.files(given[1], "^job", full.names = TRUE), length(idle))) {
    mpi.send.Robj(Sys.readlink(link), idle[1], tag)
    idle <- idle[-1]
    unlink(link)
  }
  Sys.sleep(pause)
}
