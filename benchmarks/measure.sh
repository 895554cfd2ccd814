#!/bin/sh
# Makes the measurements behind the manual, two runs at a time. A stage that was stopped goes on in the same build.
# mcsp refuses to add to the runs of another build, so first delete the stage's files under benchmarks/data, and a campaign's folder.
#   campaigns [ALGORITHM-CLASS...]          the shipped scenarios, all eight unless named; about nine CPU hours
#   tuned
#   over-time
#   ablation
#   grid
#   replication                             the paper's Table 1 on one instance a row; about seven CPU hours
#   paper-experiment                        the paper's whole experiment with --ilp-heuristic=maxsum; two hours on two cores
#   test-split
#   long-runs
#   small-dna FOLDER                        the folder with Ferdous and Rahman's 45 files
#   proofs optima|scip|agreement [FOLDER]   see proofs.js; optima takes about an hour, and scip needs SCIP on PATH
# These need a quiet machine:
#   compare
#   heuristic                               needs GNU time
#   stamps
#   speed [FOLDER]                          the folder with the genomes and plasmids
#   punctuality
#   work-clock
# Run "npm run derive" after a stage: it ships the campaigns' winners and rewrites the tables.
set -eu
cd "$(dirname "$0")/.."
root=$PWD

mcsp() { node "$root/dist/bin/mcsp.cjs" "$@"; }
bench() {
  name=$1
  shift
  mcsp bench --test-split --clock=work --parallel=2 --out="benchmarks/data/$name.csv" "$@"
}
# Runs a campaign, and keeps its plan, the scores of its race and its result under benchmarks/data.
tune() {
  folder=campaigns/${1#campaigns/} record=benchmarks/data/$1
  shift
  mcsp tune --out="$folder" "$@"
  mkdir -p "$record"
  awk 'FNR == 1 { call = $0 } FNR == 2 { print $0, call }' "$folder"/runs/*[0-9] | sort -k 2,2n -k 3,3n >"$record/race.txt"
  cp "$folder/campaign.json" "$folder/held-out.csv" "$folder/configuration.json" "$record"
}
stage=${1:?name a stage; the head of this script lists them}
shift

case $stage in
  campaigns)
    [ $# != 0 ] || set -- $(for algorithm in rvns cmsa; do printf "$algorithm-%s " a10-large a10-small a100-large a100-small; done)
    # Two campaigns side by side keep both cores busy, which the races of a single one do not.
    printf '%s\n' "$@" | xargs -n 1 -P 2 sh benchmarks/measure.sh campaign
    ;;
  campaign)
    flags=$(sed -n '1s/.*: mcsp tune //p' "tuning/${1#*-}/${1%%-*}/scenario.txt")
    tune "campaigns/$1" $flags
    ;;
  paper-experiment)
    printf '%s\n' rvns cmsa | xargs -n 1 -P 2 sh benchmarks/measure.sh paper-experiment-of
    bench paper-experiment/greedy --algorithm=greedy
    ;;
  paper-experiment-of)
    setting="--algorithm=$1 --ilp-heuristic=maxsum --clock=work --time-limit=3"
    # Each campaign has a seed of its own, so that no two races draw the same configurations.
    [ "$1" = rvns ] && seed=1 || seed=5
    for class in a10-small a10-large a100-small a100-large; do
      tune "paper-experiment/$1/$class" --paper-protocol $setting --class=$class --budget=300 --seed=$seed
      # With its classes' files, the record is a set that --config reads.
      cp "campaigns/paper-experiment/$1/$class/class.json" "$record"
      seed=$((seed + 1))
    done
    record=benchmarks/data/paper-experiment/$1
    mcsp bench --test-split $setting --config="campaigns/paper-experiment/$1" --out="$record-tuned.csv"
    mcsp bench --test-split $setting --config=paper --out="$record-paper.csv"
    ;;
  tuned)
    bench tuned --per-cell=3 --algorithm=rvns,cmsa --config=tuned --time-limit=10
    bench tuned --per-cell=3 --algorithm=rvns --config=tuned --time-limit=3
    ;;
  over-time)
    for limit in 1 2 3 5 10 20; do
      bench over-time --per-cell=1 --alphabet=10 --length=20000 --algorithm=rvns,cmsa,auto --config=tuned --time-limit=$limit
      bench over-time --per-cell=1 --alphabet=10 --length=20000 --algorithm=rvns --config=paper --time-limit=$limit
    done
    ;;
  grid | speed)
    node benchmarks/speed.js "$stage" "$@"
    ;;
  replication)
    bench replication --per-cell=1 --algorithm=greedy,rvns,cmsa --config=paper --time-limit=600
    ;;
  ablation | compare | heuristic | proofs | punctuality | stamps | work-clock)
    node "benchmarks/$stage.js" "$@"
    ;;
  test-split)
    bench test-split --algorithm=auto --time-limit=10
    ;;
  long-runs)
    bench long-runs --per-cell=1 --alphabet=10 --length=20000 --algorithm=rvns --config=tuned --time-limit=600
    bench long-runs --per-cell=3 --alphabet=10 --length=6000 --algorithm=rvns --config=tuned --time-limit=30
    ;;
  small-dna)
    cd "${1:?name the folder}"
    mcsp bench ./*.dat --time-limit=2 --clock=work --parallel=2 --out="$root/benchmarks/data/small-dna.csv"
    ;;
  *)
    echo "measure: unknown stage $stage" >&2
    exit 2
    ;;
esac
