import { writeAll } from "./outputs.js";

let hasStatus = false;

/** Replaces the status line, where stderr is a terminal. An empty text clears it. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY) return;
  writeAll(2, `\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
  hasStatus = text !== "";
}

/** Writes in place of any status line. */
export function tell(text: string): void {
  if (hasStatus) showStatus("");
  writeAll(2, text);
}

const told = new Set<string>();

/** Gives each notice as one line, and once, however many runs it holds for. */
export function notify(notice: string): void {
  if (told.has(notice)) return;
  told.add(notice);
  tell(`mcsp: ${notice.replace(/\s+/g, (gap) => (/[\r\n]/.test(gap) ? " " : gap))}\n`);
}
