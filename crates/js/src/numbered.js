/**
 * A machine with its names looked up, since one string and one array of numbers cross into wasm many times
 * faster than a list of lists. Gives nothing for a machine that has more to it, or that has a fault.
 * @param {any} machine
 * @returns {[string, Uint32Array] | undefined} the names, each ended by U+0000; then the counts of states, letters, starts
 *   and final states, the last three themselves, and the edges. A letter is its code point, and Λ is 0.
 */
export function numbered(machine) {
  const { alphabet, states, start, final, edges } = machine;
  const isPlain = [alphabet, states, start, final, edges].every(Array.isArray) && Object.keys(machine).length === 5;
  if (!isPlain || states.length > 20_000 || alphabet.length + start.length + final.length + edges.length > 1_000_000) return;
  const [ids, letters] = [new Map(), new Map([["", 0]])];
  let length = 0;
  for (let id = 0; id < states.length; id++) {
    if (typeof states[id] !== "string" || (length += states[id].length) > 1_000_000) return;
    ids.set(states[id], id);
  }
  for (const letter of alphabet) {
    if (typeof letter !== "string" || !/^[^\0\p{Cs}]$/u.test(letter)) return;
    letters.set(letter, /** @type {number} */ (letter.codePointAt(0)));
  }
  const names = `${states.join("\0")}\0`;
  const head = [states.length, alphabet.length, start.length, final.length].concat(
    alphabet.map((/** @type {string} */ letter) => letters.get(letter)),
    start.concat(final).map((/** @type {string} */ name) => ids.get(name)),
  );
  if (head.includes(/** @type {any} */ (undefined)) || /\p{Cs}/u.test(names)) return;
  const numbers = new Uint32Array(head.length + 3 * edges.length);
  numbers.set(head);
  let at = head.length;
  for (let index = 0; index < edges.length; index++) {
    const edge = edges[index];
    if (!Array.isArray(edge) || edge.length !== 3) return;
    const from = ids.get(edge[0]), letter = letters.get(edge[1]), to = ids.get(edge[2]);
    if (from === undefined || letter === undefined || to === undefined) return;
    numbers[at++] = from;
    numbers[at++] = letter;
    numbers[at++] = to;
  }
  return [names, numbers];
}
