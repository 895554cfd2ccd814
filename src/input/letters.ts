import { InputError } from "../model/errors.js";
import { MAX_LENGTH, tooLong } from "../model/instance.js";

const TOKEN = /"([^"]*)"(?![^\s,;])|[^\s,;]+/g;

/** The lines that are not blank, trimmed. A spreadsheet's empty row counts as blank. */
export function splitLines(text: string): string[] {
  // Joined files carry marks in the middle, and old DOS files end in Ctrl-Z.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: see above
  const visible = text.replace(/[\ufeff\u200b\x1a]/g, "");
  return visible
    .split(/[\r\n\u0085\u2028\u2029]+/)
    .map((line) => line.trim())
    .filter((line) => /[^\s,;]/.test(line));
}

export function normalise(line: string): string {
  if (line.includes("\ufffd")) {
    throw new InputError("the text is not valid UTF-8; name its encoding, as in --encoding=windows-1252");
  }
  return line.normalize("NFC");
}

/** The fields between spaces, tabs, commas or semicolons. Double quotes around one are dropped. */
export function splitTokens(line: string): string[] {
  const tokens: string[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(line); match; match = TOKEN.exec(line)) {
    if (match[1] !== "" && tokens.push(match[1] ?? match[0]) > MAX_LENGTH) throw tooLong();
  }
  return tokens;
}
