import { writeSync } from "node:fs";
import { messageOf } from "../model/errors.js";

/** Not through process.stdout, whose set-up is a noticeable part of a short run. */
function writeAll(file: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(file, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has had enough, as with `| head`.
      if (code === "EPIPE") return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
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

/** One line on stderr, never a stack trace. `output` is what a configurator expects of a failure. */
export function fail(error: unknown, output = ""): never {
  writeAll(2, `mcsp: ${messageOf(error).replace(/\s*[\r\n]+\s*/g, " ")}\n`);
  // By name, since the bundle and the modules each have their own class.
  finish(output, (error as Error)?.name === "InputError" ? 2 : 1);
}
