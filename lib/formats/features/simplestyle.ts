import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { parseNumber } from "../../base/text.ts";
import { type Bounds, boundsAt, unionOf } from "../../geo/bounds.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { SHEET_LOOK } from "../../graphics/AttachedLabel.ts";
import { ComposedGraphic } from "../../graphics/ComposedGraphic.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { OMPoint } from "../../graphics/OMPoint.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { OMText, type TextOptions } from "../../graphics/OMText.ts";
import { fade, tryParseColor } from "../../image/color.ts";
import type { Projection } from "../../proj/Projection.ts";
import { isSheetView } from "../../proj/SheetView.ts";
import { labelOf, type ParsedFeature } from "./FeatureFormat.ts";
import type { Waypoint } from "./Route.ts";

/** How GeoJSON is drawn. */
export interface GeoJSONStyle {
  /** Simplestyle properties, such as `stroke` and `fill-opacity`, for the features that lack their own. */
  style?: Readonly<Record<string, string | number>>;
  /** The property to write beside each feature, or false for none. The default is "title". */
  label?: string | false;
}

const MARKER_RADII = new Map([["small", 3.5], ["medium", 5.5], ["large", 8]]);
const WAYPOINT_RADIUS = 3.5;
const MAX_LABEL_LENGTH = 200;
const WHITE = 0xffffffff;
const LABEL = { lineColor: 0xff26221e, haloColor: 0xd9ffffff };

/** The box around some places, whose longitudes are taken as they stand. */
export function boundsOfPlaces(places: readonly LatLon[]): Bounds {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (let i = 0; i < places.length; i++) {
    const { lat, lon } = places[i];
    box.west = Math.min(box.west, lon), box.east = Math.max(box.east, lon);
    box.south = Math.min(box.south, lat), box.north = Math.max(box.north, lat);
  }
  return box;
}

/** The box around some features, or undefined if they have no geometry. */
export function boundsOfFeatures(features: readonly ParsedFeature[]): Bounds | undefined {
  // Whole degrees are enough to find the widest gap, and spare sorting a million boxes.
  const byDegree = new Map<number, Bounds>();
  for (const { points, lines, polygons } of features) {
    for (const box of [...points.map(boundsAt), ...lines.map(boundsOfPlaces), ...polygons.flat().map(boundsOfPlaces)]) {
      const { west, south, east, north } = byDegree.get(Math.floor(box.west)) ?? box;
      byDegree.set(Math.floor(box.west), {
        west: Math.min(west, box.west),
        south: Math.min(south, box.south),
        east: Math.max(east, box.east),
        north: Math.max(north, box.north),
      });
    }
  }
  return unionOf([...byDegree.values()]);
}

/** Every text that {@link styleFeatures} writes on the map. */
export function textsOfFeatures(features: readonly ParsedFeature[], options: GeoJSONStyle): string[] {
  return features.flatMap((feature) => {
    const { text } = propertiesOf(feature, "", options);
    const symbol = text("marker-symbol") ?? "";
    const names = options.label === false ? [] : namedWaypoints(feature).map(({ name }) => name);
    return [titleOf(text, options) ?? "", [...symbol].length === 1 ? symbol : "", ...names];
  });
}

/** The places along a feature's lines that have names of their own, as on a GPX route. */
function namedWaypoints({ lines }: ParsedFeature): { at: LatLon; name: string }[] {
  return lines.flatMap((line) => line.filter(({ name }) => name))
    .map(({ lat, lon, name }) => ({ at: { lat, lon }, name: name!.slice(0, MAX_LABEL_LENGTH) }));
}

function titleOf(text: (name: string) => string | undefined, { label }: GeoJSONStyle): string | undefined {
  return label === false ? undefined : text(label ?? "title")?.slice(0, MAX_LABEL_LENGTH);
}

/** Draws features as the simplestyle specification says, with every label above every shape. */
export function styleFeatures(features: readonly ParsedFeature[], path: string, options: GeoJSONStyle): OMGraphicList {
  const shapes: OMGraphic[] = [];
  const labels: OMGraphic[] = [];
  for (const feature of features) {
    const { points, lines, polygons, properties: attributes } = feature;
    const { text, number, color } = propertiesOf(feature, path, options);
    const edges = {
      attributes,
      lineType: "latLon" as const,
      lineColor: fade(color("stroke", 0xff555555), number("stroke-opacity", 1, 1)),
      lineWidth: number("stroke-width", 2, 1000),
    };
    const fillColor = polygons.length ? fade(color("fill", 0xff555555), number("fill-opacity", 0.6, 1)) : 0;
    for (const [ring, ...holes] of joinedAtDateline(polygons)) {
      shapes.push(new OMPoly({ ...edges, points: ring, holes, fillColor }));
    }
    if (lines.length) shapes.push(new OMPoly({ ...edges, points: lines[0], holes: lines.slice(1), closed: false }));

    const symbol = text("marker-symbol")?.toLowerCase() ?? "";
    const isLettered = [...symbol].length === 1;
    const radius = (MARKER_RADII.get(text("marker-size")?.toLowerCase() ?? "") ?? 5.5) + (isLettered ? 3 : 0);
    const shape = symbol === "triangle" || symbol === "square" ? symbol : "circle";
    for (const at of points) {
      shapes.push(
        new OMPoint({
          at,
          radius,
          shape,
          attributes,
          fillColor: color("marker-color", 0xff7e7e7e),
          lineColor: WHITE,
        }),
      );
      if (isLettered) {
        shapes.push(
          new OMText({ at, text: symbol.toUpperCase(), size: 1.3 * radius, lineColor: WHITE, declutter: false }),
        );
      }
    }

    for (const { at, name } of namedWaypoints(feature)) {
      shapes.push(
        new OMPoint({ at, radius: WAYPOINT_RADIUS, attributes, fillColor: edges.lineColor, lineColor: WHITE }),
      );
      if (options.label !== false) labels.push(labelBeside(at, WAYPOINT_RADIUS + 5, name));
    }

    const title = titleOf(text, options);
    if (!title) continue;
    for (const at of points) labels.push(labelBeside(at, radius + 5, title));
    if (polygons.some((rings) => rings.length)) {
      labels.push(labelAt({ at: middleOf(polygons), text: title }));
    }
    if (lines.length) {
      labels.push(labelAt({ at: halfwayAlong(lines[0]), y: -7, text: title, anchor: "bottom" }));
    }
  }
  return new OMGraphicList([...shapes, ...labels]);
}

