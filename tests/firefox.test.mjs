// The main path in a second browser. Playwright cannot drive a stock Firefox ESR, so Puppeteer does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { launch } from "puppeteer-core";
import { serve } from "../scripts/lib/serve.mjs";
import { path } from "./support/api.mjs";

test("the main job works in Firefox", { skip: !process.env.FIREFOX && "set KLEENE_FIREFOX=1" }, async (context) => {
  const site = await serve(path("dist"));
  context.after(site.close);
  const browser = await launch({ browser: "firefox", executablePath: process.env.FIREFOX, defaultViewport: { width: 1280, height: 720 } });
  context.after(() => browser.close());
  for (const name of ["index.html", "kleene.html"]) {
    const [page, errors] = [await browser.newPage(), []];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(`${site.url}${name}#step=1`);
    await (await page.waitForSelector("#text-a")).type("a");
    for (let step = 0; step < 8; step++) await page.click(".next");
    const shown = () => page.waitForSelector("[data-row]").then(() => page.$eval("main", (all) => all.textContent + document.querySelector("footer").textContent));
    const before = await shown();
    await page.reload();
    assert.match(before, /From z4, reading b.*Step 9 of/);
    assert.deepEqual([await shown(), errors], [before, []]);
    if (process.env.KLEENE_KEEP) await page.screenshot({ path: `${process.env.KLEENE_KEEP}/firefox.png` });
  }
});
