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

/** Reports an error in one line, never with a stack trace. `output` is what is to be printed in spite of the error. */
export function fail(error: unknown, output = ""): never {
  notify(messageOf(error));
  // The error is recognised by its fields, since the bundle and the modules each have their own copy of the classes.
  const { name, exitCode } = (error ?? {}) as Partial<Stopped>;
  finish(output, name === "InputError" ? 2 : name === "Stopped" ? exitCode : 1);
}
