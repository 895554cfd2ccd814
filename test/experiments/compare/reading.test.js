import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { split } from "shlex";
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
      "Algorithm\tProblem\tObjective\tTime (s)",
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
    ["Author;Me", "Limit;600", "instance;tabu;anneal", "p1;1200;52,5", "p2;61;"],
    ["Cost per instance, contender, and seed", HEADER, ...long(String)],
    ["Unnamed: 0,Instance,Method,Result", ...long((cells, k) => `${k},${cells}`)],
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
    "CRASHED,",
  ]) {
    const path = csv(`${HEADER},status`, "p1,tabu,50,timeout", "p1,ilp,40,ok", `p1,ilp,${cells}`);
    assert.deepEqual(await costsIn(path), ["p1,tabu,50,1,0", "p1,ilp,40,2,1"], cells);
    assert.deepEqual(await linesOf("pair", "wins losses", path), ["1,0"]);
    assert.deepEqual(await linesOf("mean", "best", path), ["true", "false"]);
  }
});

test("a row with a cost is a result, whatever its status says", async () => {
  assert.deepEqual(await costsIn(csv(`${HEADER},status`, "p1,ilp,60,aborted", "p1,cmsa,,crashed")), [
    "p1,ilp,60,1,0",
    "p1,cmsa,,1,1",
  ]);
  assert.deepEqual(await costsIn(csv(HEADER, "p1,A,NA", "p1,B,", "p1,C,5")), [
    "p1,A,,1,1",
    "p1,B,,1,1",
    "p1,C,5,1,0",
  ]);
});

test("in a wide table every other column is a contender, whatever its name", async () => {
  const path = csv("instance\tRank-based AS\tLimited discrepancy\ttimeout", "p1\t62.533\t1114.500\t7");
  assert.deepEqual(await costsIn(path), [
    "p1,Rank-based AS,62.533,1,0",
    "p1,Limited discrepancy,1114.5,1,0",
    "p1,timeout,7,1,0",
  ]);
});

test("a refusal has flags that settle it when they are pasted", async () => {
  for (const [lines, means] of [
    [["instance,best,avg,worst,time", "p1,60,62.5,65,10.1"], ["p1,runs,60"]],
    [["instance,seed,fitness,t", "p1,1,60,10.1", "p1,2,62,11.1"], ["p1,runs,61"]],
    [["Instance,Result,Time,Polished", "p1,60,9.5,true"], ["p1,runs,60"]],
    [["instance,algorithm,best,mean,std", "p1,cmsa,60,66.5,3.1"], ["p1,cmsa,60"]],
    [
      ["id,Greedy,CMSA", "1,70,60"],
      ["1,Greedy,70", "1,CMSA,60"],
    ],
    [
      ["instance,my heuristic,seed,cost", "p1,sa,4711,70", "p1,ga,815,60"],
      ["p1,sa,70", "p1,ga,60"],
    ],
    [["instance,Cost,Other", "p1,5,6"], ["p1,runs,5"]],
    [["instance,file,A", "p1,x,5"], undefined],
    [["instance,remark,A", "p1,hard,5"], ["p1,A,5"]],
    [["instance,n,A", "p1,10,50"], ["p1,A,50"]],
  ]) {
    const path = csv(...lines);
    const { exitCode, stderr } = await mcsp(["compare", path]);
    assert.equal(exitCode, 2, lines[0]);
    const [flag] = split(stderr.slice(stderr.indexOf("pass ") + 5).replace(/, or the.*|;.*/, ""));
    if (!means) assert.equal(flag, "--instance-column=instance");
    else {
      const { stdout } = await mcsp(["compare", path, flag, "--output=csv", "--rows=instance"]);
      const found = fromCsv(stdout).filter(({ kind }) => kind === "mean");
      assert.deepEqual(
        found.map((one) => `${one.instance},${one.contender},${one.mean_cost}`),
        means,
        flag,
      );
    }
  }
});

