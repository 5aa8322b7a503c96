// Text reaches the page only as text nodes and properties, never as markup.

/**
 * An element of the page.
 * @template {HTMLElement} [Kind=HTMLElement]
 * @param {string} id
 * @param {new () => Kind} [kind] Its class, where that matters.
 * @returns {Kind}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof (kind ?? HTMLElement))) throw new Error(`The page has no ${id}`);
  return /** @type {Kind} */ (found);
}

/**
 * Makes an element.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function create(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * Says what went wrong, where the reader will see it.
 * @param {unknown} error
 */
export function showError(error, box = byId("error")) {
  box.textContent = error instanceof Error ? error.message : String(error);
  box.scrollIntoView({ block: "nearest" });
}

/**
 * An instruction as it should read on this device, where "click" may be "tap".
 * @param {string} text
 */
export function forPointer(text) {
  if (!matchMedia("(pointer: coarse)").matches) return text;
  return text.replace(/\bClick\b/g, "Tap").replace(/\bclick\b/g, "tap");
}

/** How long a file is held for the browser to save. */
const HOLD_MS = 60_000;

/**
 * Hands a file to the browser's downloads.
 * @param {Blob} content
 * @param {string} name
 */
export function saveFile(content, name) {
  const href = URL.createObjectURL(content);
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), HOLD_MS);
}
