import { InputError, messageOf } from "../model/errors.js";
import { readText } from "./text.js";

/** A report lists up to five million blocks. */
const MAX_BYTES = 500_000_000;

/** Reads one of our JSON formats, of which `newest` is the last version known. */
export async function readVersioned(
  path: string,
  kind: string,
  newest: number,
): Promise<Record<string, unknown>> {
  return checkVersion(parseJson(await readText(path, undefined, MAX_BYTES), kind), kind, newest);
}

export function parseJson(text: string, kind: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const before = text.slice(0, findFault(text));
    const line = before.length - before.replaceAll("\n", "").length + 1;
    const place = `line ${line}, column ${before.length - before.lastIndexOf("\n")}`;
    const problem = before.length === text.length ? `it breaks off at ${place}` : `see ${place}`;
    throw new InputError(`this is not valid JSON (${problem}); mend it, or give ${kind}`);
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

/** The length of the longest start of the text that JSON could go on from. V8 names a position for only some faults. */
function findFault(text: string): number {
  const faultWithin = (length: number): number | undefined => {
    try {
      JSON.parse(text.slice(0, length));
      return undefined;
    } catch (error) {
      const message = messageOf(error);
      if (message.startsWith("Unexpected token")) return Number.NaN;
      const position = Number(/at position (\d+)/.exec(message)?.[1] ?? length);
      return position < length ? position : undefined;
    }
  };
  const named = faultWithin(text.length) ?? text.length;
  if (!Number.isNaN(named)) return named;
  let [sound, broken] = [0, text.length];
  while (broken - sound > 1) {
    const middle = (sound + broken) >> 1;
    if (faultWithin(middle) === undefined) sound = middle;
    else broken = middle;
  }
  return sound;
}
