import { InputError } from "../../../support/errors.js";

/** Formats that we do not read, each known by the first lines of a file. */
const FOREIGN: Readonly<Record<string, (head: readonly string[]) => boolean>> = {
  PIR: ([first]) => /^>(P1|F1|D[1LC]|R[LC]|N[13]|XX);\S/.test(first),
  Clustal: ([first]) => /^(CLUSTAL|MUSCLE|PROBCONS)\b.*(alignment|\d)/i.test(first),
  Stockholm: ([first]) => first.startsWith("# STOCKHOLM"),
  NEXUS: ([first]) => /^#NEXUS/i.test(first),
  EMBL: (head) => /^ID {3}/.test(head[0]) && head.some((line) => /^(XX|AC|DE|SQ)\b/.test(line)),
  GFF: (head) =>
    /^##gff-version/.test(head[0]) ||
    head.some((line) => /^([^\t]+\t){3}\d+\t\d+\t[^\t]+\t[-+.?]\t[.012](\t|$)/.test(line)),
  GFA: (head) =>
    head.some((line) => /^H\t.*VN:Z:|^L\t\S+\t[-+]\t\S+\t[-+]/.test(line)) ||
    (head.length > 2 && head.every((line) => /^S\t\S+\t[A-Za-z*]+(\t|$)/.test(line))),
  PHYLIP([first, ...rest]) {
    const [, count, length] = /^(\d{1,6})\s+(\d{1,9})$/.exec(first) ?? [];
    const named = rest
      .slice(0, Number(count))
      .filter((line) => /^(\S+\s+|\S{10})[A-Za-z*?.-]{2}[A-Za-z*?.\s-]*$/.test(line));
    // Two lines of tokens under a header would have that many fields, and PHYLIP's rows do not.
    return (
      Number(count) > 1 &&
      named.length === Math.min(Number(count), rest.length) &&
      named.length > 1 &&
      named[0].split(/\s+/).length !== Number(length) &&
      isNamedRow(named[0], Number(length))
    );
  },
};

const REMEDIES: Readonly<Record<string, string>> = {
  GFF: "convert its genes to BED, with a family's name in the fourth column",
  GFA: "write two of its paths as FASTA, or as signed gene orders",
};

/** Whether a name, and then at most `length` letters in blocks of ten or in one, make up the row. */
function isNamedRow(row: string, length: number): boolean {
  const [name, ...blocks] = row.split(/\s+/);
  const letters = blocks.join("").length;
  if (blocks.length === 0) return name.length > 10 && name.length !== length;
  return letters === length || (letters < length && blocks[0].length >= 10);
}

export function refuseForeign(lines: readonly string[]): void {
  const head = lines.slice(0, 10).map((line) => line.slice(0, 400));
  const name = Object.keys(FOREIGN).find((format) => FOREIGN[format](head));
  // A GFF file may end with its sequences as FASTA.
  if (name && !(name === "GFF" && lines.includes("##FASTA")))
    throw new InputError(
      `this is in ${name} format, which mcsp does not read; ${REMEDIES[name] ?? "convert it to FASTA"}`,
    );
}
