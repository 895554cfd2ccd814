// Files that break their format's grammar.

import assert from "node:assert/strict";
import { test } from "node:test";
import { readInstance } from "../../../dist/index.js";
import { file } from "../../helpers.js";

const read = (texts, options) =>
  readInstance(
    texts.map((text) => file(text)),
    options,
  );

test("a broken file is refused with what is wrong in it", async () => {
  const fastq = "@a\nACGT\n+\nIIII\n";
  for (const [texts, cause, options] of [
    [[`${fastq}b\nACGT\n+\nIIII\n`], /should begin with "@" at "b"/],
    [[fastq, "gene,strand\na,+\nb,-\n"], /one holds genes and the other a sequence/],
    [["gene,strand\n", "gene,strand\na,+\n"], /has no rows/],
    [["ID   X1; linear\nXX\nSQ   Sequence\nacgt\n//\n"], /EMBL format/],
    [["name,sequence\na,ACGT\nb,TGCA\nc,GGCC\n"], /has 3 rows below it/],
    [["one,two\n1,2\n2,1\n3,NaN\n"], /"NaN" is no gene/],
    [["[1, 2, 3]\n"], /found one list/],
    [["[[1, 2], [2, 1], [1, 2]]\n"], /found 3 lists/],
    [["# a\n# b\n", "ACGT\n"], /only comments/],
    [[">a\nAC\n>a\nCA\n>b\nAC\n"], /several records are named "a"/, { records: ["a", "b"] }],
    [["PK\x03\x04AB\nBA\n"], /zip file or a workbook/],
    [["AB\nBA\n"], /encoding klingon is not supported/, { encoding: "klingon" }],
    [["ACGU\nACGT\n"], /both T and U/, { reversals: "signed" }],
  ])
    await assert.rejects(read(texts, options), { name: "InputError", message: cause }, texts[0]);
});

test("pandas's 3.0 is the gene 3, but only in a column where all genes end so", async () => {
  const lettersOf = async (text) => (await read([text], { format: "columns" })).letters;
  assert.deepEqual(await lettersOf("one,two\n1,3.0\n2,1.0\n3,\n"), ["1", "2", "3"]);
  assert.deepEqual(await lettersOf("one,two\n1.0,1.5\n1.5,100\n100,1.0\n"), ["1.0", "1.5", "100"]);
});

test("a gene table's positions may be written as R and spreadsheets write them", async () => {
  const table = "gene\tstart\nc\t1e+05\nb\t20,000\na\t300.0\n";
  const { first, letters } = await read([table, table]);
  assert.deepEqual(
    Array.from(first, (code) => letters[code]),
    ["a", "b", "c"],
  );
});
