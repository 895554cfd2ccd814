// The main thread of HiGHS's process. It stays free to pass messages, tell the CPU time, and notice that the run is gone.
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { messageOf } from "../../support/errors.js";
import { packagePath } from "../../support/package.js";
import { cpuSeconds } from "../clock.js";
import type { HighsMessage } from "./process.js";

const TELL_CPU_EVERY_MS = 20;
/**
 * V8 optimises a function after it has run this many bytes of code. By default that is so soon that compiling
 * takes most of a short run. With this, a function first runs for about as long as compiling it would take.
 */
const BYTES_BEFORE_OPTIMISING = 700_000_000;

const [clockKind, script = packagePath("dist/bin/highs-worker.cjs")] = process.argv.slice(2);
// An ordinary exit would wait for V8's compiler.
const die = (): boolean => process.kill(process.pid, "SIGKILL");
const send = (message: HighsMessage): unknown =>
  process.send?.(message, (error: Error | null) => error && die());

setFlagsFromString(`--wasm-tiering-budget=${BYTES_BEFORE_OPTIMISING}`);
// By default, newer Nodes reserve so many addresses for a thread's code that it cannot start under ulimit -v.
const worker = new Worker(script, { workerData: clockKind, resourceLimits: { codeRangeSizeMb: 64 } });
worker.on("message", send);
worker.on("error", (error) => send({ error: messageOf(error) }));
worker.on("exit", () => send({ error: "its thread ended" }));
process.on("message", (request) => worker.postMessage(request));
process.on("disconnect", die);
if (!process.connected) die();
if (clockKind !== "wall") setInterval(() => send({ cpu: cpuSeconds() }), TELL_CPU_EVERY_MS);
