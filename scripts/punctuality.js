// The benchmark of the runner's promises: on time, no stray byte, and a CPU limit that load does not change.
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { execa } from "execa";
import { toFlags } from "../dist/config/values.js";
import { createRandom } from "../dist/model/random.js";
import { fromCsv, toCsv } from "../dist/output/csv.js";
import { buildSpace } from "../dist/tuning/spaces/space.js";

const OUT = "docs/results/punctuality.csv";
const CALLS = 2000;
const LOADED = { runs: 6, limit: 5 };
const INSTANCES = ["a4-n30", "a4-n300", "a100-n2000", "a10-n2000", "a100-n10000", "a10-n20000"];
const ALGORITHMS = ["rvns", "rvns", "cmsa", "cmsa", "ilp", "auto", "maxsum"];

function sampleCall(number) {
  const random = createRandom(`call ${number}`);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const draw = ({ type, values, low, high, log }) => {
    if (type === "choice") return pick(values);
    const value = log ? low * (high / low) ** random() : low + (high - low) * random();
    return type === "integer" ? Math.round(value) : value.toFixed(4);
  };
  const space = buildSpace({ algorithms: [pick(ALGORITHMS)] });
  const flags = Object.fromEntries(space.map((one) => [one.name, draw(one)]));
  return { instance: pick(INSTANCES), limit: (0.5 * 4 ** random()).toFixed(2), clock: "wall", flags };
}

const loadedCall = (number) => ({
  instance: "a10-n10000",
  limit: LOADED.limit,
  clock: "cpu",
  flags: { algorithm: ["ilp", "rvns", "cmsa"][number % 3], config: "defaults" },
});

/** Wall seconds as the caller sees them; CPU seconds as the shell's `times` gives them for its children. */
async function record(number, { instance, limit, clock, flags }) {
  const call = ["1", "1", number, `random:${instance}-s${number}`, limit, ...toFlags({ ...flags, clock })];
  const started = performance.now();
  const { all, stdio, exitCode } = await execa(
    "sh",
    ["-c", './target-runner "$@" && times >&3', "sh", ...call.map(String)],
    {
      all: true,
      reject: false,
      stripFinalNewline: false,
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    },
  );
  const cpu = [...stdio[3].matchAll(/(\d+)m([\d.]+)s/g)].reduce(
    (sum, [, m, s]) => sum + 60 * m + Number(s),
    0,
  );
  const seconds = (clock === "cpu" ? cpu : (performance.now() - started) / 1000).toFixed(2);
  const row = {
    number,
    algorithm: flags.algorithm,
    clock,
    limit,
    seconds,
    clean: exitCode === 0 && /^\d+\n$/.test(all),
  };
  appendFileSync(OUT, toCsv([row], !existsSync(OUT)));
}

const done = new Set(
  existsSync(OUT) ? fromCsv(readFileSync(OUT, "utf8")).map(({ number }) => Number(number)) : [],
);
const missing = (first, count) =>
  Array.from({ length: count }, (_, i) => first + i).filter((one) => !done.has(one));

await Promise.all(missing(CALLS, LOADED.runs).map((number) => record(number, loadedCall(number))));
const waiting = missing(0, CALLS);
await Promise.all(
  [0, 1].map(async () => {
    for (let number = waiting.shift(); number !== undefined; number = waiting.shift())
      await record(number, sampleCall(number));
  }),
);
