/** A mistake in what the user gave us. Its message is shown as it is, and the exit code is 2. */
export class InputError extends Error {
  override name = "InputError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Users' text, made short and safe for a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
}

/** The result of one way to read something, or why it cannot be read so. */
export function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Puts the files' names before any complaint about them. */
export async function naming<T>(paths: readonly string[], action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const names = paths.map((path) => (path === "-" ? "standard input" : path));
    throw new InputError(`${names.join(" and ")}: ${error.message}`);
  }
}
