// Which campaigns a command stands for: those that its folder holds, and those that its flags add.

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { inputFlagsOf } from "../../run/flags.js";
import { sha256 } from "../../support/checksum.js";
import { InputError } from "../../support/errors.js";
import { isLock } from "../../support/files/lock.js";
import { isFolder } from "../../support/files/paths.js";
import { USUAL_ALGORITHMS } from "../spaces/space.js";
import { type Collection, collect, loadTypical } from "./collect.js";
import { listDifferences } from "./differences.js";
import { type TuneFlags, withDefaults } from "./flags.js";
import { makePlan } from "./make-plan.js";
import { budgetOf, type Campaign, type Plan, subjectOf } from "./plan.js";
import { BEGUN, hasPlan, LOCK, readPlan } from "./plan-file.js";
import { readResult } from "./result.js";

type StoredCampaign = Pick<Campaign, "folder" | "plan">;

/** Gives a campaign for each class, and under the paper's protocol for each algorithm. `set` is the folder for --config. */
export async function locateCampaigns(flags: TuneFlags): Promise<{ campaigns: Campaign[]; set: string }> {
  let set = flags.init ?? flags.out;
  if (resolve(set ?? ".").includes("\\"))
    throw new InputError(
      `${resolve(set ?? ".")}: irace takes a backslash in a path for a slash; choose a folder without one`,
    );
  const stored = flags.out && !flags.init ? await listStored(flags.out) : [];
  const hasClassFolders = stored.some(({ plan }) => hasPlan(join(flags.out as string, plan.class)));
  const campaigns: Campaign[] = [];
  for (const own of flagsOfEachAlgorithm(flags)) {
    const meant = stored.filter(({ plan }) => isAbout(plan, own));
    for (const one of meant) campaigns.push(await resume(one, own, flags.out as string));
    const complete = withDefaults(own);
    const isPerClass = complete.class === "all" || hasClassFolders;
    for (const { originals, typical, input, ...instances } of await listNewClasses(stored, meant, complete)) {
      const plan = await makePlan({ ...input, ...complete }, instances, typical);
      // Without --out, a campaign lies where it would lie if it were run alone, so that any command finds it again.
      const hasOwnFolder = !flags.init && !flags.out && !(isPerClass && flags.instances);
      const ownFolder = hasOwnFolder ? await usualFolder(plan, own) : undefined;
      set ??= isPerClass ? usualSet(plan, flags) : (ownFolder as string);
      const place = placeInSet(plan, set, isPerClass, [...stored, ...campaigns], ownFolder);
      const { folder } = place;
      if (flags.init || !hasPlan(folder)) campaigns.push({ ...place, plan, originals, state: "new" });
      else
        campaigns.push({
          ...(await resume({ folder, plan: await readPlan(folder) }, own, folder, plan)),
          ...place,
        });
    }
  }
  for (const { folder, state } of campaigns) if (state === "new" && !flags.init) requireEmpty(folder);
  return { campaigns, set: set as string };
}

/** The paper tunes each algorithm on its own. Elsewhere the algorithms compete in one race. */
function flagsOfEachAlgorithm(flags: TuneFlags): TuneFlags[] {
  if (!flags.paper_protocol) return [flags];
  return (flags.algorithm ?? USUAL_ALGORITHMS).map((algorithm) => ({ ...flags, algorithm: [algorithm] }));
}

function isAbout(plan: Plan, { solver, algorithm }: TuneFlags): boolean {
  return solver ? Boolean(plan.solver) : (algorithm?.some((one) => plan.algorithms.includes(one)) ?? true);
}

/**
 * The first campaign of a class gets the class's folder. A campaign for a further algorithm lies beside that folder,
 * or inside it if the set has only one class.
 */
function placeInSet(
  plan: Plan,
  set: string,
  isPerClass: boolean,
  others: readonly Pick<Campaign, "folder" | "publishAs">[],
  ownFolder?: string,
): Pick<Campaign, "folder" | "label" | "publishAs"> {
  const classFolder = isPerClass ? join(set, plan.class) : set;
  const isFurther = others.some(
    ({ folder, publishAs = "" }) =>
      folder === classFolder || (publishAs && dirname(publishAs) === classFolder),
  );
  const furtherFolder = isPerClass ? `${classFolder}-${subjectOf(plan)}` : join(classFolder, subjectOf(plan));
  return placeOf(plan, ownFolder ?? (isFurther ? furtherFolder : classFolder), classFolder, isFurther);
}

/** A campaign outside its class's folder copies its result there, where --config looks for it. */
function placeOf(plan: Plan, folder: string, classFolder: string, isFurther: boolean) {
  const copy = join(classFolder, `${isFurther ? subjectOf(plan) : "configuration"}.json`);
  return {
    folder,
    label: isFurther ? `${plan.class}-${subjectOf(plan)}` : plan.class,
    publishAs: folder === classFolder || plan.solver ? undefined : copy,
  };
}

