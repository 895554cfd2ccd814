import assert from "node:assert/strict";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import fc from "fast-check";
import { parseRuns } from "../dist/experiments/bench/runs-file.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const MCSP = join(ROOT, "dist/bin/mcsp.cjs");
export const RUNNER = join(ROOT, "target-runner");
export const PUBLIC = join(ROOT, "../shared/data/public");
export const NEEDS_PUBLIC = {
  skip: !existsSync(PUBLIC) && "other people's files are not part of the project",
};

export const NEEDS_PROC = {
  skip: !existsSync("/proc/self/cwd") && "it follows processes through Linux's /proc",
};

fc.configureGlobal({ seed: 20260101 });
export const ORIGINAL_ENV = { ...process.env };
// No test connects anywhere, and certificates slow every Node start.
delete process.env.NODE_EXTRA_CA_CERTS;

const scratchRoot = mkdtempSync(join(tmpdir(), "mcsp-test-"));
process.on("exit", () => rmSync(scratchRoot, { recursive: true, force: true }));

export const scratch = () => mkdtempSync(join(scratchRoot, "t"));

export function file(content, name = "instance.txt", folder = scratch()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const EXAMPLE = file("AGACTG\nACTAGG\n");

/** Greedy needs two blocks more than the optimum here, so only a search that runs can solve it. */
export const GREEDY_TRAP = ["ABCCACCCBAAAB", "CBCCAAABABCAC"];

export const exec = (command, args, options) =>
  execa(command, args, { reject: false, stripFinalNewline: false, ...options });
export const mcsp = (args, options) => exec(process.execPath, [MCSP, ...args], options);
export const runner = (args, options) => exec(RUNNER, args, options);

export const report = async (...args) => JSON.parse((await mcsp(["solve", "--json", ...args])).stdout);

export const rowsOf = (csv) => parseRuns(csv).rows;

export async function assertRefused(args, message, exitCode = 2) {
  const result = await mcsp(args);
  assert.deepEqual([result.exitCode, result.stdout], [exitCode, ""]);
  assert.match(result.stderr, /^mcsp: .*\n$/);
  assert.match(result.stderr, message);
}

/** A copy of the build, with `script` in place of one of its entry points. */
export function copyWith(name, script) {
  const copy = scratch();
  for (const part of ["dist/bin", "package.json", "tuning", "target-runner"])
    cpSync(join(ROOT, part), join(copy, part), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  file(script, `dist/bin/${name}`, copy);
  return copy;
}

export const cpuTicksOf = (pid) => Number(readFileSync(`/proc/${pid}/stat`, "utf8").split(" ")[13]);

export async function until(condition, what) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 1200) throw new Error(`gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

/** The fewest blocks that cover the letters in common, by trying everything. For up to 15 letters. */
export function bruteForce(first, second) {
  const known = new Map();
  const bestSaving = (at, used) => {
    if (at >= first.length) return 0;
    const key = used * 32 + at;
    if (known.has(key)) return known.get(key);
    let best = bestSaving(at + 1, used);
    for (let start = 0; start < second.length; start++) {
      for (let k = 0, taken = used; at + k < first.length && first[at + k] === second[start + k]; k++) {
        if (used & (1 << (start + k))) break;
        taken |= 1 << (start + k);
        if (k > 0) best = Math.max(best, k + bestSaving(at + k + 1, taken));
      }
    }
    known.set(key, best);
    return best;
  };
  const count = (string, letter) => [...string].filter((one) => one === letter).length;
  const common = [...new Set(first)].reduce(
    (sum, one) => sum + Math.min(count(first, one), count(second, one)),
    0,
  );
  return common - bestSaving(0, 0);
}

function strings(maxLength) {
  const over = (letters, most) =>
    fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: most, size: "max" });
  const repetitive = fc
    .tuple(over("AB", 3), over("ABC", 3))
    .map(([unit, rest]) => unit.repeat(maxLength).slice(0, maxLength - rest.length) + rest);
  return fc.oneof(over("AB", maxLength), over("ABC", maxLength), over("ABCD", maxLength), repetitive);
}

/** A string and a reordering of its letters or of its chunks. */
export function relatedPairs(maxLength) {
  return fc.tuple(strings(maxLength), fc.integer({ min: 1, max: 4 })).chain(([first, size]) => {
    const chunks = first.match(new RegExp(`.{1,${size}}`, "g"));
    return fc.shuffledSubarray(chunks, { minLength: chunks.length }).map((order) => [first, order.join("")]);
  });
}

export function anyPairs(maxLength) {
  return fc.oneof(relatedPairs(maxLength), fc.tuple(strings(maxLength), strings(maxLength)));
}
