// The form in which the site's wasm travels, and the weight of a first visit.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { pack } from "../scripts/lib/pack.mjs";
import { unpack } from "../web/unpack.js";
import { path, random } from "./support/api.mjs";

test("a module comes back byte for byte, whatever its code holds", () => {
  const below = random(1);
  const noise = (length) => Array.from({ length }, () => below(256));
  const made = [0, 1, 2, 3, 50, 127].map((length) => Uint8Array.from([...noise(8), 1, 2, ...noise(2), 10, length, ...noise(length + below(9))]));
  // 20,000 bytes of code, as noise and as one long run.
  for (const code of [noise(20_000), Array(20_000).fill(0)]) made.push(Uint8Array.from([...noise(8), 10, 0xa0, 0x9c, 0x01, ...code]));
  for (const module of [...made, new Uint8Array(readFileSync(path("dist/api/kleene_bg.wasm")))]) assert.deepEqual(unpack(pack(module).buffer), module);
});

test("the page, its wasm and its fonts weigh at most 468 KB", () => {
  const files = readdirSync(path("dist"), { recursive: true }).filter((name) => /^(index\.html|[^/]*\.(js|wasm)|fonts\/.*\.woff2)$/.test(name));
  const bytes = files.reduce((sum, name) => sum + gzipSync(readFileSync(path(`dist/${name}`)), { level: 9 }).length, 0);
  assert.ok(files.length >= 6 && bytes <= 468_000, `${bytes} bytes in ${files}`);
});
