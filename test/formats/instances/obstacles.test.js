import assert from "node:assert/strict";
import { test } from "node:test";
import { readInstance } from "../../../dist/index.js";
import { assertRefused, file, mcsp, report, scratch } from "../../helpers.js";

const [ONE, OTHER] = ["GATTACAGGCTA", "AGGCTAGATTAC"];

test("a refusal names the line or the key that is in the way", async () => {
  for (const [text, message] of [
    [`12\n${ONE}\n12\n${OTHER}\n`, /line 3, "12", stands between/],
    [`${ONE}\n${OTHER}\nEOF\n`, /line 3, "EOF", stands between the two strings or after them/],
    ["1 2 3 4\n4 1 2 3\n-1\n", /line 3, "-1"/],
    [JSON.stringify({ name: "t1", n: 12, s1: ONE, s2: OTHER }, null, 1), /the keys "name", "n"; remove them/],
  ])
    await assert.rejects(readInstance(file(text)), message);
});

test("a first token that may be the count of the others is asked about", async () => {
  const lines = ["6 1 2 3 1 2 4", "6 1 2 4 1 2 3"];
  for (const paths of [file(lines.join("\n")), lines.map((line) => file(line.replace(" ", "\n")))])
    await assert.rejects(readInstance(paths), /may be a count or a token; .*--format=tokens/);
  assert.equal((await readInstance(file(lines.join("\n")), { format: "tokens" })).first.length, 7);
});

test("a list with more than flags after its paths is no instance", async () => {
  const folder = scratch();
  for (const name of ["a.seq", "b.seq"]) file(`${ONE}\n${OTHER}\n`, name, folder);
  for (const text of [
    "a.seq -t 5\nb.seq -t 5\n",
    "a.seq|4|11\nb.seq|4|23\na.seq|4|47\n",
    "instance,optimum\na.seq,4\nb.seq,4\n",
    "a.seq\nb.seq 4\n",
  ])
    await assertRefused(
      ["bench", file(text, "list", folder), "--out=-"],
      /more than flags after (a|its) path/,
    );
});

test("a GenBank record that says it is circular is a circle, unless --no-circular, and its old report still verifies", async () => {
  const records = [ONE, OTHER].map(
    (letters, i) =>
      `LOCUS       p${i}   12 bp    DNA     circular BCT 01-JAN-2026\nORIGIN\n        1 ${letters}\n//\n`,
  );
  const path = file(records.join(""));
  const [circles, lines] = [await report(path), await report(path, "--no-circular")];
  assert.deepEqual([circles.cost, lines.cost], [1, 2]);
  for (const one of [circles, lines])
    assert.equal((await mcsp(["verify", path, file(JSON.stringify(one))])).stdout, `${one.cost}\n`);
});
