// The ILP in the LP format of CPLEX, which Gurobi, SCIP, CBC, GLPK and HiGHS read too.

import { formulate, NONE } from "../../algorithms/ilp/formulation.js";
import { MAX_ILP_LETTERS } from "../../algorithms/ilp/task.js";
import { hasCircles } from "../../problem/genomes/chromosomes.js";
import { spellOut } from "../../problem/genomes/opening.js";
import type { Instance } from "../../problem/instance.js";
import { freePieces, indexPieces, isInFirst, isListable } from "../../problem/pieces/pieces.js";
import { prepare } from "../../problem/prepare.js";
import { InputError } from "../../support/errors.js";

/** Some readers take at most 255 characters on a line. */
const TERMS_PER_LINE = 6;

const HEAD = `\\ Minimum Common String Partition, by mcsp export. Positions count from 0.
\\ x_I_J_L is the block of L letters at I in the first string and at J in the second.
\\ p_I_L and q_J_L are pieces of the first and the second string. Those of equal text pair up as blocks.
`;

export function formatLp(instance: Instance): string {
  if (hasCircles(instance))
    throw new InputError(
      "the model has no block that wraps round a circle, so it would not be exact; export linear strings, or use mcsp solve",
    );
  const { matches } = prepare(instance);
  // A run of r letters begins pieces of 2, 3, ..., r.
  const letters = matches.reach.reduce((sum, reach) => sum + Math.max(0, (reach * (reach + 1)) / 2 - 1), 0);
  if (letters > MAX_ILP_LETTERS || !isListable(matches))
    throw new InputError(
      `the model would be too large, with ${letters} entries, as the strings are long or have long repeats; export shorter ones, or use mcsp solve`,
    );
  const index = indexPieces(matches);
  const { matrix, columns } = formulate(index, freePieces(index));
  const { origins } = spellOut(instance, () => ({ offset: 0, extra: 0 }));
  const positionOf = (piece: number): number =>
    isInFirst(index, piece)
      ? origins[0][index.start[piece]]
      : origins[1][index.start[piece] - index.secondStart];
  const names = Array.from(columns.piece, (piece, c) => {
    const own =
      columns.partner[c] === NONE
        ? [isInFirst(index, piece) ? "p" : "q", positionOf(piece)]
        : ["x", positionOf(piece), positionOf(columns.partner[c])];
    return [...own, index.length[piece]].join("_");
  });
  const rows = Array.from({ length: matrix.rowCount }, (): string[] => []);
  for (const [c, name] of names.entries())
    for (let k = matrix.starts[c]; k < matrix.starts[c + 1]; k++)
      rows[matrix.rows[k]].push(`${matrix.values[k] > 0 ? "+" : "-"} ${name}`);
  const savings = names.flatMap((name, c) => (matrix.saving[c] > 0 ? `- ${matrix.saving[c]} ${name}` : []));
  // Not every reader takes a constant in the objective, so a fixed variable holds it.
  return [
    `${HEAD}Minimize\n blocks: ${wrap([...savings, "+ letters"])}`,
    `Subject To\n all: letters = ${index.commonLength}`,
    ...rows.map((terms, row) =>
      row < matrix.overlapRows ? ` once${row}: ${wrap(terms)} <= 1` : ` pairs${row}: ${wrap(terms)} = 0`,
    ),
    ...(names.length > 0 ? [`Binary\n ${wrap(names)}`] : []),
    "General\n letters\nEnd\n",
  ].join("\n");
}

function wrap(terms: readonly string[]): string {
  return terms.map((term, i) => (i === 0 ? "" : i % TERMS_PER_LINE === 0 ? "\n  " : " ") + term).join("");
}
