// Needs Chromium on the PATH, or named by CHROMIUM. Set SCREENSHOTS to a folder to keep pictures of the pages.
import { deepEqual } from "node:assert/strict";
import { chromium } from "playwright-core";
import { output } from "../support/harness.js";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Opens a page, and gives it to `use` with lists of the addresses it asked for and of its errors. */
export async function withPage(name, url, use, options = {}) {
  const executablePath = Deno.env.get("CHROMIUM") ?? (await output("which", ["chromium"])).trim();
  const browser = await chromium.launch({ executablePath, args: QUIET });
  try {
    const page = await browser.newPage({ viewport: { width: 1000, height: 700 }, ...options });
    const [requests, errors] = [[], []];
    page.on("request", (request) => requests.push(request.url()));
    page.on("response", (response) => response.status() >= 400 && errors.push(response.url()));
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (line) => /Content Security/.test(line.text()) && errors.push(line.text()));
    page.setDefaultTimeout(20_000);
    await page.goto(url, { waitUntil: "networkidle" });
    await use(page, requests, errors);
    if (Deno.env.has("SCREENSHOTS")) await page.screenshot({ path: `${Deno.env.get("SCREENSHOTS")}/${name}.png` });
    deepEqual(errors, []);
  } finally {
    await browser.close();
  }
}
