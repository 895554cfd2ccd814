#!/bin/sh
# A short real campaign, then a solve of a new instance with its result. Arguments go to mcsp tune.
set -eu
cd "$(dirname "$0")/.."

mcsp() { node dist/bin/mcsp.cjs "$@"; }
mkdir -p campaigns
folder=$(mktemp -d campaigns/demo-XXXXXX)

echo "Tuning RVNS with irace: 80 runs of 2 CPU seconds, two at a time, in $folder."
mcsp tune --algorithm=rvns --alphabet=10 --length=5000,7000 --budget=80 --time-limit=2 --clock=cpu \
  --parallel=2 --out="$folder" "$@"

echo "Blocks that RVNS finds in a new instance in that time:"
for config in paper defaults "$folder"; do
  echo "  $(mcsp solve random:a10-n6000-s500 --algorithm=rvns --config="$config" --time-limit=2 --clock=cpu) with --config=$config"
done
