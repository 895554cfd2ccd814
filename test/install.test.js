import assert from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { execa } from "execa";
import { EXAMPLE, exec, file, MCSP, ORIGINAL_ENV, ROOT, RUNNER, scratch } from "./helpers.js";
import { assertFinished, copyOfSources, instanceFolder, smallCampaign } from "./tuning/campaign/helpers.js";

const npm = (args, cwd) =>
  execa("npm", [...args, "--no-audit", "--no-fund", "--prefer-offline"], { cwd, env: ORIGINAL_ENV });

const SOURCES = {
  async tarball() {
    const copy = copyOfSources();
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
    return join(copy, (await npm(["pack", "--silent"], copy)).stdout.split("\n").at(-1));
  },
  async "git URL"() {
    const cwd = copyOfSources();
    await execa(
      "sh",
      [
        "-c",
        "git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm test",
      ],
      { cwd },
    );
    return `git+file://${cwd}`;
  },
};

for (const [name, makeSource] of Object.entries(SOURCES)) {
  test(`installed from a ${name}, it solves and tunes in an empty folder and writes only there`, async () => {
    const prefix = scratch();
    file("{}", "package.json", prefix);
    await npm(["install", await makeSource()], prefix);
    const kilobytes = Number.parseInt((await exec("du", ["-sk", prefix])).stdout, 10);
    assert.ok(1024 * kilobytes < 15e6, `the installation takes ${kilobytes} kB`);
    const stamp = file("");
    const cwd = scratch();
    const run = (bin, args) => exec(join(prefix, "node_modules/.bin", bin), args, { cwd });

    assert.match(
      (await run("mcsp", ["solve", "random:a10-n1000-s1", "--algorithm=rvns", "--iterations=2", "--json"]))
        .stdout,
      /"iterations":2,"ilpFailures":0/,
    );
    assert.equal((await run("mcsp-target-runner", ["1", "1", "1", EXAMPLE])).stdout, "3\n");
    const program =
      'import { createInstance, solve } from "mcsp"; console.log((await solve(createInstance("ABC", "CAB"))).cost)';
    assert.equal(
      (await exec(process.execPath, ["--input-type=module", "-e", program], { cwd: prefix })).stdout,
      "2\n",
    );
    if (name === "tarball")
      assertFinished(await run("mcsp", smallCampaign(instanceFolder(), "out")), join(cwd, "out"));
    else assert.equal((await run("mcsp", ["tune", "--init=out", "--length=100"])).exitCode, 0);
    assert.deepEqual(readdirSync(cwd), ["out"]);
    assert.equal((await exec("find", [prefix, "-newer", stamp])).stdout, "");
  });
}

test("the Optuna guide's study runs as written, with conditional parameters", async () => {
  const bin = scratch();
  symlinkSync(MCSP, join(bin, "mcsp"));
  symlinkSync(RUNNER, join(bin, "mcsp-target-runner"));
  const python = (await exec("/usr/bin/python3", ["-c", "import optuna"])).failed
    ? "python3"
    : "/usr/bin/python3";
  const study = [join(ROOT, "docs/examples/optuna_study.py"), "6", "0.05"];
  const { exitCode, stdout, stderr } = await exec(python, study, {
    env: { PATH: `${bin}:${process.env.PATH}` },
  });
  assert.equal(exitCode, 0, stderr);
  assert.match(stdout, /^--algorithm=(rvns|cmsa) /);
  assert.equal(stderr.match(/Trial \d finished/g).length, 6);
  assert.match(stderr, /'rvns', 'lp_solver': '\w+', 'd_min'/);
  assert.match(stderr, /'cmsa', 'lp_solver': '\w+', 'n_a'/);
  assert.doesNotMatch(stderr, /'pdlp'[^}]*'ilp_gap'|'choose'[^}]*'dive_pull'/);
});
