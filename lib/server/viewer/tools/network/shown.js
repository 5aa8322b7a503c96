// The network on show, and the link that is chosen in it.
import { keyOf } from "./pairs.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("./pairs.js").Pair} Pair */

/** @param {ToolContext} context */
export function networkOf(context) {
  return /** @type {import("./pairs.js").NetworkData | undefined} */ (context.answer.value?.data);
}

/**
 * The pair whose figures are wanted. Two sites have only one.
 * @param {ToolContext} context
 */
export function chosenPair(context) {
  const pairs = networkOf(context)?.pairs ?? [];
  const chosen = context.read("link");
  return pairs.length === 1 ? pairs[0] : pairs.find(({ out }) => keyOf(out.from, out.to) === chosen);
}

/**
 * @param {ToolContext} context
 * @param {Pair} [pair]
 */
export function choosePair(context, pair) {
  context.record({ link: pair && keyOf(pair.out.from, pair.out.to) });
}

/** @param {Pair} pair */
export function titleOf({ out }) {
  return `${out.from} – ${out.to}`;
}

/**
 * The default of one of the question's options, as text.
 * @param {ToolContext} context
 * @param {string} option
 */
export function defaultOf({ definition }, option) {
  const described = definition?.options.find(({ name }) => name === option);
  return String(/** @type {{ default?: number } | undefined} */ (described)?.default ?? "");
}
