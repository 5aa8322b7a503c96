// The control for each kind of option, apart from places.
import { create } from "../dom.js";
import { heightUnit } from "../settings.js";
import { isNumeric, shownValue, typedValue } from "./options.js";
import { splitQuantity, toOption } from "./units.js";
import { choiceText } from "./wording.js";

/** @typedef {import("./Field.js").Field} Field */
/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */

/**
 * @typedef {object} Control
 * @property {HTMLElement} element
 * @property {HTMLElement[]} inputs The first has the label.
 */

/**
 * @param {Field} field
 * @param {ToolContext} context
 * @returns {Control}
 */
export function controlFor(field, context) {
  const { option } = field;
  if (option.isUpload) return fileControl(field, context);
  if (option.kind === "switch") return switchControl(field, context);
  if (option.kind === "pair") return pairControl(field, context);
  if (option.choices) return choiceControl(field, context);
  return isNumeric(option) ? numberControl(field, context) : textControl(field, context);
}

/** @param {string} name */
export function textInput(name) {
  const input = create("input", { name, autocomplete: "off", autocapitalize: "off", spellcheck: false });
  input.addEventListener("input", () => input.dataset.typing = "");
  for (const type of ["change", "blur"]) input.addEventListener(type, () => delete input.dataset.typing);
  return input;
}

/**
 * Fills a field, unless that would undo what is being typed in it, or its selection.
 * @param {HTMLInputElement} input
 * @param {string} text
 */
export function fill(input, text) {
  if (!("typing" in input.dataset) && input.value !== text) input.value = text;
}

/**
 * @param {HTMLInputElement} input
 * @param {HTMLElement} suffix
 */
function withSuffix(input, suffix) {
  return create("span", { className: "with-unit" }, input, suffix);
}

/** @type {typeof controlFor} */
function numberControl(field, context) {
  const { option } = field;
  const input = textInput(option.name);
  const suffix = create("span", { className: "unit", id: `unit-of-${option.name}` });
  let unit = "";
  function refresh() {
    const shown = shownValue(option, field.value, heightUnit());
    // Whoever empties 25 mW and types 50 does not mean watts.
    const keepsUnit = unit !== "" && option.kind !== "length" && !splitQuantity(field.value);
    if (!keepsUnit) unit = shown.unit;
    fill(input, shown.text);
    suffix.textContent = splitQuantity(shown.text)?.unit ? "" : unit;
  }
  if (option.default === undefined && !option.isRequired) input.placeholder = "Not set";
  input.onchange = () => {
    field.value = typedValue(option, input.value, unit);
    refresh();
  };
  input.setAttribute("aria-describedby", suffix.id);
  context.watch(refresh);
  return { element: withSuffix(input, suffix), inputs: [input] };
}

/** @type {typeof controlFor} */
function textControl(field, context) {
  const input = textInput(field.option.name);
  input.placeholder = field.option.placeholder?.startsWith("YYYY") ? field.option.placeholder : "Not set";
  input.onchange = () => field.value = input.value.trim();
  context.watch(() => fill(input, field.value));
  return { element: input, inputs: [input] };
}

/**
 * Two fields, since in one, "10,5" could be either a pair or a decimal.
 * @type {typeof controlFor}
 */
function pairControl(field, context) {
  const { name, label, unit = "" } = field.option;
  const inputs = ["From", "To"].map((end) =>
    Object.assign(textInput(name), { placeholder: end, ariaLabel: `${label}: ${end.toLowerCase()}` })
  );
  function accept() {
    // The comma parts the pair, so any that is left in one number must not be taken for that.
    const parts = inputs.map((input) => toOption(input.value, unit, unit).replaceAll(",", "‚"));
    field.value = parts.some(Boolean) ? parts.join(",") : "";
  }
  for (const input of inputs) input.onchange = accept;
  context.watch(() => {
    const parts = field.value.split(",");
    inputs.forEach((input, i) => fill(input, parts[i] ?? ""));
  });
  const ends = inputs.map((input) => withSuffix(input, create("span", { className: "unit" }, unit)));
  return { element: create("span", { className: "pair" }, ...ends), inputs };
}

/** @type {typeof controlFor} */
function choiceControl(field, context) {
  const { name, choices = [], default: usual } = field.option;
  const menu = create("select", { name, onchange: () => field.value = menu.value });
  context.watch(() => {
    // The address may hold any value that the command takes.
    const offered = new Set([...usual === undefined ? [""] : [], ...choices, field.value]);
    menu.replaceChildren(...Array.from(offered, (each) => new Option(each ? choiceText(name, each) : "Not set", each)));
    menu.value = field.value;
  });
  return { element: menu, inputs: [menu] };
}

/** @type {typeof controlFor} */
function switchControl(field, context) {
  const box = create("input", { type: "checkbox", name: field.option.name });
  box.onchange = () => field.value = box.checked ? "true" : "";
  context.watch(() => box.checked = /^(true|1)$/i.test(field.value));
  return { element: box, inputs: [box] };
}

/** @type {typeof controlFor} */
function fileControl(field, context) {
  const picker = create("input", { type: "file", name: field.option.name, hidden: true });
  const choose = create("button", { type: "button", className: "choose", onclick: () => picker.click() });
  const remove = create("button", { type: "button", className: "quiet" }, "Remove");
  remove.onclick = () => {
    field.file.value = undefined;
    choose.focus();
  };
  picker.onchange = () => {
    field.file.value = picker.files?.[0] ?? field.file.value;
    // Otherwise the same file could not be chosen again once it is mended.
    picker.value = "";
  };
  context.watch(() => {
    choose.textContent = field.file.value?.name ?? "Choose a file…";
    remove.hidden = !field.file.value;
  });
  return { element: create("span", { className: "file" }, choose, remove, picker), inputs: [choose] };
}
