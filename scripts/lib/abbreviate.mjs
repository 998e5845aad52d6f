// Gives the commonest runs of bytes a byte each, by byte-pair encoding. `expand` in `web/unpack.js` undoes it.
import { ESCAPE } from "../../web/unpack.js";

const PAIRS = 96;
const SYMBOLS = 256 + PAIRS;

/**
 * @param {number[]} bytes
 * @returns {number[]} each code's run, after its length; then the codes
 */
export function abbreviate(bytes) {
  const runs = Array.from({ length: 256 }, (_, byte) => [byte]);
  let symbols = bytes;
  while (runs.length < SYMBOLS) {
    const counts = new Int32Array(SYMBOLS * SYMBOLS);
    for (let at = 1; at < symbols.length; at++) counts[symbols[at - 1] * SYMBOLS + symbols[at]]++;
    const commonest = counts.indexOf(counts.reduce((most, count) => Math.max(most, count)));
    const [first, second, joined] = [Math.floor(commonest / SYMBOLS), commonest % SYMBOLS, /** @type {number[]} */ ([])];
    if (runs[first].length + runs[second].length > 255) break;
    for (let at = 0; at < symbols.length; at++) {
      const isPair = symbols[at] === first && symbols[at + 1] === second;
      joined.push(isPair ? runs.length : symbols[at]);
      at += Number(isPair);
    }
    runs.push([...runs[first], ...runs[second]]);
    symbols = joined;
  }
  const uses = runs.map(() => 0);
  symbols.forEach((symbol) => uses[symbol]++);
  const coded = [...runs.keys()].sort((one, other) => uses[other] - uses[one]).slice(0, ESCAPE);
  const codes = runs.map((run, symbol) => (coded.includes(symbol) ? [coded.indexOf(symbol)] : run.flatMap((byte) => [ESCAPE, byte])));
  return coded.flatMap((symbol) => [runs[symbol].length, ...runs[symbol]]).concat(symbols.flatMap((symbol) => codes[symbol]));
}
