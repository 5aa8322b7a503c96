// Waiting for the viewer's answers, and taking them away.
import { waitForText } from "./scenario.js";

/** The keys of the page's address. */
export async function addressOf(page) {
  return Object.fromEntries(new URLSearchParams(await page.evaluate(() => location.hash.slice(1))));
}

export function chooseTool(page, name) {
  return page.click(`#tools input[value="${name}"]`);
}

/** The selector of an option's field. */
export function field(name) {
  return `#fields [name="${name}"]`;
}

export function valueOf(page, selector) {
  return page.$eval(selector, (input) => input.value);
}

export function isShown(page, selector) {
  return page.$$eval(selector, (all) => all.some((element) => element.checkVisibility({ visibilityProperty: true })));
}

export function centreOf(page, selector) {
  return page.$eval(selector, (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  });
}

/** Waits for a current answer whose command matches a pattern, and gives the command. */
export function answered(page, pattern = /^hypso/) {
  return waitForText(page, "body:not(.old) #command", pattern);
}

/** Replaces a field's text, and leaves it unapplied. */
export async function startTyping(page, selector, text) {
  await page.focus(selector);
  await page.$eval(selector, (input) => input.select());
  await page.keyboard.type(text);
}

/** Clicks a download's button once, and gives the `name`, `bytes` and `text` that the page hands to the browser. */
export async function download(page, label) {
  await catchSavedFiles(page);
  await page.click(`#downloads ::-p-xpath(button[.="${label}"])`);
  await page.waitForFunction(() => globalThis.saved || document.querySelector("#download-error").textContent);
  const { name, base64, error } = await page.evaluate(async () => {
    if (!globalThis.saved) return { error: document.querySelector("#download-error").textContent };
    return { name: saved.name, base64: new Uint8Array(await saved.blob.arrayBuffer()).toBase64() };
  });
  if (error) throw new Error(error);
  const bytes = Uint8Array.fromBase64(base64);
  return { name, bytes, text: new TextDecoder().decode(bytes) };
}

/** Each browser saves files in its own way, so they are caught at the link that would save them. */
export function catchSavedFiles(page) {
  return page.evaluate(() => {
    globalThis.saved = undefined;
    if (globalThis.blobs) return;
    globalThis.blobs = new Map();
    const addressOf = URL.createObjectURL;
    URL.createObjectURL = (blob) => {
      const address = addressOf(blob);
      blobs.set(address, blob);
      return address;
    };
    HTMLAnchorElement.prototype.click = function () {
      globalThis.saved = { name: this.download, blob: blobs.get(this.href) };
    };
  });
}
