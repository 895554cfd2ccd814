// Small disks of the tests' own, in a mount namespace that no other process sees.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { addRecord, readRecords } from "../../../dist/tuning/campaign/records.js";
import { exec, MCSP, ROOT, scratch } from "../../helpers.js";
import { solverCampaign } from "./helpers.js";

/** Runs the script in a folder that is a disk of this size. */
function onDisk(size, script, ...words) {
  const start = `mount -t tmpfs -o size=${size} none "$0" && cd "$0" || exit; mcsp() { node "$MCSP" "$@"; }`;
  return exec(
    "unshare",
    ["--map-root-user", "--mount", "sh", "-c", `${start}\n${script}`, scratch(), ...words],
    { env: { MCSP } },
  );
}
const NEEDS_MOUNTS = { skip: (await onDisk("1m", "true")).failed && "it needs a mount namespace" };

test("finished work opens on a disk that is read-only", NEEDS_MOUNTS, async () => {
  const { stdout, stderr } = await onDisk(
    "9m",
    `cp -r "$1"/. . && mount -o remount,ro "$0" && mcsp tune --out=finished &&
    mcsp bench classes/dna --algorithm=greedy,rvns --time-limit=0.5 --out=runs.csv --same-search`,
    join(ROOT, "test/released/b244e77"),
  );
  assert.match(stdout, /^--algorithm=rvns --d-min=0.8711 .*mean cost/s, stderr);
});

test(
  "a full disk is named, leaves no part of a file, and the same command goes on",
  NEEDS_MOUNTS,
  async () => {
    const { stdout, stderr } = await onDisk(
      "4k",
      `generate() { mcsp generate --split=test --alphabet=10 --length=2000 --out=split; }
    generate; find . -type f -size 0; mount -o remount,size=80k "$0"; generate >/dev/null
    for size in 250k 330k 9m; do mount -o remount,size=$size "$0"; mcsp "$@"; done`,
      ...solverCampaign("out", "--same-search"),
    );
    assert.equal(stdout, "--way whole\n", stderr);
    assert.equal(stderr.match(/^mcsp: .*(disk is full|space)/gm).length, 3, stderr);
  },
);

test("calls with the same numbers and other flags keep a record each, and a repeated call replaces its own", () => {
  const folder = scratch();
  for (const [flag, score] of [
    ["a", "1"],
    ["b", "2"],
    ["c", "3"],
    ["b", "4"],
  ])
    addRecord(folder, { call: `1 2 3 instance 10 --${flag}`, score });
  assert.deepEqual(
    readRecords(folder).map(({ score }) => score),
    ["1", "4", "3"],
  );
});
