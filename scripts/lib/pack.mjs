// Sorts a wasm module's code into the streams that `web/unpack.js` describes.
import { STREAMS, automaton } from "../../web/unpack.js";
import { abbreviate } from "./abbreviate.mjs";

const CODE_SECTION = 10;

/**
 * @param {Uint8Array} module
 * @returns {[number, number]} where the contents of its code section start and end
 */
function findCode(module) {
  for (let at = 8; at < module.length; ) {
    const section = module[at++];
    let size = 0;
    for (let shift = 0, byte = 128; byte >= 128; shift += 7) {
      byte = module[at++];
      size |= (byte & 127) << shift;
    }
    if (section === CODE_SECTION) return [at, at + size];
    at += size;
  }
  throw new Error("This wasm module has no code.");
}

/**
 * @param {Uint8Array} module
 * @returns {Uint8Array<ArrayBuffer>}
 */
export function pack(module) {
  const [[start, end], { next, streamOf }] = [findCode(module), automaton()];
  /** @type {number[][]} */
  const streams = Array.from({ length: STREAMS }, () => []);
  let state = 0;
  for (const byte of module.subarray(start, end)) {
    streams[streamOf[state]].push(byte);
    state = next[256 * state + byte];
  }
  const header = new Int32Array(3 + STREAMS);
  const parts = [module.subarray(0, start), module.subarray(end), ...streams.slice(1), abbreviate(streams[0])];
  const packed = new Uint8Array(parts.reduce((sum, part) => sum + part.length, header.byteLength));
  let at = header.byteLength;
  const starts = parts.map((part) => {
    packed.set(part, at);
    return (at += part.length) - part.length;
  });
  header.set([module.length, start, end, starts[STREAMS + 1], ...starts.slice(2, -1)]);
  packed.set(new Uint8Array(header.buffer));
  return packed;
}
