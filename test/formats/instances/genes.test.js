// Gene tables, end marks, sheets and advice: the files that are easily misread.
import assert from "node:assert/strict";
import { test } from "node:test";
import { describeReading } from "../../../dist/formats/instances/read.js";
import { readInstance } from "../../../dist/index.js";
import { chromosomesOf } from "../../../dist/problem/genomes/chromosomes.js";
import { assertRefused, file, report } from "../../helpers.js";

/** The first string in UniMoG's notation, and its reversals. */
async function spell(contents, options) {
  const instance = await readInstance(
    contents.map((content) => file(content)),
    options,
  );
  const chromosomes = chromosomesOf(instance, "first").map(({ start, length, circular }) => {
    const genes = [...instance.first.subarray(start, start + length)].map((code) => instance.letters[code]);
    return `${genes.join(" ")} ${circular ? ")" : "|"}`;
  });
  return `${chromosomes.join(" ")} ${instance.reversals ?? "none"}`;
}

const twice = (content) => [content, content];
const underHeaders = (body) => [`>A\n${body}\n>B\n${body}\n`];
const genBank = (head, sequence = "ORIGIN\n 1 acgt") => twice(`LOCUS A 4 bp DNA\n${head}\n${sequence}\n//\n`);
const TWO = "a -b | c | signed";
const NUMBERED = "1 2 | 3 4 | signed";

const READABLE = [
  ["BED", twice("track name=x\n#note\nc1\t50\t60\tb\t0\t-\nc2\t0\t9\tc\t0\t+\nc1\t0\t9\ta\t0\t+\n"), TWO],
  ["a sheet under a title", twice("My genes\n2026, draft\ngene,strand,chr\na,+,1\nb,-,1\nc,+,2\n"), TWO],
  ["BED without strands", twice("1 0 9 a\n1 10 19 b\n"), "a b | none"],
  ["BED with one gene", twice("c\t0\t9\ta\t0\t-\n"), "-a | signed"],
  ["GREDU's four columns", twice("1 7 x 1\n2 -8 x 1\n3 9 y 2\n"), "7 -8 | 9 ) signed"],
  ["a sheet of genes", twice("Chromosome,Gene name,Strand,note\nI,a,1,\nI,b,-1,x y\nII,c,1,\n"), TWO],
  ["a sheet with a commented header", twice("#gene strand\na +\nb -\n"), "a -b | signed"],
  ["R's sheet with row numbers", twice('"gene"\t"chr"\n"1"\t"a"\t"I"\n"2"\t"b"\t"II"\n'), "a | b | none"],
  ["one sheet with two genomes", ["genome;gene;strand\nx;a;+\nx;b;-\ny;b;+\ny;a;+\n"], "a -b | signed"],
  ["numbers wrapped after four", twice("1 2 3 4\n5 6 7 8\n"), "1 2 3 4 5 6 7 8 | none"],
  ["a line for each chromosome", twice("1 2\n3 4 5\n"), "1 2 | 3 4 5 | none", { chromosomes: true }],
  ["GRIMM's semicolons", underHeaders("1 2 ; 3 4 ;"), NUMBERED],
  ["semicolons at the ends of lines", underHeaders("1 2;\n3 4;"), NUMBERED],
  ["a semicolon on a line of its own", underHeaders("1 2\n;\n3 4"), NUMBERED],
  ["a semicolon that begins a line", underHeaders("1 2\n; 3 4"), NUMBERED],
  ["semicolons that only part the genes", underHeaders("1; 2; 3"), "1 2 3 | none"],
  ["glued marks and comments", underHeaders("1 2$3 4$# chr > 1"), NUMBERED],
  ["the brackets that GRIMM passes over", underHeaders("(1 2) $ {3} 4"), NUMBERED],
  ["UniMoG's comments, and no last mark", underHeaders("// one\n1 2 |3 4\n//two"), NUMBERED],
  ["marks inside names", underHeaders("gi|12 tRNA(Leu) t#1 )"), "gi|12 tRNA(Leu) t#1 ) signed"],
  ["chromosomes in parentheses", ["(+1 +2)(+3 +4)\n(+1 +2 +3 +4)\n"], NUMBERED],
  ["genes that differ in case", underHeaders("a b A B"), "a b A B | none"],
  ["digits as FASTA", [">a\n011\n1\n>b\n101\n1\n"], "0 1 1 1 | none", { format: "fasta" }],
  ["GenBank with ORIGIN in its text", genBank("DEFINITION THE\n  ORIGIN OF LIFE"), "A C G T | none"],
  [
    "signed columns",
    ["left,right\n1,-3\n2,-2\n3,-1\n"],
    "1 2 3 | signed",
    { reversals: "signed", format: "columns" },
  ],
  ["columns beside an index", [",left,right\n0,1,3\n1,2,1\n2,3,2\n"], "1 2 3 | none"],
  ["columns beside notes", ["note,left,right\nseen,a,c\nok,b,a\nok,c,b\n"], "a b c | none"],
  ["a column of floats", ["left,right\n3.0,1\n1.0,2\n,3\n"], "3 1 | none", { format: "columns" }],
];
for (const [name, contents, expected, options] of READABLE)
  test(`reads ${name}`, async () => assert.equal(await spell(contents, options), expected));

