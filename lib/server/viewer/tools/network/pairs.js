// The pairs of sites in an answer: how each is shown, and which are worth showing.

/** @typedef {"works" | "marginal" | "one-way" | "fails" | "unknown" | "same-place"} Status */
/** @typedef {Record<"margin" | "loss" | "azimuth" | "angle", number | null>} Figures What is not known is null. */
/** @typedef {Figures & { from: string, to: string, distance: number }} Link */
/** @typedef {{ status: Status, margin: number | null, out: Link, back: Link }} Pair */
/** @typedef {{ name: string, lat: number, lon: number, elevation: number, margin: number, pairs: Pair[] }} Relay */

/**
 * @typedef {object} NetworkData
 * @property {{ name: string, lat: number, lon: number }[]} sites
 * @property {string[][]} groups
 * @property {string[]} criticalSites
 * @property {Pair[]} pairs
 * @property {string[][]} [ways] The words of each direction, if there are only two sites.
 * @property {{ places: Relay[], words: string[], search: RelaySearch }} [relay]
 */

/** @typedef {{ height: number, mast?: Record<"lat" | "lon" | "height" | "margin", number> }} RelaySearch */

/**
 * Each has a line of its own and a word, so that none depends on its colour.
 * @type {Record<Status, { name: string, meaning: string, color: string, weight: number, dashArray?: string }>}
 */
export const LOOKS = {
  "works": { name: "Works", meaning: "10 dB or more to spare", color: "#0072b2", weight: 4 },
  "marginal": { name: "Marginal", meaning: "under 10 dB to spare", color: "#b87400", weight: 2 },
  "one-way": { name: "One-way", meaning: "only one end hears", color: "#a0308a", weight: 3, dashArray: "12 5 2 5" },
  "unknown": { name: "Unknown", meaning: "the heights cannot say", color: "#555555", weight: 3, dashArray: "0.5 6" },
  "fails": { name: "Fails", meaning: "too weak", color: "#c81e1e", weight: 1.5, dashArray: "6 6" },
  "same-place": { name: "Same place", meaning: "counted as joined", color: "#1d2730", weight: 1 },
};

/** Up to so many failing links are all drawn, as on the command's map. */
const MAX_FAILING = 6;

/**
 * The pairs in the order of `LOOKS`, the strongest first.
 * @param {Pair[]} pairs
 */
export function ranked(pairs) {
  const order = Object.keys(LOOKS);
  return pairs.toSorted((a, b) => order.indexOf(a.status) - order.indexOf(b.status) || meritOf(b) - meritOf(a));
}

/**
 * The pairs to draw. Of many that fail, that is only each group's best way out, which is the one to mend first.
 * @param {Pick<NetworkData, "pairs" | "groups">} network
 */
export function pairsToDraw({ pairs, groups }) {
  const failing = ranked(pairs.filter(({ status }) => status === "fails"));
  if (failing.length <= MAX_FAILING) return pairs;
  const waysOut = groups.map((group) => failing.find(({ out }) => group.includes(out.from) !== group.includes(out.to)));
  return pairs.filter((pair) => pair.status !== "fails" || waysOut.includes(pair));
}

/**
 * One site of each group, for a relay to join. They are those whose weakest link with each other comes nearest to working.
 * @param {Pick<NetworkData, "pairs" | "groups">} network
 */
export function sitesToJoin({ pairs, groups: [first, ...others] }) {
  const merits = new Map(pairs.map((pair) => [keyOf(pair.out.from, pair.out.to), meritOf(pair)]));
  /** @param {string[]} names */
  const weakest = (names) =>
    Math.min(...names.flatMap((one, i) => names.slice(0, i).map((other) => Number(merits.get(keyOf(one, other))))));
  /** @param {string[][]} choices */
  const best = (choices) => choices.reduce((leader, choice) => weakest(choice) > weakest(leader) ? choice : leader);
  /** @type {(chosen: string[], group: string[]) => string[]} */
  const extended = (chosen, group) => best(group.map((name) => [...chosen, name]));
  return best(first.map((name) => others.reduce(extended, [name])));
}

/**
 * What identifies two sites, in either order.
 * @param {string} one
 * @param {string} other
 */
export function keyOf(one, other) {
  return JSON.stringify([one, other].sort());
}

/**
 * A margin in whole decibels. It is rounded down, as the command's is, so that a link that fails never reads as 0.
 * @param {number | null} margin
 */
export function marginText(margin) {
  return margin === null ? "?" : String(Math.floor(margin) + 0);
}

/**
 * A pair's margin, or both if they differ.
 * @param {Pair} pair
 */
export function marginsText({ out, back }) {
  if (out.margin === null && back.margin === null) return "";
  const [there, home] = [out.margin, back.margin].map(marginText);
  return there === home ? `${there} dB` : `→ ${there}, ← ${home} dB`;
}

/**
 * A pair that has no margin is ranked below all that have, by its length.
 * @param {Pair} pair
 */
function meritOf({ margin, out }) {
  const BELOW_ANY_MARGIN = -1e6;
  return margin ?? BELOW_ANY_MARGIN - out.distance;
}
