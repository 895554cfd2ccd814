import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT } from "./helpers.js";

/** The table in docs/design.md lists the folders of src/, from the most basic one up. */
const DESIGN = readFileSync(join(ROOT, "docs/design.md"), "utf8");
const FOLDERS = [...DESIGN.matchAll(/^\| `(\w+)\/` /gm)].map(([, name]) => name);

const foldersIn = (path) =>
  readdirSync(join(ROOT, path), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

test("src/ has the folders that the manual lists, and at most eight", () => {
  assert.deepEqual(foldersIn("src").sort(), FOLDERS.toSorted());
  assert.ok(FOLDERS.length <= 8);
});

test("a folder imports only from the folders above it in that list", () => {
  const rankOf = (path) => FOLDERS.indexOf(path.split("/")[0]);
  const sources = readdirSync(join(ROOT, "src"), { recursive: true }).filter((path) =>
    /\/.*\.ts$/.test(path),
  );
  const imports = sources.flatMap((path) => {
    const found = readFileSync(join(ROOT, "src", path), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)/g);
    return [...found].map(([, target]) => [path, join(dirname(path), target)]);
  });
  assert.ok(imports.length > sources.length);
  assert.deepEqual(
    imports.filter(([path, target]) => rankOf(target) > rankOf(path) || rankOf(target) < 0),
    [],
  );
});

test("the folders of test/ are those of src/, beside the stored runs and the tests that need a cluster", () => {
  const others = foldersIn("test").filter((name) => !FOLDERS.includes(name));
  assert.deepEqual(others.sort(), ["cluster", "pinned", "released"]);
});
