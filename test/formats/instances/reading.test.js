import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { InputError, readInstance } from "../../../dist/index.js";
import { assertRefused, file, NEEDS_PUBLIC, PUBLIC, report, scratch } from "../../helpers.js";

async function spell(paths, options) {
  const { first, second, letters } = await readInstance(paths, options);
  return [first, second].map((string) => [...string].map((code) => letters[code]).join(" ")).join(" / ");
}

const ABC = "A B C / C A B";
const abc = ABC.toLowerCase();
const NUMBERS = "1 2 3 / 3 1 2";
const utf16 = (text) => Buffer.from(text, "utf16le");

const READABLE = [
  ["letters", "ABC\nCAB\n", ABC],
  ["no final newline, CRLF, blank lines and spaces", "\r\n ABC \r\n\r\nCAB\t", ABC],
  ["CR", "ABC\rCAB\r", ABC],
  ["a UTF-8 mark", "\ufeffABC\nCAB\n", ABC],
  ["UTF-16 LE", utf16("\ufeffABC\r\nCAB\r\n"), ABC],
  ["UTF-16 BE", utf16("\ufeffABC\nCAB\n").swap16(), ABC],
  ["UTF-16 without a mark", utf16("ABC\nCAB\n"), ABC, { encoding: "utf-16le" }],
  ["gzip", gzipSync("ABC\nCAB\n"), ABC],
  ["spaces and tabs", "A  B\tC\nC A B\n", ABC],
  ["a spreadsheet's rows", '"A","B","C",,\nC;A;B\n,,,\n', ABC],
  ["a spreadsheet's separator line", "sep=;\nA;B;C\nC;A;B\n", ABC],
  ["both strings on one line", "ABC CAB\n", ABC],
  ["both lists on one line", "A,B,C\tC,A,B\n", ABC],
  ["a header above two lines", "3\nABC\nCAB\n", ABC],
  ["a header above one line", "FILE: x.dat\n3\n5\n0.05\nABC CAB", ABC],
  ["a header of two numbers", "3 26\nABC CAB", ABC],
  ["a header above two lines of tokens", "3 3 1\n7 8 9\n9 7 8\n", "7 8 9 / 9 7 8"],
  ["two tokens a line", "12 21\n21 12\n", "12 21 / 21 12"],
  ["digits", "007\n700\n", "0 0 7 / 7 0 0"],
  ["gene names", "cox1 nad5 atp6\natp6 cox1 nad5\n", "cox1 nad5 atp6 / atp6 cox1 nad5"],
  ["case", "aA\nAa\n", "a A / A a"],
  ["characters, normalised", "é😀\n😀e\u0301\n", "é 😀 / 😀 é"],
  ["> as a letter", "><\n<>\n", "> < / < >", { format: "letters" }],
  ["FASTA", "text\n>one x\n;note\nAb\n#note\nc\n\n>two\nCA B\n", ABC],
  ["FASTA with a header that is not UTF-8", Buffer.from(">caf\xe9\nABC\n>b\nCAB\n", "latin1"), ABC],
  ["chosen records", ">a\nXX\n>b\nCAB\n>c\nABC\n", ABC, { records: ["c", "2"] }],
  ["a named encoding", Buffer.from("é\x80\n\x80é\n", "latin1"), "é € / € é", { encoding: "windows-1252" }],
  ["spaces as letters", "AB C\nA BC\n", "A B   C / A   B C", { format: "letters" }],
  ["UniMoG", ">A\na b c |\n>B\nc +a b|\n", abc],
  ["GRIMM, with a comment", ">A\n1 2 3 $ # one\n# two\n>B\n3 1 2 $\n", NUMBERS],
  ["GRIMM without headers", "1 2 3 $\n3 1 2 $\n", NUMBERS],
  ["an end mark as a token", "1 $\n1 $\n", "1 $ / 1 $", { format: "tokens" }],
  ["numbers under headers", ">A\n1,2,3\n>B\n3 1\n2\n", NUMBERS],
  [
    "names with digits under headers",
    ">x\ncox1 cox2 cob\n>y\ncob cox1 cox2\n",
    "cox1 cox2 cob / cob cox1 cox2",
  ],
  ["bacterial names under headers", ">x\ndnaA gyrB\n>y\ngyrB dnaA\n", "dnaA gyrB / gyrB dnaA"],
  ["symbols, when told", ">x\nMYC FOS\n>y\nFOS MYC\n", "MYC FOS / FOS MYC", { format: "tokens" }],
  ["a gene a line", ">x\n1\n2\n12\n21\n>y\n21\n12\n2\n1\n", "1 2 12 21 / 21 12 2 1"],
  ["wrapped digits", ">x\n123\n4\n>y\n412\n3\n", "1 2 3 4 / 4 1 2 3"],
  ["FASTA in blocks", ">x\nacg tn\n>y\ntn acg\n", "A C G T N / T N A C G"],
  ["protein in blocks", ">x\nMKV LAG\n>y\nLAG MKV\n", "M K V L A G / L A G M K V", { format: "fasta" }],
  ["FASTA from a sheet", '">one x";;\nAB;;\nC;;\n>two;;\n"CAB";;\n', ABC],
  ["FASTQ, with > and @ as qualities", "@r1\nABC\n+\n>II\n@r2 x\nCA\nB\n+r2\n@I\nI\n", ABC],
  [
    "GenBank",
    "LOCUS  ONE 3 bp\nFEATURES\n gene 1..3\nORIGIN\n  1 ab c\n//\nLOCUS  TWO 3 bp\nORIGIN\n 1 cab\n//\n",
    ABC,
  ],
  ["quoted lists", '"1,2,3"\n"3,1,2",\n', NUMBERS],
  [
    "cells with spaces",
    "cob,tRNA Leu,tRNA Ser\ncob,tRNA Ser,tRNA Leu\n",
    "cob tRNA Leu tRNA Ser / cob tRNA Ser tRNA Leu",
  ],
  ["names beside sequences", "one\tABC\t\ntwo\tCAB\t\n", ABC],
  ["names beside lists", "one,1,2,3\ntwo,3,1,2\n", NUMBERS],
  ["names beside quoted lists", 'one,"1,2,3"\ntwo,"3,1,2"\n', NUMBERS],
  ["names beside unrelated sequences", "one,ABCD\ntwo,CAB\n", "A B C D / C A B"],
  ["a header above two cells", "s1,s2\nABC,CAB\n", ABC],
  ["a header, names and lengths", "id;sequence;length\none;ABC;3\ntwo;CAB;3\n", ABC],
  ["a column of notes", "id,sequence,note\none,ABC,checked\ntwo,CAB,checked\n", ABC],
  ["printed lists that a sheet has split", '"[1"\t"2"\t"3]"\n"[3"\t"1"\t"2]"\n', NUMBERS],
  ["a title above one column", "sequence\nABC\nCAB\n", ABC],
  ["two columns", "x,y\n1,3\n2,1\n3,2\n", NUMBERS],
  ["two columns without a header", "1\t4\n2\t3\n3\t1\n4\t2\n", "1 2 3 4 / 4 3 1 2"],
  ["two unrelated columns", "a,x\nb,a\nc,z\nd\n", "a b c d / x a z"],
  ["printed lists", "[1, 2, 3]\n[3, 1, 2]\n", NUMBERS],
  ["printed lists of strings", "s = ['a', 'b', 'c']\nt = ('c', 'a', 'b')\n", abc],
  ["NumPy's and R's lists", "[1 2\n 3]\nc(3, 1, 2)\n", NUMBERS],
  ["a JSON array of arrays", '[\n  ["a", "b", "c"],\n  ["c", "a", "b"]\n]\n', abc],
  ["a JSON object of strings", '{"s1": "ABC", "s2": "CAB"}', ABC],
  ["brackets as letters", "[AB]\n[BA]\n", "[ A B ] / [ B A ]", { format: "letters" }],
  ["brackets as tokens", "( a b )\n( b a )\n", "( a b ) / ( b a )", { format: "tokens" }],
  ["single quotes", "'ABC'\n'CAB'\n", ABC],
  ["a title above two lines", "Two strings, from May\n\nABC\nCAB\n", ABC],
  ["a title above two lists", "Gene orders\n1;2;3\n3;1;2\n", NUMBERS],
  ["strings after their lengths", "2 26 3\n4 ABCX\n3 CAB\n", "A B C X / C A B"],
  ["strings after one length", "2 26 3\n3 ABC\n3 CAB\n", ABC],
  ["pandas's rows", ",0,1,2\n0,a,b,c\n1,c,a,b\n", abc],
  ["two columns, the first of which is shorter", "1\t3\n2\t1\n3\t2\n\t4\n", "1 2 3 / 3 1 2 4"],
  ["single tokens", "10\n10\n", "10 / 10", { format: "tokens" }],
];
for (const [name, content, expected, options] of READABLE) {
  test(`reads ${name}`, async () => assert.equal(await spell(file(content), options), expected));
}

