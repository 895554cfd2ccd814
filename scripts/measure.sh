#!/bin/sh
# Makes the measurements behind docs/results.md, two runs at a time. Every stage resumes where it
# stopped; delete a stage's files under docs/results, and a campaign's folder, to measure afresh.
#   campaigns [ALGORITHM-CLASS...]   all eight unless named; about ten hours
#   guidance
#   test-split
#   long-runs [N,N...]               n = 2000, 10000 and 20000 unless named
#   small-dna FOLDER                 the folder with Ferdous and Rahman's 45 files
#   speed [FOLDER]                   the folder with the genomes and plasmids
#   punctuality
# Run "npm run derive" after a stage: it ships the campaigns' winners and rewrites the tables.
set -eu
cd "$(dirname "$0")/.."
root=$PWD

mcsp() { node "$root/dist/bin/mcsp.cjs" "$@"; }
stage=${1:?name a stage: campaigns, guidance, test-split, long-runs, small-dna, speed or punctuality}
shift

case $stage in
  campaigns)
    # Two campaigns side by side keep both cores busy, which the races of a single one do not.
    for algorithm in rvns cmsa; do
      for class in a10-large a10-small a100-large a100-small; do echo "$algorithm-$class"; done
    done | { if [ $# = 0 ]; then cat; else printf '%s\n' "$@"; fi; } | xargs -n 1 -P 2 sh "$0" campaign
    ;;
  campaign)
    mcsp tune --algorithm="${1%%-*}" --class="${1#*-}" --budget=1000 --time-limit=3,10 --clock=cpu
    cp "campaigns/$1/held-out.csv" "docs/results/campaigns/$1.csv"
    cp "campaigns/$1/configuration.json" "docs/results/campaigns/$1.json"
    ;;
  guidance)
    cd docs/results/settings
    guidance() { mcsp bench random:a10-n10000-s101 random:a10-n20000-s101 --parallel=2 --out=../guidance.csv "$@"; }
    for seconds in 3 10 60; do guidance --time-limit=$seconds --config=rvns-fixed.txt,rvns-back-off.txt; done
    for seconds in 3 10; do
      guidance --time-limit=$seconds --config=defaults --algorithm=rvns,cmsa
      guidance --time-limit=$seconds --config=cmsa-back-off.txt
    done
    ;;
  test-split)
    mcsp bench --test-split --algorithm=greedy,auto --time-limit=10 --parallel=2 --out=docs/results/test-split.csv
    ;;
  long-runs)
    long_runs() {
      mcsp bench --test-split --per-cell=1 --clock=cpu --parallel=2 --out=docs/results/long-runs.csv "$@"
    }
    long_runs --length="${1:-2000,10000,20000}" --algorithm=auto --time-limit=10
    long_runs --length="${1:-2000,10000,20000}" --algorithm=rvns,cmsa --config=tuned,defaults,paper --time-limit=600
    ;;
  small-dna)
    cd "${1:?name the folder}"
    mcsp bench ./*.dat --time-limit=2 --parallel=2 --out="$root/docs/results/small-dna.csv"
    ;;
  speed)
    node scripts/speed.js "$@"
    ;;
  punctuality)
    node scripts/punctuality.js
    ;;
  *)
    echo "measure: unknown stage $stage" >&2
    exit 2
    ;;
esac
