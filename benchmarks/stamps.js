// How closely mcsp stamps the partitions of an outside solver, and how much memory it takes for them.
// With the argument "solver", this file is that solver. It prints ever better partitions of two equal strings.
import { mkdtempSync, readFileSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const [LENGTH, SECONDS] = [20_000, 10];

function actAsSolver(count, notes) {
  const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;
  const printedAt = {};
  for (let number = 1; number <= count; number++) {
    // The first block grows, and all other letters stand alone.
    const singles = Array.from({ length: LENGTH - number - 1 }, (_, i) => i + number + 1);
    const lines = [`0 0 ${number + 1}`, ...singles.map((at) => `${at} ${at} 1`)];
    const bytes = Buffer.from(`better: ${lines.length}\n${lines.join("\n")}\n`);
    while (cpuSeconds() < (0.95 * SECONDS * number) / count);
    for (let written = 0; written < bytes.length; ) written += writeSync(1, bytes, written);
    printedAt[lines.length] = cpuSeconds();
  }
  // The solver's parent is the process of mcsp that reads its output.
  const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${process.ppid}/status`, "utf8"));
  writeFileSync(notes, JSON.stringify({ printedAt, kilobytes }));
}

async function measure() {
  const { execa } = await import("execa");
  const { parseRuns } = await import("../dist/experiments/bench/runs-file.js");
  const { parseTrace } = await import("../dist/run/objective.js");
  const folder = mkdtempSync(join(tmpdir(), "mcsp-stamps-"));
  const [instance, notes] = ["instance.txt", "notes.json"].map((name) => join(folder, name));
  writeFileSync(instance, `${"ACGT".repeat(LENGTH / 4)}\n`.repeat(2));
  for (const count of [10, 30, 100]) {
    const { stdout } = await execa(process.execPath, [
      "dist/bin/mcsp.cjs",
      "bench",
      instance,
      `--solver=node '${fileURLToPath(import.meta.url)}' solver ${count} '${notes}'`,
      `--time-limit=${SECONDS}`,
      "--out=-",
    ]);
    const trace = parseTrace(parseRuns(`${stdout}\n`).rows[0].trace);
    const { printedAt, kilobytes } = JSON.parse(readFileSync(notes, "utf8"));
    const worst = Math.max(...trace.map(([seconds, cost]) => Math.abs(seconds - printedAt[cost])));
    console.log(
      `${trace.length} of ${count} partitions stamped, at most ${worst.toFixed(3)} CPU s off, in ${Math.round(kilobytes / 1024)} MB`,
    );
  }
  rmSync(folder, { recursive: true });
}

if (process.argv[2] === "solver") actAsSolver(Number(process.argv[3]), process.argv[4]);
else await measure();
