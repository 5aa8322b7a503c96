// Where a form's fields stand: the common ones first, and the rest folded away by group.
import { create } from "../dom.js";
import { controlFor } from "./controls.js";
import { placeControl } from "./placeControl.js";
import { groupText } from "./wording.js";

/** @typedef {import("./Field.js").Field} Field */
/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */

/**
 * @typedef {object} Form
 * @property {ToolContext} context
 * @property {(field: Field) => boolean} isInUse
 * @property {(field: Field) => string | undefined} errorOf
 */

const PLACE_KINDS = ["place", "places"];
const WIDE_KINDS = [...PLACE_KINDS, "pair", "file", "switch"];

/**
 * @param {Field[]} common
 * @param {Field[]} others
 * @param {Form} form
 */
export function layOutForm(common, others, form) {
  const first = gridOf(common, form);
  const groups = Map.groupBy(others, ({ option }) => groupText(option.group ?? "Other"));
  const folds = Array.from(groups, ([title, fields]) => foldOf(title, fields, form, gridOf(fields, form)));
  const more = foldOf("More options", others, form, ...folds);
  return [first, create("div", { className: "form-actions" }, ...clearButton(form), helpButton(first)), more];
}

/**
 * @param {Field[]} fields
 * @param {Form} form
 */
function gridOf(fields, form) {
  return create("div", { className: "field-grid" }, ...fields.flatMap((field) => rowOf(field, form)));
}

/**
 * A field with its label and its help, and then the room for its error.
 * @param {Field} field
 * @param {Form} form
 */
function rowOf(field, { context, isInUse, errorOf }) {
  const { name, kind, label, help } = field.option;
  const { element, inputs } = (PLACE_KINDS.includes(kind) ? placeControl : controlFor)(field, context);
  const id = `field-${name}`;
  const about = create("p", { className: "help", id: `help-of-${name}` }, `${help}.`);
  const error = create("p", { className: "field-error", id: `error-of-${name}`, role: "alert" });
  const cell = create(
    "div",
    { className: "field", title: help },
    create("label", { htmlFor: id }, label),
    element,
    about,
  );
  cell.classList.toggle("wide", WIDE_KINDS.includes(kind));
  cell.classList.toggle("switch", kind === "switch");
  inputs[0].id = id;
  for (const input of inputs) {
    const described = [input.getAttribute("aria-describedby"), error.id, about.id];
    input.setAttribute("aria-describedby", described.filter(Boolean).join(" "));
  }
  context.watch(() => {
    const message = errorOf(field) ?? "";
    cell.hidden = !isInUse(field);
    cell.classList.toggle("changed", field.isChanged);
    for (const input of inputs) input.ariaInvalid = String(message !== "");
    if (error.textContent === message) return;
    error.textContent = message;
    // Its fold opens in the same turn.
    if (message) queueMicrotask(() => error.scrollIntoView({ block: "nearest" }));
  });
  return [cell, error];
}

/**
 * Folds some fields away, under a title that tells if any is changed or wrong. A new error unfolds them.
 * @param {string} title
 * @param {Field[]} fields
 * @param {Form} form
 * @param {HTMLElement[]} content
 */
function foldOf(title, fields, { context, isInUse, errorOf }, ...content) {
  const sign = create("span", { className: "sign" });
  const fold = create("details", { className: "fold" }, create("summary", {}, title, " ", sign), ...content);
  let wasWrong = false;
  context.watch(() => {
    const used = fields.filter(isInUse);
    const wrong = used.filter(errorOf).length;
    const changed = used.filter(({ isChanged }) => isChanged).length;
    fold.hidden = used.length === 0;
    sign.classList.toggle("wrong", wrong > 0);
    sign.textContent = wrong > 0 ? `${wrong} wrong` : changed > 0 ? `${changed} changed` : "";
    if (wrong > 0 && !wasWrong) fold.open = true;
    wasWrong = wrong > 0;
  });
  return fold;
}

/** @param {HTMLElement} grid */
function helpButton(grid) {
  const button = create("button", { type: "button", className: "quiet", ariaPressed: "false" }, "Explain the fields");
  button.onclick = () => button.ariaPressed = String(grid.classList.toggle("explained"));
  return button;
}

/** @param {Form} form */
function clearButton({ context }) {
  const keys = context.tool.places.map(({ key }) => key);
  if (keys.length === 0) return [];
  const button = create("button", { type: "button", className: "quiet", id: "clear" });
  button.textContent = keys.length > 1 ? "Remove the markers" : "Remove the marker";
  button.onclick = () => context.change(Object.fromEntries(keys.map((key) => [key, undefined])));
  context.watch(() => button.disabled = !keys.some((key) => context.read(key)));
  return [button];
}
