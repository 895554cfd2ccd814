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

test("imports run one way", () => {
  const sources = readdirSync(join(ROOT, "src"), { recursive: true }).filter((path) => path.endsWith(".ts"));
  const imports = sources.flatMap((path) => {
    const found = readFileSync(join(ROOT, "src", path), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g);
    return [...found].map(([, target]) => [path, join(dirname(path), target)]);
  });
  assert.ok(imports.length > sources.length);
  assert.deepEqual(
    imports.filter(([path, target]) => layerOf(target) > layerOf(path)),
    [],
  );
});
