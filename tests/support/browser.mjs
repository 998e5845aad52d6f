// The built site in a sub-folder of a plain server, and pages that fail their test on any console error or foreign request.
import assert from "node:assert/strict";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { args, executablePath } from "../../scripts/lib/chromium.mjs";
import { serve } from "../../scripts/lib/serve.mjs";

export const dist = process.env.KLEENE_DIST ?? fileURLToPath(new URL("../../dist", import.meta.url));
export const site = await serve(dist, { prefix: "/courses/automata/" });
export const browser = await chromium.launch({ executablePath, args });
after(() => browser.close().finally(site.close));

/** Runs `body` on a fresh page at `address`: a whole one, or the keys of a link. */
export async function visit(address, body, { before, mayLog, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce", ...options });
  context.setDefaultTimeout(15_000);
  const complaints = [];
  context.on("console", (message) => message.type() === "error" && !mayLog && complaints.push(message.text()));
  context.on("weberror", (error) => mayLog || complaints.push(error.error().message));
  context.on("request", (request) => /^(http:\/\/127\.0\.0\.1:|file:|blob:|data:)/.test(request.url()) || complaints.push(request.url()));
  try {
    const page = await context.newPage();
    await before?.(page);
    await page.goto(/^(http|file):/.test(address) ? address : `${site.url}${address && "#"}${address}`);
    await body(page);
    assert.deepEqual(complaints, []);
  } finally {
    await context.close();
  }
}

export const link = (keys) => Object.entries(keys).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const press = (page, name) => button(page, name).first().click();
export const narration = (page) => page.getByRole("status").first().innerText();
export const field = (page, slot = "a") => page.locator(`#text-${slot}`);
export const atStep = (page, step) => page.locator(".count", { hasText: `Step ${step} of` }).waitFor();
export const rows = (page) => page.getByRole("table", { name: "Construction table" }).locator("[data-row]");
export const states = (page, slot) => page.locator(`svg[data-diagram=${slot}] [data-state]`);

/** Waits until `read` gives `wanted`, and else fails with what it gave. */
export async function eventually(read, wanted) {
  let found;
  for (let tries = 0; tries < 200; tries++) {
    found = await read();
    if (wanted instanceof RegExp ? wanted.test(found) : JSON.stringify(found) === JSON.stringify(wanted)) return;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.fail(`Wanted ${wanted instanceof RegExp ? wanted : JSON.stringify(wanted)}, found ${JSON.stringify(found)}`);
}

/** The path of the file that pressing a button downloads. */
export async function download(page, name, to) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  await file.saveAs(to);
  return to;
}

/** Answers a table's open question. `flags` has n for a new row and f for a final one. */
export async function answer(page, members, flags) {
  await page.getByRole("textbox", { name: "Members" }).fill(members);
  await press(page, flags.includes("n") ? "New row" : "Seen before");
  await press(page, flags.includes("f") ? "Final" : "Not final");
  await press(page, "Check");
}
