// The solution files of ILP solvers: what each says of its run, and the values of the variables of lp.ts.

import { InputError, quote } from "../../support/errors.js";
import { parseJson } from "../../support/files/json.js";
import { isDecimal } from "../../support/values.js";

export interface SolverFile {
  readonly objective?: number;
  readonly values: ReadonlyMap<string, number>;
}

const NAME = /^(letters|x_\d+_\d+_\d+|[pq]_\d+_\d+)$/;
const isFigure = (word: string): boolean => isDecimal(word) || /^[-+]?inf$/i.test(word);
/** A line by which a solver's file is known, though it may have no variable. */
const HEADING =
  /^(c |# ?)?(solution status|model status|status:|objective\b|problem:|=obj=|=infeas=|<\?xml|<CPLEX|no solution|[a-z][\w ()-]{0,80} - objective value)/im;
/** How CBC, SCIP, HiGHS, GLPK, CPLEX and MIPLIB say that there is no solution. */
const NO_SOLUTION =
  /^(?!\s*(?:c )?problem:)(?:[^\n<]{0,80}?(?:\binfeasible|\bunbounded|no (?:integer |feasible )?solution|INTEGER (?:EMPTY|UNDEFINED)|=infeas=)[^\n]{0,80}|# Primal solution values\s+None)|solutionStatusString="[^"]{0,80}(?:infeasible|unbounded|no integer)[^"]{0,80}"/im;
const OBJECTIVE =
  /(?:objective[ _]?(?:value)?(?::\s*blocks)?|=obj=)[\s:=,;"]{1,80}([-+]?\d[\d.]*(?:e[-+]?\d+)?)/i;
/** The titles that a column of values has. */
const VALUE_TITLE = /^(values?|val|primal|activity|solution|level|x)$/i;
/** Gurobi's statuses that leave no solution. */
const GUROBI_STATUS: Readonly<Record<number, string>> = {
  1: "LOADED",
  3: "INFEASIBLE",
  4: "INF_OR_UNBD",
  5: "UNBOUNDED",
};

export function isSolverFile(text: string): boolean {
  if (/^\s*\{/.test(text)) return /"SolutionInfo"\s*:/.test(text);
  const head = text.slice(0, 100_000);
  // A line of PAF may name a record as we name a variable, and a comment above triples may give their objective.
  const rows = head.replace(/^(#|\S+\t\d+\t\d+\t).*/gm, "");
  return /(?<![\w.])(letters|x_\d+_\d+_\d+|[pq]_\d+_\d+)(?![\w.])/.test(rows) || HEADING.test(rows);
}

export function parseSolverFile(text: string): SolverFile {
  const values = new Map<string, number>();
  const add = (name: string, value: unknown): void => {
    if (!isDecimal(String(value)) || !Number.isFinite(Number(value)))
      throw new InputError(
        `${name} has no plain number for its value; give a solution that has each name with its value`,
      );
    if (values.has(name)) throw new InputError(`${name} has two values; give a file with one solution`);
    values.set(name, Number(value));
  };
  const objective = /^\s*\{/.test(text) ? readGurobiJson(text, add) : readText(text, add);
  if (values.size > 0) return { objective, values };
  throw new InputError(
    "this solution names no variable of mcsp export's model; save it with the names, as glpsol does with -o",
  );
}

type Add = (name: string, value: unknown) => void;

function noSolution(status: string): InputError {
  return new InputError(
    `the solver says ${quote(status.trim())}, so this is no solution; solve the model again, with more time if it ran out`,
  );
}

function readGurobiJson(text: string, add: Add): number | undefined {
  const { SolutionInfo: info, Vars: variables } = Object(parseJson(text, "Gurobi's JSON solution"));
  if (GUROBI_STATUS[info?.Status] || info?.SolCount === 0)
    throw noSolution(GUROBI_STATUS[info.Status] ?? `Status ${info.Status}, SolCount 0`);
  for (const one of [variables].flat()) if (NAME.test(one?.VarName)) add(one.VarName, one.X);
  return info?.ObjVal === undefined ? undefined : Number(info.ObjVal);
}

function readText(whole: string, add: Add): number | undefined {
  // HiGHS lists its duals under the same names.
  const [text] = whole.split("# Dual solution");
  const status = NO_SOLUTION.exec(text)?.[0];
  if (status) throw noSolution(status);
  if (/^\s*</.test(text)) {
    for (const [tag] of text.matchAll(/<variable\s[^<>]*/g)) {
      const [name = "", value] = ["name", "value"].map(
        (key) => new RegExp(`\\b${key}="([^"]*)"`).exec(tag)?.[1],
      );
      if (NAME.test(name)) add(name, value);
    }
  } else readRows(text, add);
  const objective = OBJECTIVE.exec(text)?.[1];
  return objective === undefined ? undefined : Number(objective);
}

/** A value follows its name, unless a header of cells says where it stands. HiGHS's pretty style has the name last. */
function readRows(text: string, add: Add): void {
  let header: string[] = [];
  let waiting: string | undefined;
  for (const [line] of text.matchAll(/^[^#\r\n]+/gm)) {
    const separator =
      /[;\t]/.test(line) && !/\S +\S/.test(line)
        ? /[;\t]/
        : /\S\s+[^\s,]*\d,\d/.test(line)
          ? /\s+/
          : /\s*[,;=:]\s*|\s+/;
    const cells = line
      .trim()
      .split(separator)
      .map((cell) => cell.replace(/^["']|["']$/g, ""));
    const words = cells.filter((cell) => cell !== "*");
    // GLPK puts the value on the next line if the name is long.
    if (waiting) add(waiting, words[0]);
    const at = words.findIndex((word) => NAME.test(word));
    waiting =
      at >= 0 &&
      at === words.length - 1 &&
      at < 2 &&
      !header.includes("Primal") &&
      header.includes("Activity")
        ? words[at]
        : undefined;
    if (at < 0 && cells.some((cell) => VALUE_TITLE.test(cell)) && !cells.some(isFigure)) header = cells;
    if (at < 0 || waiting) continue;
    const column = header.findIndex((title) => VALUE_TITLE.test(title));
    const isPretty = header.includes("Primal") && at === words.length - 1;
    const isUnderTitle = column >= 0 && header.length === cells.length && !header.includes("Activity");
    const value = isPretty ? words.filter(isFigure)[3] : isUnderTitle ? cells[column] : words[at + 1];
    add(words[at], /[;\t]/.test(line) ? value?.replace(",", ".") : value);
  }
}