/** The folder's own campaign, and those in its subfolders. */
async function listStored(out: string): Promise<StoredCampaign[]> {
  const folders = isFolder(out)
    ? [
        out,
        ...readdirSync(out)
          .sort()
          .map((name) => join(out, name)),
      ]
    : [];
  return Promise.all(
    folders.filter(hasPlan).map(async (folder) => ({ folder, plan: await readPlan(folder) })),
  );
}

/** Another algorithm gets the instances that the folder has. `--class=all` may name classes that have not begun. */
async function listNewClasses(
  stored: readonly StoredCampaign[],
  meant: readonly StoredCampaign[],
  flags: TuneFlags,
): Promise<Collection[]> {
  const known = meant.map(({ plan }) => plan.class);
  if (stored.length === 0) return collect(flags, known);
  if (meant.length > 0) {
    const isSet = flags.class === "all" && meant.every(({ folder }) => folder !== flags.out);
    return isSet && (flags.instances ? isFolder(flags.instances) : !meant[0].plan.source) && flags.algorithm
      ? collect(flags, known)
      : [];
  }
  const classes = stored.filter(
    ({ plan }, i) => stored.findIndex((one) => one.plan.class === plan.class) === i,
  );
  return Promise.all(
    classes.map(async ({ folder, plan }) => {
      const { instances, test_instances, alphabet, length } = flags;
      await requireSame(
        { folder, plan },
        { instances, test_instances, alphabet, length, class: instances && flags.class },
      );
      const { class: name, classes, profile, train, heldOut, source } = plan;
      const files = [...train, ...heldOut]
        .map((entry) => entry.path)
        .filter((path) => existsSync(join(folder, path)));
      const input = inputFlagsOf(plan.fixed);
      const typical = await loadTypical(train, input, folder);
      return {
        class: name,
        classes,
        profile,
        train,
        heldOut,
        source,
        input,
        typical,
        originals: new Map(files.map((path) => [path, join(folder, path)])),
      };
    }),
  );
}

async function requireSame(stored: StoredCampaign, flags: TuneFlags, planned?: Plan): Promise<void> {
  const differences = await listDifferences(stored, flags, planned);
  if (differences.length > 0)
    throw new InputError(
      `${stored.folder} holds another campaign (it differs in ${differences.join(", ")}); give --out another folder, or pass just --out=${stored.folder} to go on with it`,
    );
}

/** Flags that are given again must agree with the plan, but for a larger budget. `planned` is what they mean where no folder is named. */
async function resume(
  stored: StoredCampaign,
  flags: TuneFlags,
  set: string,
  planned?: Plan,
): Promise<Campaign> {
  const { folder, plan } = stored;
  await requireSame(stored, flags, planned);
  const reached = budgetOf(plan);
  const budget = planned ? budgetOf(planned) : (flags.budget ?? reached);
  if (budget < reached)
    throw new InputError(
      `${folder} holds a campaign of ${reached} runs; pass --budget=${reached} or more to go on with it`,
    );
  const isFinished = (await readResult(folder))?.provenance.budget === budget;
  const classFolder = hasPlan(set) ? set : join(set, plan.class);
  const isFurther = folder !== classFolder && hasPlan(classFolder);
  return {
    ...placeOf(plan, folder, isFurther ? classFolder : folder, isFurther),
    plan: budget > reached ? { ...plan, budgets: [...plan.budgets, budget] } : plan,
    state: isFinished ? "finished" : "resumed",
  };
}

function requireEmpty(folder: string): void {
  if (!existsSync(folder) || existsSync(join(folder, BEGUN))) return;
  if (!isFolder(folder) || !readdirSync(folder).every((name) => isLock(name, LOCK)))
    throw new InputError(`${folder} is not empty and holds no campaign; give --out another folder`);
}

/**
 * Chooses the default folder. For the user's own instances it is that of an earlier campaign on them, else the plain
 * name if that is free, else a name with a checksum.
 */
async function usualFolder(plan: Plan, flags: TuneFlags): Promise<string> {
  const plain = join("campaigns", `${subjectOf(plan)}-${plan.class}`);
  if (plan.class !== "custom" || !hasPlan(plain)) return plain;
  const { instances, test_instances } = flags;
  const stored = (await listStored(dirname(plain))).filter(({ folder }) => folder.startsWith(plain));
  for (const one of [...stored.filter((one) => one.plan.source === plan.source), ...stored])
    if ((await listDifferences(one, { instances, test_instances })).length === 0) return one.folder;
  return `${plain}-${sha256([...plan.train, ...plan.heldOut].map(({ name }) => name).join()).slice(0, 6)}`;
}

function usualSet(plan: Plan, { instances, alphabet, length }: TuneFlags): string {
  const kind = instances ? basename(resolve(instances)) : "all";
  const source = instances ? relative(".", instances) : [alphabet, length].join(" ").trim();
  return join("campaigns", `${subjectOf(plan)}-${kind}${source && `-${sha256(source).slice(0, 6)}`}`);
}
