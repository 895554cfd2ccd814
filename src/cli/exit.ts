import { messageOf } from "../model/errors.js";
import { writeAll } from "../output/write.js";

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
  writeAll(2, `mcsp: ${messageOf(error).replace(/\s+/g, (gap) => (/[\r\n]/.test(gap) ? " " : gap))}\n`);
  // By name, since the bundle and the modules each have their own class.
  finish(output, (error as Error)?.name === "InputError" ? 2 : 1);
}