const REFUSED = [
  ["GFF", twice("##gff-version 3\nc\tx\tgene\t1\t9\t.\t+\t.\tID=a\n"), /GFF format.*BED/],
  ["GTF", twice('c\tx\tgene\t1\t9\t.\t+\t.\tgene_id "a";\n'), /GFF format/],
  ["GFA", ["H\tVN:Z:1.0\nS\t1\tACGT\n"], /GFA format.*paths/],
  ["BED without names", twice("c\t0\t9\nc\t10\t19\n"), /needs a gene's name in column 4/],
  ["an unknown strand", twice("gene,strand\na,+\nb,both\n"), /"b both" needs a strand/],
  ["a gene without a chromosome", twice("gene,chr,strand\na,1,+\nb,,+\n"), /"b {2}\+" needs a chromosome/],
  ["a table without titles", twice("a +\nb -\nc +\n"), /a table, but its columns are not known/],
  ["a table with other titles", twice("gene,note\na,x\nb,y\n"), /a table, but its columns are not known/],
  ["one genome's table", ["gene,strand\na,+\nb,-\nc,+\n"], /one genome; give the other/],
  ["GRIMM's unknown signs", underHeaders("1 [ 2 3 ] $"), /unknown signs/],
  ["a row of units", ["left,right\n-,-\n1,3\n2,1\n3,2\n"], /"-" stands among numbers/],
  ["a word among numbers", ["left,right\nid,id\n1,3\n2,1\n3,2\n"], /"id" stands among numbers/],
  ["a sheet past its limit", [`a,b\n${"1,2\n".repeat(500_001)}`], /at most 1000000 cells/],
  [
    "a GenBank record that is too short",
    genBank("DEFINITION x", "ORIGIN\n 1 ac"),
    /2 letters, but its LOCUS line says 4/,
  ],
  ["a GenBank record of contigs", genBank("DEFINITION x", "CONTIG join(Z:1..4)"), /CONTIG/],
];
for (const [name, contents, message] of REFUSED)
  test(`refuses ${name}`, () => assert.rejects(spell(contents), message));

test("--unrelated is advised only where no other flag relates the strings", async () => {
  for (const [content, advice] of [
    ["AACG\nCGTT\n", /; pass --reversals=signed,/],
    ["abcX\nXCBA\n", /only in case/],
    ["1 2 3\n3 2 4\n", /; pass --unrelated/],
  ])
    await assertRefused(["solve", file(content)], advice);
});

test("what may not be meant gets advice", async () => {
  for (const [content, flags, advice] of [
    ["a b c d e f\na u v w x y\n", ["--unrelated"], /next to nothing is shared/],
    ["1 2 3\n3 2 1\n", ["--reversals=signed"], /no gene has a sign/],
    ["1 2 3\n3 2 1\n", [], /^undefined$/],
  ])
    assert.match(String((await report(file(content), ...flags)).warnings), advice);
  for (const content of ["a | b\nb | a\n", "chr1: a b\nchr1: b a\n"])
    await assertRefused(["solve", file(content)], /is no name of a gene/);
});

test("one line says what was understood", async () => {
  const instance = await readInstance(file(">A\n1 2 )\n3 |\n>B\n1 2 3 4 |\n"));
  assert.equal(
    describeReading({ instance, form: "gene orders" }),
    "read gene orders: 3 and 4 genes, in 2 (1 circular) and 1 chromosomes, reversals signed",
  );
});
