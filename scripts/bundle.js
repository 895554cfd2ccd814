// Loading thirty ES modules takes Node longer than a small solve, so each entry point of a run
// becomes one CommonJS file. They lie two folders below the package's root, as model/package.ts expects.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { meter } from "./meter.js";

const BUNDLE = {
  outdir: "dist/bin",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  packages: "external",
  external: ["#csv"],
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
    mcsp: "src/cli/main.ts",
    // From the compiled files, among which it finds the algorithms by their names.
    "search-worker": "dist/run/search-worker.js",
    "highs-child": "src/run/highs/child.ts",
    "highs-worker": "src/run/highs/worker.ts",
  },
});

// With require() in place of import(), the runner never starts Node's loader of ES modules.
buildSync({
  ...BUNDLE,
  entryPoints: { runner: "src/cli/runner.ts" },
  supported: { "dynamic-import": false },
});

buildSync({ ...BUNDLE, entryPoints: ["src/model/csv-packages.ts"], packages: "bundle" });
rmSync("dist/model/csv-packages.js");
copyFileSync("node_modules/csv-parse/LICENSE", "dist/bin/csv-packages.LICENSE.txt");

buildSync({
  entryPoints: ["src/output/echarts.ts"],
  outdir: "dist/output",
  bundle: true,
  minify: true,
  format: "esm",
  define: { "process.env.NODE_ENV": '"production"' },
  logLevel: "warning",
});
const licences = ["echarts/NOTICE", "echarts/LICENSE", "echarts/licenses/LICENSE-d3", "zrender/LICENSE"];
writeFileSync(
  "dist/output/echarts.LICENSE.txt",
  licences.map((name) => readFileSync(`node_modules/${name}`, "utf8")).join("\n"),
);

writeFileSync("dist/bin/highs-metered.wasm", meter(readFileSync("node_modules/highs/build/highs.wasm")));
copyFileSync("node_modules/highs/LICENSE", "dist/bin/highs-metered.LICENSE.txt");

// Only the declarations that the library's own lead to are of use to anyone.
const declared = new Set(["dist/index.d.ts"]);
for (const path of declared)
  for (const [, target] of readFileSync(path, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g))
    declared.add(join(dirname(path), `${target}.d.ts`));
for (const name of readdirSync("dist", { recursive: true }))
  if (name.endsWith(".d.ts") && !declared.has(join("dist", name))) rmSync(join("dist", name));
