// Builds dist/. The new build is made beside it, and only the files that differ are then renamed into place. So running
// commands never miss a file or see half of one, and a build that changes nothing does not touch dist/ at all.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { meter } from "./meter.js";

const stage = mkdtempSync(".build-");
process.on("exit", () => rmSync(stage, { recursive: true, force: true }));
try {
  execFileSync("node_modules/.bin/tsc", ["--outDir", stage], { stdio: "inherit" });
} catch {
  process.exit(1);
}

// Loading thirty ES modules takes Node longer than a small solve, so each entry point of a run
// becomes one CommonJS file. They lie two folders below the package's root, as support/package.ts expects.
const BUNDLE = {
  outdir: join(stage, "bin"),
  outExtension: { ".js": ".cjs" },
  bundle: true,
  // What every run needs is inside. The rest is loaded when it is needed.
  conditions: ["source"],
  external: ["highs", "minimist", "seedrandom", "#packages/yaml", "#packages/csv", "#packages/code-pages"],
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
    job: "src/cli/job.ts",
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
rmSync(join(stage, "support/packages"), { recursive: true });
buildSync({
  ...BUNDLE,
  entryPoints: ["src/support/packages/*.ts"],
  outdir: join(stage, "packages"),
  external: [],
  define: { "process.env.NODE_ENV": '"production"' },
});

writeFileSync(
  join(stage, "bin/highs-metered.wasm"),
  meter(readFileSync("node_modules/highs/build/highs.wasm")),
);

for (const folder of ["experiments/lanes", "tuning/campaign"])
  cpSync(`src/${folder}/scripts`, join(stage, "scripts"), { recursive: true });

const LICENCES = [
  ...[
    "@exodus/bytes/LICENSE",
    "csv-parse/LICENSE",
    "csv-stringify/LICENSE",
    "valibot/LICENSE.md",
    "yaml/LICENSE",
    "fastest-levenshtein/LICENSE.md",
    "highs/LICENSE",
  ],
  ...["echarts/NOTICE", "echarts/LICENSE", "echarts/licenses/LICENSE-d3", "zrender/LICENSE"],
];
const licences = LICENCES.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}`, "utf8")}`);
const INSIDE_HIGHS = `HiGHS includes these two libraries, under the same MIT licence as its own:

cuPDLP-C, Copyright (c) 2023 COPT-Public
filereaderlp, Copyright (c) 2020 Michael Feldmeier
`;
writeFileSync(join(stage, "packages/LICENSES.txt"), [...licences, INSIDE_HIGHS].join("\n"));

const filesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile())
    : [];

// Only the declarations that the library's own lead to are of use to anyone.
const declared = new Set([join(stage, "index.d.ts")]);
for (const path of declared)
  for (const [, target] of readFileSync(path, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g))
    declared.add(join(dirname(path), `${target}.d.ts`));
for (const name of filesIn(stage))
  if (name.endsWith(".d.ts") && !declared.has(join(stage, name))) rmSync(join(stage, name));

const built = new Set(filesIn(stage));
for (const name of built) {
  const [fresh, installed] = [join(stage, name), join("dist", name)];
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(fresh))) continue;
  mkdirSync(dirname(installed), { recursive: true });
  renameSync(fresh, installed);
}
for (const name of filesIn("dist")) if (!built.has(name)) rmSync(join("dist", name));
