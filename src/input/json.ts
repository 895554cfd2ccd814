import { InputError } from "../model/errors.js";
import { readText } from "./text.js";

/** Reads one of our JSON formats, of which `version` is the newest known. */
export async function readVersioned(
  path: string,
  kind: string,
  version: number,
): Promise<Record<string, unknown>> {
  const text = await readText(path, undefined, 500_000_000);
  let data: Record<string, unknown> | null;
  try {
    data = JSON.parse(text);
  } catch {
    throw new InputError(`this is not valid JSON, or it is truncated; give ${kind}`);
  }
  if (typeof data?.version !== "number") throw new InputError(`there is no "version" number; give ${kind}`);
  if (data.version !== version) {
    throw new InputError(
      `this has format version ${data.version}, and this mcsp reads ${version}; upgrade mcsp`,
    );
  }
  return data;
}
