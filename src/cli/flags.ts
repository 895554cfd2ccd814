// The groups of flags that several commands have, as their help shows them.

import { ALGORITHMS } from "../config/algorithms.js";
import { flagOf, PARAMETER_NAMES, PARAMETERS } from "../config/table.js";
import { FORMATS } from "../input/decide.js";
import { groupBy } from "../model/arrays.js";

export const CLOCK_FLAGS = `\
  --clock=wall|cpu|work  what the time limit counts; work gives the same run on any machine [wall]
  --iterations=N  ILPs of rvns and cmsa, or sweeps of maxsum and auto; it lifts the default time limit`;

export const LANE_FLAGS = `Where the runs go:
  --parallel=N  runs at once [1]
  --backend=local|mpi|slurm  this machine, or a cluster [local]
  --dry-run  print the CPU hours and the wall time, and run nothing`;

export const OUTPUT_FLAGS = `Output:
  --output=cost|blocks|paf|json  the cost, a table for people, PAF for genome tools, or the report [cost]
  --plot=FILE.svg  also draw the partition`;

/** A campaign cannot pass these on. */
export const RECORD_FLAGS = `\
  --records=A,B  the records to use, by name or number
  --chromosomes  with two files, take all records or lines of genes of each as its chromosomes`;

export const CAMPAIGN_INPUT_FLAGS = `Reading instances:
  --unrelated  accept strings whose letter counts differ, and cover the letters they have in common
  --reversals=none|signed|unsigned  let blocks match backwards, on the other strand or ignoring signs [as the file says]
  --circular  take every chromosome, or each string, as a circle
  --format=${FORMATS.join("|")}  how to read a file that can be read in two ways
  --encoding=NAME  for a file that is neither UTF-8 nor UTF-16, such as windows-1252`;

export const INPUT_FLAGS = `${CAMPAIGN_INPUT_FLAGS}\n${RECORD_FLAGS}`;

export const PARAMETER_FLAGS = [...groupBy(PARAMETER_NAMES, (name) => PARAMETERS[name].algorithms.join(", "))]
  .map(([algorithms, names]) => {
    const lines = names.map((name) => {
      const one = PARAMETERS[name];
      const value = one.type === "switch" ? "" : `=${one.valid.join(one.type === "choice" ? "|" : "..")}`;
      return `  ${flagOf(name)}${value}  ${one.help} [${one.default}]`;
    });
    return `Parameters of ${algorithms}, with their values under --config=defaults:\n${lines.join("\n")}`;
  })
  .join("\n\n");

/** Those of a single run. `more` are common flags of its own. */
export const runFlags = (more = ""): string => `Common flags:
  --algorithm=${ALGORITHMS.join("|")}  the method [the one that the parameters are for, else auto]
  --time-limit=SECONDS  for the run, from the start of the process [10]
  --config=tuned|defaults|paper|FILE|FOLDER  the source of the parameters that are not given [defaults if any is, else tuned]
  --seed=N  of the random numbers [1]
${CLOCK_FLAGS}${more}

${OUTPUT_FLAGS}
  --json  the same as --output=json
  --trace=FILE  write each improvement as CSV

${INPUT_FLAGS}

${PARAMETER_FLAGS}`;
