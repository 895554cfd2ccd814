// The flags that several commands have.

import { ALGORITHMS } from "../algorithms/parameters/algorithms.js";
import { PARAMETER_NAMES, PARAMETERS } from "../algorithms/parameters/table.js";
import { FORMATS } from "../formats/instances/forms/form.js";
import type { Flags } from "../support/flags.js";

export const RUN_FLAGS: Flags = {
  algorithm: ["NAME", `${ALGORITHMS.join(", ")} [the one that the parameters are for, else auto]`],
  config: [
    "SOURCE",
    "tuned, defaults, paper, a file or a set [defaults if a parameter is given, else tuned]",
  ],
  time_limit: ["SECONDS", "for the run, from the start of the process [10]"],
  clock: ["wall|cpu|work", "what the time limit counts; work gives the same run on any machine [wall]"],
  iterations: ["N", "ILPs of rvns and cmsa, or sweeps of maxsum and auto; it lifts the default time limit"],
  seed: ["N", "of the random numbers [1]"],
};

export const OUTPUT_FLAGS: Flags = {
  output: ["FORM", "cost, blocks (a table for people), paf (for genome tools) or json (the report) [cost]"],
  plot: ["FILE.svg", "also draw the partition"],
};

export const RUN_OUTPUT_FLAGS: Flags = {
  ...OUTPUT_FLAGS,
  json: ["", "the same as --output=json"],
  trace: ["FILE", "write each improvement as CSV"],
};

export const INPUT_FLAGS: Flags = {
  unrelated: ["", "accept strings whose letter counts differ, and cover the letters they have in common"],
  reversals: [
    "KIND",
    "let blocks match backwards: none, signed or unsigned [signed if the genes have signs]",
  ],
  circular: ["", "take every chromosome, or each string, as a circle"],
  format: ["FORM", `for a file that can be read in two ways: ${FORMATS.join(", ")}`],
  encoding: ["NAME", "for a file that is neither UTF-8 nor UTF-16, such as windows-1252"],
  records: ["A,B", "the records to use, by name or number"],
  chromosomes: ["", "with two files, take all records or lines of genes of each as its chromosomes"],
};

export const LANE_FLAGS: Flags = {
  parallel: ["N", "runs at once [1]"],
  backend: ["local|mpi|slurm", "this machine, or a cluster [local]"],
  dry_run: ["", "print the CPU hours and the wall time, and run nothing"],
};

export const PARAMETER_FLAGS: Flags = Object.fromEntries(
  PARAMETER_NAMES.map((name) => {
    const one = PARAMETERS[name];
    const value = one.type === "switch" ? "" : one.valid.join(one.type === "choice" ? "|" : "..");
    return [name, [value, `${one.help} [${one.default}]`]];
  }),
);

export const SEE_PARAMETERS = "Each parameter is a flag too; mcsp help parameters lists them.";
