import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { InputError, readInstance } from "../../../dist/index.js";
import { exec, file, MCSP, scratch } from "../../helpers.js";

/** Gzip members may follow each other, so a megabyte needs packing only once. */
const megabytes = (count, unit) => Buffer.concat(Array(count).fill(gzipSync(Buffer.alloc(1e6, unit))));
const joined = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === "string" ? gzipSync(part) : part)));

const OVERSIZED = {
  "two long records": [
    () => joined(">a\n", megabytes(96, "A"), "\n>b €\n", megabytes(96, "A")),
    /5000000 letters/,
  ],
  "two wrapped records": [
    () => joined(">a\n", megabytes(96, `${"A".repeat(79)}\n`), ">b\n", megabytes(96, `${"A".repeat(79)}\n`)),
    /5000000 letters/,
  ],
  "short lines": [() => megabytes(60, "A\n"), /4000000 lines/],
  "only headers": [() => megabytes(199, ">ab\n"), /4000000 lines/],
  "many records": [() => megabytes(6, ">ab\n"), /1000000 records/],
  "two lines of tokens": [
    () => joined(megabytes(90, "abc "), "\n", megabytes(90, "abc,")),
    /5000000 letters/,
  ],
  "two printed lists": [
    () => joined("[", megabytes(60, "12, "), "]\n[", megabytes(60, "12, "), "]"),
    /5000000 letters/,
  ],
};
for (const [name, [content, message]] of Object.entries(OVERSIZED)) {
  test(`${name}: refused on a heap of 512 MB`, async () => {
    const { exitCode, stderr } = await exec(process.execPath, [
      "--max-old-space-size=512",
      MCSP,
      "solve",
      file(content()),
    ]);
    assert.equal(exitCode, 2, stderr);
    assert.match(stderr, message);
  });
}

// At this size a quadratic step takes minutes, so the time-out needs no fine measurement.
test("long runs of any pattern are read or refused, with no quadratic step", {
  timeout: 120_000,
}, async () => {
  const scrap = fc.constantFrom(..."A1 ,;\t\n>#\"'[]($|@+/.-", "\u0301\u0323", "ab", "\ufeff");
  const short = fc.string({ unit: scrap, maxLength: 4 });
  const start = fc.constantFrom("", ">a\n", "@a\n", "[", "2 6\n", "LOCUS x\nORIGIN\n");
  const folder = scratch();
  const check = async (text) => {
    const result = await readInstance(file(text, "x", folder)).catch((error) => error);
    assert.ok(!(result instanceof Error) || result instanceof InputError, result);
  };
  await check(`${"1,".repeat(300_000)}1 ${"1,".repeat(300_000)}1`);
  await fc.assert(
    fc.asyncProperty(
      start,
      fc.string({ unit: scrap, minLength: 1, maxLength: 3 }),
      short,
      short,
      (head, unit, middle, end) =>
        check(head + unit.repeat(100_000 / unit.length) + middle + unit.repeat(100_000 / unit.length) + end),
    ),
    { numRuns: 75, endOnFailure: true },
  );
});
