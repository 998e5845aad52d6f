// Seeds each fuzz target's corpus from the test cases. Run as: fuzz-seeds.mjs CORPUS_FOLDER
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** @type {{ text: string }[]} */
const cases = ["typed", "typed-more"].flatMap((name) => JSON.parse(readFileSync(`tests/data/${name}.json`, "utf8")));
const fixtures = readdirSync("tests/fixtures").map((name) => readFileSync(join("tests/fixtures", name), "utf8"));

/** What each target puts in front of its input. @type {[string, RegExp][]} */
const targets = [["dot", /^[^]*?digraph[^{]*\{/], ["json", /^\{\s*"/], ["jflap", /^[^]*?<structure/], ["link", /^#/], ["typed", /^(?=[^]*\n)/], ["regex", /^/]];

[...cases.map((entry) => entry.text), ...fixtures].forEach((text, index) => {
  const [name, front] = targets.find(([, pattern]) => pattern.test(text)) ?? targets[0];
  mkdirSync(join(process.argv[2], name), { recursive: true });
  writeFileSync(join(process.argv[2], name, `seed-${index}`), text.replace(front, ""));
});
