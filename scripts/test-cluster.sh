#!/bin/sh
# Runs the cluster tests in a network namespace that has only loopback, since Open MPI listens on every address.
set -eu
cd "$(dirname "$0")/.."
exec unshare --net sh -c 'ip link set lo up && exec node --test --test-concurrency=1 test/tuning/*.cluster.js'
