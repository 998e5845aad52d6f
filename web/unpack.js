// The site's wasm travels with the bytes of its code sorted into streams: opcodes, locals, offsets and so on.
// Like then stands by like, and gzip makes it a fifth smaller. `scripts/lib/pack.mjs` is the other half.
//
// A finite automaton says which stream each byte belongs to, from the bytes before it. It follows only the common
// instructions, and so loses its place now and then. That costs a little size, and never a byte.

export const STREAMS = 11;
/** In the abbreviated stream of opcodes, stands before a byte that has no code. */
export const ESCAPE = 255;

/** Each state's stream, and the states that follow a number's last byte and its earlier ones. */
const STATES = {
  opcode: [0, "opcode", "opcode"],
  short: [0, "opcode", "opcode"],
  alignment: [0, "offset", "offset"],
  offset: [1, "opcode", "offset2"],
  offset2: [2, "opcode", "offset2"],
  get: [3, "opcode", "get"],
  set: [4, "opcode", "set"],
  branch: [5, "opcode", "branch"],
  call: [6, "opcode", "call"],
  constant: [7, "opcode", "constant2"],
  constant2: [8, "opcode", "constant3"],
  constant3: [9, "opcode", "constant3"],
  wide: [10, "opcode", "wide"],
};

/** @type {[number, number, keyof typeof STATES][]} the first and last opcode that lead to a state */
const OPCODES = [
  [0x02, 0x04, "short"], [0x0c, 0x0d, "branch"], [0x10, 0x10, "call"], [0x20, 0x20, "get"], [0x21, 0x22, "set"],
  [0x23, 0x24, "short"], [0x28, 0x3e, "alignment"], [0x41, 0x41, "constant"], [0x42, 0x42, "wide"],
];

/** State 0 is the start, and `next[256 * state + byte]` follows. */
export function automaton() {
  const [names, rows] = [Object.keys(STATES), Object.values(STATES)];
  const next = new Uint8Array(256 * rows.length);
  rows.forEach(([, ...targets], state) =>
    targets.forEach((target, half) => next.fill(names.indexOf(String(target)), 256 * state + 128 * half, 256 * (state + 1))));
  OPCODES.forEach(([first, last, target]) => next.fill(names.indexOf(target), first, last + 1));
  return { next, streamOf: Uint8Array.from(rows, ([stream]) => Number(stream)) };
}

/**
 * Undoes `scripts/lib/abbreviate.mjs`.
 * @param {Uint8Array} abbreviated
 * @param {Uint8Array} target
 */
function expand(abbreviated, target) {
  const runs = new Int32Array(ESCAPE + 1);
  for (let code = 0; code < ESCAPE; code++) runs[code + 1] = runs[code] + 1 + abbreviated[runs[code]];
  for (let at = runs[ESCAPE], filled = 0; at < abbreviated.length; ) {
    const code = abbreviated[at++];
    if (code === ESCAPE) target[filled++] = abbreviated[at++];
    else for (let from = runs[code] + 1; from < runs[code + 1]; ) target[filled++] = abbreviated[from++];
  }
}

/**
 * @param {ArrayBuffer} packed the module's length, where its code starts and ends, and where each stream starts, as
 *   32-bit numbers; the module without its code; the streams, with the opcodes last and abbreviated
 * @returns {Uint8Array<ArrayBuffer>} the module
 */
export function unpack(packed) {
  const header = new Int32Array(packed, 0, 3 + STREAMS);
  const [[length, start, end], cursors] = [header, header.slice(3)];
  const [module, bytes] = [new Uint8Array(length), new Uint8Array(header.byteLength + length)];
  bytes.set(new Uint8Array(packed, 0, cursors[0]));
  expand(new Uint8Array(packed, cursors[0]), bytes.subarray(cursors[0]));
  const rest = bytes.subarray(header.byteLength, cursors[1]);
  module.set(rest.subarray(0, start));
  module.set(rest.subarray(start), end);
  const { next, streamOf } = automaton();
  for (let at = start, state = 0; at < end; at++) {
    const byte = bytes[cursors[streamOf[state]]++];
    module[at] = byte;
    state = next[256 * state + byte];
  }
  return module;
}
