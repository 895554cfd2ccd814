import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT } from "./helpers.js";

/** The table in the manual is the rule: a folder may import from those above it. */
const DESIGN = readFileSync(join(ROOT, "docs/design.md"), "utf8");
const FOLDERS = [...[...DESIGN.matchAll(/^\| `(\w+)\/` /gm)].map(([, name]) => name), "index.ts"];

function layerOf(path) {
  const layer = FOLDERS.indexOf(path.split("/")[0]);
  assert.ok(layer >= 0, `${path} is in no folder of docs/design.md`);
  return layer;
}

const SOURCES = readdirSync(join(ROOT, "src"), { recursive: true }).filter((path) => path.endsWith(".ts"));
const IMPORTS = SOURCES.flatMap((path) => {
  const found = readFileSync(join(ROOT, "src", path), "utf8").matchAll(/(?:from |import\()["`](\.[^"`]+)/g);
  return [...found].map(([, target]) => [path, join(dirname(path), target)]);
});

test("imports run one way", () => {
  assert.ok(IMPORTS.length > SOURCES.length);
  assert.deepEqual(
    IMPORTS.filter(([path, target]) => layerOf(target) > layerOf(path)),
    [],
  );
});

test("no two subfolders import each other, directly or by way of others", () => {
  let edges = IMPORTS.map((pair) => pair.map(dirname)).filter(([from, to]) => from !== to);
  // Dropping the imports of folders that import nothing leaves just the circles.
  for (let before; before !== edges.length; ) {
    before = edges.length;
    const importers = new Set(edges.map(([from]) => from));
    edges = edges.filter(([, to]) => importers.has(to));
  }
  assert.deepEqual(edges, []);
});
