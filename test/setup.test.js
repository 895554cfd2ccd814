import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { writeFiles } from "../dist/support/files/write.js";
import { exec, ROOT, scratch } from "./helpers.js";

test("the build holds no code that V8 has compiled, which another release of Node could crash on", () => {
  const kinds = readdirSync(join(ROOT, "dist/bin")).map((name) => name.split(".").at(-1));
  assert.deepEqual([...new Set(kinds)].sort(), ["cjs", "wasm"]);
});

test("where R lacks irace, set-up installs it where mcsp then finds it", async (context) => {
  const HOME = scratch();
  // A repository of our own, with an empty package under irace's name.
  writeFiles(HOME, {
    "irace/DESCRIPTION": "Package: irace\nVersion: 99.1\n",
    "irace/NAMESPACE": "",
    "src/contrib/PACKAGES": "Package: irace\nVersion: 99.1\n",
    "bin/npm": "#!/bin/sh\n",
    "bin/apt-get": "#!/bin/sh\nexit 1\n",
    ".Rprofile": `cat("Hello\\n"); options(repos = c(CRAN = "file://${HOME}"))
      .libPaths(grep("${HOME}", .libPaths(), value = TRUE), include.site = FALSE)\n`,
  });
  await exec("tar", ["czf", "src/contrib/irace_99.1.tar.gz", "irace"], { cwd: HOME });
  cpSync(join(ROOT, "scripts/setup.sh"), join(HOME, "scripts/setup.sh"));
  const env = { HOME, R_LIBS_USER: undefined, PATH: `${HOME}/bin:${process.env.PATH}` };
  const program = `(await import("${ROOT}dist/tuning/campaign/irace.js")).findIrace().then(({ version }) => console.log(version))`;
  const find = () => exec(process.execPath, ["--input-type=module", "-e", program], { env });
  const before = await find();
  if (!before.failed) return context.skip("irace is in R's own library, which cannot be hidden");
  assert.match(before.stderr, /R with irace is missing/);
  const { exitCode, stderr } = await exec("sh", [join(HOME, "scripts/setup.sh")], { env });
  assert.equal(exitCode, 0, stderr);
  assert.equal((await find()).stdout, "99.1\n");
});
