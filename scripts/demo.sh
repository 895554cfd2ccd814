#!/bin/sh
# A short real campaign, then a solve of a new instance with its result. Arguments go to mcsp tune.
set -eu
cd "$(dirname "$0")/.."

mcsp() { node dist/bin/mcsp.cjs "$@"; }
mkdir -p campaigns
folder=$(mktemp -d campaigns/demo-XXXXXX)
limit="--time-limit=1 --clock=work"

echo "Tuning RVNS from scratch with irace: 80 runs of 1 work second, two at a time."
mcsp tune --algorithm=rvns --alphabet=10 --length=8000,10000 --from-scratch --budget=80 $limit \
  --parallel=2 --out="$folder" "$@"

echo "Blocks that RVNS finds in a new instance in that time:"
blocks() { mcsp solve random:a10-n9000-s500 --algorithm=rvns --config="$1" $limit; }
echo "  $(blocks paper) with the paper's configuration"
echo "  $(blocks defaults) with the defaults"
echo "  $(blocks "$folder") with the result"
