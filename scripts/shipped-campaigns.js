// The campaigns whose winners ship. Their scenarios in tuning/ are made from this, and benchmarks/measure.sh runs the command that heads each.

import { toFlags } from "../dist/support/values.js";

// irace leaves the last few runs of a budget unused, so this gives about 400.
const COMMON = { from_scratch: true, clock: "work", time_limit: [3, 10], budget: 420 };

const EXCEPTIONS = [
  {
    campaigns: /-a10-/,
    flags: { lp_solver: "pdlp" },
    reason: "With 10 letters, exact LPs gain little in seconds, and would waste half of the first race.",
  },
  {
    campaigns: /-a10-/,
    flags: { t_max: 15 },
    reason: "The shipped winner was tuned with this value.",
  },
  {
    campaigns: /^rvns-a10-/,
    flags: { time_limit: [3, 10, 30] },
    reason: "What the later dives gain shows only at a longer limit.",
  },
  {
    campaigns: /^rvns-a10-large/,
    flags: { d_min: 1, d_max: 1, removal_bias: 0 },
    reason:
      "Only neighbourhoods of all blocks go on gaining. Smaller ones stall after 30 s, which the race cannot see.",
  },
];

/** The shipped winners' races searched t_max only under exact LPs. */
function asTuned(plan) {
  const isSearched = ({ name, type }) => name === "t_max" && type === "real";
  return {
    ...plan,
    space: plan.space.map((one) => (isSearched(one) ? { ...one, when: [["lp_solver", ["choose"]]] } : one)),
  };
}

/** The flags of mcsp tune, and a comment that gives them with their reasons. */
export function shippedCampaign(algorithm, className) {
  const exceptions = EXCEPTIONS.filter(({ campaigns }) => campaigns.test(`${algorithm}-${className}`));
  const flags = Object.assign(
    { algorithm: [algorithm], class: className },
    COMMON,
    ...exceptions.map((one) => one.flags),
  );
  const lines = [
    `The same race as: mcsp tune ${toFlags(flags).join(" ")}`,
    ...exceptions.map((one) => `${toFlags(one.flags).join(" ")}: ${one.reason}`),
  ];
  if (!flags.lp_solver)
    lines.push(
      "Unlike that command, this scenario keeps t_max at 15 under PDLP, as the shipped winner's race did.",
    );
  return { flags, asTuned, comment: lines.map((line) => `# ${line}\n`).join("") };
}
