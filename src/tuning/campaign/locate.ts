// Which campaigns a command stands for: those that its folder holds, and those that its flags add.

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { type FlagValues, toAlgorithms, toCount } from "../../algorithms/parameters/values.js";
import { splitEntry } from "../../formats/instances/lists.js";
import { PAPER } from "../../run/configurations/paper.js";
import { inputFlagsOf } from "../../run/load.js";
import { sha256 } from "../../support/checksum.js";
import { InputError } from "../../support/errors.js";
import { isFolder } from "../../support/files/paths.js";
import { type Collection, collect, loadTypical } from "./collect.js";
import { listDifferences } from "./differences.js";
import { isLock } from "./lock.js";
import { makePlan, settingsIn, withDefaults } from "./make-plan.js";
import { budgetOf, type Campaign, type Plan, subjectOf } from "./plan.js";
import { BEGUN, hasPlan, readPlan } from "./plan-file.js";
import { readResult } from "./result.js";

type Stored = Pick<Campaign, "folder" | "plan">;

/** A campaign for each class, and under the paper's protocol for each algorithm. `set` is the folder for --config. */
export async function locateCampaigns(flags: FlagValues): Promise<{ campaigns: Campaign[]; set: string }> {
  const algorithms =
    flags.paper_protocol === "true" ? toAlgorithms(flags.algorithm ?? Object.keys(PAPER).join()) : [];
  const variants = algorithms.length > 0 ? algorithms.map((algorithm) => ({ ...flags, algorithm })) : [flags];
  const named = flags.init ?? flags.out;
  if (resolve(named ?? ".").includes("\\"))
    throw new InputError(
      `${resolve(named ?? ".")}: irace takes a backslash in a path for a slash; choose a folder without one`,
    );
  const stored = flags.out && !flags.init ? await listStored(flags.out) : [];
  const campaigns: Campaign[] = [];
  let set = named;
  for (const variant of variants) {
    const given = await settingsIn(variant);
    const isMeant = ({ plan }: Stored): boolean =>
      given.solver
        ? Boolean(plan.solver)
        : (given.algorithms?.some((one) => plan.algorithms.includes(one)) ?? true);
    const meant = stored.filter(isMeant);
    for (const one of meant) campaigns.push(await resume(one, variant, flags.out as string));
    const complete = withDefaults(variant);
    for (const collection of await listNewClasses(stored, meant, complete)) {
      const { originals, typical, input, ...instances } = collection;
      const plan = await makePlan({ ...input, ...complete }, instances, typical);
      const isPerClass =
        complete.class === "all" || stored.some(({ plan }) => hasPlan(join(named ?? "", plan.class)));
      const usual = await usualFolder(plan, variant);
      set ??= isPerClass ? usualSet(plan, flags) : usual;
      const home = isPerClass ? join(set, plan.class) : set;
      // A further algorithm's campaign lies beside the class's folder or in it. Unless a folder is named, a campaign stays where it would be alone.
      const isFurther = [...stored, ...campaigns].some(
        ({ folder, publishAs }: Partial<Campaign>) => folder === home || dirname(publishAs ?? "") === home,
      );
      const further = isPerClass ? `${home}-${subjectOf(plan)}` : join(home, subjectOf(plan));
      const folder = named || (isPerClass && flags.instances) ? (isFurther ? further : home) : usual;
      const place = {
        folder,
        label: isFurther ? `${plan.class}-${subjectOf(plan)}` : plan.class,
        publishAs: publishedIn(home, folder, plan, isFurther),
      };
      if (hasPlan(folder) && !flags.init)
        campaigns.push({
          ...(await resume({ folder, plan: await readPlan(folder) }, variant, folder, plan)),
          ...place,
        });
      else campaigns.push({ ...place, plan, originals, state: "new" });
    }
  }
  for (const { folder, state } of flags.init ? [] : campaigns) if (state === "new") requireEmpty(folder);
  return { campaigns, set: set as string };
}

/** The folder's own campaign, and those in its subfolders. */
async function listStored(out: string): Promise<Stored[]> {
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
  stored: readonly Stored[],
  meant: readonly Stored[],
  flags: FlagValues,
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
      const { class: name, classes, profile, train, heldOut, source, readAs } = plan;
      const files = [...train, ...heldOut]
        .map((entry) => splitEntry(entry, folder).path)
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
        readAs,
        input,
        typical,
        originals: new Map(files.map((path) => [path, join(folder, path)])),
      };
    }),
  );
}

async function requireSame(stored: Stored, flags: FlagValues, planned?: Plan): Promise<void> {
  const differences = await listDifferences(stored, flags, planned);
  if (differences.length > 0)
    throw new InputError(
      `${stored.folder} holds another campaign (it differs in ${differences.join(", ")}); give --out another folder, or pass just --out=${stored.folder} to go on with it`,
    );
}

/** Flags that are given again must agree with the plan, but for a larger budget. `planned` is what they mean where no folder is named. */
async function resume(stored: Stored, flags: FlagValues, set: string, planned?: Plan): Promise<Campaign> {
  const { folder, plan } = stored;
  await requireSame(stored, flags, planned);
  const reached = budgetOf(plan);
  const budget = planned ? budgetOf(planned) : toCount("budget", flags.budget ?? reached);
  if (budget < reached)
    throw new InputError(
      `${folder} holds a campaign of ${reached} runs; pass --budget=${reached} or more to go on with it`,
    );
  const isFinished = (await readResult(folder))?.provenance.budget === budget;
  const home = hasPlan(set) ? set : join(set, plan.class);
  const isFurther = folder !== home && hasPlan(home);
  return {
    folder,
    plan: budget > reached ? { ...plan, budgets: [...plan.budgets, budget] } : plan,
    state: isFinished ? "finished" : "resumed",
    label: isFurther ? `${plan.class}-${subjectOf(plan)}` : plan.class,
    publishAs: isFurther ? publishedIn(home, folder, plan, true) : undefined,
  };
}

function publishedIn(home: string, folder: string, plan: Plan, isFurther: boolean): string | undefined {
  return folder === home || plan.solver
    ? undefined
    : join(home, `${isFurther ? subjectOf(plan) : "configuration"}.json`);
}

function requireEmpty(folder: string): void {
  if (!existsSync(folder) || existsSync(join(folder, BEGUN))) return;
  if (!isFolder(folder) || !readdirSync(folder).every(isLock))
    throw new InputError(`${folder} is not empty and holds no campaign; give --out another folder`);
}

/** The user's own instances get the folder of a campaign that they began, else the plain name, else one with a checksum. */
async function usualFolder(plan: Plan, flags: FlagValues): Promise<string> {
  const plain = join("campaigns", `${subjectOf(plan)}-${plan.class}`);
  if (plan.class !== "custom" || !hasPlan(plain) || flags.out || flags.init) return plain;
  const { instances, test_instances } = flags;
  const stored = (await listStored(dirname(plain))).filter(({ folder }) => folder.startsWith(plain));
  for (const one of [...stored.filter((one) => one.plan.source === plan.source), ...stored])
    if ((await listDifferences(one, { instances, test_instances })).length === 0) return one.folder;
  return `${plain}-${sha256([...plan.train, ...plan.heldOut].join()).slice(0, 6)}`;
}

function usualSet(plan: Plan, { instances, alphabet, length }: FlagValues): string {
  const kind = instances ? basename(resolve(instances)) : "all";
  const source = instances ? relative(".", instances) : [alphabet, length].join(" ").trim();
  return join("campaigns", `${subjectOf(plan)}-${kind}${source && `-${sha256(source).slice(0, 6)}`}`);
}
