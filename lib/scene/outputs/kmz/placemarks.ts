import { LatticeProjection } from "../../../drawing/relief/LatticeProjection.ts";
import type { Placemark } from "../../../formats/features/KMLDocument.ts";
import type { Feature } from "../../../geo/Feature.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import { OMArc } from "../../../graphics/OMArc.ts";
import { OMCircle } from "../../../graphics/OMCircle.ts";
import type { OMGraphic } from "../../../graphics/OMGraphic.ts";
import { OMLine } from "../../../graphics/OMLine.ts";
import { OMPoint } from "../../../graphics/OMPoint.ts";
import { OMPoly } from "../../../graphics/OMPoly.ts";
import { OMRect } from "../../../graphics/OMRect.ts";
import { OMText } from "../../../graphics/OMText.ts";
import { channelsOf, type Color, parseColor } from "../../../image/color.ts";
import { type Path, ringsContain } from "../../../image/geometry.ts";
import { clamp } from "../../../math/mod.ts";
import { densify, joinPlaces, linear } from "../../../proj/geometry/curves.ts";
import type { FeatureSet } from "../../layers/LayerKind.ts";

/** A program's subclass may draw anything, so it stays a picture. */
const SHAPES: readonly unknown[] = [OMPoint, OMText, OMPoly, OMLine, OMRect, OMArc, OMCircle];
const SMALL_MARKER_RADIUS = 4;
const LARGE_MARKER_RADIUS = 7;

/** Shapes are traced on a map of the world with pixels of about a metre, which cuts them at the dateline. */
const PIXELS_PER_DEGREE = 1 << 17;
const STEP = 1 / PIXELS_PER_DEGREE;
const WORLD_MAP = new LatticeProjection({
  west: STEP / 2 - 180,
  south: STEP / 2 - 90,
  lonStep: STEP,
  latStep: STEP,
  columns: 360 * PIXELS_PER_DEGREE,
  rows: 180 * PIXELS_PER_DEGREE,
}, false);

/** The features of a layer, with its style and its labels as their properties. */
export function featuresOfSet({ features, style = {}, label }: FeatureSet): Placemark[] {
  return features.map(({ id, properties, points, lines, polygons }) => {
    const own = Object.fromEntries(Object.entries(properties).filter(([, value]) => (value ?? "") !== ""));
    const title = label && Object.hasOwn(own, label) ? { title: own[label] } : {};
    const geometries = [...points.map(pointAt), ...lines.map(lineThrough), ...polygons.map(polygonWithin)];
    const geometry = { type: "GeometryCollection", geometries };
    return { id, properties: { ...style, ...own, ...title }, geometry, hidesName: label === false };
  });
}

/** A graphic as a feature, unless it is measured in pixels, or is not a plain shape. */
export function featureOfGraphic(graphic: OMGraphic): Feature | undefined {
  if (!SHAPES.includes(graphic.constructor) || graphic.textureMask) return undefined;
  if (graphic instanceof OMPoly && graphic.isInPixels) return undefined;
  const { label, attributes } = graphic;
  const title = typeof label === "object" ? label.text : label;
  const named = title ? { ...attributes, title } : attributes;
  if (graphic instanceof OMPoint) return markerOf(graphic, named);
  if (graphic instanceof OMText) return labelOf(graphic, named);
  const style = {
    "stroke": css(graphic.displayColor),
    "stroke-opacity": 1,
    "stroke-width": graphic.lineWidth,
    "fill": css(graphic.fillColor),
    "fill-opacity": 1,
  };
  return { properties: { ...named, ...style }, geometry: traced(graphic.clone()) };
}

function markerOf({ markerForm, fillColor, displayColor }: OMPoint, properties: object): Feature | undefined {
  const { anchor, radius, shape } = markerForm;
  if (!anchor.at || anchor.x !== 0 || anchor.y !== 0) return undefined;
  const color = css(parseColor(fillColor) === 0 ? displayColor : fillColor);
  const style = { "marker-color": color, "marker-symbol": shape, "marker-size": sizeOf(radius) };
  return { properties: { ...properties, ...style }, geometry: pointAt(anchor.at) };
}

function sizeOf(radius: number): string {
  if (radius < SMALL_MARKER_RADIUS) return "small";
  return radius < LARGE_MARKER_RADIUS ? "medium" : "large";
}

function labelOf({ tiedTo, text, displayColor }: OMText, properties: object): Feature | undefined {
  const style = { "title": text, "marker-symbol": "none", "marker-color": css(displayColor) };
  return tiedTo && { properties: { ...properties, ...style }, geometry: pointAt(tiedTo) };
}

function css(color: Color): string {
  return `#${channelsOf(parseColor(color)).map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

function pointAt({ lat, lon }: LatLon): object {
  return { type: "Point", coordinates: [lon, lat] };
}

function lineThrough(points: LatLon[]): object {
  if (points.some(isPastDateline)) return traced(new OMPoly({ points, lineType: "latLon" }));
  return { type: "LineString", coordinates: positionsOf(points) };
}

function polygonWithin(rings: LatLon[][]): object {
  const [points, ...holes] = rings;
  if (points?.some(isPastDateline)) return traced(new OMPoly({ points, holes, lineType: "latLon", closed: true }));
  return { type: "Polygon", coordinates: rings.map(positionsOf) };
}

function isPastDateline({ lon }: LatLon): boolean {
  return Math.abs(lon) > 180;
}

/** KML joins places by great circles, so an edge that is straight in degrees is divided if it is long. */
function positionsOf(places: readonly LatLon[]): number[][] {
  return densify(joinPlaces(places, linear)).map(({ lat, lon }) => [lon, lat]);
}

function traced(graphic: OMGraphic): object {
  graphic.generate(WORLD_MAP);
  const { lines, rings } = graphic.figure;
  if (rings.length === 0) return { type: "MultiLineString", coordinates: lines.map(positionsAlong) };
  return { type: "MultiPolygon", coordinates: nested(rings).map((polygon) => polygon.map(positionsAlong)) };
}

function positionsAlong(path: Path): number[][] {
  const places = path.map(({ x, y }) => ({
    lat: clamp(90 - y * STEP, -90, 90),
    lon: clamp(x * STEP - 180, -180, 180),
  }));
  return positionsOf(places);
}

/** Sorts rings that are filled by the even-odd rule into outer ones, each followed by its holes. */
function nested(rings: readonly Path[]): Path[][] {
  // A hole may touch its outer ring, as at the dateline, so its first vertex alone does not tell.
  const isInside = (ring: Path, other: Path) => 2 * ring.filter((at) => ringsContain([other], at)).length > ring.length;
  const around = rings.map((ring) => rings.filter((other) => other !== ring && isInside(ring, other)));
  return rings.flatMap((ring, i) => {
    const depth = around[i].length;
    const holes = rings.filter((_, j) => around[j].length === depth + 1 && around[j].includes(ring));
    return depth % 2 === 0 ? [[ring, ...holes]] : [];
  });
}
