// How the tests start Chromium. Run by itself, prints the same for chromedriver.
import { pathToFileURL } from "node:url";

export const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";

export const args = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Chromium will not start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  console.log(JSON.stringify({ "goog:chromeOptions": { binary: executablePath, args } }));
}
