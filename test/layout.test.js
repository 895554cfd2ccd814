import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT } from "./helpers.js";

/** A file may import from its own layer and from earlier ones. Its layer is the longest prefix that it has. */
const LAYERS = [
  ...["model/", "pieces/", "input/"],
  ...[
    "config/algorithms",
    "config/table",
    "config/values",
    "config/features",
    "config/paper",
    "releases/",
    "config/",
  ],
  ...[
    "search/allowance",
    "search/bound/",
    "search/greedy/",
    "search/ilp/",
    "search/subproblem",
    "search/search",
    "search/maxsum/",
    "search/",
    "search/algorithms/",
    "search/views/",
  ],
  ...["run/", "output/", "exchange/"],
  ...[
    "tuning/",
    "tuning/protocols/",
    "tuning/spaces/",
    "tuning/bench/",
    "tuning/compare/",
    "tuning/campaign/",
  ],
  ...["cli/", "index"],
];

function layerOf(path) {
  const [longest] = LAYERS.filter((prefix) => path.startsWith(prefix)).sort((a, b) => b.length - a.length);
  assert.ok(longest, `${path} is in no layer`);
  return LAYERS.indexOf(longest);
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
