// The Flight tool: a route from a file or drawn on the map, checked against the ground, corrected and saved.
import { read } from "../../state.js";
import { startControls } from "./controls.js";
import { Drawing } from "./Drawing.js";
import { startFindings } from "./findings.js";
import { FlightRoute } from "./FlightRoute.js";
import { downloadsOf, isCheckedAsWritten } from "./formats.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */

/** @type {import("../Tool.js").Tool} */
export const FLIGHT = {
  name: "flight",
  label: "Flight",
  intro: "Checks that a route keeps clear of the ground, and corrects it.",
  question: "clearance",
  places: [],
  fields: {
    first: ["altitude", "above", "margin", "corridor", "ceiling", "route"],
    omit: ["waypoints", "format", "map", "chart", "unit"],
    labels: { above: "Altitudes are above", corridor: "Corridor, each side" },
    // A correction replaces the altitudes. Their fields keep their values for the way back.
    isUsed: (name) => name !== "above" || !read("flight.follow"),
    initial: () => ({ margin: "30", corridor: "30" }),
  },
  start(context) {
    const route = new FlightRoute(context);
    const drawing = new Drawing(context, route);
    startControls(context, route, drawing);
    startFindings(context, route);
    takeDrops(context, route);
    context.addPart({
      missing: () => drawing.isPlacingHome.value ? "Click where you stand and take off" : route.missing,
      files: () => ({ route: route.file.value }),
      query: (query) => completeQuery(query, route),
      isPending: () => drawing.isDragging.value,
      downloads: () => downloadsOf(route.origin, route.format, Boolean(context.read("follow"))),
      onPlace: (place) => drawing.place(place),
    });
  },
};

/**
 * @param {URLSearchParams} query
 * @param {FlightRoute} route
 */
function completeQuery(query, { origin, format }) {
  const hasNewAltitudes = query.has("follow") || query.has("altitude");
  if (isCheckedAsWritten(origin, format, hasNewAltitudes)) query.set("format", format.name);
}

/**
 * Takes a file that is dropped anywhere, since a browser would leave the page for one that missed the map.
 * @param {ToolContext} context
 * @param {FlightRoute} route
 */
function takeDrops({ map, signal }, route) {
  const mark = (/** @type {boolean} */ isOver) => map.getContainer().classList.toggle("flight-drop", isOver);
  const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    mark(true);
  }, { signal });
  addEventListener("dragleave", () => mark(false), { signal });
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    mark(false);
    route.open([...event.dataTransfer?.files ?? []]);
  }, { signal });
}
