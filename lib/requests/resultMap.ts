import { extensionOf } from "../base/paths.ts";
import { Terrain } from "../elevation/Terrain.ts";
import { type Bounds, centerOf, lonSpan, normalizeBounds, overlapOf, unionOf } from "../geo/bounds.ts";
import { boundsAround } from "../geo/boundsAround.ts";
import type { LatLon } from "../geo/latLon.ts";
import { cos, modulo } from "../math/mod.ts";
import type { Corner } from "../scene/furniture/layout.ts";
import type { Layer } from "../scene/layers/table.ts";
import type { TerrainLook } from "../scene/layers/terrain.ts";
import { Stage } from "../scene/Stage.ts";
import { toBounds, type View } from "../scene/viewOptions.ts";
import type { MapCall } from "./mapOptions.ts";
import { heightsFrom, readOptions } from "./readingOptions.ts";
import { isShapesInput, type PlainScene, sceneOfInputs, withOptions } from "./sceneFromOptions.ts";

/** Pale land and sea, on which a result's colours stay clear. */
const PALE_TERRAIN: TerrainLook = { ramp: [[0, "#eceae4"], [1, "#eceae4"]], sea: "#cfdde6" };
/** The share of the radius that a map shows around its places. */
const VIEW_MARGIN = 1.05;
/** Nearer a pole than this latitude, a map is drawn as a globe. */
const MAX_MERCATOR_LATITUDE = 84;

/** A sheet is fitted to the heights if they fill less than this share of the box around the radius. */
const LEAST_FILL = 0.5;
/** The share of a view's long side that is added for notes. */
const NOTES_ROOM = 0.18;

/** The share of a map's width and height that a legend may take. */
const LEGEND_SHARE = 0.3;
/** A legend's corners, the usual one first. */
const CORNERS: readonly Corner[] = ["bottom-right", "top-right", "bottom-left", "top-left"];

/** The corner of a view in which a legend would cover the fewest of some places. */
export function freeCorner({ bbox }: View, places: readonly LatLon[]): Corner {
  const { west, south, east, north } = toBounds(bbox!);
  const covered = places.map(({ lat, lon }) => {
    const across = modulo(lon - west, 360) / (modulo(east - west, 360) || 360);
    return `${sideOf((lat - south) / (north - south), "bottom", "top")}-${sideOf(across, "left", "right")}`;
  });
  const countIn = (corner: Corner) => covered.filter((each) => each === corner).length;
  return CORNERS.reduce((best, corner) => countIn(corner) < countIn(best) ? corner : best);
}

function sideOf(share: number, low: string, high: string): string {
  if (share < LEGEND_SHARE) return low;
  return share > 1 - LEGEND_SHARE ? high : "middle";
}

/** The view of all that is within a radius of some places. */
export function viewAround(places: readonly LatLon[], radius: number): View {
  const boxes = places.map((place) => boundsAround(place, radius * VIEW_MARGIN));
  const { west, south, east, north } = boxes.length === 1 ? normalizeBounds(boxes[0]) : unionOf(boxes)!;
  const isPolar = Math.max(north, -south) > MAX_MERCATOR_LATITUDE;
  return { bbox: [west, south, east, north], ...isPolar && { projection: "orthographic" } };
}

/** A view cut down to the heights in it, if they fill only a small part of it. */
export function withinData(view: View, { footprints, recipe }: Terrain): View {
  // The sea that is filled in has answers too, but no footprint.
  if (recipe?.options.fillSea) return view;
  const box = toBounds(view.bbox!);
  const held = unionOf(footprints.flatMap((footprint) => overlapOf(box, footprint) ?? []));
  const sizeOf = (bounds: Bounds) => lonSpan(bounds) * (bounds.north - bounds.south);
  if (!held || sizeOf(held) === 0 || sizeOf(held) > LEAST_FILL * sizeOf(box)) return view;
  return { ...view, bbox: [held.west, held.south, held.east, held.north] };
}

/** A view with more ground in the south, for the notes at the foot of a picture to cover. */
export function withRoomForNotes(view: View): View {
  const box = toBounds(view.bbox!);
  const { west, south, east, north } = box;
  const side = Math.max(north - south, lonSpan(box) * cos(centerOf(box).lat * Math.PI / 180));
  const lower = south - NOTES_ROOM * side;
  return view.projection || lower < -MAX_MERCATOR_LATITUDE ? view : { ...view, bbox: [west, lower, east, north] };
}

/** The map of a result: the inputs in pale relief unless the options choose a look, the result, and its legend. */
export function resultOver(inputs: PlainScene, call: MapCall, view: View, result: Layer, corner?: Corner): PlainScene {
  const hasOwnLook = call.values.style || call.values.ramp;
  const layers = hasOwnLook ? inputs.layers : inputs.layers.map(paled);
  // Pages find for themselves what to cover.
  if (call.values.pages) view = {};
  // A scale replaces the box, but the result stays in the middle.
  const middle = call.values.scale && view.bbox && { center: centerOf(toBounds(view.bbox)) };
  const scene = withOptions({ ...inputs, view: { ...view, ...middle }, layers }, call, [result]);
  if (scene.overlay && !call.values.legend && !keepsLegendOffGround(scene, call)) return scene;
  const legend: Layer = { type: "legend", terrain: Boolean(hasOwnLook && call.values.legend), ...corner && { corner } };
  return { ...scene, layers: [...scene.layers.filter(({ type }) => type !== "legend"), legend] };
}

/** A scene with its contours and shapes lifted over the last layer of some type. */
export function withLinesOver(type: Layer["type"], scene: PlainScene): PlainScene {
  const end = scene.layers.findLastIndex((layer) => layer.type === type) + 1;
  const [lower, upper] = [scene.layers.slice(0, end), scene.layers.slice(end)];
  const isLines = (layer: Layer) => layer.type === "contours" || layer.type === "geojson";
  return { ...scene, layers: [...lower.filter((layer) => !isLines(layer)), ...lower.filter(isLines), ...upper] };
}

/** A legend in a plain picture would cover a part of the map that an overlay is laid on. */
function keepsLegendOffGround({ view }: PlainScene, { values }: MapCall): boolean {
  return view.paper !== undefined || extensionOf(values.output ?? "") === ".kmz";
}

function paled(layer: Layer): Layer {
  return layer.type === "terrain" && !layer.style && !layer.ramp ? { ...PALE_TERRAIN, ...layer } : layer;
}

/** The heights of a command's inputs, among which may be shapes and scenes to draw. */
export async function heightsAmongInputs(call: MapCall): Promise<Terrain> {
  const files = call.inputs.filter((path) => !isShapesInput(path));
  if (files.length > 0) return await heightsFrom(call, files);
  // What the options miss is reported when the map is drawn.
  const stage = await Stage.load(
    withOptions(await sceneOfInputs(call.inputs, readOptions(call), call.crs), { ...call, warn: () => {} }),
    readOptions(call),
  );
  const drawn = stage.built.terrains.at(-1);
  return drawn ? Terrain.from(drawn.source) : await heightsFrom(call, []);
}
