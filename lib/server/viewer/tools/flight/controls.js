// The controls above the fields: where the route comes from, whether it is corrected, and how it is saved.
import { create, forPointer } from "../../dom.js";
import { cautionsOf, formatsFor } from "./formats.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("./FlightRoute.js").FlightRoute} FlightRoute */
/** @typedef {import("./Drawing.js").Drawing} Drawing */

const FORMATS_READ = "Drop a file on the map: QGroundControl, Mission Planner, Litchi, DJI, GPX, KML, CSV, GeoJSON, " +
  "FPL or IGC. Or click the map to draw.";

/**
 * @param {ToolContext} context
 * @param {FlightRoute} route
 * @param {Drawing} drawing
 */
export function startControls(context, route, drawing) {
  const status = create("p", { id: "flight-status", role: "status" });
  const refusal = create("p", { className: "error", role: "alert" });
  context.watch(() => {
    status.textContent = statusOf(route);
    status.classList.toggle("gone", route.isFileGone);
    refusal.textContent = route.refusal.value;
  });
  const buttons = create("div", { className: "flight-buttons" }, ...buttonsOf(context, route, drawing));
  const parts = [buttons, status, refusal, correction(context, route), formatChoice(context, route)];
  context.panel.append(create("div", { className: "flight" }, ...parts));
}

/** @param {FlightRoute} route */
function statusOf({ fileName, isFileGone, points }) {
  if (isFileGone) return `“${fileName}” is gone: files are not kept in the address. Open it again, or clear it.`;
  if (fileName) return `File: ${fileName}`;
  const count = points.value?.length ?? 0;
  if (count === 0) return forPointer(FORMATS_READ);
  const advice = forPointer("Click the map to add one, and drag or select one to change it.");
  return `Drawn route of ${count} ${count === 1 ? "point" : "points"}. ${advice}`;
}

/**
 * @param {ToolContext} context
 * @param {FlightRoute} route
 * @param {Drawing} drawing
 */
function buttonsOf(context, route, drawing) {
  const picker = create("input", { id: "flight-file", type: "file", hidden: true });
  picker.onchange = () => {
    const files = [...picker.files ?? []];
    // Otherwise picking the same file again would be no change.
    picker.value = "";
    if (files.length > 0) route.open(files);
  };
  const open = button("flight-open", "Open a file…", () => picker.click());
  const home = button("flight-home", "Place home", () => drawing.isPlacingHome.value = !drawing.isPlacingHome.value);
  home.title = "Where you stand and take off";
  const remove = button("flight-remove", "", () => drawing.replace(drawing.removable));
  const clear = button("flight-clear", "Clear", () => {
    route.clear();
    open.focus();
  });
  context.watch(() => {
    home.ariaPressed = String(drawing.isPlacingHome.value);
    remove.hidden = drawing.removable < 0;
    remove.textContent = drawing.selected.value === undefined ? "Remove the last point" : "Remove this point";
    clear.hidden = !route.fileName && !context.read("points");
  });
  return [picker, open, home, remove, clear];
}

/**
 * It stands apart from the answer, so that a correction that fails can be taken back.
 * @param {ToolContext} context
 * @param {FlightRoute} route
 */
function correction(context, route) {
  const words = create("strong", {});
  const undo = button("flight-original", "Show the original", () => context.change({ follow: undefined }));
  const box = create("div", { id: "flight-corrected" }, words, undo);
  context.watch(() => {
    box.hidden = !context.read("follow") || !route.file.value;
    words.textContent = route.findings?.isCorrected ? "Corrected route" : "Not corrected yet";
  });
  return box;
}

/**
 * @param {ToolContext} context
 * @param {FlightRoute} route
 */
function formatChoice(context, route) {
  const select = create("select", { id: "flight-format", onchange: () => context.change({ save: select.value }) });
  const label = create("label", {}, "Save as", select);
  const cautions = create("p", { id: "flight-cautions" });
  const box = create("div", { className: "flight-saving" }, label, cautions);
  context.watch(() => {
    const { origin, format } = route;
    box.hidden = !route.file.value;
    select.replaceChildren(...formatsFor(origin).map(({ name, label }) => create("option", { value: name }, label)));
    select.value = format.name;
    cautions.textContent = cautionsOf(origin, format).join(" ");
  });
  return box;
}

/**
 * @param {string} id
 * @param {string} label
 * @param {() => unknown} action
 */
export function button(id, label, action) {
  return create("button", { id, type: "button", onclick: () => void action() }, label);
}
