// The built API, and the data and random inputs that tests and benchmarks share.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import init from "../../dist/api/kleene.js";

export { read, run, write } from "../../dist/api/kleene.js";

export const path = (fromRoot) => fileURLToPath(new URL(`../../${fromRoot}`, import.meta.url));
export const data = (name) => JSON.parse(readFileSync(path(`tests/data/${name}.json`), "utf8"));
export const { memory } = await init({ module_or_path: readFileSync(path("dist/api/kleene_bg.wasm")) });

/** A seeded source of whole numbers below a bound. */
export function random(seed) {
  let state = seed * 2654435761 + 1;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

const names = (count) => Array.from({ length: count }, (_, state) => `q${state}`);

/** “The n-th letter from the end is a”. */
export function nthFromEnd(n) {
  const chain = names(n).slice(1).flatMap((state, index) => ["a", "b"].map((letter) => [state, letter, `q${index + 2}`]));
  const edges = [["q0", "a", "q0"], ["q0", "b", "q0"], ["q0", "a", "q1"], ...chain];
  return { alphabet: ["a", "b"], states: names(n + 1), start: ["q0"], final: [`q${n}`], edges };
}

/** A complete FA, all of whose states can be reached. */
export function randomFa(below, count, alphabet = ["a", "b"]) {
  const states = names(count);
  const edges = states.flatMap((state) => alphabet.map((letter) => [state, letter, states[below(count)]]));
  const free = [];
  states.forEach((state, index) => {
    if (index > 0) edges[free.splice(below(free.length), 1)[0]][2] = state;
    free.push(...alphabet.map((_, column) => index * alphabet.length + column));
  });
  return { alphabet, states, start: ["q0"], final: states.filter(() => below(3) === 0), edges };
}

/** A machine as refa has it, with Λ-edges. */
export function toRefa({ ENFA, CharSet }, machine) {
  const enfa = ENFA.empty({ maxCharacter: 0xffff });
  const nodes = new Map(machine.states.map((state) => [state, new ENFA.Node()]));
  const link = (from, to, letter) => {
    // refa has one edge between two nodes, so a second goes through a node of its own.
    const via = from.out.has(to) ? new ENFA.Node() : to;
    from.link(via, letter ? CharSet.fromCharacter(0xffff, letter.charCodeAt(0)) : null);
    if (via !== to) via.link(to, null);
  };
  machine.start.forEach((state) => link(enfa.initial, nodes.get(state)));
  machine.final.forEach((state) => link(nodes.get(state), enfa.final));
  machine.edges.forEach(([from, letter, to]) => link(nodes.get(from), nodes.get(to), letter));
  return enfa;
}
