import { show } from "../../../base/checks.ts";
import { OptionError } from "../../../base/OptionError.ts";
import type { Feature, Geometry, Position } from "../../../geo/Feature.ts";
import { OutputFile } from "../../../io/OutputFile.ts";

/** A feature that has been checked, with its geometry sorted by kind. */
export interface CheckedFeature {
  readonly feature: Feature;
  readonly properties: Readonly<Record<string, unknown>>;
  readonly name: string;
  /** The names of the vertices of its lines, in order. */
  readonly names: readonly string[];
  readonly points: Position[];
  /** The rings of polygons are among them. */
  readonly lines: Position[][];
}

/** A millimetre. */
export const METER_DECIMALS = 3;
/** Text is gathered until it is this long, and then written. */
const CHARACTERS_AT_ONCE = 1e6;
/** How deeply each type nests its lists around a position. */
const DEPTHS = new Map([
  ["Point", 0],
  ["MultiPoint", 1],
  ["LineString", 1],
  ["MultiLineString", 2],
  ["Polygon", 2],
  ["MultiPolygon", 3],
]);

/** Checks features as they come. `path` is the file that they are for. */
export function* shapesOf(features: Iterable<Feature>, path: string): Generator<CheckedFeature> {
  let number = 0;
  for (const feature of features) {
    number++;
    const fail = (cause: string) => new OptionError(`Cannot write "${path}": feature ${number} ${cause}`);
    if (feature?.geometry === undefined) throw fail("has no geometry; give GeoJSON features");
    const properties = (feature.properties ?? {}) as Record<string, unknown>;
    const name = textOf(properties.title || (properties.name ?? feature.id));
    const names = Array.isArray(properties.names) ? properties.names.map(textOf) : [];
    const shapes: CheckedFeature = { feature, properties, name, names, points: [], lines: [] };
    addGeometry(shapes, feature.geometry as Geometry | null, fail);
    yield shapes;
  }
}

/** A property as text. */
export function textOf(value: unknown): string {
  if (value === undefined || value === null) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Whether a position has a third coordinate. */
export function hasAltitude(position: Position): boolean {
  return Number.isFinite(position[2]);
}

/** Whether any position of a feature has a third coordinate. */
export function isAloft({ points, lines }: CheckedFeature): boolean {
  return points.some(hasAltitude) || lines.some((line) => line.some(hasAltitude));
}

/** Writes a file from pieces of text, as they come. */
export function saveText(path: string, pieces: Iterable<string>): void {
  using output = new OutputFile(path);
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHARACTERS_AT_ONCE) continue;
    output.write(text);
    text = "";
  }
  output.write(text);
  output.commit();
}

function addGeometry(shapes: CheckedFeature, geometry: Geometry | null, fail: (cause: string) => Error): void {
  if (geometry === null) return;
  if (geometry.type === "GeometryCollection") {
    for (const member of geometry.geometries ?? []) addGeometry(shapes, member, fail);
    return;
  }
  const depth = DEPTHS.get(geometry.type);
  if (depth === undefined) throw fail(`has the unknown type ${show(geometry.type)}; give a GeoJSON geometry`);
  const lists = depth === 0 ? [[geometry.coordinates]] : [geometry.coordinates].flat(depth - 1);
  for (const list of lists) {
    if (!Array.isArray(list)) throw fail(`has ${show(list)} where a ${geometry.type} needs a list`);
    const wrong = list.findIndex((position) => !isPosition(position));
    if (wrong >= 0) throw fail(`has the position ${show(list[wrong])}; give longitude, then latitude, in degrees`);
    if (geometry.type.endsWith("Point")) list.forEach((point) => shapes.points.push(point));
    else if (list.length > 0) shapes.lines.push(list);
  }
}

function isPosition(value: unknown): boolean {
  if (!Array.isArray(value) || typeof value[0] !== "number" || typeof value[1] !== "number") return false;
  return Math.abs(value[0]) <= 540 && Math.abs(value[1]) <= 90;
}