/** Gives a label in the size that suits a view. It is made at once too, so that a faulty one is refused early. */
function labelMaker(options: TextOptions): (projection: Projection) => OMText {
  const usual = new OMText({ ...LABEL, ...options });
  return (projection) => isSheetView(projection) ? new OMText({ ...LABEL, ...SHEET_LOOK, ...options }) : usual;
}

function labelAt(options: TextOptions): OMGraphic {
  const labelOn = labelMaker(options);
  return new ComposedGraphic((projection) => [labelOn(projection)]);
}

/** A label on the right of a place, or on its left if the edge of the map would cut it. */
function labelBeside(at: LatLon, gap: number, text: string): OMGraphic {
  const rightOn = labelMaker({ at, x: gap, text, anchor: "left" });
  return new ComposedGraphic((projection) => {
    const right = rightOn(projection);
    right.generate(projection);
    const { left, width } = right.box, x = left - gap;
    const isBetterLeft = x < projection.width && left + width > projection.width && x > width + gap;
    return [isBetterLeft ? labelMaker({ at, x: -gap, text, anchor: "right" })(projection) : right];
  });
}

/** The polygons, with those that reach the dateline as one, so that no hairline shows where their halves meet. */
function joinedAtDateline(polygons: readonly LatLon[][][]): LatLon[][][] {
  const isCut = polygons.map(([outer]) => outer?.some(({ lon }) => Math.abs(lon) === 180));
  return [polygons.filter((_, i) => isCut[i]).flat(), ...polygons.filter((_, i) => !isCut[i])].filter((rings) =>
    rings.length
  );
}

/** Reads and checks a feature's style properties. `path` is what messages call its file. */
export function propertiesOf(feature: ParsedFeature, path: string, { style = {} }: GeoJSONStyle) {
  const text = (name: string): string | undefined => {
    const own = Object.hasOwn(feature.properties, name) ? feature.properties[name] : null;
    const value = (own ?? "") !== "" ? own : Object.hasOwn(style, name) ? style[name] : undefined;
    return value === undefined ? undefined : String(value).trim();
  };
  const fail = (name: string, wanted: string) =>
    new DataError(`Cannot draw "${path}": ${labelOf(feature)} has ${name} ${show(text(name))}; ${wanted}`, { path });
  const number = (name: string, usual: number, most: number): number => {
    const value = text(name) === undefined ? usual : parseNumber(text(name)!.replace(/px$/, ""));
    if (value >= 0 && value <= most) return value;
    throw fail(name, `it must be a number from 0 to ${most}`);
  };
  const color = (name: string, usual: number): number => {
    const value = tryParseColor(text(name) ?? usual);
    if (value !== undefined) return value;
    throw fail(name, "it must be a colour such as #ff8800");
  };
  return { text, number, color };
}

/** The middle of the widest stretch of the largest polygon's middle parallel, which is inside it whatever its shape. */
function middleOf(polygons: readonly LatLon[][][]): LatLon {
  const sizeOf = ({ west, south, east, north }: Bounds) => (east - west) * (north - south);
  const sized = polygons.filter((rings) => rings.length).map((rings) => ({ rings, box: boundsOfPlaces(rings[0]) }));
  const { rings, box } = sized.reduce((best, each) => sizeOf(each.box) > sizeOf(best.box) ? each : best);
  const lat = (box.south + box.north) / 2;
  const crossings = rings.flatMap((ring) =>
    ring.flatMap((a, i) => {
      const b = ring[(i + 1) % ring.length];
      return a.lat > lat !== b.lat > lat ? [a.lon + (b.lon - a.lon) * (lat - a.lat) / (b.lat - a.lat)] : [];
    })
  ).sort((a, b) => a - b);
  let widest = 0;
  for (let i = 2; i < crossings.length; i += 2) {
    if (crossings[i + 1] - crossings[i] > crossings[widest + 1] - crossings[widest]) widest = i;
  }
  return { lat, lon: crossings.length ? (crossings[widest] + crossings[widest + 1]) / 2 : box.west };
}

function halfwayAlong(line: readonly Waypoint[]): LatLon {
  const [a, b] = [line[line.length - 1 >> 1], line[line.length >> 1]];
  // A waypoint with a name has a label there already.
  if (a === b && a.name && line.length > 1) return halfwayAlong(line.slice(1));
  return { lat: (a.lat + b.lat) / 2, lon: (a.lon + b.lon) / 2 };
}
