import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { readVersioned } from "../../input/json.js";
import { blame } from "../../input/read.js";
import { explainFileError } from "../../input/text.js";
import { InputError } from "../../model/errors.js";
import type { Campaign } from "./campaign.js";

const CAMPAIGN_VERSION = 1;

/** By way of a second name, so that a kill cannot leave half a file. */
export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    const path = join(folder, name);
    writeFileSync(`${path}.part`, text, { mode: text.startsWith("#!") ? 0o777 : 0o666 });
    renameSync(`${path}.part`, path);
  }
}

export function copyInstances(folder: string, sources: ReadonlyMap<string, string>): void {
  for (const [name, source] of sources) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    rmSync(join(folder, name), { force: true });
    copyFileSync(source, join(folder, name));
  }
}

function makeFolder(folder: string): string[] {
  try {
    mkdirSync(folder, { recursive: true });
    return readdirSync(folder);
  } catch (error) {
    throw new InputError(`${folder}: cannot use this as a folder (${explainFileError(error)})`);
  }
}

/** For a new scenario: the folder may hold other things, but none of `names`. */
export function requireRoomFor(folder: string, names: readonly string[]): void {
  const taken = makeFolder(folder).find((name) => names.includes(name));
  if (taken) throw new InputError(`${join(folder, taken)} exists already; name another folder`);
}

/** Takes an empty folder for the campaign, or one that holds the same campaign and is not in use. */
export async function claimFolder(folder: string, campaign: Campaign): Promise<void> {
  const path = join(folder, "campaign.json");
  const entries = makeFolder(folder).filter((name) => name !== "campaign.json.part");
  const wanted = { version: CAMPAIGN_VERSION, ...campaign };
  if (entries.includes("campaign.json")) {
    const stored = await blame([path], () => readVersioned(path, "a campaign's own file", CAMPAIGN_VERSION));
    const differing = Object.entries(wanted).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(stored[key]),
    );
    if (differing.length > 0) {
      const keys = differing.map(([key]) => key).join(", ");
      throw new InputError(
        `${folder} holds another campaign (it differs in ${keys}); give --out another folder`,
      );
    }
  } else if (entries.length > 0) {
    throw new InputError(`${folder} is not empty and holds no campaign; give --out another folder`);
  } else {
    writeFiles(folder, { "campaign.json": `${JSON.stringify(wanted, null, 2)}\n` });
  }
  lock(folder);
}

function lock(folder: string): void {
  const path = join(folder, "lock");
  const holder = existsSync(path) ? Number(readFileSync(path, "utf8")) : 0;
  if (holder > 0 && holder !== process.pid && isRunning(holder)) {
    throw new InputError(
      `${folder}: process ${holder} is running this campaign; if it is not, delete ${path}`,
    );
  }
  writeFileSync(path, String(process.pid));
  process.on("exit", () => rmSync(path, { force: true }));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
