// How auto's proofs compare with those of ILP solvers. Each stage adds rows to its file in benchmarks/data, and resumes.
//   optima FOLDER   Ferdous and Rahman's files, for up to 600 work seconds each; in the recorded rows, a stopped run has the time of its last gain
//   scip FOLDER     the ten shortest of them, with plain mcsp solve and with SCIP, which must be on PATH
//   agreement       the tree alone against HiGHS alone, on short strings
import { appendFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import loadHighs from "highs";
import { createTree } from "../dist/algorithms/auto/tree.js";
import { greedy } from "../dist/algorithms/greedy.js";
import { createBudget } from "../dist/algorithms/search/budget.js";
import { Search } from "../dist/algorithms/search/search.js";
import { Subproblem } from "../dist/algorithms/search/subproblem.js";
import { formatLp } from "../dist/formats/partitions/lp.js";
import { createInstance, generate, readInstance, solve } from "../dist/index.js";
import { findMatches } from "../dist/problem/pieces/matches.js";
import { indexPieces } from "../dist/problem/pieces/pieces.js";
import { fromCsv, toCsv } from "../dist/support/files/csv.js";
import { createRandom } from "../dist/support/random.js";
import { FOLDER, read } from "../scripts/tables/recorded.js";
import { planted } from "../test/planted.js";

const LIMIT = 600;
/** Each block of the gap takes at least eight times as long as the last. So a run with a gap of 2 ends after an eighth of the limit. */
const PATIENCE = { growth: 8, least: 8 };
const REPEATS = ["random", "microsatellite", "low-complexity", "periodic", "duplications"];
const HIGHS_SECONDS = 5;

const [stage, folder] = process.argv.slice(2);
const name = `proofs-${stage}.csv`;
const lengthOf = (file) => Number(/-n(\d+)/.exec(file)[1]);
const files = fromCsv(read("ferdous-rahman.csv"))
  .map(({ file }) => file)
  .sort((a, b) => lengthOf(a) - lengthOf(b));

async function record(instances, measure) {
  const rows = () => (existsSync(join(FOLDER, name)) ? fromCsv(read(name)) : []);
  const done = rows().map(({ instance }) => instance);
  for (const instance of instances.filter((one) => !done.includes(one)))
    appendFileSync(
      join(FOLDER, name),
      toCsv([{ instance, ...(await measure(instance)) }], rows().length === 0),
    );
}

async function prove(file) {
  const instance = await readInstance(join(folder, file));
  const [hopeless, started] = [new AbortController(), process.cpuUsage()];
  let gap = Infinity;
  const watch = setInterval(() => {
    const patience = Math.max(PATIENCE.least, LIMIT / PATIENCE.growth ** (gap - 1));
    if (gap > 1 && process.cpuUsage(started).user / 1e6 > patience) hopeless.abort();
  }, 500);
  const onProgress = ({ cost, lowerBound }) => {
    gap = cost - lowerBound;
  };
  const report = await solve(instance, {
    clock: "work",
    timeLimit: LIMIT,
    signal: hopeless.signal,
    onProgress,
  });
  clearInterval(watch);
  return { cost: report.cost, lower_bound: report.lowerBound, work_seconds: report.seconds };
}

/** The output, and the CPU seconds from the start of the process to its end. */
async function timed(...command) {
  const { stdout, stderr } = await execa("bash", ["-c", 'TIMEFORMAT="%U %S"; time "$@"', "bash", ...command]);
  const [user, system] = stderr.split("\n").at(-1).split(" ").map(Number);
  return { stdout, seconds: Number((user + system).toFixed(2)) };
}

async function raceScip(file) {
  const [path, scratch] = [join(folder, file), mkdtempSync(join(tmpdir(), "mcsp-"))];
  writeFileSync(join(scratch, "model.lp"), formatLp(await readInstance(path)));
  const scip = await timed("scip", "-f", join(scratch, "model.lp"));
  rmSync(scratch, { recursive: true });
  const ours = await timed(process.execPath, "dist/bin/mcsp.cjs", "solve", path, "--json");
  const { cost, optimal } = JSON.parse(ours.stdout);
  const theirs = Math.round(/^Primal Bound +: (\S+)/m.exec(scip.stdout)[1]);
  if (!optimal || cost !== theirs || !scip.stdout.includes("optimal solution found"))
    throw new Error(`${file}: auto has ${cost}${optimal ? "" : " without a proof"}, and SCIP ${theirs}`);
  return { cost, auto_seconds: ours.seconds, scip_seconds: scip.seconds };
}

async function compareWithHighs(seed, highs) {
  const random = createRandom(seed);
  const draw = (low, high) => low + Math.floor(random() * (high - low + 1));
  const [length, family] = [draw(20, 100), seed % 2 ? REPEATS[draw(0, REPEATS.length - 1)] : "shuffled"];
  const strings =
    family === "shuffled"
      ? generate({ length, alphabetSize: draw(length < 50 ? 2 : 4, 8), seed })
      : createInstance(...planted(family, length, draw(4, 20), seed));
  const matches = findMatches(strings);
  const search = new Search(
    new Subproblem(strings, matches, greedy(matches), () => {}),
    {},
    indexPieces(matches),
  );
  const [tree, now] = [createTree(search), () => performance.now() / 1000];
  const started = now();
  const budget = createBudget({ now, deadline: started + HIGHS_SECONDS, iterations: Infinity });
  while (!search.isSolved && !budget.isSpent()) tree.grow(budget, Infinity);
  const between = now();
  const result = highs.solve(formatLp(strings), { time_limit: HIGHS_SECONDS, mip_rel_gap: 0 });
  return {
    ...{ family, length, tree: search.isSolved ? search.cost : "" },
    highs: result.Status === "Optimal" ? Math.round(result.ObjectiveValue) : "",
    ...{ tree_seconds: (between - started).toFixed(3), highs_seconds: (now() - between).toFixed(3) },
  };
}

if (stage === "optima") await record(files, prove);
else if (stage === "scip") await record(files.slice(0, 10), raceScip);
else {
  const highs = await loadHighs();
  const seeds = Array.from({ length: 560 }, (_, i) => String(i + 1));
  await record(seeds, (seed) => compareWithHighs(Number(seed), highs));
}
