import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readList } from "../../../dist/formats/instances/lists.js";
import { assertRefused, file, mcsp, rowsOf, scratch } from "../../helpers.js";

const cwd = scratch();
file("ABCX\nCABY\n", "one two.txt", cwd);
file("1 2 3\n-3 -2 -1\n", "signed", cwd);
file('# mine\n"one two.txt" --unrelated # small\n  signed\t--reversals signed\n', "list.txt", cwd);

test("an instance of a list has its own flags in features, bench and tune", async () => {
  const run = async (...args) => (await mcsp(args, { cwd })).stdout;
  assert.match(
    await run("features", "list.txt"),
    /\none two.txt --unrelated,3,.*\nsigned --reversals signed,3,/,
  );
  assert.deepEqual(
    rowsOf(await run("bench", "list.txt", "--out=-")).map(({ cost }) => cost),
    [2, 1],
  );
  const out = scratch();
  await run("tune", "--instances=list.txt", `--init=${out}`);
  const lines = ["train.txt", "test.txt"].map((name) =>
    readFileSync(join(out, name), "utf8").replace(/^instances\/\w+-/, ""),
  );
  assert.deepEqual(lines.sort(), ["one_two.txt --unrelated=true\n", "signed --reversals=signed\n"]);
});

test("a list's mistakes are named, and nothing of it reaches a shell", async () => {
  await assertRefused(["features", file("gone.txt\nlost.txt\n")], /no file gone.txt/);
  await assertRefused(
    ["features", file("signed --unrelatd\n", "typo.txt", cwd)],
    /signed --unrelatd: unknown flag/,
  );
  const unsafe = file("signed --unrelated --config=$(x)\n", "unsafe.txt", cwd);
  await assertRefused(["tune", "--dry-run", `--instances=${unsafe}`], /through a shell/);
  await assertRefused(["solve", file("a.txt --unrelated # one\nb.txt\n")], /list of instance paths/);
});

test("a long list is read to its end", async () => {
  assert.equal((await readList(file("random:a4-n9-s1\n".repeat(100_001)))).length, 100_001);
});

test("a path in a list means the file beside the list, before one in the working directory", async () => {
  const elsewhere = scratch();
  file("ABCDE\nEDCBA\n", "signed", elsewhere);
  const list = file("signed --reversals=signed\n", "beside.txt", cwd);
  assert.match((await mcsp(["features", list], { cwd: elsewhere })).stdout, /signed --reversals=signed,3,/);
});

test("in a folder, only a document's customary name is skipped", async () => {
  const folder = scratch();
  const instances = ["authors1.txt", "notice.txt", "readme2.txt"];
  for (const name of [...instances, "README.txt", "LICENSE-MIT", "AUTHORS"]) file("AB\nBA\n", name, folder);
  assert.deepEqual((await mcsp(["features", "."], { cwd: folder })).stdout.match(/^\S+\.txt/gm), instances);
});

test("a header that is a file's name too makes no list, but a path to a file does", async () => {
  const folder = scratch();
  for (const name of ["3", "b.txt"]) file("AB\nBA\n", name, folder);
  assert.equal(await readList(file("3\nABC\nCBA\n", "instance", folder)), undefined);
  assert.equal(await readList(file("notes\nsee.also\n", "other", folder)), undefined);
  await assert.rejects(readList(file("gone\nb.txt\n", "list", folder)), /there is no file gone/);
});