test("a row is left out only if its numbers sum up others, and runs without a seed all count", async () => {
  const path = csv(
    `${HEADER},seed`,
    "p1,tabu,50,NA",
    "p1,tabu,52,NA",
    "p1,tabu,61,NA",
    "Average,tabu,54.3,",
    "p1,tabu,50,min",
  );
  assert.deepEqual(await linesOf("mean", "instance runs", path), ["p1,3"]);
  assert.deepEqual(await notesOn(path), ["These rows sum up others, and are left out: Average, min."]);
  const withTotal = (total) => csv(HEADER, "p1,A,5", "p1,B,7", `Total,,${total}`);
  assert.deepEqual(await costsIn(withTotal(12)), ["p1,A,5,1,0", "p1,B,7,1,0"]);
  await assert.rejects(costsIn(withTotal(13)), /line 4 is named "Total", but its numbers do not sum up/);
  assert.deepEqual(await costsIn(csv("instance,A", "min1,5", "total_2,6", "best.txt,7")), [
    "best.txt,A,7,1,0",
    "min1,A,5,1,0",
    "total_2,A,6,1,0",
  ]);
  const twice = csv(`${HEADER},seed`, "p1,A,5,1", "p1,A,7,1");
  assert.deepEqual(await costsIn(twice), ["p1,A,6,2,0"]);
  assert.deepEqual(await notesOn(twice), ["A has a seed twice, and both runs count, on p1."]);
});

test("the bench files of every release are read whole", async () => {
  for (const release of readdirSync(join(ROOT, "test/released"))) {
    const path = join(ROOT, "test/released", release, "runs.csv");
    const costs = (runs) =>
      runs
        .map(
          ({ instance, contender, cost }) =>
            `${instance} ${contender.replace("greedy defaults", "greedy")} ${cost}`,
        )
        .sort();
    const { entries } = await analyse([path]);
    assert.deepEqual(
      costs(entries.flatMap(({ runs }) => runs.flat())),
      costs(fromCsv(readFileSync(path, "utf8"))),
    );
  }
});

test("what cannot be read is refused with its line and cause", async () => {
  for (const [lines, message] of [
    [["a,b", "c,1"], /runs.csv: no column is named "instance"; pass --instance-column=a/],
    [[HEADER], /there is no header directly above a row with a number/],
    [[`${HEADER},blocks`, "a,A,1,2"], /"cost" and "blocks" may hold the same thing; .*--cost-column/],
    [["A title", HEADER, "a,A,1", "a,A,1,200"], /line 4 has 4 cells for 3 columns/],
    [[HEADER, "a,A,1,5"], /line 2 has 4 cells/],
    [[HEADER, "a,A", "a,B,1"], /line 2 has 2 cells/],
    [
      ["instance,A,B", "p1,58,59", "p2,104,106", "min,40,41"],
      /line 4 is named "min", but its numbers do not sum up/,
    ],
    [["instance,A,B", "p1,62.5 ± 1.1,61.2 ± 0.9"], /one plain number in each cell/],
    [
      [",A,,B,", "instance,mean,time,mean,time", "p1,6,1,5,9"],
      /two columns are named "mean"; give one row of header/,
    ],
    [["1,70,60", "2,120,110"], /there is no header/],
    [[HEADER, "a,A,1", "#2,A,5"], /"#2,A,5" may be a comment or a row/],
    [[HEADER, 'a,A,"1,200"'], /line 2 has "1,200", which may be decimals or thousands/],
    [["instance;contender;cost", "a;A;1.200"], /line 2 has "1.200"/],
    [[HEADER, "a,A,1", "a,B,5 blocks"], /line 3 has "5 blocks" for "cost"/],
    [[HEADER, ",,pieces", "a,A,1"], /line 2 lacks its instance/],
    [[HEADER, "a,A,1", ",B,2"], /line 3 lacks its instance or contender/],
    [[HEADER, "a,A,1", 'a,"A,1'], /close the quote/],
    [
      [`${HEADER},MetricName`, "a,A,50,blocks", "a,A,600,seconds"],
      /line 3 differs from line 2 in "MetricName"/,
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
    [
      [`instance,${Array.from({ length: 1000 }, (_, i) => `A${i}`)}`, `a${",1".repeat(1000)}\n`.repeat(501)],
      /more than 500000 runs/,
    ],
  ])
    await assert.rejects(analyse([csv(...lines)]), { name: "InputError", message });
});
