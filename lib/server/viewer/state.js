// All that the viewer shows follows from the address's fragment, so reloading, going back and sharing need nothing else.

/** @typedef {Record<string, string | undefined>} Changes A key without a value is removed. */

/** @type {(() => void)[]} */
const listeners = [];

const current = () => new URLSearchParams(location.hash.slice(1));
const notify = () => listeners.forEach((listener) => listener());
addEventListener("hashchange", notify);

/**
 * The value of a key, if the address has it.
 * @param {string} key
 */
export function read(key) {
  return current().get(key) ?? undefined;
}

/**
 * Takes a step that the Back button undoes.
 * @param {Changes} changes
 */
export function change(changes) {
  const fragment = fragmentWith(changes);
  if (fragment !== location.hash) history.pushState(null, "", fragment);
  notify();
}

/**
 * Records what is already on show, with no step in the history.
 * @param {Changes} changes
 */
export function record(changes) {
  history.replaceState(null, "", fragmentWith(changes));
}

/**
 * Calls a function now, and after each change.
 * @param {() => void} listener
 */
export function watch(listener) {
  listeners.push(listener);
  listener();
}

/** @param {Changes} changes */
function fragmentWith(changes) {
  const state = current();
  for (const [key, value] of Object.entries(changes)) {
    if (value === undefined) state.delete(key);
    else state.set(key, value);
  }
  // Commas are legal in a fragment, and keep its places readable.
  return `#${String(state).replaceAll("%2C", ",")}`;
}
