#!/bin/sh
# Makes the measurements behind docs/results.md, two runs at a time. Every stage resumes where it
# stopped; delete a stage's files under docs/results, and a campaign's folder, to measure afresh.
#   campaigns [RUNS [ALGORITHM-CLASS...]]   1000 runs for all eight unless named; about ten hours
#   tuned                                   the shipped configurations and their rivals on the test split
#   ablation
#   test-split
#   long-runs [N,N...]                      n = 2000, 10000 and 20000 unless named
#   small-dna FOLDER                        the folder with Ferdous and Rahman's 45 files
#   speed [FOLDER]                          the folder with the genomes and plasmids
#   punctuality
# Run "npm run derive" after a stage: it ships the campaigns' winners and rewrites the tables.
set -eu
cd "$(dirname "$0")/.."
root=$PWD

mcsp() { node "$root/dist/bin/mcsp.cjs" "$@"; }
copy_if_there() {
  from=$1 to=$2
  shift 2
  for file; do [ ! -f "$from/$file" ] || cp "$from/$file" "$to"; done
}
stage=${1:?name a stage: campaigns, tuned, ablation, test-split, long-runs, small-dna, speed or punctuality}
shift

case $stage in
  campaigns)
    budget=${1:-1000}
    [ $# = 0 ] || shift
    [ $# != 0 ] || set -- $(for algorithm in rvns cmsa; do printf "$algorithm-%s " a10-large a10-small a100-large a100-small; done)
    # Two campaigns side by side keep both cores busy, which the races of a single one do not.
    printf '%s\n' "$@" | xargs -n 1 -P 2 sh scripts/measure.sh campaign "$budget"
    ;;
  campaign)
    # The record is enough for irace to replay the race, so a campaign goes on in any checkout.
    folder=campaigns/$2 record=docs/results/campaigns/$2
    if [ ! -d "$folder" ] && [ -d "$record" ]; then
      mkdir -p "$folder/runs"
      # The held-out runs are made again, since a new winner must meet its rivals on one machine.
      cp "$record/campaign.json" "$folder"
      while read -r cost id instance seed rest; do
        printf '%s\n' "$id $instance $seed $rest" "$cost" >"$folder/runs/$id-$instance-$seed"
      done <"$record/race.txt"
    fi
    keep_record() {
      race=$(find "$folder/runs" -type f ! -name '*part' -exec awk 'FNR == 1 { call = $0 } FNR == 2 { print $0, call }' {} +)
      [ -n "$race" ] || return 0
      mkdir -p "$record"
      printf '%s\n' "$race" | sort -k 2,2n -k 3,3n >"$record/race.txt"
      copy_if_there "$folder" "$record" campaign.json held-out.csv configuration.json
    }
    # The saver ends with this shell, however that ends.
    while sleep 60 && kill -0 $$; do keep_record; done >/dev/null 2>&1 &
    mcsp tune --algorithm="${2%%-*}" --class="${2#*-}" --budget="$1" --time-limit=3,10 --clock=cpu
    keep_record
    ;;
  tuned)
    tuned() { mcsp bench --test-split --clock=cpu --parallel=2 --out=docs/results/tuned.csv "$@"; }
    rvns_and_rivals() {
      tuned "$@" --algorithm=rvns --config=tuned,defaults,paper --time-limit=10
      tuned "$@" --algorithm=rvns --config=paper --ilp-gap=0.02 --time-limit=10
    }
    rvns_and_rivals --per-cell=3
    rvns_and_rivals --alphabet=100 --length=10000
    tuned --per-cell=3 --algorithm=cmsa --config=tuned,defaults --time-limit=10
    tuned --per-cell=3 --algorithm=rvns --config=tuned --time-limit=3
    ;;
  ablation)
    node scripts/ablation.js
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
