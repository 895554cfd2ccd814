import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readInstance } from "../../../dist/index.js";
import { file, scratch } from "../../helpers.js";

const wrap = (text, width) => text.match(new RegExp(`.{1,${width}}`, "g"));
const rows = (table, separator) => table.map((row) => row.join(separator)).join("\n");
const columns = (a, b) =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, i) => [a[i] ?? "", b[i] ?? ""]);

/** Each writes two strings as one file or two. */
const OF_LETTERS = {
  "two lines": (a, b) => [`${a}\n${b}`],
  "one line": (a, b, sign) => [a + sign + b],
  "a header": (a, b) => [`FILE: x\n${a.length}\n${a} ${b}`],
  "a title": (a, b) => [`Results of May 2026\n${a}\n${b}`],
  FASTA: (a, b, _, width) => [[">one", ...wrap(a, width), ">two", ...wrap(b, width)].join("\n")],
  FASTQ: (a, b) => [[a, b].map((one, i) => `@r${i}\n${one}\n+\n${"I".repeat(one.length)}`).join("\n")],
  "named rows": (a, b, sign) => [
    rows(
      [
        ["first", a],
        ["second", b],
      ],
      sign,
    ),
  ],
  "a titled column": (a, b, sign) => [
    rows(
      [
        ["id", "sequence"],
        ["p", a],
        ["q", b],
      ],
      sign,
    ),
  ],
  JSON: (a, b) => [JSON.stringify({ s1: a, s2: b })],
  "two files": (a, b) => [a, b],
  "two wrapped files": (a, b, _, width) => [a, b].map((one) => wrap(one, width).join("\n")),
};
const OF_GENES = {
  "two lines": (a, b, sign) => [rows([a, b], sign)],
  "a header": (a, b, sign) => [`${a.length}\n${rows([a, b], sign)}`],
  "a title": (a, b, sign) => [`Results of May\n${rows([a, b], sign)}`],
  "under headers": (a, b, sign) => [`>A\n${a.join(sign)}\n>B\n${b.join(sign)}`],
  "a gene a line under headers": (a, b) => [[">A", ...a, ">B", ...b].join("\n")],
  UniMoG: (a, b) => [`>A\n${a.join(" ")} |\n>B\n${b.join(" ")} |`],
  columns: (a, b, sign) => [rows(columns(a, b), sign === " " ? "," : sign)],
  "columns under a header": (a, b, sign) => [
    rows([["human", "mouse"], ...columns(a, b)], sign === " " ? "," : sign),
  ],
  "printed lists": (a, b) => [`${JSON.stringify(a)}\n${JSON.stringify(b)}`],
  "gene tables": (a, b, sign) =>
    [a, b].map((own) => rows([["gene", "chromosome"], ...own.map((gene) => [gene, "c"])], sign)),
  "two files": (a, b, sign) => [a.join(sign), b.join(sign)],
  "two files with a gene a line": (a, b) => [a.join("\n"), b.join("\n")],
};
const LETTERS = ["ACGT", "AB", "MKVLQWERD", "01"].map((letters) => [...letters]);
const GENES = [
  "1 2 3 10 11",
  "101 102 103",
  "p q r s",
  "MYC FOS JUN KIT",
  "cox1 nad5 cob atp6",
  "dnaA gyrB recF",
].map((genes) => genes.split(" "));

/** The second string begins with a letter of the first, so that they share one. */
const pairsOver = (alphabets) =>
  fc.constantFrom(...alphabets).chain((alphabet) =>
    fc.array(fc.constantFrom(...alphabet), { minLength: 3, maxLength: 40 }).chain((first) =>
      fc.tuple(
        fc.constant(first),
        fc.oneof(
          fc.shuffledSubarray(first, { minLength: first.length }),
          fc
            .array(fc.constantFrom(...alphabet), { minLength: 2, maxLength: 40 })
            .map((rest) => [first[1], ...rest]),
        ),
      ),
    ),
  );

/** Words of three capitals or digits, or of two digits, under a header may be genes or wrapped letters, and three rows of two may be columns or rows under a header. */
function isAmbiguous(name, [first, second], width) {
  if (/FASTA|wrapped/.test(name)) return width < 10;
  if (/headers|a gene a line/.test(name))
    return [/^[A-Z\d]{3}$/, /^\d\d$/].some((word) => [...first, ...second].every((gene) => word.test(gene)));
  if (name === "named rows") return first.join() === second.join();
  return name === "columns" && Math.max(first.length, second.length) === 3;
}

const flagFor = (kind, name) =>
  ({ columns: "columns", "named rows": "rows" })[name] ?? (kind === "genes" ? "tokens" : "fasta");

for (const [kind, forms, alphabets] of [
  ["letters", OF_LETTERS, LETTERS],
  ["genes", OF_GENES, GENES],
])
  for (const [name, write] of Object.entries(forms))
    test(`${kind} in the form of ${name} come back, without a flag unless they can be read in two ways`, async () => {
      const folder = scratch();
      const layout = [
        fc.constantFrom(" ", "\t", ",", ";"),
        fc.constantFrom(3, 7, 10, 60),
        fc.constantFrom("\n", "\r\n", "\n\n"),
      ];
      const property = fc.asyncProperty(pairsOver(alphabets), ...layout, async (pair, sign, width, end) => {
        const written = write(...pair.map((one) => (kind === "letters" ? one.join("") : one)), sign, width);
        const paths = written.map((text, i) => file(`${text}\n`.replaceAll("\n", end), String(i), folder));
        const result = await readInstance(paths).catch((error) => {
          const flags = [...error.message.matchAll(/--format=([\w-]+)/g)].map(([, format]) => format);
          assert.ok(isAmbiguous(name, pair, width) && flags.includes(flagFor(kind, name)), error.message);
          return readInstance(paths, { format: flagFor(kind, name) });
        });
        const spelled = [result.first, result.second].map((string) =>
          [...string].map((code) => result.letters[code]),
        );
        assert.deepEqual(spelled, pair);
      });
      await fc.assert(property, { numRuns: 100 });
    });
