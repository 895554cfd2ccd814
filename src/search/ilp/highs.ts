import type { Job, Reply } from "./attempt.js";

/** How a job ended. `failed`: HiGHS crashed, ran out of memory or hung. `unavailable`: why it cannot start at all. */
export type Ending =
  { readonly timeUsed: number } | { readonly failed: true } | { readonly unavailable: string };

/** Solves one job at a time. */
export type RunHighs = (job: Job, onReply: (reply: Reply) => void) => Promise<Ending>;

export class HighsUnavailable extends Error {
  constructor(cause: string) {
    super(`HiGHS cannot start (${cause}); allow more memory or reinstall mcsp, or use --algorithm=maxsum`);
  }
}
