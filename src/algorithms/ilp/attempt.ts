import type { Highs, Model, ModelData } from "highs";
import { charge } from "../../support/work.js";
import type { Matrix } from "./formulation.js";
import { roundLp } from "./rounding.js";

export interface IlpRequest {
  readonly matrix: Matrix;
  readonly start: Float64Array;
  readonly seconds: number;
  /** HiGHS looks at its clock only now and then, so after these seconds it is ended from outside. */
  readonly cutOffAfter: number;
  /** A solution within this share of the limit is good enough. */
  readonly gap: number;
  readonly lpSolver: string;
  readonly presolve: boolean;
  readonly seed: number;
  /** Asks for nothing but so many iterations of PDLP, from `start` and these duals if they are given. */
  readonly firstOrder?: { readonly iterations: number; readonly duals?: Float64Array };
}

export interface Reply {
  /** A feasible solution, or with `duals` PDLP's approximate one. */
  readonly values?: Float64Array;
  readonly duals?: Float64Array;
  /** No solution saves more. */
  readonly limit?: number;
  /** If HiGHS is metered, the work seconds of the request so far. */
  readonly work?: number;
}

/**
 * Savings are whole numbers, so a limit is rounded down. The margin is far above HiGHS's tolerances, and errs towards
 * a weaker bound.
 */
const roundLimit = (limit: number): number => Math.floor(limit + 1e-3 + 1e-7 * Math.abs(limit));

function describe(highs: Highs, { saving, overlapRows, rowCount, starts, rows, values }: Matrix): ModelData {
  const shape = { numCols: saving.length, numRows: rowCount };
  return {
    ...shape,
    sense: highs.constants.objectiveSense.maximize,
    colCost: saving,
    colLower: new Float64Array(saving.length),
    colUpper: new Float64Array(saving.length).fill(1),
    rowLower: new Float64Array(rowCount).fill(-highs.infinity, 0, overlapRows),
    rowUpper: new Float64Array(rowCount).fill(1, 0, overlapRows),
    matrix: { format: "csc", ...shape, starts, indices: rows, values },
  };
}

/** One ILP: its relaxation, a rounding of that, then branch and cut if a gap is left. */
export class Attempt {
  private readonly deadline: number;
  private best: Float64Array;
  private limit = Infinity;

  constructor(
    private readonly highs: Highs,
    private readonly request: IlpRequest,
    private readonly send: (reply: Reply) => void,
  ) {
    this.deadline = performance.now() + 1000 * request.seconds;
    this.best = request.start;
  }

  /** Returns the share of its time that it used. */
  solve(): number {
    const { highs } = this;
    const data = describe(highs, this.request.matrix);
    const { firstOrder } = this.request;
    highs.withModel(data, (model) => (firstOrder ? this.approximate(model, firstOrder) : this.relax(model)));
    if (!firstOrder && !this.isGoodEnough() && performance.now() < this.deadline) {
      const integrality = new Int32Array(data.numCols).fill(highs.constants.variableType.integer);
      highs.withModel({ ...data, integrality }, (model) => this.branch(model));
    }
    return 1 - (this.deadline - performance.now()) / (1000 * this.request.seconds);
  }

  /** Runs PDLP, and reads its values whatever the status is. They prove nothing, so no limit is sent. */
  private approximate(model: Model, { iterations, duals }: NonNullable<IlpRequest["firstOrder"]>): void {
    this.setOptions(model, false);
    model.options.set({ solver: "pdlp", pdlp_iteration_limit: iterations });
    if (duals) model.setSolution({ colValue: this.request.start, rowDual: duals });
    model.run();
    const { colValue, rowDual } = model.getSolution();
    this.send({ values: colValue, duals: rowDual });
  }

  private relax(model: Model): void {
    const run = (solver: string, presolve: boolean): boolean => {
      this.setOptions(model, presolve);
      model.options.set({ solver });
      model.clearSolver();
      return model.run().modelStatus === this.highs.constants.modelStatus.optimal;
    };
    if (!run(this.request.lpSolver, this.request.presolve)) return;
    this.lowerLimit(model.getObjectiveValue());
    // With most columns fixed, presolving afresh is several times faster than going on from the basis.
    this.offer(roundLp(model, () => run("simplex", true)));
  }

  private branch(model: Model): void {
    const { callbackType, modelStatus } = this.highs.constants;
    this.setOptions(model, this.request.presolve);
    model.options.set({
      mip_rel_gap: this.request.gap,
      mip_lp_solver: this.request.lpSolver,
      mip_detect_symmetry: false,
      mip_allow_restart: false,
      mip_heuristic_run_feasibility_jump: false,
    });
    model.setSolution({ colValue: this.best });
    const status = model.run({
      [callbackType.mipImprovingSolution]: ({ data }) =>
        void (data.mip_solution && this.offer(data.mip_solution)),
      [callbackType.mipInterrupt]: ({ data }) => void this.lowerLimit(data.mip_dual_bound ?? Infinity),
    }).modelStatus;
    const expected: number[] = [modelStatus.optimal, modelStatus.timeLimit];
    if (!expected.includes(status)) throw new Error(`HiGHS ended with status ${status}`);
    this.offer(model.getSolution().colValue);
    if (status === modelStatus.optimal && this.request.gap === 0) this.lowerLimit(model.getObjectiveValue());
  }

  private setOptions(model: Model, presolve: boolean): void {
    // HiGHS adds up the time of all runs of a model.
    const timeLimit = model.getRunTime() + Math.max(0, this.deadline - performance.now()) / 1000;
    model.options.set({
      output_flag: false,
      random_seed: this.request.seed,
      presolve: presolve ? "on" : "off",
      time_limit: Math.min(1e9, timeLimit),
    });
  }

  private isGoodEnough(): boolean {
    return this.limit <= this.savingOf(this.best) * (1 + this.request.gap);
  }

  /** Takes the rounded values if they are feasible and no worse than the best. */
  private offer(values: Float64Array): void {
    const { starts, rows, values: entries, rowCount, overlapRows } = this.request.matrix;
    const rounded = values.map(Math.round);
    const sums = new Float64Array(rowCount);
    rounded.forEach((value, c) => {
      for (let k = starts[c]; k < starts[c + 1]; k++) sums[rows[k]] += value * entries[k];
    });
    const isFeasible = sums.every((sum, row) => (row < overlapRows ? sum <= 1 : sum === 0));
    charge("transfer", rows.length + rowCount);
    if (!isFeasible || this.savingOf(rounded) < this.savingOf(this.best)) return;
    this.best = rounded;
    this.send({ values: rounded });
  }

  private lowerLimit(limit: number): void {
    if (!(roundLimit(limit) < this.limit)) return;
    this.limit = roundLimit(limit);
    this.send({ limit: this.limit });
  }

  private savingOf(values: Float64Array): number {
    return this.request.matrix.saving.reduce((sum, saving, c) => sum + saving * values[c], 0);
  }
}