const REFUSED = [
  ["an empty file", " \n", /empty/],
  ["one string", "ABC\n", /one string/],
  ["three strings", "ABC\nCAB\nBCA\n", /3 lines/],
  ["three strings of digits", "123\n312\n231\n", /3 lines/],
  ["three lists of numbers", "1 2 3\n3 1 2\n2 3 1\n", /3 lines/],
  ["a file cut short after its header", "FILE: x\n4\n113\n41\n34431", /lines/],
  ["binary data", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 2]), /binary/],
  ["truncated gzip", gzipSync("ABC\nCAB\n").subarray(0, 15), /truncated/],
  ["a legacy code page", Buffer.from("éa\naé\n", "latin1"), /--encoding/],
  ["letters or tokens", "AB C\nA BC\n", /--format=letters/],
  ["a comment after genes", "a b c # note\nc a b # note\n", /"#" is no name of a gene; remove it/],
  ["assignments", "S1=ababcab\nS2=abcabab\n", /"S1=ababcab" begins with a label/],
  ["strings in different cases", "ACGT\nacgt\n", /no letter is shared; check the spelling and the case/],
  ["two genes a line that share nothing", "ATM ATR\nMYC RET\n", /no gene is shared/],
  ["UTF-16 without a mark", utf16("ABC\nCAB\n"), /--encoding=utf-16le/],
  ["a third string", "\nACGTN\nACGT\nTGCA\n", /line 2, "ACGTN", is neither a title nor a header/],
  ["one list with a gene a line", "cox1\nnad5\natp6\natp8\n", /4 lines where two strings should be/],
  ["one record", ">a\nABC\n", /only one/],
  ["three records", ">a\nA\n>b\nA\n>c\nA\n", /1: "a", 2: "b", 3: "c".*--records/],
  ["an unknown record", ">a\nA\n>b\nA\n", /no record "z"/, { records: ["a", "z"] }],
  ["an empty record", ">a\nABC\n>b\n", /truncated/],
  ["numbered sequence lines", ">a\n1 ABC\n>b\n1 CAB\n", /numbers/],
  ["three rows of numbers", "1,2,3\n3,1,2\n2,3,1\n", /3 lines/],
  ["three named sequences", "a,ACGTAC\nb,ACTGAC\nc,CATGAC\n", /3 lines/],
  ["words that may be genes", ">x\nMYC FOS\n>y\nFOS MYC\n", /--format=tokens or --format=fasta/],
  ["a header glued to a sequence", ">one\nAGACTG>two\nACTAGG\n", /">" inside its sequence, at "AGACTG>two"/],
  ["records with numbers for names", ">0\nA\n>1\nA\n>2\nA\n", /\("0", "1", 3: "2"\).*--records=0,1/],
  ["PIR", ">P1;one\nsample\nMKV*\n>P1;two\nsample\nVMK*\n", /PIR/],
  ["PHYLIP", "2 6\none AGACTG\ntwo ACTAGG\n", /PHYLIP/],
  ["strict PHYLIP", " 2 6\nHomo_sapieAGACTG\nPan_trogloACTAGG\n", /PHYLIP/],
  ["Clustal", "CLUSTAL W (1.83) multiple sequence alignment\n\none AGACTG\ntwo ACTAGG\n", /Clustal/],
  ["a list of paths", "data/a1.txt\ndata/1a.txt\n", /list of instance paths/],
  ["truncated FASTQ", "@r1\nABC\n+\nIII\n@r2\nCAB\n+\nI\n", /truncated/],
  ["truncated GenBank", "LOCUS  ONE 3 bp\nORIGIN\n 1 abc\n//\nLOCUS  TWO 3 bp\nORIGIN\n 1 ca\n", /truncated/],
  ["three printed lists", "[[1, 2], [2, 1], [1, 2]]", /3 lists/],
  ["too many letters", `${"A".repeat(5000001)}\nA\n`, /maximum of 5000000/],
  ["too many letters in gzip", gzipSync(`>a\n${"A".repeat(5000001)}\n>b\nA\n`), /maximum of 5000000/],
  ["a gzip bomb", Buffer.concat(Array(21).fill(gzipSync(Buffer.alloc(1e7, "A")))), /maximum of 200 MB/],
];
for (const [name, content, message, options] of REFUSED) {
  test(`refuses ${name}`, async () => {
    const path = file(content);
    const isClear = (error) =>
      error instanceof InputError && error.message.startsWith(path) && message.test(error.message);
    await assert.rejects(readInstance(path, options), isClear);
  });
}

