import {
  closeSync,
  createReadStream,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  statSync,
} from "node:fs";
import { InputError, messageOf } from "../model/errors.js";
import { MAX_LENGTH } from "../model/instance.js";

/** Room for two strings of the maximum length in long tokens. */
const MAX_BYTES = 200_000_000;

/** Decoded this much at a time, so that one wide character does not double the memory of the whole. */
const CHUNK_BYTES = 1 << 20;

/** A file's text, unpacked and decoded; `-` is standard input. Bytes that do not decode become U+FFFD. */
export async function readText(path: string, encoding?: string, maxBytes = MAX_BYTES): Promise<string> {
  return refuseBinary(decode(await readUnpacked(path, maxBytes), encoding));
}

/** The same in parts that each end with a line, decoded as they are asked for. */
export async function readChunks(path: string, encoding?: string): Promise<Iterable<string>> {
  const bytes = await readUnpacked(path, MAX_BYTES);
  if (encodingOf(bytes, encoding) !== "utf-8") return [refuseBinary(decode(bytes, encoding))];
  const lineEnd = bytes.includes("\n") ? "\n" : "\r";
  return (function* () {
    for (let at = 0, end = 0; at < bytes.length; at = end) {
      end = bytes.indexOf(lineEnd, at + CHUNK_BYTES) + 1 || bytes.length;
      yield refuseBinary(decodeUtf8(bytes.subarray(at, end)));
    }
  })();
}

async function readUnpacked(path: string, maxBytes: number): Promise<Buffer> {
  const bytes = await readBytes(path, maxBytes);
  return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzip(bytes, maxBytes) : bytes;
}

function refuseBinary(text: string): string {
  if (text.startsWith("PK\x03\x04"))
    throw new InputError("this is a zip file or a workbook; unpack it, or save the sheet as CSV");
  // biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point; NCBI headers use \x01
  if (/[\x00\x02-\x08\x0e-\x19]/.test(text)) {
    throw new InputError("this is binary data, not text; give a plain or gzipped text file");
  }
  return text;
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

export function explainFileError(error: unknown): string {
  const reasons: Record<string, string> = {
    ENOENT: "no such file; check the path",
    ENOTDIR: "no such file; check the path",
    EISDIR: "this is a folder; name a file in it",
    EACCES: "permission denied; check the file's mode",
  };
  return reasons[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** Names the path and the cause, if the action fails. */
export function onFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`${path}: ${explainFileError(error)}`);
  }
}

function tooLarge(maxBytes: number): InputError {
  return new InputError(
    maxBytes === MAX_BYTES
      ? `more than ${maxBytes / 1e6} MB of data, and the maximum is ${MAX_LENGTH} letters a string; extract a part`
      : `more than ${maxBytes / 1e6} MB of data, which is too much for this kind of file; check the path`,
  );
}

async function readBytes(path: string, maxBytes: number): Promise<Buffer> {
  try {
    if (path === "-") return await readStream(process.stdin, maxBytes);
    const file = openSync(path, "r");
    const stats = fstatSync(file);
    if (!stats.isFile()) return await readStream(createReadStream("", { fd: file }), maxBytes);
    try {
      if (stats.size > maxBytes) throw tooLarge(maxBytes);
      return readFileSync(file);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw new InputError(explainFileError(error));
  }
}

async function readStream(stream: AsyncIterable<Buffer>, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function gunzip(bytes: Buffer, maxBytes: number): Promise<Buffer> {
  const { gunzipSync } = await import("node:zlib");
  try {
    return gunzipSync(bytes, { maxOutputLength: maxBytes, chunkSize: 1 << 20 });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(maxBytes);
    throw new InputError("the gzip data is truncated or damaged; copy or download the file again");
  }
}

function encodingOf(bytes: Buffer, named?: string): string {
  return markedEncoding(bytes) ?? named ?? unmarkedEncoding(bytes);
}

function decodeUtf8(bytes: Buffer): string {
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  return bytes.toString("utf8", start);
}

export function decode(bytes: Buffer, encoding?: string): string {
  const label = encodingOf(bytes, encoding);
  if (label === "utf-8") return decodeUtf8(bytes);
  try {
    // As a stream, since some Node versions otherwise read windows-1252 as Latin-1.
    const decoder = new TextDecoder(label);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new InputError(`the encoding ${label} is not supported; save the file as UTF-8`);
  }
}

function markedEncoding([first, second, third, fourth]: Buffer): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? "utf-32" : "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return undefined;
}

/** UTF-16 without a mark shows by its zero bytes, which all fall on one side. */
function unmarkedEncoding(bytes: Buffer): string {
  const zeros = [0, 0];
  const sampled = Math.min(bytes.length, 1000);
  for (let i = 0; i < sampled; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[0] === 0 && zeros[1] > sampled / 4) return "utf-16le";
  if (zeros[1] === 0 && zeros[0] > sampled / 4) return "utf-16be";
  return "utf-8";
}
