// Files that can be read in two ways.
import assert from "node:assert/strict";
import { test } from "node:test";
import { file, report } from "../helpers.js";

const lines = (words) => `${words.split(" ").join("\n")}\n`;
const ids = (numbers) => lines(numbers.replace(/\d/g, "GENE0000471$&"));
const SIGNED = ["--reversals=signed"];

/** By name: the files, the flags, the cost and length, and the warning. */
const CASES = {
  "ids of one width": [
    [ids("1 2 3 4 5"), ids("4 5 9 1 2")],
    ["--unrelated"],
    [2, 4],
    /read as genes; pass --format=fasta/,
  ],
  "the same, called letters": [[ids("1 2"), ids("2 1")], ["--format=fasta"], [2, 24]],
  "equally wide words that recur": [
    [lines("KLMPQRSDEF FEDSRQPMLK"), lines("FEDSRQPMLK KLMPQRSDEF")],
    [],
    [2, 20],
    /read as letters; pass --format=tokens/,
  ],
  "short symbols of one width that recur": [
    [lines("MYC FOS JUN"), lines("JUN MYC FOS")],
    [],
    [2, 9],
    /read as letters; pass --format=tokens/,
  ],
  "uneven lines of letters that do not recur": [[lines("MKV LAQW"), lines("QW MKVLA")], [], [2, 7]],
  "chromosomes in brackets, with one gene each in one genome": [["(+1 -2)(+3)\n(+1)(-2)(+3)\n"], [], [3, 3]],
  "a gene table of two rows": [
    ["1 2 1 1\n2 3 1 1\n", "1 3 1 1\n2 2 1 1\n"],
    [],
    [2, 2],
    /read as GREDU table; pass --format=tokens/,
  ],
  "the same, called tokens": [["1 2 1 1\n2 3 1 1\n", "1 3 1 1\n2 2 1 1\n"], ["--format=tokens"], [4, 8]],
  "two rows that share more as lines of genes": [["5 6 7 1\n8 9 3 2\n", "9 3 5 2\n6 7 8 1\n"], [], [6, 8]],
  "two rows beside a longer table": [
    ["1,2,1,1\n2,3,1,1\n", "1,3,1,1\n2,2,1,1\n3,4,1,1\n"],
    ["--unrelated"],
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
  "two columns with a gene table's titles": [
    ["gene,start\na,b\nb,c\nc,a\n"],
    [],
    [2, 3],
    /read as a sheet's columns/,
  ],
};

for (const [name, [contents, flags, expected, warning = /^undefined$/]] of Object.entries(CASES)) {
  test(`reads ${name}`, async () => {
    const { cost, length, warnings } = await report(...contents.map((content) => file(content)), ...flags);
    assert.deepEqual([cost, length], expected);
    assert.match(String(warnings), warning);
  });
}
