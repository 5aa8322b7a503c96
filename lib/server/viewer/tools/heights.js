// The plain mode, which asks no question: a marker tells the height and the coordinates of its place.
import { isConnected } from "../connection.js";
import { create } from "../dom.js";
import { heightWords } from "../map/heightWords.js";
import { Marker } from "../map/Marker.js";
import { gridName, placeText, placeWords, readPlace } from "../map/places.js";
import { lookUp } from "../server.js";
import { signal } from "../signals.js";

/** @typedef {import("./ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("../server.js").Spot} Spot */

/** @type {import("./Tool.js").Tool} */
export const HEIGHTS = {
  name: "heights",
  label: "Heights",
  intro: "Click or tap the map to read the height of the ground.",
  places: [],
  start,
};

/** @param {ToolContext} context */
function start(context) {
  /** @param {import("leaflet").LatLng} place */
  const keep = (place) => context.change({ at: placeText(place) });
  const remove = () => context.change({ at: undefined });
  const marker = new Marker(context.map, {
    label: "Place",
    onMove: keep,
    onDelete: remove,
    onDrag: forget,
    isSmall: true,
  });
  const found = signal(/** @type {Spot | Error | undefined} */ (undefined));
  const facts = create("div", { className: "spot", ariaLive: "polite" });
  const button = create("button", { type: "button", className: "quiet", onclick: remove }, "Remove the marker");

  function forget() {
    found.value = undefined;
  }

  context.panel.append(facts, button);
  context.addPart({ onPlace: keep });
  context.onLeave(() => marker.remove());
  context.watch(() => {
    const at = context.read("at");
    let isWanted = true;
    // What failed while the server was away is asked again.
    isConnected.value;
    forget();
    if (at) lookUp(at).catch((error) => error).then((result) => isWanted && (found.value = result));
    return () => isWanted = false;
  });
  context.watch(() => {
    const place = readPlace(context.read("at"));
    const spot = found.value instanceof Error ? undefined : found.value;
    if (place) marker.show(place, { caption: spot ? heightWords(spot, context.tileSet) : "" });
    else marker.remove();
    button.hidden = !context.read("at");
    facts.replaceChildren(...found.value ? [describe(found.value, context)] : []);
  });
}

/**
 * @param {Spot | Error} spot
 * @param {ToolContext} context
 */
function describe(spot, { tileSet }) {
  if (spot instanceof Error) return create("p", { className: "error" }, spot.message);
  const rows = [
    ["Height above sea level", heightWords(spot, tileSet)],
    ["Degrees", placeWords(spot, "degrees")],
    ...spot.mgrs ? [["MGRS", spot.mgrs]] : [],
    ...typeof spot.easting === "number" ? [[gridName(), placeWords(spot, "grid")]] : [],
  ];
  return create("dl", {}, ...rows.flatMap(([name, value]) => [create("dt", {}, name), create("dd", {}, value)]));
}
