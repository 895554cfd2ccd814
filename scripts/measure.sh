#!/bin/sh
# Makes the measurements behind docs/results.md, two runs at a time. Every stage resumes where it
# stopped; delete a stage's files under docs/results, and a campaign's folder, to measure afresh.
#   campaigns [ALGORITHM-CLASS...]   all twelve unless named
#   test-split
#   long-runs [N,N...]               n = 2000, 10000 and 20000 unless named
#   paper-runs
#   default-runs
#   speed
# Run "npm run derive" after a stage: it ships the campaigns' winners and rewrites the tables.
set -eu
cd "$(dirname "$0")/.."

mcsp() { node dist/bin/mcsp.cjs "$@"; }
long_runs() {
  mcsp bench --test-split --per-cell=1 --clock=cpu --parallel=2 --out=docs/results/long-runs.csv "$@"
}
stage=${1:?name a stage: campaigns, test-split, long-runs, paper-runs, default-runs or speed}
shift

case $stage in
  campaigns)
    # Two campaigns side by side keep both cores busy, which the races of a single one do not.
    for algorithm in maxsum rvns cmsa; do
      for class in a10-large a10-small a100-large a100-small; do echo "$algorithm-$class"; done
    done | { if [ $# = 0 ]; then cat; else printf '%s\n' "$@"; fi; } | xargs -n 1 -P 2 sh "$0" campaign
    ;;
  campaign)
    [ ! -f "docs/results/campaigns/$1.json" ] || exit 0
    case $1 in maxsum-*) seconds=5 ;; *) seconds=10 ;; esac
    mcsp tune --algorithm="${1%%-*}" --class="${1#*-}" --budget=220 --time-limit=$seconds
    mkdir -p docs/results/campaigns
    cp "campaigns/$1/held-out.csv" "docs/results/campaigns/$1.csv"
    cp "campaigns/$1/configuration.json" "docs/results/campaigns/$1.json"
    ;;
  test-split)
    mcsp bench --test-split --algorithm=greedy,auto --time-limit=10 --parallel=2 --out=docs/results/test-split.csv
    ;;
  long-runs)
    long_runs --length="${1:-2000,10000,20000}" --algorithm=auto --time-limit=10
    long_runs --length="${1:-2000,10000,20000}" --algorithm=rvns,cmsa --config=tuned --time-limit=600
    ;;
  paper-runs)
    long_runs --length=20000 --algorithm=rvns --config=paper --time-limit=600
    ;;
  default-runs)
    # The control for long-runs, wherever a tuned configuration ships and needs more than seconds.
    long_runs --alphabet=10 --length=2000,10000 --algorithm=cmsa --config=defaults --time-limit=600
    long_runs --alphabet=10 --length=20000 --algorithm=rvns,cmsa --config=defaults --time-limit=600
    long_runs --alphabet=100 --length=10000 --algorithm=rvns,cmsa --config=defaults --time-limit=600
    ;;
  speed)
    node scripts/speed.js
    ;;
  *)
    echo "measure: unknown stage $stage" >&2
    exit 2
    ;;
esac
