// A plain static server on loopback. Run as: serve.mjs FOLDER PORT
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const types = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".wasm": "application/wasm", ".woff2": "font/woff2" };

/**
 * Serves `folder` under the path `prefix`, on `port` or, if that is taken, on a free one.
 * @param {string} folder
 * @param {{ port?: number, prefix?: string, gzip?: boolean }} [options]
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve(folder, { port = 0, prefix = "/", gzip = false } = {}) {
  /** @type {Map<string, Buffer>} */
  const packed = new Map();
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
      if (!path.startsWith(prefix)) throw new Error("outside the site");
      const file = join(folder, normalize(`/${path.slice(prefix.length)}`), path.endsWith("/") ? "index.html" : "");
      const body = packed.get(file) ?? (await readFile(file));
      if (gzip && !packed.has(file)) packed.set(file, gzipSync(body, { level: 9 }));
      response.writeHead(200, { "content-type": types[extname(file)] ?? "text/plain", ...(gzip && { "content-encoding": "gzip" }) });
      response.end(packed.get(file) ?? body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await new Promise((resolve, reject) => {
    server.once("listening", resolve).once("error", () => server.once("error", reject).listen(0, "127.0.0.1"));
    server.listen(port, "127.0.0.1");
  });
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${address.port}${prefix}`, close: () => server.close().closeAllConnections() };
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  const { url } = await serve(process.argv[2], { port: Number(process.argv[3]) });
  console.log(`Kleene is at ${url} (Ctrl+C stops it)`);
}
