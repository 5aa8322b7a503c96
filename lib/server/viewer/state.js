// All that the viewer shows follows from the address's fragment, so reloading, going back and sharing need nothing else.
// Shared keys are bare, as in `unit=ft`. A tool's own keys follow its name, as in `radio.height=10`.
import { upgradeAddress } from "./releasedAddress.js";
import { computed, effect, signal } from "./signals.js";

/** @typedef {Record<string, string | undefined>} Changes A key without a value is removed. */
/**
 * @template Value
 * @typedef {import("./signals.js").ReadonlySignal<Value>} Live
 */

/** Marks the steps of the history that the page has shown, to tell them from a link that is pasted into its tab. */
const SEEN = "seen";

const address = signal(readAddress());

/** How many links have been opened in the tab since the page loaded. Back and Forward do not count. */
export const linksOpened = signal(0);

addEventListener("hashchange", () => {
  const isLink = history.state !== SEEN;
  address.value = readAddress();
  if (isLink) linksOpened.value++;
});

/**
 * One signal for each key, so that a change wakes only those who read that key.
 * @type {Map<string, Live<string | undefined>>}
 */
const values = new Map();

/**
 * The value of a key, if the address has it.
 * @param {string} key
 */
export function read(key) {
  if (!values.has(key)) values.set(key, computed(() => address.value.get(key) ?? undefined));
  return values.get(key)?.value;
}

/**
 * Takes a step that the Back button undoes.
 * @param {Changes} changes
 */
export function change(changes) {
  const next = addressWith(changes);
  if (String(next) === String(address.peek())) return;
  history.pushState(SEEN, "", fragmentOf(next));
  address.value = next;
}

/**
 * Changes the address with no step in the history.
 * @param {Changes} changes
 */
export function record(changes) {
  const next = addressWith(changes);
  if (String(next) === String(address.peek())) return;
  history.replaceState(SEEN, "", fragmentOf(next));
  address.value = next;
}

/**
 * Calls a function now, and again whenever a key or signal that it read before its first `await` changes.
 * @param {() => unknown} listener If it returns a function, that is called before the next run, and at the end.
 * @returns {() => void} What ends it.
 */
export function watch(listener) {
  return effect(() => {
    const cleanUp = listener();
    if (typeof cleanUp === "function") return () => cleanUp();
  });
}

function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const upgraded = upgradeAddress(given);
  history.replaceState(SEEN, "", String(upgraded) === String(given) ? undefined : fragmentOf(upgraded));
  return upgraded;
}

/** @param {Changes} changes */
function addressWith(changes) {
  const next = new URLSearchParams(address.peek());
  for (const [key, value] of Object.entries(changes)) {
    if (value === undefined) next.delete(key);
    else next.set(key, value);
  }
  return next;
}

/** @param {URLSearchParams} parameters */
function fragmentOf(parameters) {
  // Commas are legal in a fragment, and keep its places readable.
  return `#${String(parameters).replaceAll("%2C", ",")}`;
}
