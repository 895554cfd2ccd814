import { MAX_LENGTH, tooLong } from "../../../problem/instance.js";
import { normalise } from "./lines.js";

const CLOSERS: Readonly<Record<string, string>> = { "[": "]", "(": ")", "{": "}" };
/** A quoted item, a sign, or a bare item. A quote that is never closed ends the reading. */
const PART = /[\s,;]*(?:"([^"\n]*)"|'([^'\n]*)'|(<-|[[\](){}:=])|([^\s,;[\](){}:="']+)|$)/y;
const MAX_DEPTH = 4;

/** A printed list opens with a bracket, perhaps after a name, and has items. Spaced brackets without commas are tokens. */
function looksLikeLists(lines: readonly string[]): boolean {
  const [head, last] = [lines[0].slice(0, 200), lines[lines.length - 1]];
  if (
    !/^([\w.]{1,40} {0,9}(=|<-|:) {0,9})?([\w.]{1,20}(?=\())?[[({]/.test(head) ||
    !/[\])}][,;]?$/.test(last.slice(-2))
  )
    return false;
  return (
    lines.some((line) => /[,"']/.test(line)) ||
    /^[^[]*\[ *[^\s\]]+ +[^\s\]]/.test(head.replace(/^\[ .* \]$/, ""))
  );
}

/** Reads the innermost lists of JSON, or of what Python, R or NumPy print. It returns nothing for any other text. */
export function parsePrintedLists(lines: readonly string[]): string[][] | undefined {
  if (!looksLikeLists(lines)) return undefined;
  const text = lines.map(normalise).join("\n");
  const found: string[][] = [];
  const open: { closer: string; items: string[]; hasLists: boolean }[] = [];
  /** An item outside all brackets, which must turn out to be a name. */
  let stray = false;
  let afterBareItem = false;
  for (PART.lastIndex = 0; PART.lastIndex < text.length; ) {
    const match = PART.exec(text);
    if (!match) return undefined;
    const [whole, double, single, sign, bare] = match;
    const top = open.at(-1);
    const item = double ?? single ?? bare;
    const endsName = /^(:|=|<-)$/.test(sign ?? "") || (whole === "(" && afterBareItem);
    afterBareItem = bare !== undefined;
    if (endsName) {
      top?.items.pop();
      stray = false;
    }
    if (stray) return undefined;
    if (item !== undefined) {
      stray = !top;
      if (top && top.items.push(item) > MAX_LENGTH) throw tooLong();
    } else if (sign in CLOSERS) {
      if (top) top.hasLists = true;
      if (open.push({ closer: CLOSERS[sign], items: [], hasLists: false }) > MAX_DEPTH) return undefined;
    } else if (sign && !endsName) {
      if (sign !== open.pop()?.closer) return undefined;
      if (top && !top.hasLists && found.push(top.items) > 100) return undefined;
    }
  }
  return open.length === 0 && !stray ? found : undefined;
}
