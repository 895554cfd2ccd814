import { join as joinWords } from "shlex";
import { fail, SIGNALS, Stopped } from "./exit.js";

/** When a signal stops bench or tune, its last line is the command that goes on. A solver's stored runs need --same-search. */
export function tellHowToGoOn(name: string, words: readonly string[], hasSolver: boolean): void {
  const added = hasSolver && !words.includes("--same-search") ? ["--same-search"] : [];
  const command = joinWords(["mcsp", name, ...added, ...words]);
  for (const signal of SIGNALS)
    process.on(signal, () => fail(new Stopped(signal, `to go on, run: ${command}`)));
}
