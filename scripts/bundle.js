// Loading thirty ES modules takes Node longer than a small solve, so each entry point of a run
// becomes one CommonJS file. They lie two folders below the package's root, as model/package.ts expects.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { meter } from "./meter.js";

const BUNDLE = {
  outdir: "dist/bin",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  packages: "external",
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
