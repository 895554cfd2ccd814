// Gives a WebAssembly module a measure of its work: an exported 64-bit global, `fuel`. At each function entry and
// loop head it falls by the number of instructions in that body. A function with a loop traps if it finds the fuel
// below 0, so that even a computation that never looks at a clock ends, and always at the same point.

const SECTION = { globals: 6, exports: 7, code: 10 };
/** Most of a longer body lies in branches that are not taken. */
const LARGEST_CHARGE = 200;
const [BLOCK, LOOP, IF, TRY, END, DELEGATE] = [0x02, 0x03, 0x04, 0x06, 0x0b, 0x18];

/** LEB128. As a signed number it needs a clear sign bit in its last byte. */
function encode(number, signed = false) {
  return number < (signed ? 64 : 128) ? [number] : [(number & 127) | 128, ...encode(number >>> 7, signed)];
}

const join = (parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const sized = (bytes) => join([encode(bytes.length), bytes]);
const within = (code, low, high) => code >= low && code <= high;

class Reader {
  at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  get isDone() {
    return this.at >= this.bytes.length;
  }

  number() {
    const byte = this.bytes[this.at++];
    return byte < 128 ? byte : byte - 128 + 128 * this.number();
  }

  take(count = this.bytes.length - this.at) {
    this.at += count;
    return this.bytes.subarray(this.at - count, this.at);
  }

  /** Passes one instruction. Returns its code, and what it costs: nothing if a compiler leaves nothing of it. */
  instruction() {
    const [code] = this.take(1);
    let numbers = 0;
    let cost = code <= LOOP || code === END || within(code, 0x20, 0x22) || within(code, 0x41, 0x44) ? 0 : 1;
    if (code === 0x0e) numbers = this.number() + 1;
    else if (code === 0x1c) numbers = this.number();
    else if (code === 0x43 || code === 0x44) this.take(code === 0x43 ? 4 : 8);
    else if (code === 0x11 || code === 0x13 || within(code, 0x28, 0x3e)) numbers = 2;
    else if ([2, 3, 4, 6, 7, 8, 9, 0x0c, 0x0d, 0x10, 0x12, DELEGATE, 0xd0, 0xd2].includes(code)) numbers = 1;
    else if (within(code, 0x20, 0x26) || within(code, 0x3f, 0x42)) numbers = 1;
    else if (code === 0xfc) {
      const operation = this.number();
      numbers = operation < 8 ? 0 : [8, 10, 12, 14].includes(operation) ? 2 : 1;
      // Copying and filling memory.
      if (operation === 10 || operation === 11) cost = 20;
    } else if (code === 0x1f || code > 0xd2) throw new Error(`the meter does not know instruction ${code}`);
    while (numbers-- > 0) this.number();
    return { code, cost };
  }
}

function meterFunction(bytes, fuel) {
  const reader = new Reader(bytes);
  for (let numbers = 2 * reader.number(); numbers > 0; numbers--) reader.number();
  const bodies = [{ at: reader.at, cost: 0 }];
  /** Per open block, the function or loop whose body it is part of. */
  const open = [bodies[0]];
  while (!reader.isDone) {
    const { code, cost } = reader.instruction();
    open.at(-1).cost += cost;
    if (code === LOOP) open.push(bodies[bodies.push({ at: reader.at, cost: 0 }) - 1]);
    else if (code === BLOCK || code === IF || code === TRY) open.push(open.at(-1));
    else if (code === END || code === DELEGATE) open.pop();
  }
  const [get, set] = [0x23, 0x24].map((code) => [code, ...encode(fuel)]);
  // fuel -= cost
  const charge = (cost) => [...get, 0x42, ...encode(Math.min(LARGEST_CHARGE, cost), true), 0x7d, ...set];
  // if (fuel < 0) unreachable
  const check = bodies.length > 1 ? [...get, 0x42, 0, 0x53, IF, 0x40, 0x00, END] : [];
  const parts = bodies.flatMap(({ at, cost }, i) => [charge(cost), bytes.subarray(at, bodies[i + 1]?.at)]);
  return join([bytes.subarray(0, bodies[0].at), check, ...parts]);
}

/** The module must import no global, since the new one is numbered after its own. */
export function meter(module) {
  const reader = new Reader(module);
  const parts = [reader.take(8)];
  let fuel;
  while (!reader.isDone) {
    const id = reader.number();
    const section = new Reader(reader.take(reader.number()));
    const count = Object.values(SECTION).includes(id) ? section.number() : 0;
    let content;
    if (id === SECTION.globals) {
      fuel = count;
      // A mutable i64 that starts at 2 to the 48.
      content = [encode(count + 1), section.take(), [0x7e, 1, 0x42, ...Array(6).fill(128), 0xc0, 0, END]];
    } else if (id === SECTION.exports) {
      content = [encode(count + 1), section.take(), sized(Buffer.from("fuel")), [3, ...encode(fuel)]];
    } else if (id === SECTION.code) {
      const next = () => sized(meterFunction(section.take(section.number()), fuel));
      content = [encode(count), ...Array.from({ length: count }, next)];
    } else content = [section.take()];
    parts.push([id], sized(join(content)));
  }
  return join(parts);
}
