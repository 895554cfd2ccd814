import { dirname } from "node:path";
import { packagePath } from "../../model/package.js";

export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Calls this installation's runner with this Node, whatever PATH a cluster node has. */
export function runnerScript(): string {
  const runner = packagePath("target-runner");
  return `#!/bin/sh
PATH=${shellQuote(dirname(process.execPath))}:$PATH
# The instances' paths are relative to this folder, wherever irace's execDir is.
cd "$(dirname "$0")" || exit
exec ${shellQuote(runner)} "$@"
`;
}

/**
 * irace repeats itself when it gets the same costs, so a campaign resumes by starting again and
 * replaying the runs it has. That loses no finished run, needs no log that a kill could have cut short,
 * and works alike in every irace version.
 */
const RECORD = `#!/bin/sh
# Prints the cost of a run: from runs/ if it was made before, else by making and recording it.
record=runs/$1-$2-$3
if [ "$(head -n 1 "$record" 2>/dev/null)" != "$*" ]; then
  # A run that a signal cut short must not be recorded.
  trap 'exit 1' HUP INT TERM
  cost=$(MCSP_WHOLE_RUNS=1 ./target-runner "$@") || exit
  printf '%s\\n%s\\n' "$*" "$cost" >"$record.part" && mv "$record.part" "$record" || exit
fi
tail -n 1 "$record"
`;

/** sbatch takes partition, account and time limit from its SBATCH_ variables. */
function submitScript(jobName: string): string {
  return `#!/bin/sh
# Submits a run to Slurm and prints the job's id.
record=runs/$1-$2-$3
if [ "$(head -n 1 "$record" 2>/dev/null)" = "$*" ]; then
  # irace takes a job that Slurm does not know for finished.
  echo recorded
  exit
fi
rm -f "$record"
job=$(sbatch --parsable --no-requeue --job-name=${jobName} --output="$record.log" ./record-run "$@" 2>"$record.err") || {
  cat "$record.err" >&2
  exit 1
}
rm -f "$record.err"
echo "\${job%%;*}"
`;
}

const EVALUATE = `#!/bin/sh
# Prints the cost that a finished Slurm job recorded.
record=runs/$1-$2-$3
# A shared file system may show a new file late.
for pause in 1 2 4 8; do
  [ -f "$record" ] || sleep $pause
done
if [ ! -f "$record" ]; then
  echo "mcsp: the Slurm job for $4 died without a result; see $record.log" >&2
  exit 1
fi
rm -f "$record.log"
tail -n 1 "$record"
`;

/** irace takes any error of squeue for "the job has ended". */
const PATIENT_SQUEUE = `#!/bin/sh
# Asks Slurm until it answers, for up to half an hour.
PATH=\${PATH#*:}
for try in $(seq 900); do
  answer=$(squeue "$@" 2>&1) && { printf '%s\\n' "$answer"; exit; }
  case $answer in *"nvalid job id"*) exit 1 ;; esac
  sleep 2
done
exit 1
`;

export function campaignScripts(jobName: string): Record<string, string> {
  return {
    "target-runner": runnerScript(),
    "record-run": RECORD,
    "slurm-submit": submitScript(jobName),
    "slurm-evaluate": EVALUATE,
    "slurm-bin/squeue": PATIENT_SQUEUE,
  };
}
