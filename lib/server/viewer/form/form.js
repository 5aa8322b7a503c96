// The fields of a tool's question, from its definition.
import { byId, forPointer } from "../dom.js";
import { requiredDefaults } from "./defaults.js";
import { Field } from "./Field.js";
import { layOutForm } from "./layout.js";
import { hasEffect } from "./options.js";

/** @typedef {import("./options.js").Option} Option */
/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */

/**
 * What a question's definition cannot say of a tool's fields. Options have their names in a query.
 * @typedef {object} FieldHints
 * @property {string[]} [first] Shown at first and in this order, before the other common ones.
 * @property {string[]} [omit] Neither shown nor sent. The tool may send them itself.
 * @property {Record<string, string>} [labels]
 * @property {(tileSet: import("../server.js").TileSet) => Record<string, string>} [initial] As they would be typed.
 * @property {(name: string) => boolean} [isUsed] False leaves a field out for now. It may read the tool's values.
 */

/** Only a tool's own controls can give these. */
const KINDS_WITHOUT_FIELD = ["places", "route", "box"];

/** @param {ToolContext} context */
export function startForm(context) {
  const { definition, tool } = context;
  if (!definition) return byId("fields").replaceChildren();
  const options = /** @type {Option[]} */ (definition.options);
  const places = tool.places.map((place) => placeField(place, options, context));
  const others = optionFields(options, context);
  const fields = [...places, ...others];

  /** @param {string} name */
  const valueOf = (name) => fields.find(({ option }) => option.name === name)?.value ?? context.read(name);
  /** @param {Field} field */
  const isInUse = ({ option }) => hasEffect(option, tool.mode, valueOf) && (tool.fields?.isUsed?.(option.name) ?? true);
  /** @param {Field} field */
  const errorOf = (field) => isInUse(field) && field.error ? relabel(field.error, options, context) : undefined;
  const used = () => fields.filter(isInUse);

  const named = (tool.fields?.first ?? []).flatMap((name) => others.filter(({ option }) => option.name === name));
  const first = [
    ...new Set([...places, ...named, ...others.filter(({ option }) => option.isCommon || option.isRequired)]),
  ];
  const folded = others.filter((field) => !first.includes(field));
  byId("fields").replaceChildren(...layOutForm(first, folded, { context, isInUse, errorOf }));
  keepInitialValues(others, context);

  context.addPart({
    query(query) {
      for (const { option, stated } of used()) if (stated) query.set(option.name, stated);
    },
    files: () =>
      Object.fromEntries(used().filter(({ file }) => file.value).map(({ option, file }) => [option.name, file.value])),
    missing: () => tool.places.find((_, i) => isInUse(places[i]) && !places[i].value)?.prompt,
    isInvalid: () => used().some(({ problem }) => problem),
    isPending: () => fields.some(({ isPending }) => isPending.value),
    showsFailure: (failure) => used().some(({ option }) => option.name === failure.option),
  });
}

/**
 * A marker's field. While it is empty, the map asks for it, so it shows no error.
 * @param {import("../tools/Tool.js").PlaceField} place
 * @param {Option[]} options
 * @param {ToolContext} context
 */
function placeField({ key, label }, options, context) {
  const help = forPointer("Click the map, drag its marker, or type degrees, UTM or MGRS");
  const { appliesTo } = options.find(({ name }) => name === key) ?? {};
  return new Field(context, { name: key, kind: "place", label, help, appliesTo });
}

/**
 * @param {Option[]} options
 * @param {ToolContext} context
 */
function optionFields(options, context) {
  const { places, mode, fields: { omit = [], labels = {}, initial } = {} } = context.tool;
  const given = initial?.(context.tileSet) ?? {};
  const defaults = requiredDefaults(context.tileSet);
  /** @param {Option} option */
  const hasField = ({ name, kind, isInView, appliesTo = [{}] }) =>
    isInView && !KINDS_WITHOUT_FIELD.includes(kind) && !omit.includes(name) && !places.some(({ key }) =>
      key === name
    ) &&
    appliesTo.some(({ modes }) => !mode || !modes || modes.includes(mode));
  return options.filter(hasField).map((option) => {
    const { name, label, isRequired } = option;
    const first = given[name] ?? (isRequired ? defaults[name] : undefined);
    return new Field(context, { ...option, label: labels[name] ?? label }, first);
  });
}

/**
 * Writes the first values into the address, so that it asks the same of other data, and the map can read them.
 * @param {Field[]} fields
 * @param {ToolContext} context
 */
function keepInitialValues(fields, context) {
  context.watch(() => {
    const unwritten = fields.filter(({ option, initial }) => initial && context.read(option.name) === undefined);
    if (unwritten.length === 0) return;
    context.record(Object.fromEntries(unwritten.map(({ option, initial }) => [option.name, initial])));
  });
}

/**
 * The server calls options by the definition's labels. This puts the tool's own in their place.
 * @param {string} message
 * @param {Option[]} options
 * @param {ToolContext} context
 */
function relabel(message, options, { tool }) {
  const own = { ...tool.fields?.labels, ...Object.fromEntries(tool.places.map(({ key, label }) => [key, label])) };
  return message.replace(/“([^”]+)”/g, (_, label) => {
    const name = options.find((option) => option.label === label)?.name ?? "";
    return `“${own[name] ?? label}”`;
  });
}
