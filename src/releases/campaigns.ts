// What the campaign folders of earlier releases need in order to open and to resume as they were.

import type { Algorithm } from "../config/algorithms.js";
import { CLASSES, type ClassName } from "../config/paper.js";
import { DEFAULTS, parametersOf } from "../config/table.js";

type Fields = Record<string, unknown>;

/** The fields of a campaign.json in today's format. What is damaged stays so, for the caller to name. */
export function upgradeCampaign({ version, ...stored }: Fields): Fields {
  if (version !== 1) return stored;
  const { timeLimit, budget, ...rest } = stored;
  const [algorithms, classes] = [stored.algorithms, stored.classes].map((list) => [list ?? []].flat());
  const startOf = (name: string, algorithm: Algorithm, own: Fields = {}): Fields => {
    const values: Fields = { ...DEFAULTS, ...own, ...(stored.fixed as Fields) };
    const pairs = parametersOf([algorithm]).map((parameter) => [parameter, String(values[parameter])]);
    return { name, values: { algorithm, ...Object.fromEntries(pairs) } };
  };
  const starts = (algorithms as Algorithm[]).map((one) =>
    startOf(algorithms.length > 1 ? `${one} defaults` : "defaults", one),
  );
  // Its "paper" had the rates, but kept our gap, cap and bound.
  if (algorithms.includes("rvns") && classes.length === 1)
    starts.push(
      startOf("paper", "rvns", { ...CLASSES[classes[0] as ClassName], k_max: 10, accept_equal: false }),
    );
  return {
    ...rest,
    timeLimits: [timeLimit],
    budgets: [budget],
    objective: "cost",
    starts,
  };
}

/** A configuration.json of release 1.0 has no `gain` in its comparisons, and no release before 1.3 kept its remarks. */
export function upgradeResult(stored: Fields): Fields {
  const { result = "winner" } = (stored.provenance ?? {}) as Fields;
  const heldOut = [stored.heldOut ?? []].flat().map((one) => {
    const { winnerMean, rivalMean } = one as Record<string, number>;
    return { gain: 1 - winnerMean / rivalMean, ...one };
  });
  return {
    remarks: [`The result is ${result === "winner" ? "the race's winner" : `"${result}"`}.`],
    ...stored,
    heldOut,
  };
}

/** The scenarios of release 1.0 lack the settings that irace 4 needs. */
export function upgradeScenario(scenario: string, forIrace4: string): string {
  return scenario.includes("postselection") ? scenario : scenario + forIrace4;
}

/** The scenarios of release 1.1 wrap a function of irace, which must be told how many configurations a race starts from. */
export function startsSetting(scenario: string, count: number): string {
  return scenario.includes("\n.starts =") ? `.starts = ${count}\n` : "";
}
