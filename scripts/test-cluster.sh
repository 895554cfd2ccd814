#!/bin/sh
# Runs the cluster tests in a network namespace that has only loopback, since Open MPI listens on every address.
# With 127.0.0.1 as the only address, the C library would refuse Slurm's lookups.
set -eu
cd "$(dirname "$0")/.."
exec unshare --net sh -c 'ip link set lo up && ip address add 127.0.0.2/8 dev lo &&
  exec node --test --test-concurrency=1 test/cluster/*.cluster.js'
