// The layers that are one plain graphic: a shape, a text or a group.
import type { Bounds } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { type Place, toLatLon } from "../../geo/parsePlace.ts";
import { type CircleOptions, OMArc, type OMArcOptions } from "../../graphics/OMArc.ts";
import { OMCircle } from "../../graphics/OMCircle.ts";
import type { GraphicOptions } from "../../graphics/OMGraphic.ts";
import { type LineOptions, OMLine } from "../../graphics/OMLine.ts";
import { OMPoint, type PointOptions } from "../../graphics/OMPoint.ts";
import { type EdgeOptions, OMPoly, type PolyOptions } from "../../graphics/OMPoly.ts";
import { OMRect, type RectOptions } from "../../graphics/OMRect.ts";
import { OMText, type TextOptions } from "../../graphics/OMText.ts";
import { TEXT_ANCHORS } from "../../image/font.ts";
import { type Course, CURVES, densify, joinPlaces } from "../../proj/geometry/curves.ts";
import { type BBox, toBounds } from "../viewOptions.ts";
import { composed, inRadians, type LayerKind, type Rotated, shapeAt } from "./LayerKind.ts";

/** A marker. */
export const pointLayer: LayerKind<PointOptions> = {
  schema: (kit) => ({ ...kit.placed, radius: kit.number, shape: kit.choice(["circle", "square", "triangle"]) }),
  build: (layer) => shapeAt(new OMPoint(layer), [layer.at]),
};

/** A line between two places. */
export const lineLayer: LayerKind<LineOptions> = {
  schema: ({ graphic, edges, place }) => ({ ...graphic, ...edges, from: place, to: place }),
  required: ["from", "to"],
  build(layer) {
    const course = courseOf([layer.from, layer.to], layer);
    return { ...shapeAt(new OMLine(layer), course), routes: [routeThrough([layer.from, layer.to], layer)] };
  },
};

/** A line as a route for pages to follow. */
function routeThrough(places: readonly Place[], { lineType = "greatCircle" }: EdgeOptions): Course {
  return { places: places.map((place) => toLatLon(place)), lineType };
}

/** Some places with more between them, since a great circle bows far out of the box of its ends. */
function courseOf(places: readonly Place[], { lineType = "greatCircle" }: EdgeOptions): LatLon[] {
  const read = places.map((place) => toLatLon(place));
  const isOnPlane = read.some(({ lat }) => Math.abs(lat) > 90);
  if (lineType === "straight" || isOnPlane) return read;
  return densify(joinPlaces(read, CURVES[lineType]));
}

/** A line or a polygon. */
export const polyLayer: LayerKind<PolyOptions> = {
  schema: ({ v, placed, edges, place, number, boolean }) => ({
    ...placed,
    ...edges,
    points: v.array(place),
    holes: v.array(v.array(place)),
    pixels: v.array(v.object({ x: number, y: number })),
    closed: boolean,
  }),
  build(layer) {
    const places = layer.points ? courseOf(layer.points, layer) : [layer.at];
    const poly = new OMPoly(layer);
    const routes = layer.points && !poly.isClosed ? [routeThrough(layer.points, layer)] : [];
    return { ...shapeAt(poly, places), routes };
  },
};

/** @internal */
export type RectKeys = Omit<RectOptions, "bounds"> & { bbox?: BBox };

/** A box of degrees or of pixels. */
export const rectLayer: LayerKind<RectKeys> = {
  schema: ({ placed, edges, bbox, number }) => ({ ...placed, ...edges, bbox, width: number, height: number }),
  build(layer) {
    const bounds = layer.bbox && toBounds(layer.bbox);
    const { graphic, shapeBounds = [] } = shapeAt(new OMRect({ ...layer, bounds }), [layer.at]);
    return { graphic, shapeBounds: bounds ? [bounds, ...shapeBounds] : shapeBounds };
  },
};

/** A view is fitted to at most this radius, in metres, which is nearly a hemisphere. */
const MAX_FITTED_RADIUS = 9e6;

/** A circle on the ground. */
export const circleLayer: LayerKind<CircleOptions> = {
  schema: ({ graphic, place, length, number }) => ({ ...graphic, center: place, radius: length, segments: number }),
  required: ["center", "radius"],
  build: (layer) => ({ graphic: new OMCircle(layer), shapeBounds: [boundsOfCircle(layer)] }),
};

/** The box that a view of a circle takes in. */
function boundsOfCircle({ center, radius }: CircleOptions): Bounds {
  return boundsAround(toLatLon(center), Math.min(Length.parse(radius), MAX_FITTED_RADIUS));
}

/** A part of a circle. */
export const arcLayer: LayerKind<OMArcOptions> = {
  schema: (kit) => ({
    ...circleLayer.schema(kit),
    start: kit.number,
    extent: kit.number,
    closure: kit.choice(["open", "chord", "pie"]),
  }),
  required: ["center", "radius"],
  build: (layer) => ({ graphic: new OMArc(layer), shapeBounds: [boundsOfCircle(layer)] }),
};

/** The edge of the map. */
export const outlineLayer: LayerKind<GraphicOptions> = {
  schema: ({ graphic }) => graphic,
  build: (layer) =>
    composed(({ projection }) => [new OMPoly({ ...layer, pixels: projection.outline.slice(1), closed: true })]),
};

/** A label. */
export const textLayer: LayerKind<Rotated<TextOptions>> = {
  schema: ({ placed, choice, string, number, boolean, color }) => ({
    ...placed,
    text: string,
    size: number,
    anchor: choice(TEXT_ANCHORS),
    rotate: number,
    haloColor: color,
    haloWidth: number,
    bold: boolean,
    declutter: boolean,
  }),
  required: ["text"],
  build: (layer) => ({ ...shapeAt(new OMText(inRadians(layer)), [layer.at]), texts: [layer.text] }),
};

/** Layers that are shown or hidden together. */
export const groupLayer: LayerKind<{ layers: readonly object[] }> = {
  schema: ({ layers }) => ({ layers }),
  required: ["layers"],
  build: ({ layers }, _context, buildMembers) => buildMembers(layers),
};