test("refuses a missing file and a folder", async () => {
  await assert.rejects(readInstance(join(scratch(), "none")), /no such file/);
  await assert.rejects(readInstance(scratch()), /folder/);
});

test("reads one string from each of two files", async () => {
  assert.equal(await spell([file(">a\nab\nc\n"), file(gzipSync(">b\nCAB\n"))]), ABC);
  assert.equal(await spell([file("A B C\n"), file("C,A,B")]), ABC);
  assert.equal(await spell([file("[1, 2, 3]"), file("[\n3,\n1,\n2\n]")]), NUMBERS);
  assert.equal(
    await spell([file("gene\ncox1\natp8\n"), file("gene\natp8\ncox1\n")]),
    "cox1 atp8 / atp8 cox1",
  );
  assert.equal(await spell([file(">a\nX\n>b\nABC\n"), file(">c\nCAB\n")], { records: ["2", "c"] }), ABC);
});

test("damaged files yield an instance or a one-line error", async () => {
  const scraps = fc.constantFrom(
    ...'AB1 ,;\t\n\r>#"\0\ufeff\u0301😀',
    "FILE:",
    "2\n",
    "\n>x\n",
    ..."[]()$|@+-':",
  );
  const edited = fc
    .tuple(
      fc.constantFrom(...READABLE.map((row) => Buffer.from(row[1]))),
      fc.nat(30),
      fc.nat(4),
      fc.uint8Array({ maxLength: 2 }),
    )
    .map(([bytes, at, cut, inserted]) =>
      Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + cut)]),
    );
  const content = fc.oneof(fc.string({ unit: scraps, maxLength: 16 }), edited, fc.uint8Array());
  const format = fc.constantFrom(
    undefined,
    undefined,
    "letters",
    "tokens",
    "one-line",
    "fasta",
    "rows",
    "columns",
  );
  const folder = scratch();
  let read = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(content, { minLength: 1, maxLength: 2 }), format, async (contents, format) => {
      const result = await readInstance(
        contents.map((one, i) => file(one, `${i}`, folder)),
        { format },
      ).catch((error) => error);
      if (result instanceof Error) return result instanceof InputError && !/[\r\n]/.test(result.message);
      read++;
      return [result.first, result.second].every(
        (string) => string.length > 0 && string.every((code) => result.letters[code]),
      );
    }),
    { numRuns: 6000 },
  );
  assert.ok(read > 100);
});

test("the four aster files hold one sequence", NEEDS_PUBLIC, async () => {
  for (const name of ["aster_blast", "aster_no_wrap", "aster_pearson"]) {
    const { first, second } = await readInstance(
      ["aster", name].map((stem) => join(PUBLIC, `fasta/${stem}.pro`)),
    );
    assert.equal(first.length, 107);
    assert.deepEqual(first, second);
  }
});

test("--unrelated is not advised where the strings have next to nothing in common", async () => {
  await assertRefused(["solve", file("x y z\na b c\n")], /^(?!.*--unrelated).*no gene is shared/);
});

test("a name that could be a gene is dropped only on request", async () => {
  const path = file("human,cox1,cob\nmouse,cob,cox1\n");
  await assertRefused(["solve", path], /--format=rows/);
  assert.deepEqual((await report(path, "--format=rows")).leftover.first, []);
  assert.deepEqual((await report(path, "--unrelated")).leftover.first, [{ start: 0, length: 1 }]);
});
