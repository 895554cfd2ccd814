#!/bin/sh
# A short real campaign, then a solve of a new instance with its result. Arguments go to mcsp tune.
set -eu
cd "$(dirname "$0")/.."

mcsp() { node dist/bin/mcsp.cjs "$@"; }
mkdir -p campaigns
folder=$(mktemp -d campaigns/demo-XXXXXX)

echo "Tuning RVNS with irace: 130 runs of 1.5 s, two at a time, in $folder."
mcsp tune --algorithm=rvns --alphabet=10 --length=3000,5000 --budget=130 --time-limit=1.5 --parallel=2 --out="$folder" "$@"

echo "Blocks that RVNS finds in a new instance in 1.5 s:"
for config in paper defaults "$folder"; do
  echo "  $(mcsp solve random:a10-n4000-s500 --algorithm=rvns --config="$config" --time-limit=1.5) with --config=$config"
done
