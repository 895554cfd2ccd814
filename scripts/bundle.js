// Loading thirty ES modules takes Node longer than a small solve, so each entry point of a run
// becomes one CommonJS file. They lie two folders below the package's root, as files/package.ts expects.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { meter } from "./meter.js";

const BUNDLE = {
  outdir: "dist/bin",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  // What every run needs is inside. The rest is loaded when it is needed.
  conditions: ["source"],
  external: [
    "highs",
    "minimist",
    "seedrandom",
    "fastest-levenshtein",
    "yaml",
    "#packages/csv",
    "#packages/code-pages",
  ],
  // Parsing is part of every start.
  minify: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename);' },
  logLevel: "warning",
};
buildSync({
  ...BUNDLE,
  entryPoints: {
    mcsp: "src/mcsp.ts",
    "solver-job": "src/cli/solver-job.ts",
    "search-worker": "src/run/search-worker.ts",
    "highs-child": "src/run/highs/child.ts",
    "highs-worker": "src/run/highs/worker.ts",
  },
});

// With require() in place of import(), the runner never starts Node's loader of ES modules.
buildSync({
  ...BUNDLE,
  entryPoints: { runner: "src/target-runner.ts" },
  supported: { "dynamic-import": false },
});

// These packages are large, or need a newer Node to load, so the parts that we use are bundled.
rmSync("dist/support/packages", { recursive: true });
buildSync({
  ...BUNDLE,
  entryPoints: ["src/support/packages/*.ts"],
  outdir: "dist/packages",
  external: [],
  define: { "process.env.NODE_ENV": '"production"' },
});

writeFileSync("dist/bin/highs-metered.wasm", meter(readFileSync("node_modules/highs/build/highs.wasm")));

for (const folder of ["experiments/lanes", "tuning/campaign"])
  cpSync(`src/${folder}/scripts`, "dist/scripts", { recursive: true });

const LICENCES = [
  ...["@exodus/bytes/LICENSE", "csv-parse/LICENSE", "valibot/LICENSE.md", "highs/LICENSE"],
  ...["echarts/NOTICE", "echarts/LICENSE", "echarts/licenses/LICENSE-d3", "zrender/LICENSE"],
];
writeFileSync(
  "dist/packages/LICENSES.txt",
  LICENCES.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}`, "utf8")}`).join("\n"),
);

// Only the declarations that the library's own lead to are of use to anyone.
const declared = new Set(["dist/index.d.ts"]);
for (const path of declared)
  for (const [, target] of readFileSync(path, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g))
    declared.add(join(dirname(path), `${target}.d.ts`));
for (const name of readdirSync("dist", { recursive: true }))
  if (name.endsWith(".d.ts") && !declared.has(join("dist", name))) rmSync(join("dist", name));
