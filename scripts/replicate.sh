#!/bin/sh
# replicate.sh [FOLDER [SECONDS [LENGTHS [INSTANCES]]]]: the paper's experiment in miniature, from tuning to the table.
# It tunes RVNS's two rates for 10 letters, and runs the winner against the paper's rates, CMSA and greedy on the test split.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
folder=${1:-campaigns/miniature} lengths=${3:-2000,4000}
each_run="--clock=work --time-limit=${2:-2} --parallel=2"
test_split="--test-split --alphabet=10 --length=$lengths --per-cell=${4:-5} --out=runs.csv"

mcsp() { node "$root/dist/bin/mcsp.cjs" "$@"; }
mkdir -p "$folder"
cd "$folder"
mcsp tune --paper-protocol --algorithm=rvns --class=a10-small --length="$lengths" --budget=40 $each_run --out=winner >&2
mcsp bench --algorithm=greedy,rvns,cmsa --config=paper $test_split $each_run >/dev/null
mcsp bench --algorithm=rvns --config=winner $test_split $each_run >/dev/null
mcsp compare runs.csv
