// HiGHS solves synchronously, so it has a thread of its own within its process. Its only source of time is
// performance.now(), so replacing that puts it on another clock.
import { readFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import highsPackage, { type Highs } from "highs";
import { Attempt, type IlpRequest } from "../../algorithms/ilp/attempt.js";
import { messageOf } from "../../support/errors.js";
import { packagePath } from "../../support/package.js";
import { PRICES, slowdownOf, workClock } from "../../support/work.js";
import { cpuSeconds } from "../clock.js";
import type { HighsMessage } from "./process.js";

/** The little of WebAssembly's API that is used here. Node's types lack it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (
    module: object,
    imports: object,
  ) => { exports: Record<string, { buffer?: ArrayBuffer; value: bigint }> };
};

// The package's types put the loader under `default`, but it is the module itself.
const loadHighs = highsPackage as unknown as (options: object) => Promise<Highs>;
const send = (message: HighsMessage): void => parentPort?.postMessage(message);

/** This build of HiGHS aborts on any exception of C++, and says no more. */
function explain(error: unknown): string {
  const message = messageOf(error);
  return message.startsWith("Aborted(") ? "HiGHS aborted, as it does when its 2 GiB are full" : message;
}

function putOnCpuClock(): void {
  const wall = performance.now.bind(performance);
  let readAt = -Infinity;
  let reading = 0;
  performance.now = () => {
    // HiGHS asks thousands of times a second, and the CPU time costs a system call.
    if (wall() > readAt + 1) [readAt, reading] = [wall(), 1000 * cpuSeconds()];
    return reading;
  };
}

/** The copy of HiGHS that counts its instructions, as scripts/meter.js makes it. */
class Meter {
  private fuel = { value: 0n };
  private tank = 0n;
  private price = 0;
  private memory?: { buffer?: ArrayBuffer };
  private pristine?: Uint8Array;

  constructor() {
    Date.now = performance.now = () => 1000 * this.seconds;
  }

  get seconds(): number {
    return workClock.seconds + this.price * Number(this.tank - this.fuel.value);
  }

  get isOutOfFuel(): boolean {
    return this.fuel.value < 0n;
  }

  readonly instantiate = (imports: object, receive: (instance: object) => void): void => {
    const module = new WebAssembly.Module(readFileSync(packagePath("dist/bin/highs-metered.wasm")));
    const instance = new WebAssembly.Instance(module, imports);
    this.fuel = instance.exports.fuel;
    this.memory = Object.values(instance.exports).find((one) => one.buffer);
    receive(instance);
  };

  /** Each request finds the allocator as the first one did, so it counts the same in a process that replaced a dead one. */
  begin({ cutOffAfter, firstOrder, matrix }: IlpRequest): void {
    const bytes = new Uint8Array(this.memory?.buffer as ArrayBuffer);
    // Static data, the stack and what is in use of the heap lie at the start of the memory.
    this.pristine ??= bytes.slice(0, bytes.findLastIndex(Boolean) + 65536);
    bytes.set(this.pristine);
    workClock.seconds = 0;
    this.price =
      1e-9 * (firstOrder ? PRICES.pdlpInstruction : PRICES.instruction) * slowdownOf(matrix.rows.length);
    this.fuel.value = this.tank = BigInt(Math.ceil(Math.min(2 ** 62, cutOffAfter / this.price)));
  }
}

if (workerData === "cpu") putOnCpuClock();
const meter = workerData === "work" ? new Meter() : undefined;
loadHighs({ print: () => {}, printErr: () => {}, instantiateWasm: meter?.instantiate }).then((highs) => {
  send({ ready: true });
  parentPort?.on("message", (request: IlpRequest) => {
    meter?.begin(request);
    try {
      const timeUsed = new Attempt(highs, request, (reply) =>
        send({ reply: { ...reply, work: meter?.seconds } }),
      ).solve();
      send({ timeUsed, work: meter?.seconds });
    } catch (error) {
      // A second try would end in the same way, so none is made.
      send({
        ...(meter?.isOutOfFuel ? { cutOff: true } : { failed: explain(error) }),
        work: meter?.seconds,
      });
    }
  });
});
