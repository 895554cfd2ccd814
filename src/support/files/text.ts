import { createReadStream, readFileSync, statSync } from "node:fs";
import { legacyHookDecode } from "#packages/unicode";
import { InputError } from "../errors.js";
import { explainFileError } from "./paths.js";

export interface Cap {
  readonly bytes: number;
  readonly remedy: string;
}

/** The limit for configurations, search spaces and other small files. */
const SMALL_FILE: Cap = { bytes: 10_000_000, remedy: "check the path" };

const tooLarge = ({ bytes, remedy }: Cap): InputError =>
  new InputError(`this is more than the maximum of ${bytes / 1e6} MB; ${remedy}`);

/** A file's text, unpacked and decoded; `-` is standard input. Bytes that do not decode become U+FFFD. */
export async function readText(path: string, cap = SMALL_FILE, encoding?: string): Promise<string> {
  const packed = await readBytes(path, cap).catch((error) => {
    throw new InputError(explainFileError(error));
  });
  const bytes = packed[0] === 0x1f && packed[1] === 0x8b ? await gunzip(packed, cap) : packed;
  const text = encoding ? await decodeCodePage(bytes, encoding) : legacyHookDecode(bytes);
  if (text.startsWith("PK\x03\x04"))
    throw new InputError("this is a zip file or a workbook; unpack it, or save the sheet as CSV");
  // biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point; NCBI headers use \x01
  if (/[\x00\x02-\x08\x0e-\x19]/.test(text))
    throw new InputError(
      "this is binary data, or UTF-16 without its mark; save it as UTF-8, or pass --encoding=utf-16le",
    );
  return text;
}

async function readBytes(path: string, cap: Cap): Promise<Buffer> {
  const stats = path === "-" ? undefined : statSync(path);
  if (stats?.isFile() && stats.size <= cap.bytes) return readFileSync(path);
  if (stats?.isFile()) throw tooLarge(cap);
  // A pipe tells no size, and may never end.
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stats ? createReadStream(path) : process.stdin) {
    size += chunk.length;
    if (size > cap.bytes) throw tooLarge(cap);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function gunzip(bytes: Buffer, cap: Cap): Promise<Buffer> {
  const { gunzipSync } = await import("node:zlib");
  try {
    return gunzipSync(bytes, { maxOutputLength: cap.bytes, chunkSize: 1 << 20 });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(cap);
    throw new InputError("the gzip data is truncated or damaged; copy or download the file again");
  }
}

async function decodeCodePage(bytes: Buffer, encoding: string): Promise<string> {
  const codePages = await import("#packages/code-pages");
  if (!codePages.normalizeEncoding(encoding))
    throw new InputError(`the encoding ${encoding} is not supported; save the file as UTF-8`);
  return codePages.legacyHookDecode(bytes, encoding);
}
