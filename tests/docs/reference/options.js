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

/** Groups whose options read alike, and are told apart in the help by the group's heading. */
const NAMED_GROUPS = ["Transmitter", "Receiver"];

const uncapitalized = (text) => text.replace(/^./, (letter) => letter.toLowerCase());

function conditionsInWords(conditions, spell) {
  return Object.entries(conditions)
    .map(([key, values]) => code(spell(key)) + (values === true ? "" : ` set to ${codes(values, " or ")}`))
    .join(" or ");
}

function stylesInWords(styles) {
  return STYLES.every((style) => styles.includes(style)) ? "terrain" : `the style ${codes(styles, " or ")}`;
}

function scopeInWords(scope, { spell, modes, offers, isRequired, output }) {
  const { outputs, styles } = scope;
  const unless = Object.fromEntries(Object.entries(scope.unless ?? {}).filter(([key]) => offers(key)));
  const isMetAlways = ([key, values]) => values === true && isRequired(key);
  const needs = Object.entries(scope.needs ?? {}).some(isMetAlways) ? undefined : scope.needs;
  return [
    scope.modes?.map((mode) => uncapitalized(modes?.[mode]?.noun ?? mode)).join(" or "),
    !output && outputs?.map((kind) => OUTPUT_NOUNS[kind] ?? kind).join(" or "),
    styles && stylesInWords(styles),
    needs && `with ${conditionsInWords(needs, spell)}`,
    Object.keys(unless).length > 0 && `not with ${conditionsInWords(unless, spell)}`,
  ].filter(Boolean).join(", ");
}

function appliesTo(option, frontEnd) {
  const { output } = frontEnd;
  const possible = scopesOf(option).filter(({ outputs }) => !output || !outputs || outputs.includes(output));
  const scopes = possible.map((scope) => scopeInWords(scope, frontEnd));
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
  const own = plain(option.help).replace(/--([a-z-]+)/g, (_, name) => spell(keyOf(name)));
  const help = NAMED_GROUPS.includes(option.group) ? `${option.group}: ${uncapitalized(own)}` : own;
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
 * and may have `form` for the first cell, the question's `modes`, `isServer`, and the only `output` that it makes.
 */
export function optionRows(options, frontEnd) {
  const { spell, form = (key) => code(spell(key)) } = frontEnd;
  const offers = (key) => Object.hasOwn(options, key);
  const isRequired = (key) => options[key]?.required === true;
  return Object.entries(options).map(([key, option]) => ({
    key,
    group: option.group,
    cells: [
      form(key, option),
      meaningOf(option, form(key, option), frontEnd),
      defaultOf(option, { spell, offers }),
      appliesTo(option, { ...frontEnd, offers, isRequired }),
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
