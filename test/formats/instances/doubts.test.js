// Files that can be read in two ways.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefused, file, report } from "../../helpers.js";

const lines = (words) => `${words.split(" ").join("\n")}\n`;
const ids = (numbers) => lines(numbers.replace(/\d/g, "GENE0000471$&"));
const SIGNED = ["--reversals=signed"];

/** By name: the files, the flags, and the cost and length. */
const CASES = {
  "ids of one width": [[ids("1 2 3 4 5"), ids("4 5 9 1 2")], ["--unrelated"], [2, 4]],
  "the same, called letters": [[ids("1 2"), ids("2 1")], ["--format=fasta"], [2, 24]],
  "blocks of ten": [[lines("KLMPQRSDEF FEDSRQPMLK"), lines("FEDSRQPMLK KLMPQRSDEF")], [], [2, 20]],
  "symbols, called tokens": [[lines("MYC FOS JUN"), lines("JUN MYC FOS")], ["--format=tokens"], [2, 3]],
  "signs in two plain lines, as under headers": [["1 2 -1 -2\n2 1 -2 -1\n"], [], [1, 4]],
  "titles above the strings of two files": [["Human, 2026\nAGA\nCTG\n", "Mouse\nACTAGG\n"], [], [3, 6]],
  "chromosomes in brackets, with one gene each in one genome": [["(+1 -2)(+3)\n(+1)(-2)(+3)\n"], [], [3, 3]],
  "a gene table of two rows": [["1 2 1 1\n2 3 1 1\n", "1 3 1 1\n2 2 1 1\n"], ["--format=table"], [2, 2]],
  "the same, called tokens": [["1 2 1 1\n2 3 1 1\n", "1 3 1 1\n2 2 1 1\n"], ["--format=tokens"], [4, 8]],
  "two rows that share more as lines of genes": [["5 6 7 1\n8 9 3 2\n", "9 3 5 2\n6 7 8 1\n"], [], [6, 8]],
  "two rows beside a longer table": [
    ["1,2,1,1\n2,3,1,1\n", "1,3,1,1\n2,2,1,1\n3,4,1,1\n"],
    ["--unrelated", "--format=table"],
    [2, 2],
  ],
  "labels of chromosomes": [[">a\nchr1: p q r $\nchr2: s t $\n>b\nchr1: s t $\nchr2: p q r $\n"], [], [2, 5]],
  "labels without end marks": [[">a\nchr1 : p1 q r\nchr2 : s t\n>b\nchr1 : s t p1 q r\n"], [], [2, 5]],
  "labels, called tokens": [[">a\nchr1: p q $\n>b\nchr1: p q $\n"], ["--format=tokens"], [1, 3]],
  "a strand after the name": [
    [lines("dnaA+ recF+ gyrB- oriC+"), lines("dnaA+ gyrB+ recF- oriC+")],
    SIGNED,
    [3, 4],
  ],
  "a strand in brackets": [[">x\na(+) b(+) c(-) d(+)\n>y\na(+) c(+) b(-) d(+)\n"], SIGNED, [3, 4]],
  "just the minus after the name": [["a b c- d\na c b- d\n"], [...SIGNED, "--format=tokens"], [3, 4]],
  "a name that ends in a sign": [["Na+ K Cl-\nK Cl- Na+\n"], [], [2, 3]],
  "positions with exponents": [
    [
      "gene,strand,start\nb,+,1.00E+05\na,+,1\nc,+,200001\n",
      "gene;strand;start\na;+;1\nc;+;2e+05\nb;+;1,5e+05\n",
    ],
    [],
    [1, 3],
  ],
  "BED with exponents": [["1\t1e+05\t2e+05\tb\n1\t5\t9\ta\n", "1\t5\t9\ta\n1\t10\t20\tb\n"], [], [1, 2]],
  "wrapped lists of numbers as pandas writes them": [
    ["1.0 2.0 3.0 4.0\n5.0 6.0 7.0 -8.0\n", "5.0 6.0 7.0 -8.0\n1.0 2.0 3.0 4.0\n"],
    [],
    [2, 8],
  ],
  "BED with positions as pandas writes them": [
    ["1,50.0,60.0,b\n1,5.0,9.0,a\n", "1,5,9,a\n1,10,20,b\n"],
    [],
    [1, 2],
  ],
  "a title above the header": [
    ["Strings for the trial\n\nid,sequence\nfirst,AGACTG\nsecond,ACTAGG\n"],
    [],
    [3, 6],
  ],
  "named rows of strings that are not related": [
    ["name,seq\nfirst,ACGTT\nsecond,TTACGG\n"],
    ["--unrelated"],
    [2, 5],
  ],
  "padded titles above two columns": [
    ['"Genes, in order";\nMay 2026;\nhuman;mouse\nx1;x2\nx2;x3\nx3;x1\n'],
    [],
    [2, 3],
  ],
  "two columns with a gene table's titles": [["gene,start\na,b\nb,c\nc,a\n"], ["--format=columns"], [2, 3]],
};

for (const [name, [contents, flags, expected]] of Object.entries(CASES)) {
  test(`reads ${name}`, async () => {
    const { cost, length, warnings } = await report(...contents.map((content) => file(content)), ...flags);
    assert.deepEqual([cost, length], expected);
    assert.equal(warnings, undefined);
  });
}

test("words that may be genes or letters are refused with both flags, however alike they are", async () => {
  for (const pair of [
    ["MYC FOS JUN", "JUN MYC FOS"],
    ["ATM ATR MYC", "MYC FOS JUN RET KIT"],
    ["ATM ATR", "FOS RET"],
    ["MKV LAQW", "QW MKVLA"],
    ["10 20 30", "30 10 20"],
  ])
    await assertRefused(
      ["solve", ...pair.map((words) => file(lines(words))), "--unrelated"],
      /--format=tokens or --format=fasta/,
    );
  await assertRefused(
    ["solve", ...CASES["a gene table of two rows"][0].map((one) => file(one))],
    /--format=table or --format=tokens/,
  );
});
