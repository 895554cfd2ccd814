// The benchmark of the runner's promises: on time, no stray byte, and a CPU limit that load does not change.
import { toFlags } from "../dist/support/values.js";
import { recordMissing, sampleCall, timeRunner } from "./calls.js";

const OUT = "benchmarks/data/punctuality.csv";
const CALLS = 1000;
const LOADED = { runs: 6, limit: 5 };
const INSTANCES = ["a4-n30", "a4-n300", "a100-n2000", "a10-n2000", "a100-n10000", "a10-n20000"];

async function measure(number, instance, limit, clock, flags) {
  const words = [number, `random:${instance}-s${number}`, limit, ...toFlags({ ...flags, clock })];
  const { output, exitCode, ...seconds } = await timeRunner(words);
  const clean = exitCode === 0 && /^\d+\n$/.test(output);
  return { algorithm: flags.algorithm, clock, limit, seconds: seconds[clock].toFixed(2), clean };
}

const loaded = (number) =>
  measure(number, "a10-n10000", LOADED.limit, "cpu", { algorithm: ["ilp", "rvns", "cmsa"][number % 3] });
await recordMissing(OUT, CALLS, LOADED.runs, loaded, LOADED.runs);
await recordMissing(OUT, 0, CALLS, (number) => {
  const { instance, flags, random } = sampleCall(`call ${number}`, INSTANCES);
  return measure(number, instance, (0.5 * 4 ** random()).toFixed(2), "wall", flags);
});
