#!/bin/sh
# Makes the measurements behind docs/results.md, two runs at a time. Every stage resumes where it
# stopped; delete a stage's files under docs/results, and a campaign's folder, to measure afresh.
#   campaigns [RUNS [ALGORITHM-CLASS...]]   400 runs for all eight unless named; about six CPU hours
#   tuned [N]                               the shipped configurations and their rivals, on N test instances a row
#   ablation
#   dive
#   test-split
#   long-runs [N,N...]                      n = 20000 unless named
#   small-dna FOLDER                        the folder with Ferdous and Rahman's 45 files
# These need a quiet machine:
#   speed [FOLDER]                          the folder with the genomes and plasmids
#   punctuality
#   work-clock
#   lanes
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
stage=${1:?name a stage; the head of this script lists them}
shift

case $stage in
  campaigns)
    budget=${1:-400}
    [ $# = 0 ] || shift
    [ $# != 0 ] || set -- $(for algorithm in rvns cmsa; do printf "$algorithm-%s " a10-large a10-small a100-large a100-small; done)
    # Two campaigns side by side keep both cores busy, which the races of a single one do not.
    printf '%s\n' "$@" | xargs -n 1 -P 2 sh scripts/measure.sh campaign "$budget"
    ;;
  campaign)
    # The record is enough for irace to replay the race, so a campaign goes on in any checkout.
    folder=campaigns/$2 record=docs/results/campaigns/$2
    if [ ! -d "$folder" ] && grep -qs '"clock": "work"' "$record/configuration.json"; then
      mkdir -p "$folder/runs"
      copy_if_there "$record" "$folder" campaign.json held-out.csv
      version=$(sed -n 's/.*"solverVersion": "\(.*\)".*/\1/p' "$record/configuration.json" | tr . _)
      while read -r cost id instance seed rest; do
        printf '%s\n' "$id $instance $seed $rest" "$cost" >"$folder/runs/$id-$instance-$seed-v$version"
      done <"$record/race.txt"
    fi
    mcsp tune --algorithm="${2%%-*}" --class="${2#*-}" --budget="$1" --from-scratch --time-limit=3,10 --clock=work
    mkdir -p "$record"
    awk 'FNR == 1 { call = $0 } FNR == 2 { print $0, call }' "$folder"/runs/*[0-9] | sort -k 2,2n -k 3,3n >"$record/race.txt"
    copy_if_there "$folder" "$record" campaign.json held-out.csv configuration.json
    ;;
  tuned)
    tuned() { mcsp bench --test-split --per-cell="$count" --clock=work --parallel=2 --out=docs/results/tuned.csv "$@"; }
    count=${1:-1}
    tuned --algorithm=rvns --config=tuned,defaults,paper --time-limit=10
    tuned --algorithm=rvns --config=tuned --time-limit=3
    tuned --algorithm=cmsa --config=tuned,defaults --time-limit=10
    tuned --algorithm=auto --time-limit=10
    ;;
  ablation | dive | speed | punctuality | work-clock | lanes)
    node "scripts/$stage.js" "$@"
    ;;
  test-split)
    mcsp bench --test-split --algorithm=greedy,auto --time-limit=10 --parallel=2 --out=docs/results/test-split.csv
    ;;
  long-runs)
    long_runs() {
      mcsp bench --test-split --per-cell=1 --clock=cpu --parallel=2 --out=docs/results/long-runs.csv "$@"
    }
    long_runs --length="${1:-20000}" --algorithm=auto --time-limit=10
    long_runs --length="${1:-20000}" --algorithm=rvns,cmsa --config=defaults,paper --time-limit=600
    ;;
  small-dna)
    cd "${1:?name the folder}"
    mcsp bench ./*.dat --time-limit=2 --parallel=2 --out="$root/docs/results/small-dna.csv"
    ;;
  *)
    echo "measure: unknown stage $stage" >&2
    exit 2
    ;;
esac
