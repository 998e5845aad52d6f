import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";

/** An empty folder outside the checkout, removed when the tests end. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "kleene-"));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
