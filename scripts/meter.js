// Gives a WebAssembly module a measure of its work: an exported 64-bit global, `fuel`. At each function entry and
// loop head it falls by the number of instructions in that body. A function with a loop traps if it finds the fuel
// below 0, so that even a computation that never looks at a clock ends, and always at the same point.

const SECTION = { types: 1, functions: 3, globals: 6, exports: 7, code: 10 };
/** Most of a longer body lies in branches that are not taken. */
const LARGEST_CHARGE = 200;
const [BLOCK, LOOP, IF, TRY, END, DELEGATE] = [0x02, 0x03, 0x04, 0x06, 0x0b, 0x18];
const [I64, CONST, ADD, SUB] = [0x7e, 0x42, 0x7c, 0x7d];
/** The instructions that leave a function, for good or for a while: throws, return and calls. */
const LEAVING = [0x08, 0x09, 0x0f, 0x10, 0x11, 0x12, 0x13];
/** With more of them, paying a debt at each costs more than it saves. */
const FEW_EXITS = 3;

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

/** Where a function is to be charged: its own body and that of each loop, and the places where it is left. */
function findBodies(reader) {
  const bodies = [{ at: reader.at, cost: 0 }];
  const exits = [];
  /** Per open block, the function or loop whose body it is part of. */
  const open = [bodies[0]];
  while (!reader.isDone) {
    const { at } = reader;
    const { code, cost } = reader.instruction();
    open.at(-1).cost += cost;
    if (LEAVING.includes(code) || reader.isDone) {
      exits.push(at);
      open.at(-1).isLeft = true;
    }
    if (code === LOOP) open.push(bodies[bodies.push({ at: reader.at, cost: 0 }) - 1]);
    else if (code === BLOCK || code === IF || code === TRY) open.push(open.at(-1));
    else if (code === END || code === DELEGATE) open.pop();
  }
  return { bodies, exits };
}

/** A store in each turn would slow PDLP's tight loops. So they run up a debt in a local, which is paid at each exit. */
function meterFunction(bytes, parameters, fuel) {
  const reader = new Reader(bytes);
  const kinds = reader.number();
  const declaredFrom = reader.at;
  let debt = parameters;
  for (let kind = 0; kind < kinds; kind++) {
    debt += reader.number();
    reader.number();
  }
  const { bodies, exits } = findBodies(reader);
  const [getFuel, setFuel] = [0x23, 0x24].map((code) => [code, ...encode(fuel)]);
  const [getDebt, setDebt] = [0x20, 0x21].map((code) => [code, ...encode(debt)]);
  const runsUpDebt = ({ isLeft }) => !isLeft && exits.length <= FEW_EXITS;
  const charge = (body) => {
    const amount = [CONST, ...encode(Math.min(LARGEST_CHARGE, body.cost), true)];
    return runsUpDebt(body)
      ? [...getDebt, ...amount, ADD, ...setDebt]
      : [...getFuel, ...amount, SUB, ...setFuel];
  };
  const pay = [...getFuel, ...getDebt, SUB, ...setFuel, CONST, 0, ...setDebt];
  // if (fuel < 0) unreachable
  const check = bodies.length > 1 ? [...getFuel, CONST, 0, 0x53, IF, 0x40, 0x00, END] : [];
  const insertions = [
    ...bodies.map((body) => ({ at: body.at, code: charge(body) })),
    ...(bodies.some(runsUpDebt) ? exits.map((at) => ({ at, code: pay })) : []),
  ].sort((a, b) => a.at - b.at);
  const parts = insertions.flatMap(({ at, code }, i) => [code, bytes.subarray(at, insertions[i + 1]?.at)]);
  return join([encode(kinds + 1), bytes.subarray(declaredFrom, bodies[0].at), [1, I64], check, ...parts]);
}

/** Reads a function type, and gives the number of its parameters. */
function countParameters(reader) {
  reader.take(1);
  const parameters = reader.take(reader.number());
  reader.take(reader.number());
  return parameters.length;
}

/** The module must import no global, since the new one is numbered after its own. */
export function meter(module) {
  const reader = new Reader(module);
  const parts = [reader.take(8)];
  let [types, functions, fuel] = [];
  while (!reader.isDone) {
    const id = reader.number();
    const section = new Reader(reader.take(reader.number()));
    const count = Object.values(SECTION).includes(id) ? section.number() : 0;
    const list = (read) => Array.from({ length: count }, (_, i) => read(i));
    let content = [section.bytes];
    if (id === SECTION.types) types = list(() => countParameters(section));
    else if (id === SECTION.functions) functions = list(() => types[section.number()]);
    else if (id === SECTION.globals) {
      fuel = count;
      // A mutable i64 that starts at 2 to the 48.
      content = [encode(count + 1), section.take(), [I64, 1, CONST, ...Array(6).fill(128), 0xc0, 0, END]];
    } else if (id === SECTION.exports) {
      content = [encode(count + 1), section.take(), sized(Buffer.from("fuel")), [3, ...encode(fuel)]];
    } else if (id === SECTION.code) {
      const next = (i) => sized(meterFunction(section.take(section.number()), functions[i], fuel));
      content = [encode(count), ...list(next)];
    }
    parts.push([id], sized(join(content)));
  }
  return join(parts);
}
