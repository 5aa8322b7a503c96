// docs/reference/scene-keys.md
import { offeredBy } from "../../../lib/options/Option.ts";
import { loadQuestion, QUESTIONS } from "../../../lib/questions/table.ts";
import { schemaText } from "../../tools/schemaText.js";
import { code, codes, linkTo, page, plain, prose, table } from "./markdown.js";
import { optionRows, optionTable } from "./options.js";
import { GROUPS, LAYERS, SCENE, VIEW } from "./sceneWords.js";

const TYPE_NOUNS = { string: "text", number: "number", boolean: "true or false", object: "object", array: "list" };

/** The forms that a JSON Schema allows, in words. */
function formsOf(schema) {
  if (schema.not) return ["from a program only"];
  if (schema.anyOf?.some(({ properties }) => properties?.lat)) return ["place"];
  if (schema.anyOf) return [...new Set(schema.anyOf.flatMap(formsOf))];
  if (schema.enum) return schema.enum.map(code);
  if ("const" in schema) return [code(schema.const)];
  if (schema.minItems === 4) return ["`[west, south, east, north]`"];
  return [schema.minItems ? `list of ${schema.minItems}` : TYPE_NOUNS[schema.type]];
}

function keyTable({ properties, required = [] }, keys, meanings) {
  const rowOf = (key) => {
    if (!meanings[key]) throw new Error(`Describe the key "${key}" in tests/docs/reference/sceneWords.js`);
    return [
      code(key),
      formsOf(properties[key]).join(", "),
      (required.includes(key) ? "Required. " : "") + meanings[key],
    ];
  };
  return keys.length > 0 && table(["Key", "Value", "Meaning"], keys.map(rowOf));
}

const keysOf = ({ properties }) => Object.keys(properties);
const typeOf = (layer) => layer.properties.type.const;
const takes = (layer, group) => Object.keys(GROUPS[group]).every((key) => key in layer.properties);

/** The sentence about a question's layer, and the table of its keys. */
function questionLayer({ name, options, modes, layer }) {
  const offered = Object.fromEntries(
    Object.entries(offeredBy("layer", options)).map((
      [key, option],
    ) => [key, { ...option, help: option.help.replace("may be repeated", "may be a list") }]),
  );
  const rows = optionRows(offered, { spell: String, modes, output: "map" }).map((row) => {
    const fields = typeof offered[row.key].rows === "object" && codes(Object.keys(offered[row.key].rows));
    return fields
      ? { cells: row.cells.with(1, `${row.cells[1]} It may also be a list of objects with ${fields}.`) }
      : row;
  });
  const given = layer.given ? [{ cells: [code(layer.given.key), "A result that a program has already.", "", ""] }] : [];
  const notes = { cells: [code("notes"), "Print all that the answer assumed, defaults included.", "", ""] };
  const crs = {
    cells: [code("crs"), "The national grid that its places and files are in, such as `EPSG:27700`.", "", ""],
  };
  const about = `The answer of [${code(`hypso ${name}`)}](commands.md#${name}), on the map.`;
  return { about, keys: optionTable([...rows, notes, crs, ...given], "Key") };
}

function plainLayer(layer, groups) {
  if (!LAYERS[typeOf(layer)]) throw new Error(`Describe "${typeOf(layer)}" in tests/docs/reference/sceneWords.js`);
  const [about, meanings] = LAYERS[typeOf(layer)];
  const shared = ["type", "visible", ...groups.flatMap((group) => Object.keys(GROUPS[group]))];
  return { about, keys: keyTable(layer, keysOf(layer).filter((key) => !shared.includes(key)), meanings) };
}

function entryOf(layer, questions) {
  const type = typeOf(layer);
  const groups = Object.keys(GROUPS).filter((group) => takes(layer, group));
  const question = questions.find(({ name, layer }) => layer && (layer.type ?? name) === type);
  return { type, groups, ...question ? questionLayer(question) : plainLayer(layer, groups) };
}

function section({ type, about, keys, groups }) {
  const shared = groups.length > 0
    ? `It takes the shared ${groups.map((group) => linkTo(group.toLowerCase())).join(" and ")}.`
    : "";
  return [`### ${type}`, prose(`${about} ${shared}`), keys];
}

export async function sceneKeysPage() {
  const scene = JSON.parse(schemaText());
  const [layers] = Object.values(scene.$defs.layer);
  const questions = await Promise.all(Object.keys(QUESTIONS).map(loadQuestion));
  const entries = layers.map((layer) => entryOf(layer, questions));
  const { view } = scene.properties;
  return page(
    "Scene keys",
    prose(`This page lists every key of a scene file, and [Scenes](scenes.md) shows how to write one. A place is text,
      \`[lat, lon]\` or an object with \`lat\` and \`lon\`. A length is a number of metres, or text such as \`"10km"\`.`),
    keyTable(scene, keysOf(scene), SCENE),
    "## The view",
    "Whatever is left out is fitted to the layers.",
    keyTable(view, keysOf(view), VIEW),
    "## Layers",
    prose(`Every layer has a \`type\`, and \`"visible": false\` hides it. The types are
      ${entries.map(({ type }) => linkTo(plain(type))).join(", ")}.`),
    entries.map(section),
    "## Shared keys",
    Object.entries(GROUPS).map(([group, meanings]) => [
      `### ${group}`,
      keyTable(layers.find((layer) => takes(layer, group)), Object.keys(meanings), meanings),
    ]),
  );
}
