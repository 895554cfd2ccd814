import { InputError, quote } from "../../../support/errors.js";
import { hasMark, withoutComment } from "./gene-order.js";
import { withoutPadding } from "./lines.js";
import { beginRecord, type SequenceRecord } from "./records.js";

export const isHeader = (line: string): boolean => line.startsWith(">") || line.startsWith('">');

/** Text before the first header, and lines that begin with `;`, `#`, `!` or `// `, are comments. */
export function parseFasta(lines: readonly string[]): SequenceRecord[] {
  const records: SequenceRecord[] = [];
  // A spreadsheet pads its headers too. Elsewhere a semicolon among numbers or spaced genes may be GRIMM's.
  const isSheet = lines.some((line) => isHeader(line) && line.endsWith(";"));
  for (const written of lines) {
    const body = records.at(-1)?.lines;
    const isMark =
      written[0] === ";"
        ? /^[-+\d\s;$]+$/.test(written) && /(^|\s)[-+]?\d+$/.test(body?.at(-1)?.slice(-20) ?? "")
        : written.endsWith(";") && hasMark(written);
    const line = isHeader(written) || isSheet || !isMark ? withoutPadding(written) : written;
    if (line.startsWith(">")) beginRecord(records, line.slice(1));
    else if ((isMark && !isSheet) || !/^([;#!]|\/\/\s|$)/.test(line)) body?.push(line);
  }
  if (records.length === 0)
    throw new InputError('there is no FASTA header; begin each record with a ">" line');
  for (const { name, lines: body } of records) {
    const glued = body.find((line) => line.includes(">") && withoutComment(line).includes(">"));
    if (glued === undefined) continue;
    const excerpt = glued.slice(Math.max(0, glued.indexOf(">") - 10), glued.indexOf(">") + 20);
    throw new InputError(
      `record ${quote(name)} has a ">" inside its sequence, at ${quote(excerpt)}; put each header on a line of its own, or pass --format=letters for two plain lines`,
    );
  }
  return records;
}
