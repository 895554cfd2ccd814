import { messageOf } from "../support/errors.js";
import { writeAll } from "../support/files/outputs.js";
import { notify } from "../support/files/stderr.js";

const SIGNAL_NUMBERS = { SIGINT: 2, SIGTERM: 15 };
export const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** A signal ended the command. The exit code is then 128 plus its number, as in a shell. */
export class Stopped extends Error {
  override name = "Stopped";
  readonly exitCode: number;

  constructor(signal: (typeof SIGNALS)[number], consequence: string) {
    super(`stopped by ${signal}; ${consequence}`);
    this.exitCode = 128 + SIGNAL_NUMBERS[signal];
  }
}

export function finish(output: string, exitCode = 0): never {
  try {
    writeAll(1, output);
  } catch (error) {
    fail(error);
  }
  process.exit(exitCode);
}

/** Never with a stack trace. `output` is what there is to print all the same. */
export function fail(error: unknown, output = ""): never {
  notify(messageOf(error));
  // By its fields, since the bundle and the modules each have their own classes.
  const { name, exitCode } = (error ?? {}) as Partial<Stopped>;
  finish(output, name === "InputError" ? 2 : name === "Stopped" ? exitCode : 1);
}
