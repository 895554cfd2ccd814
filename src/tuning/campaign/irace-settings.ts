import { type Dimension, isVaried } from "../spaces/space.js";

export const MIN_BUDGET = 40;
/** The steps away from a start, as a share of irace's own. */
const STEP = 0.3;
/** The added chance that a child of a start keeps its value of a choice. */
const LOYALTY = 0.7;

/** irace refuses a budget that its races do not fit, and it plans more of them for more parameters. */
export function raceSizes(budget: number, space: readonly Dimension[]): string {
  const races = Math.floor(2 + Math.log2(Math.max(1, space.filter(isVaried).length)));
  const isAmple = budget >= Math.max(300, races * (races + 1) * (races + 6));
  if (isAmple) return "minNbSurvival = 0\nfirstTest = 5\nmu = 5\nnbIterations = 0\n";
  // The last resort: with a fixed number of races, irace leaves up to a quarter of the budget unused.
  const count = budget < MIN_BUDGET ? 1 : budget < 3 * races * (races + 4) ? 2 : 0;
  // Two races that ended at their third instance would leave still more.
  const firstTest = count === 2 ? 4 : 3;
  return `minNbSurvival = 2\nfirstTest = ${firstTest}\nmu = ${firstTest}\nnbIterations = ${count}\n`;
}

export const IN_LIST_ORDER = `# In the list's order, every race meets long and short instances before it drops anything.
sampleInstances = 0
# irace 3.5 would then run each new instance twice.
if (utils::packageVersion("irace") == "3.5") local({
  listed <- irace:::elitrace.init.instances
  utils::assignInNamespace("elitrace.init.instances", function(...) unique(listed(...)), "irace")
})
`;

export const FOR_IRACE_4 = `
# irace 4 would cap runs under maxTime, and can crash in a last race among the elites.
capping = 0
postselection = 0
`;

/** Needs `.starts`, the number of rows in the configurations file. irace lets a scenario define names with a dot. */
export const CLOSE_TO_STARTS = `# irace samples around an elite with a deviation of half of each range, and narrows that only slowly.
# A start that survives the first race is known to be good, so its children stay closer. No setting does this.
local({
  wide <- get0("initialiseModel", asNamespace("irace"))
  if (is.null(wide) || !identical(environment(wide), asNamespace("irace"))) return()
  utils::assignInNamespace("initialiseModel", ns = "irace", function(parameters, configurations, ...) {
    model <- wide(parameters, configurations, ...)
    domains <- if (is.null(parameters$domains)) parameters$domain else parameters$domains
    for (name in names(model)) for (row in which(configurations$.ID. <= .starts)) {
      old <- model[[name]][[row]]
      model[[name]][[row]] <- if (parameters$types[[name]] != "c") replace(old, 1, ${STEP} * old[1]) else
        prop.table(${LOYALTY} * (domains[[name]] %in% configurations[row, name]) + (1 - ${LOYALTY}) * old)
    }
    model
  })
})
`;
