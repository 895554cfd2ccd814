import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { analyse } from "../../../dist/experiments/compare/analyse.js";
import { fromCsv } from "../../../dist/support/files/csv.js";
import { assertRefused, file, mcsp, ROOT } from "../../helpers.js";
import { compared, csv, HEADER, linesOf } from "./helpers.js";

const costsIn = (...input) => linesOf("mean", "instance contender mean_cost runs failed", ...input);
const notesOn = (...input) => linesOf("note", "note", ...input);

test("a table gives the same result however it was saved", async () => {
  const plain = await compared(
    "markdown",
    csv(HEADER, "p1,tabu,1200", "p1,anneal,52.5", "p2,tabu,61", "p2,anneal,"),
  );
  const long = (line) =>
    [
      ["p1", "tabu", 1200],
      ["p1", "anneal", 52.5],
      ["p2", "tabu", 61],
      ["p2", "anneal", "NA"],
    ].map(line);
  for (const lines of [
    [
      "\ufeffCost per instance and algorithm;;",
      ";;",
      "Cost;Instance;Contender\r",
      ...long(([i, c, v]) => `${String(v).replace(".", ",")};${i};${c}\r`),
    ],
    [
      "# saved today",
      "Algorithm\tProblem\tObjective value\tTime (s)",
      ...long(([i, c, v], k) => `${c}\t${i}\t${v}\t${k}`),
    ],
    ['"","instance","contender","cost"', ...long(([i, c, v], k) => `"${k + 1}", "${i}", "${c}", ${v}`)],
    ['"instance" "contender" "cost"', ...long(([i, c, v], k) => `"${k + 1}" "${i}" "${c}" ${v}`)],
    ["   instance  solver  blocks", ...long(([i, c, v], k) => `${k}   ${i}   ${c}   ${v} `)],
    [",instance,variable,value", ...long((cells, k) => `${k},${cells}`)],
    [`# ${HEADER}`, ...long(String)],
    ["sep=,", HEADER, ...long((cells, k) => (k === 2 ? `\n${HEADER}\n${cells}` : String(cells)))],
    ["Blocks, after 600 s", "instance,tabu,anneal", "p1,1.2e3,52.5", ",,", "p2,61.0,inf"],
    ['"tabu" "anneal"', '"p1" 1200 52.5', '"p2" 61 NA'],
    [",tabu,anneal", "p1,1200,52.5", "p2,61,"],
    ["| Instance | tabu | anneal |", "|---|--:|--:|", "| p1 | 1200 | 52.5 |", "| p2 | 61 | - |"],
  ])
    assert.equal(await compared("markdown", csv(...lines)), plain, lines.join("\n"));
});

test("flags name the columns, and a file without contenders is one", async () => {
  const path = csv("what,who,how,y,z", "p1,a,fast,5,9", "p1,a,slow,4,8");
  const flags = ["--instance-column=what", "--contender-column=Who,how", "--cost-column=y", "--output=csv"];
  assert.match(
    (await mcsp(["compare", path, ...flags])).stdout,
    /^mean,,,p1,a fast,1,5,.*\nmean,,,p1,a slow,1,4,/m,
  );
  await assertRefused(["compare", path, ...flags, "--ignore-columns=x"], /no column is named "x"/);
  const own = ["mine", "yours"].map((name, i) => file(`instance,cost\np1,${5 + i}\n`, `${name}.csv`));
  assert.deepEqual(await costsIn(own), ["p1,mine,5,1,0", "p1,yours,6,1,0"]);
});

test("a run without a cost is counted, not averaged, and loses", async () => {
  for (const cells of [
    ",ok",
    "NA,",
    "inf,",
    "0,timeout",
    "-1,timeout",
    "timeout,",
    "2147483647,",
    "#DIV/0!,",
    "7,CRASHED",
  ]) {
    const path = csv(`${HEADER},status`, "p1,tabu,50,timeout", "p1,ilp,40,ok", `p1,ilp,${cells}`);
    assert.deepEqual(await costsIn(path), ["p1,tabu,50,1,0", "p1,ilp,40,2,1"], cells);
    assert.deepEqual(await linesOf("pair", "wins losses", path), ["1,0"]);
    assert.deepEqual(await linesOf("mean", "best", path), ["true", "false"]);
  }
});

