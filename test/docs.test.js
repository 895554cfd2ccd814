import assert from "node:assert/strict";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { exec, MCSP, ROOT, RUNNER, scratch } from "./helpers.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const codeIn = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);

/** A folder in which commands work as in a checkout with mcsp on PATH. */
function likeCheckout() {
  const cwd = scratch();
  symlinkSync(MCSP, join(cwd, "mcsp"));
  symlinkSync(RUNNER, join(cwd, "target-runner"));
  symlinkSync(join(ROOT, "instances-train"), join(cwd, "instances-train"));
  return { cwd, env: { PATH: `${cwd}:${process.env.PATH}` } };
}

test('every command that is followed by "# prints" does print that', async () => {
  const shown = PAGES.flatMap((page) => codeIn(page, "sh")).flatMap((code) => [
    ...code.replaceAll("\\\n", "").matchAll(/^(.+?)\s+# prints (.+)$/gm),
  ]);
  assert.ok(shown.length >= 2);
  for (const [, command, output] of shown)
    assert.equal((await exec("sh", ["-c", command], likeCheckout())).stdout, `${output}\n`, command);
});

test("the library's example prints what it says", async () => {
  const [program] = codeIn("docs/library.md", "js");
  const { stdout } = await exec(process.execPath, ["--input-type=module", "-e", program], { cwd: ROOT });
  assert.equal(stdout.trim().split("\n").at(-1), /\/\/ (.*)\n$/.exec(program)[1]);
});
