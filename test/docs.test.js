import assert from "node:assert/strict";
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { exec, file, MCSP, ROOT, RUNNER, scratch } from "./helpers.js";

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
  chmodSync(file('#!/bin/sh\nexec "$@"\n', "npx", cwd), 0o755);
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

test("the page on your own solver leads to a winner and a table", async () => {
  const { cwd, env } = likeCheckout();
  file(codeIn("docs/own-solver.md", "python")[0], "heuristic.py", cwd);
  const { exitCode, stdout, stderr } = await exec(
    "sh",
    ["-ec", codeIn("docs/own-solver.md", "sh").join("")],
    { cwd, env },
  );
  assert.equal(exitCode, 0, stderr);
  assert.match(stdout, /^--least \d+ --keep [\d.]+\n.*\n3\n$/s);
  const table = readFileSync(join(cwd, "table.tex"), "utf8");
  assert.match(table, /^heuristic winner & rvns & \d+ & \d+ & \d+ & /m);
  assert.doesNotMatch(table, /failed/);
  assert.match(stderr, /\| your start /);
  assert.match(readFileSync(join(cwd, "over-time.svg"), "utf8"), />heuristic winner<.*>rvns</s);
});

test("every link leads to a heading or a file, and from an installed page to an installed file", () => {
  const isInstalled = (path) =>
    ["README.md", "LICENSE", ...JSON.parse(read("package.json")).files].includes(path.split("/")[0]);
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const page of [...PAGES, "tuning/README.md", "benchmarks/README.md"]) {
    for (const [link, name, anchor] of read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
      const path = name ? join(dirname(page), name) : page;
      assert.ok(
        existsSync(join(ROOT, path)) && (isInstalled(path) || !isInstalled(page)),
        `${page}: ${link}`,
      );
      assert.ok(!anchor || anchorsOf(path).includes(anchor), `${page}: ${link}`);
    }
  }
});
