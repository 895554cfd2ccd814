import { type GenericSchema, getDotPath, safeParse } from "#packages/schemas";
import { InputError, messageOf } from "../errors.js";

/** One of our JSON formats. */
export interface JsonFormat<T> {
  /** What to give in its place, as in "a report from mcsp solve". */
  readonly kind: string;
  /** The last version known. */
  readonly version: number;
  readonly schema: GenericSchema<unknown, T>;
}

export function parseJson(text: string, kind: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`this is not valid JSON (${messageOf(error)}); mend it, or give ${kind}`);
  }
}

export function checkJson<T>(data: unknown, { kind, version: newest, schema }: JsonFormat<T>): T {
  const { version } = (data ?? {}) as Record<string, unknown>;
  if (typeof version !== "number") throw new InputError(`there is no "version" number; give ${kind}`);
  if (!Number.isInteger(version) || version < 1 || version > newest)
    throw new InputError(
      `this has format version ${version}, and this mcsp reads up to ${newest}; upgrade mcsp`,
    );
  const { success, output, issues } = safeParse(schema, data);
  if (success) return output;
  throw new InputError(`"${getDotPath(issues[0])}" is missing or damaged; mend it, or give ${kind}`);
}

export function toJson(data: object): string {
  return `${JSON.stringify(data, null, 2)}\n`;
}
