/** Replaces the status line, where stderr is a terminal. An empty text clears it. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}

const told = new Set<string>();

/** Gives each piece of advice once, however many runs it holds for. */
export function notify(notice: string): void {
  if (told.size === told.add(notice).size) return;
  showStatus("");
  process.stderr.write(`mcsp: ${notice}\n`);
}
