// Turns Trunk's output into the site that ships, with its wasm packed, and writes kleene.html: the same page with
// everything inside. Run as: finish-site.mjs FOLDER
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pack } from "./pack.mjs";

// Found by NODE_PATH, which `import` ignores.
const zopfli = createRequire(import.meta.url)("@gfx/zopfli");
const folder = process.argv[2];

/** @param {string} name */
const read = (name) => readFileSync(join(folder, name));

/** @param {string} ending */
function take(ending) {
  const name = readdirSync(folder).find((file) => file.endsWith(ending));
  if (!name) throw new Error(`${folder} has no ${ending} file.`);
  const content = read(name);
  rmSync(join(folder, name));
  return content;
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

/**
 * Without indents, or comments that have their lines to themselves.
 * @param {string} source
 */
const bare = (source) => source.replace(/^\s*(\/\/.*|\/\*((?!\*\/)[^])*\*\/)$/gm, "").replace(/\n\s+/g, "\n");

// wasm-bindgen ends each import's name with a hash, which no compressor can shrink. A count of the same length will do.
/** @type {Map<string, string>} */
const counted = new Map();
/** @param {Buffer} file */
const withoutHashes = (file) => Buffer.from(file.toString("latin1").replace(/(?<=__wbg_\w+_)[0-9a-f]{16}/g, (hash) => {
  if (!counted.has(hash)) counted.set(hash, String(counted.size).padStart(16, "0"));
  return String(counted.get(hash));
}), "latin1");

// Gzipped here, since many servers would send it as it is.
const wasm = Buffer.from(await zopfli.gzipAsync(pack(withoutHashes(take(".wasm"))), { numiterations: 10, blocksplittingmax: 0 }));
const wasmName = `kleene-${createHash("sha256").update(wasm).digest("hex").slice(0, 16)}.packed.wasm`;
const loader = bare(`${withoutHashes(take(".js"))}\n${readFileSync(new URL("../../web/unpack.js", import.meta.url))}`);
const trunks = replace(bare(read("index.html").toString()), /<link rel="(?:modulepreload|preload)"[^>]*>/g, () => "");

/**
 * @param {string} stream an expression for the stream of the gzipped wasm
 * @param {string} before
 */
const pageThatReads = (stream, before = "") => replace(trunks, /<script type="module"[^>]*>[^]*?<\/script>/, () =>
  `${before}<script type="module">${loader}
const gunzipped = new Response(${stream}.pipeThrough(new DecompressionStream("gzip")));
await __wbg_init({ module_or_path: unpack(await gunzipped.arrayBuffer()) });</script>`);

const preload = `<link rel="preload" href="${wasmName}" as="fetch" crossorigin>`;
writeFileSync(join(folder, wasmName), wasm);
writeFileSync(join(folder, "index.html"), replace(pageThatReads(`(await fetch("${wasmName}")).body`), /<title>/, (title) => preload + title));

const licences = ["LICENSE", "fonts/LICENSE-Inter.txt", "fonts/LICENSE-STIX-Two.txt"].map(read).join("\n");
const oneFile = pageThatReads(
  `new Blob([Uint8Array.from(atob(document.getElementById("kleene-wasm").textContent), (c) => c.charCodeAt(0))]).stream()`,
  `<script type="text/plain" id="kleene-licences">${licences}</script>\n<script type="text/plain" id="kleene-wasm">${wasm.toString("base64")}</script>\n`,
);
writeFileSync(join(folder, "kleene.html"), replace(oneFile, /url\((fonts\/[^)]+)\)/g, (_, font) => `url(data:font/woff2;base64,${read(font).toString("base64")})`));
