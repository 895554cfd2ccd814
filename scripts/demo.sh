#!/bin/sh
# A short real campaign, then a solve of a held-out instance with its winner.
set -eu
cd "$(dirname "$0")/.."

mcsp() { node dist/bin/mcsp.cjs "$@"; }
mkdir -p campaigns
folder=$(mktemp -d campaigns/demo-XXXXXX)

echo "Tuning max-sum with irace: 180 runs of 1 s, two at a time, in $folder."
mcsp tune --algorithm=maxsum --class=a10-small --budget=180 --time-limit=1 --parallel=2 --out="$folder"

instance=$(tail -n 1 "$folder/test.txt")
echo "Blocks in the held-out instance $instance by greedy:"
mcsp solve "$instance" --algorithm=greedy
echo "With the winner, in 3 s:"
mcsp solve "$instance" --config="$folder/configuration.json" --time-limit=3
