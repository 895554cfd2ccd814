// What the benchmarks of the runner share: sampled parameters, timed calls, and a file that lets them resume.
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { execa } from "execa";
import pLimit from "p-limit";
import { fromCsv, toCsv } from "../dist/support/files/csv.js";
import { createRandom } from "../dist/support/random.js";
import { buildSpace } from "../dist/tuning/spaces/space.js";

const ALGORITHMS = ["rvns", "rvns", "rvns", "cmsa", "cmsa", "ilp", "auto", "maxsum"];

/** An algorithm with parameters from its search space, and one of the instances. */
export function sampleCall(name, instances) {
  const random = createRandom(name);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const draw = ({ type, values, low, high, log }) => {
    if (type === "choice") return pick(values);
    const value = log ? low * (high / low) ** random() : low + (high - low) * random();
    return type === "integer" ? Math.round(value) : value.toFixed(4);
  };
  const space = buildSpace({ algorithms: [pick(ALGORITHMS)] });
  const flags = Object.fromEntries(space.map((one) => [one.name, draw(one)]));
  return { flags, instance: pick(instances), random };
}

/** Wall seconds as the caller sees them, and CPU seconds as the shell's `times` gives them for its children. */
export async function timeRunner(words) {
  const started = performance.now();
  const { all, stdio, exitCode } = await execa(
    "sh",
    ["-c", './target-runner 1 1 "$@" && times >&3', "sh", ...words.map(String)],
    { all: true, reject: false, stripFinalNewline: false, stdio: ["ignore", "pipe", "pipe", "pipe"] },
  );
  const times = [...stdio[3].matchAll(/(\d+)m([\d.]+)s/g)];
  const cpu = times.reduce((sum, [, minutes, seconds]) => sum + 60 * minutes + Number(seconds), 0);
  return { output: all, exitCode, cpu, wall: (performance.now() - started) / 1000 };
}

/** Appends a row for each of `count` numbers from `first` that the file lacks. */
export async function recordMissing(path, first, count, measure, atOnce = 2) {
  const done = existsSync(path) ? fromCsv(readFileSync(path, "utf8")).map((row) => Number(row.number)) : [];
  const numbers = Array.from({ length: count }, (_, i) => first + i).filter((one) => !done.includes(one));
  await pLimit(atOnce).map(numbers, async (number) => {
    const row = { number, ...(await measure(number)) };
    appendFileSync(path, toCsv([row], !existsSync(path)));
  });
}
