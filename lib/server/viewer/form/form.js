// The fields of a tool's question.
import { byId, create } from "../dom.js";

/**
 * What a question's definition cannot say of a tool's fields.
 * @typedef {object} FieldHints
 * @property {string[]} [first]
 * @property {string[]} [omit]
 * @property {Record<string, string>} [labels]
 * @property {(tileSet: import("../server.js").TileSet) => Record<string, string>} [initial]
 */

/** @param {import("../tools/ToolContext.js").ToolContext} context */
export function startForm(context) {
  const { places } = context.tool;
  byId("fields").replaceChildren(...places.map(({ key, label }) => {
    const input = create("input", { name: key, onchange: () => context.change({ [key]: input.value || undefined }) });
    context.watch(() => input.value = context.read(key) ?? "");
    return create("label", {}, label, input);
  }));
  context.addPart({
    missing: () => places.find(({ key }) => !context.read(key))?.prompt,
    query(query) {
      for (const { name } of context.definition?.options ?? []) {
        const value = context.read(name);
        if (value) query.set(name, value);
      }
    },
  });
}
