// The choice of tool, and the fields of its question.
import { byId, create, showError } from "./dom.js";
import { placeText, TYPED_DECIMALS, wantsMGRS } from "./places.js";
import { lookUp } from "./server.js";
import { change, read, watch } from "./state.js";
import { currentTool, heightUnit, optionOf, TOOLS, withoutPlaces } from "./tools.js";
import { toNumber, toOption } from "./units.js";

/** @typedef {{ element: HTMLElement, refresh: () => void }} Control */

/** @param {import("leaflet").Map} map */
export function startForm(map) {
  const buttons = TOOLS.map(toolButton);
  byId("tools").append(...buttons.map(({ element }) => element));
  byId("tools").hidden = byId("question").hidden = false;
  byId("question").onsubmit = (event) => event.preventDefault();
  byId("clear").onclick = () => change(withoutPlaces(currentTool()));

  // Controls are kept, since one that was made anew would lose the focus.
  const controlsOf = new Map(TOOLS.map((tool) => [tool, toolControls(tool, map)]));
  watch(() => {
    const tool = currentTool();
    const controls = controlsOf.get(tool) ?? [];
    if (!controls[0].element.isConnected) byId("fields").replaceChildren(...controls.map(({ element }) => element));
    for (const { refresh } of [...buttons, ...controls]) refresh();
    byId("clear").hidden = !tool.places.some(({ key }) => read(key));
  });
}

/**
 * @param {import("./tools.js").Tool} tool
 * @returns {Control}
 */
function toolButton(tool) {
  const input = create("input", { type: "radio", name: "tool" });
  input.onchange = () => change({ tool: tool.name });
  return { element: create("label", {}, input, tool.label), refresh: () => input.checked = tool === currentTool() };
}

/**
 * @param {import("./tools.js").Tool} tool
 * @param {import("leaflet").Map} map
 */
function toolControls(tool, map) {
  const places = tool.places.map((field) => placeControl(field, map));
  const options = tool.fields.map((field) => field.choices ? choiceControl(field) : numberControl(field));
  for (const { element } of places) element.className = "whole";
  if (options.length % 3 !== 0) options.forEach(({ element }) => element.className = "half");
  return [...places, ...options];
}

/**
 * @param {import("./tools.js").PlaceField} field
 * @param {import("leaflet").Map} map
 * @returns {Control}
 */
function placeControl({ key, label }, map) {
  const input = textInput(key);
  input.placeholder = "Click the map, or type a place";
  input.onchange = () => accept(input.value).catch(showError);

  /** @param {string} typed */
  async function accept(typed) {
    if (!typed.trim()) return change({ [key]: undefined });
    const { lat, lon } = await lookUp(typed);
    if (input.value !== typed) return;
    if (!map.getBounds().contains([lat, lon])) map.panTo([lat, lon], { animate: false });
    change({ [key]: placeText({ lat, lng: lon }, TYPED_DECIMALS) });
  }

  async function refresh() {
    const place = read(key) ?? "";
    const spot = place && wantsMGRS() ? await lookUp(place).catch(() => undefined) : undefined;
    if (place !== (read(key) ?? "")) return;
    show(input, (wantsMGRS() && spot?.mgrs) || place.replace(/, */, ", "));
  }

  return { element: create("label", {}, label, input), refresh };
}

/**
 * @param {import("./tools.js").Field} field
 * @returns {Control}
 */
function numberControl(field) {
  const unitNow = () => field.unit === "height" ? heightUnit() : field.unit;
  const input = textInput(field.key);
  const suffix = create("span", { className: "suffix" });
  if (field.isOptional) input.placeholder = "None";
  input.onchange = () => change({ [field.key]: toOption(input.value, unitNow()) });

  function refresh() {
    const unit = unitNow();
    const number = unit && toNumber(optionOf(field), unit);
    show(input, number ?? optionOf(field));
    suffix.textContent = number ? String(unit) : "";
  }

  return { element: create("label", {}, field.label, input, suffix), refresh };
}

/**
 * @param {import("./tools.js").Field} field
 * @returns {Control}
 */
function choiceControl(field) {
  const menu = create("select", { name: field.key });
  menu.onchange = () => change({ [field.key]: menu.value });

  function refresh() {
    // The address may hold any value that the command takes.
    const choices = new Set([...field.choices ?? [], optionOf(field)]);
    menu.replaceChildren(...Array.from(choices, (choice) => new Option(choice)));
    menu.value = optionOf(field);
  }

  return { element: create("label", {}, field.label, menu), refresh };
}

/** @param {string} name */
function textInput(name) {
  const input = create("input", { name, autocomplete: "off", spellcheck: false });
  input.addEventListener("input", () => input.dataset.typing = "");
  for (const type of ["change", "blur"]) input.addEventListener(type, () => delete input.dataset.typing);
  return input;
}

/**
 * Fills a field, unless that would undo what is being typed in it, or its selection.
 * @param {HTMLInputElement} input
 * @param {string} text
 */
function show(input, text) {
  if (!("typing" in input.dataset) && input.value !== text) input.value = text;
}
