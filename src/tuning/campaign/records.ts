// The folder runs/, in which the script record-run keeps each of irace's calls with its cost.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import pLimit from "p-limit";
import { solverVersion } from "../../files/package.js";
import { groupBy } from "../../model/arrays.js";
import { readStoredRuns } from "../bench/runs-file.js";
import { isThisBuild, sample, thisBuild } from "../build.js";
import { type Lanes, runInLane } from "../lanes.js";
import { isRepeatable, type Tuning } from "./campaign.js";
import { writeFiles } from "./folder.js";
import { WINNER } from "./held-out.js";

/** So many runs of the race, and of the winner on held-out instances, are repeated under another build. */
const REPEATED = { race: 4, winner: 2 };
/** Stands in the list of builds for runs whose build is not known. */
const UNKNOWN = "an earlier release";

const readIfThere = (...path: string[]): string =>
  existsSync(join(...path)) ? readFileSync(join(...path), "utf8") : "";

export function listRecords(folder: string): string[] {
  const runs = join(folder, "runs");
  return existsSync(runs)
    ? readdirSync(runs)
        .filter((name) => !name.includes("."))
        .sort()
    : [];
}

/** Tells how many records are added until the work is done. */
export function watchRecords<T>(
  folder: string,
  onProgress: (done: number) => void,
  work: Promise<T>,
): Promise<T> {
  const earlier = listRecords(folder).length;
  const timer = setInterval(() => onProgress(listRecords(folder).length - earlier), 1000);
  return work.finally(() => clearInterval(timer));
}

/** The builds that made the campaign's runs, or have repeated some. */
export function buildsOf(folder: string): string[] {
  const listed = readIfThere(folder, "runs/.builds").match(/.+/g);
  return listed ?? (listRecords(folder).length > 0 ? [UNKNOWN] : []);
}

/** Lets this build add runs. Their names keep the ending that the first had. */
export function openRecords({ campaign, folder }: Tuning): void {
  const builds = buildsOf(folder);
  const ending = isRepeatable(campaign) ? `-v${solverVersion().replace(/\W/g, "_")}` : "";
  if (!existsSync(join(folder, "runs/.version"))) writeFiles(folder, { "runs/.version": ending });
  if (!builds.some(isThisBuild))
    writeFiles(folder, { "runs/.builds": `${[...builds, thisBuild()].join("\n")}\n` });
}

export interface Doubt {
  readonly reason: string;
  /** Whether the stored costs and this build's must be kept apart. */
  readonly isGrave: boolean;
}

/** Why the stored runs may not be this build's, if another made them. Some are repeated, where the clock allows it. */
export async function doubtRecords(tuning: Tuning, lanes: Lanes): Promise<Doubt | undefined> {
  const { campaign, folder } = tuning;
  const builds = buildsOf(folder);
  if (builds.length === 0 || builds.some(isThisBuild)) return undefined;
  const made = `its runs were made by ${builds[0] === UNKNOWN ? UNKNOWN : `another build of mcsp, ${builds[0]}`}`;
  // Folders of the releases that did not name their build have to resume.
  if (!isRepeatable(campaign))
    return { reason: `${made}, on a clock that cannot repeat them`, isGrave: builds.at(-1) !== UNKNOWN };
  const changes = await pLimit(lanes.count).map(sampleRuns(folder), async ([call, cost]) => {
    const words = call.trim().split(/ +/);
    const { exitCode, stdout, stderr } = await runInLane("runner", words, lanes, folder);
    if (exitCode !== 0)
      throw new Error(`${folder}: a stored run fails with this build: ${stderr.replace(/^mcsp: /, "")}`);
    return stdout === cost
      ? []
      : `${made}, and with this one a run on ${words[3]} gives ${stdout} and not ${cost}`;
  });
  const [reason] = changes.flat();
  if (reason) return { reason, isGrave: true };
  openRecords(tuning);
}

/** As calls of the runner, with their costs. The configuration that has raced longest comes first. */
function sampleRuns(folder: string): string[][] {
  const byConfiguration = [...groupBy(listRecords(folder), (name) => name.split("-")[0]).values()];
  const names = byConfiguration.sort((a, b) => b.length - a.length).flat();
  const winners = readStoredRuns(join(folder, "held-out.csv")).filter((run) => run.contender === WINNER);
  return [
    ...sample(winners, REPEATED.winner).map((run) => [
      `1 1 ${run.seed} ${run.instance} ${run.flags}`,
      String(run.cost),
    ]),
    ...sample(names, REPEATED.race).map((name) => readIfThere(folder, "runs", name).split("\n")),
  ];
}
