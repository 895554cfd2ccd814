// Loading thirty ES modules takes Node longer than a small solve, so each entry point of a run
// becomes one CommonJS file. Like every module, they lie two folders below the package's root.
import { buildSync } from "esbuild";

buildSync({
  entryPoints: {
    mcsp: "src/cli/main.ts",
    runner: "src/cli/runner.ts",
    "search-worker": "src/run/search-worker.ts",
    "highs-worker": "src/ilp/highs-worker.ts",
  },
  outdir: "dist/bin",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  packages: "external",
  platform: "node",
  target: "node20",
  format: "cjs",
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename);' },
  logLevel: "warning",
});
