// Runs one test of the viewer in each browser. Set SCREENSHOTS to a folder to keep pictures of the pages.
import { deepEqual } from "node:assert/strict";
import { createTileHandler } from "../../../../mod.ts";
import { BROWSER_NAMES, browserNamed } from "./browsers.js";

export const SAMPLE = "builtin:sample";
export const DESKTOP = { width: 1200, height: 800 };
export const PHONE = { width: 390, height: 800, hasTouch: true };

const PATIENCE_MS = 30_000;
/** Firefox is the slower, so a run that must be short can keep it to the main scenarios. */
const SPARES_FIREFOX = Deno.env.has("FIREFOX_MAIN_ONLY");

/**
 * Declares a test for each browser, which fails if the page throws or asks another server for anything. `use` gets:
 *
 * - `page`: Puppeteer's, still blank, and `browser`: its name;
 * - `open(address)`, which loads "" or "#tool=viewshed", say;
 * - `server`: its `url`, `stop()` and `start()`. It serves `source`, by default the sample, with the
 *   handler's options that `options(folder, cleanUp)` gives;
 * - `folder`: a new one, for files to upload;
 * - `shoot(name)`, which saves a picture if SCREENSHOTS is set.
 */
export function scenario(name, use, { source = SAMPLE, viewport = DESKTOP, options, isMain } = {}) {
  for (const browser of BROWSER_NAMES) {
    const ignore = SPARES_FIREFOX && browser === "firefox" && !isMain;
    // The browser outlives each test.
    Deno.test(`${name} (${browser})`, { ignore, sanitizeOps: false, sanitizeResources: false }, async () => {
      await using cleanUp = new AsyncDisposableStack();
      const folder = cleanUp.adopt(Deno.makeTempDirSync(), (path) => Deno.removeSync(path, { recursive: true }));
      const heights = typeof source === "function" ? await source(folder) : source;
      const server = cleanUp.use(await serve(heights, await options?.(folder, cleanUp)));
      const page = cleanUp.adopt(await (await browserNamed(browser)).newPage(), (page) => page.close());
      page.setDefaultTimeout(PATIENCE_MS);
      await page.setViewport(viewport);
      const faults = watchForFaults(page, server.url);
      const open = (address = "") => page.goto(server.url + address);
      const shoot = (picture) => screenshot(page, `${picture}-${browser}`);
      try {
        await use({ page, browser, open, server, folder, shoot });
      } catch (error) {
        await shoot("failure");
        throw faults.length > 0 ? new Error(faults.join("\n"), { cause: error }) : error;
      }
      deepEqual(faults, []);
    });
  }
}

/** The text of the first element that a selector finds. */
export function textOf(page, selector) {
  return page.$eval(selector, (element) => element.textContent);
}

/** Waits until the text of some element that a selector finds matches a pattern, and gives that text. */
export async function waitForText(page, selector, { source, flags }) {
  const find = (selector, source, flags) =>
    [...document.querySelectorAll(selector)].map((each) => each.textContent).find((text) =>
      new RegExp(source, flags).test(text)
    );
  return await (await page.waitForFunction(find, { polling: 50 }, selector, source, flags)).jsonValue();
}

/** Replaces a field's text by typing, and presses a key. */
export async function enter(page, selector, text, key = "Enter") {
  await page.focus(selector);
  await page.$eval(selector, (field) => field.select());
  await (text === "" ? page.keyboard.press("Backspace") : page.keyboard.type(text));
  await page.keyboard.press(key);
}

/** A server on loopback that can stop, and start again on the same port. */
async function serve(source, options) {
  const handler = await createTileHandler({ layers: [{ type: "terrain", source }] }, { threads: 1, ...options });
  let running;
  let port = 0;
  const start = () => {
    const stopper = new AbortController();
    const server = Deno.serve({ hostname: "127.0.0.1", port, signal: stopper.signal, onListen() {} }, handler);
    port = server.addr.port;
    running = { stopper, server };
  };
  const stop = async () => {
    running.stopper.abort();
    await running.server.finished;
  };
  start();
  return { url: `http://127.0.0.1:${port}/`, start, stop, [Symbol.asyncDispose]: () => (handler.close(), stop()) };
}

function watchForFaults(page, url) {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => /Content.Security/.test(line.text()) && faults.push(line.text()));
  page.on("request", (request) => {
    const isForeign = /^http/.test(request.url()) && !request.url().startsWith(url);
    if (isForeign) faults.push(`The page asked for ${request.url()}`);
  });
  return faults;
}

async function screenshot(page, name) {
  if (Deno.env.has("SCREENSHOTS")) await page.screenshot({ path: `${Deno.env.get("SCREENSHOTS")}/${name}.png` });
}
