import { InputError } from "../model/errors.js";
import { readText } from "./text.js";

/** Reads one of our JSON formats, of which `newest` is the last version known. */
export async function readVersioned(
  path: string,
  kind: string,
  newest: number,
): Promise<Record<string, unknown>> {
  return checkVersion(await parseJson(await readText(path), kind), kind, newest);
}

export async function parseJson(text: string, kind: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    // V8 names a position for only some faults.
    const onError = (_code: number, offset: number, _length: number, line: number, column: number): never => {
      const place = `line ${line + 1}, column ${column + 1}`;
      const problem = offset === text.length ? `it breaks off at ${place}` : `see ${place}`;
      throw new InputError(`this is not valid JSON (${problem}); mend it, or give ${kind}`);
    };
    (await import("jsonc-parser")).visit(text, { onError }, { disallowComments: true });
    throw new InputError(`this is not valid JSON; mend it, or give ${kind}`);
  }
}

export function checkVersion(data: unknown, kind: string, newest: number): Record<string, unknown> {
  const { version } = (data ?? {}) as Record<string, unknown>;
  if (typeof version !== "number") throw new InputError(`there is no "version" number; give ${kind}`);
  if (!Number.isInteger(version) || version < 1 || version > newest) {
    throw new InputError(
      `this has format version ${version}, and this mcsp reads up to ${newest}; upgrade mcsp`,
    );
  }
  return data as Record<string, unknown>;
}

export function toJson(data: object): string {
  return `${JSON.stringify(data, null, 2)}\n`;
}
