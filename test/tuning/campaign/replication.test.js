import assert from "node:assert/strict";
import { test } from "node:test";
import { exec, ROOT, scratch } from "../../helpers.js";

test("the paper's experiment runs in miniature, from tuning to the table", async () => {
  const { exitCode, stdout, stderr } = await exec("sh", [
    `${ROOT}scripts/replicate.sh`,
    scratch(),
    "0.05",
    "2000",
    "1",
  ]);
  assert.equal(exitCode, 0, stderr);
  assert.match(stderr, /--d-min=[\d.]+ --d-max=[\d.]+ .*--accept-equal=false/);
  const table = stdout.replace(/ +/g, " ");
  assert.deepEqual(
    table
      .split("\n")[0]
      .match(/\w[\w ]*(?=: mean)/g)
      .sort(),
    ["cmsa paper", "greedy", "rvns paper", "rvns winner"],
  );
  assert.match(table, /^\| 10 \| 2000 \|( \S+ \|)* \**850.0/m);
  assert.equal(table.match(/^(\| (greedy|\w+ paper|rvns winner) ){2}\|/gm).length, 6);
});