test("comments and summaries are left out with a note, and runs without a seed all count", async () => {
  const path = csv(
    "instance,seed,tabu,tabu time,Best",
    "p1,NA,50,1,50",
    "p1,NA,52,2,52",
    "p1,NA,60,3,60",
    "#p2,1,5,1,5",
    "Average,,54,2,54",
    "p1,mean,54,2,54",
  );
  assert.deepEqual(await costsIn(path), ["p1,tabu,54,3,0"]);
  assert.deepEqual(await notesOn(path), [
    "These rows are comments, and are left out: #p2,1,5,1,5.",
    "These rows sum up others, and are left out: Average, mean.",
    "These columns are no contenders, and are left out: tabu time, Best.",
  ]);
  const twice = csv(`${HEADER},seed`, "p1,A,5,1", "p1,A,7,1");
  assert.deepEqual(await costsIn(twice), ["p1,A,6,2,0"]);
  assert.deepEqual(await notesOn(twice), ["A has a seed twice, and both runs count, on p1."]);
});

test("the bench files of every release are read whole", async () => {
  for (const release of readdirSync(join(ROOT, "test/released"))) {
    const path = join(ROOT, "test/released", release, "runs.csv");
    const costs = (runs) =>
      runs.map(({ instance, contender, cost }) => `${instance} ${contender} ${cost}`).sort();
    const { entries } = await analyse([path]);
    assert.deepEqual(
      costs(entries.flatMap(({ runs }) => runs.flat())),
      costs(fromCsv(readFileSync(path, "utf8"))),
    );
  }
});

test("what cannot be read is refused with its line and cause", async () => {
  for (const [lines, message] of [
    [["a,b", "c,1"], /runs.csv: no line names the columns/],
    [[HEADER], /there is no run/],
    [[`${HEADER},blocks`, "a,A,1,2"], /"cost" and "blocks" may hold the same thing; .*--cost-column/],
    [["A title", HEADER, "a,A,1", "a,A,1,200"], /line 4 has 4 cells for 3 columns/],
    [[HEADER, "a,A,1,5"], /line 2 has 4 cells/],
    [[HEADER, "a,A"], /line 2 has 2 cells/],
    [[HEADER, 'a,A,"1,200"'], /line 2 has "1,200" for "cost", which may be decimals or thousands/],
    [["instance;contender;cost", "a;A;1.200"], /line 2 has "1.200"/],
    [[HEADER, "a,A,1", "a,B,5 blocks"], /line 3 has "5 blocks" for "cost"/],
    [[HEADER, ",,pieces", "a,A,1"], /line 2 lacks its instance/],
    [[HEADER, "a,A,1", ",B,2"], /line 3 lacks its instance or contender/],
    [[HEADER, "a,A,1", 'a,"A,1'], /close the quote/],
    [
      [`${HEADER},MetricName`, "a,A,50,blocks", "a,A,600,seconds"],
      /line 3 measures "seconds", and others measure "blocks"/,
    ],
    [
      [`${HEADER},tenure`, "a,A,50,7", "a,A,60,9"],
      /line 3 differs from line 2 in "tenure".*--contender-column/,
    ],
    [[HEADER, "a,tabu,1", "b,Tabu,2"], /line 3 has "Tabu", and others have "tabu"/],
    [
      [HEADER, "x/1.txt,A,1", "y/1.txt,A,1", "1,B,1"],
      /line 4 has "1", which may be "x\/1.txt" or "y\/1.txt"/,
    ],
    [
      [`${HEADER},lower_bound`, "a,A,9,8", "a,B,7,"],
      /line 3 has the cost 7 on "a", below its lower bound of 8/,
    ],
    [[HEADER, "a10-n2000-s1001,A,700"], /below its lower bound of 7\d\d/],
    [[HEADER, ...Array.from({ length: 51 }, (_, i) => `a,${i},1`)], /51 contenders, and the most is 50/],
    [[`instance${",A".repeat(1000)}`, `a${",1".repeat(1000)}\n`.repeat(501)], /more than 500000 runs/],
  ])
    await assert.rejects(analyse([csv(...lines)]), { name: "InputError", message });
});
