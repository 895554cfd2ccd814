import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { InputError, readInstance } from "../../dist/index.js";
import { file, NEEDS_PUBLIC, PUBLIC, scratch } from "../helpers.js";

async function spell(paths, options) {
  const { first, second, letters } = await readInstance(paths, options);
  return [first, second].map((string) => [...string].map((code) => letters[code]).join(" ")).join(" / ");
}

const ABC = "A B C / C A B";
const utf16 = (text) => Buffer.from(text, "utf16le");

const READABLE = [
  ["letters", "ABC\nCAB\n", ABC],
  ["no final newline, CRLF, blank lines and spaces", "\r\n ABC \r\n\r\nCAB\t", ABC],
  ["CR", "ABC\rCAB\r", ABC],
  ["a UTF-8 mark", "\ufeffABC\nCAB\n", ABC],
  ["UTF-16 LE", utf16("\ufeffABC\r\nCAB\r\n"), ABC],
  ["UTF-16 BE", utf16("\ufeffABC\nCAB\n").swap16(), ABC],
  ["UTF-16 without a mark", utf16("ABC\nCAB\n"), ABC],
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
  ["> as a letter", "><\n<>\n", "> < / < >"],
  ["FASTA", "text\n>one x\n;note\nAb\n#note\nc\n\n>two\nCA B\n", ABC],
  ["FASTA with a header that is not UTF-8", Buffer.from(">caf\xe9\nABC\n>b\nCAB\n", "latin1"), ABC],
  ["chosen records", ">a\nXX\n>b\nCAB\n>c\nABC\n", ABC, { records: ["c", "2"] }],
  ["a named encoding", Buffer.from("é\x80\n\x80é\n", "latin1"), "é € / € é", { encoding: "windows-1252" }],
  ["spaces as letters", "AB C\nA BC\n", "A B   C / A   B C", { format: "letters" }],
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
  ["three lists of two numbers", "1 2\n2 1\n1 2\n", /lines|--format/],
  ["a file cut short after its header", "FILE: x\n4\n113\n41\n34431", /lines/],
  ["binary data", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 2]), /binary/],
  ["truncated gzip", gzipSync("ABC\nCAB\n").subarray(0, 15), /truncated/],
  ["a legacy code page", Buffer.from("éa\naé\n", "latin1"), /--encoding/],
  ["letters or tokens", "AB C\nA BC\n", /--format=letters/],
  ["two lists, or a header and two letters", "1 2 3 4\n5 5\n", /--format=one-line/],
  ["one record", ">a\nABC\n", /only one/],
  ["three records", ">a\nA\n>b\nA\n>c\nA\n", /1: "a", 2: "b", 3: "c".*--records/],
  ["an unknown record", ">a\nA\n>b\nA\n", /no record "z"/, { records: ["a", "z"] }],
  ["an empty record", ">a\nABC\n>b\n", /truncated/],
  ["numbered sequence lines", ">a\n1 ABC\n>b\n1 CAB\n", /numbers/],
  ["too many letters", `${"A".repeat(5000001)}\nA\n`, /maximum of 5000000/],
  ["too many letters in gzip", gzipSync(`>a\n${"A".repeat(5000001)}\n>b\nA\n`), /maximum of 5000000/],
  ["a gzip bomb", Buffer.concat(Array(21).fill(gzipSync(Buffer.alloc(1e7, "A")))), /maximum is 5000000/],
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
  assert.equal(await spell([file(">a\nX\n>b\nABC\n"), file(">c\nCAB\n")], { records: ["2", "c"] }), ABC);
});

test("damaged files yield an instance or a one-line error", async () => {
  const scraps = fc.constantFrom(...'AB1 ,;\t\n\r>#"\0\ufeff\u0301😀', "FILE:", "2\n", "\n>x\n");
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
  const format = fc.constantFrom(undefined, undefined, "letters", "tokens", "one-line", "fasta");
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
    { numRuns: 3000 },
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
