// Describes declared options in a table.
import { STYLES } from "../../../lib/drawing/relief/styles.ts";
import { scopesOf } from "../../../lib/options/Option.ts";
import { amountOf, keyOf, rangeOf, unitOf } from "../../../lib/options/wording.ts";
import { code, codes, plain, table } from "./markdown.js";

const UNIT_NAMES = { "°": "degrees", "m": "metres", "%": "per cent" };

const OUTPUT_NOUNS = {
  words: "printed words",
  json: "JSON",
  map: "maps",
  chart: "charts",
  values: "GeoTIFFs of values",
  features: "lines and polygons",
  table: "tables",
  report: "reports",
};

function conditionsInWords(conditions, spell) {
  return Object.entries(conditions)
    .map(([key, values]) => code(spell(key)) + (values === true ? "" : ` set to ${codes(values, " or ")}`))
    .join(" or ");
}

function stylesInWords(styles) {
  return STYLES.every((style) => styles.includes(style)) ? "terrain" : `the style ${codes(styles, " or ")}`;
}

function scopeInWords(scope, { spell, modes, offers }) {
  const { outputs, styles, needs } = scope;
  const unless = Object.fromEntries(Object.entries(scope.unless ?? {}).filter(([key]) => offers(key)));
  return [
    scope.modes?.map((mode) => modes?.[mode]?.noun.replace(/^./, (letter) => letter.toLowerCase()) ?? mode).join(
      " or ",
    ),
    outputs?.map((kind) => OUTPUT_NOUNS[kind] ?? kind).join(" or "),
    styles && stylesInWords(styles),
    needs && `with ${conditionsInWords(needs, spell)}`,
    Object.keys(unless).length > 0 && `not with ${conditionsInWords(unless, spell)}`,
  ].filter(Boolean).join(", ");
}

function appliesTo(option, frontEnd) {
  const scopes = scopesOf(option).map((scope) => scopeInWords(scope, frontEnd));
  return scopes.includes("") ? "" : [...new Set(scopes)].join("; or ");
}

function defaultOf(option, { spell, offers }) {
  const { default: usual, required } = option;
  if (required) return offers(required.or) ? `Required, or ${code(spell(required.or))}` : "Required";
  if (usual === undefined) return "";
  return typeof usual === "number" ? amountOf(option, usual) : code(usual);
}

function meaningOf(option, name, { isServer, spell }) {
  const { limit, choices = option.choices } = isServer && typeof option.server === "object" ? option.server : {};
  const help = plain(option.help).replace(/--([a-z-]+)/g, (_, name) => spell(keyOf(name)));
  const unit = unitOf(option);
  const isUnitShown = option.range || typeof option.default === "number";
  return [
    choices && !name.includes(choices.join("|")) ? `${help}: ${codes(choices)}` : help,
    option.range && `It may be ${rangeOf(option, option.range)}`,
    unit && !isUnitShown && `A bare number is in ${UNIT_NAMES[unit] ?? unit}`,
    limit !== undefined && `The server takes at most ${amountOf(option, limit)}`,
  ].filter(Boolean).map((sentence) => `${sentence}.`).join(" ");
}

/**
 * One row for each option: its name, meaning, default and what it applies to. `frontEnd` has `spell` for a key,
 * and may have `form` for the first cell, the question's `modes`, and `isServer`.
 */
export function optionRows(options, frontEnd) {
  const { spell, form = (key) => code(spell(key)) } = frontEnd;
  const offers = (key) => Object.hasOwn(options, key);
  return Object.entries(options).map(([key, option]) => ({
    key,
    group: option.group,
    cells: [
      form(key, option),
      meaningOf(option, form(key, option), frontEnd),
      defaultOf(option, { spell, offers }),
      appliesTo(option, { ...frontEnd, offers }),
    ],
  }));
}

/** A table of such rows, without the columns that are empty. */
export function optionTable(rows, firstHeading) {
  if (rows.length === 0) return "";
  const isUsed = (_, column) => rows.some(({ cells }) => cells[column]);
  const headings = [firstHeading, "Meaning", "Default", "Applies to"];
  return table(headings.filter(isUsed), rows.map(({ cells }) => cells.filter(isUsed)));
}

/** Which options choose each of a question's modes. */
export function modesInWords(modes = {}, spell) {
  return Object.values(modes).map(({ noun, chosenBy }) =>
    chosenBy ? `${noun} is chosen by ${codes(chosenBy.map(spell), " or ")}.` : `${noun} is the default.`
  ).join(" ");
}
