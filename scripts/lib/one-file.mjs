// Writes FOLDER/kleene.html: the built page with its fonts, script and wasm inside. Run as: one-file.mjs FOLDER
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const folder = process.argv[2];

/** @param {string} ending */
function built(ending) {
  const name = readdirSync(folder).find((file) => file.endsWith(ending));
  if (!name) throw new Error(`${folder} has no ${ending} file.`);
  return readFileSync(join(folder, name));
}

/**
 * Fails if Trunk's output no longer has the shape that is expected.
 * @param {string} text
 * @param {RegExp} pattern
 * @param {(...match: string[]) => string} replacement
 */
function replace(text, pattern, replacement) {
  if (text.search(pattern) < 0) throw new Error(`The built page has nothing like ${pattern}.`);
  return text.replace(pattern, replacement);
}

const start = `
const packed = Uint8Array.from(atob(document.getElementById("kleene-wasm").textContent), (c) => c.charCodeAt(0));
const unpacked = new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip")));
await __wbg_init({ module_or_path: await unpacked.arrayBuffer() });`;
const wasm = gzipSync(built(".wasm"), { level: 9 }).toString("base64");
const licences = ["LICENSE", "fonts/LICENSE-Inter.txt", "fonts/LICENSE-STIX-Two.txt"].map((name) => readFileSync(join(folder, name), "utf8"));

let page = readFileSync(join(folder, "index.html"), "utf8");
page = replace(page, /<link rel="(?:modulepreload|preload)"[^>]*>/g, () => "");
page = replace(page, /url\((fonts\/[^)]+)\)/g, (_, font) => `url(data:font/woff2;base64,${readFileSync(join(folder, font), "base64")})`);
page = replace(page, /<script type="module"[^>]*>[^]*?<\/script>/, () =>
  `<script type="text/plain" id="kleene-licences">${licences.join("\n")}</script>\n` +
  `<script type="text/plain" id="kleene-wasm">${wasm}</script>\n<script type="module">${built(".js")}${start}</script>`);
writeFileSync(join(folder, "kleene.html"), page);
