import type { Instance } from "../problem/instance.js";
import { blockCount, type Partition } from "../problem/partition.js";
import { findFault } from "../problem/verify.js";
import type { Clock } from "./clock.js";

/** What a run tells of each better partition or bound. */
export interface Progress {
  readonly cost: number;
  readonly lowerBound: number | null;
  readonly seconds: number;
}

/** The best partition of a run. Every cost that leaves the solver passes the checker here. */
export class Incumbent {
  partition: Partition = { start1: new Int32Array(0), start2: new Int32Array(0), length: new Int32Array(0) };
  cost = Infinity;
  lowerBound: number | null = null;
  secondsToBest = 0;
  readonly trace: [seconds: number, cost: number][] = [];

  constructor(
    private readonly instance: Instance,
    private readonly clock: Clock,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  get optimal(): boolean {
    return this.cost === this.lowerBound;
  }

  offer(partition: Partition, seconds = this.clock.read()): void {
    const fault = findFault(this.instance, partition);
    if (fault) throw new Error(`the solver made an invalid partition: ${fault}`);
    if (blockCount(partition) >= this.cost) return;
    this.partition = partition;
    this.cost = blockCount(partition);
    this.secondsToBest = seconds;
    this.trace.push([this.secondsToBest, this.cost]);
    this.announce(this.secondsToBest);
  }

  raiseBound(bound: number): void {
    if (this.lowerBound !== null && bound <= this.lowerBound) return;
    this.lowerBound = bound;
    this.announce(this.clock.read());
  }

  private announce(seconds: number): void {
    const { cost, lowerBound } = this;
    if (lowerBound !== null && lowerBound > cost) {
      throw new Error(`the solver's bound ${lowerBound} is above its cost ${cost}`);
    }
    this.onProgress?.({ cost, lowerBound, seconds });
  }
}
