// Loading thirty ES modules takes Node longer than a small solve, so each entry point of a run
// becomes one CommonJS file. They lie two folders below the package's root, as model/package.ts expects.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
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
    runner: "src/cli/start-runner.ts",
    // From the compiled files, among which it finds the algorithms by their names.
    "search-worker": "dist/run/search-worker.js",
    "highs-child": "src/run/highs/child.ts",
    "highs-worker": "src/run/highs/worker.ts",
  },
});

// The runner is a function, which start-runner.ts loads together with its compiled code.
buildSync({
  ...BUNDLE,
  entryPoints: { "runner-code": "src/cli/runner.ts" },
  supported: { "dynamic-import": false },
  banner: { js: `(function (require, __filename) {${BUNDLE.banner.js}` },
  footer: { js: "})" },
});
setFlagsFromString("--no-lazy");
const compiled = new Script(readFileSync("dist/bin/runner-code.cjs", "utf8"));
// V8 takes a cache only under the flags that it was saved with.
setFlagsFromString("--lazy");
writeFileSync("dist/bin/runner-code.cache", compiled.createCachedData());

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
