import type { Feature, Geometry, Position } from "../../../geo/Feature.ts";
import { wrapDegrees } from "../../../geo/latLon.ts";
import { crossesDateline, cutAtDateline } from "./cutAtDateline.ts";
import type { SaveOptions } from "./FeatureWriter.ts";
import { type CheckedFeature, isAloft, saveText, shapesOf } from "./shapes.ts";

/** Writes a FeatureCollection, with one feature to a line. */
export function saveGeoJSON(features: Iterable<Feature>, path: string, options: SaveOptions): void {
  saveText(path, collectionOf(shapesOf(features, path), options));
}

function* collectionOf(all: Iterable<CheckedFeature>, { name, above }: SaveOptions): Generator<string> {
  yield `{"type":"FeatureCollection",${name ? `"name":${JSON.stringify(name)},` : ""}"features":[`;
  let separator = "";
  for (const shapes of all) {
    const properties = { ...shapes.properties };
    if (isAloft(shapes)) properties.above = above;
    if (shapes.names.length > 0 && shapes.lines.some(crossesDateline)) properties.names = namesOnceCut(shapes);
    const geometry = withinMap(shapes.feature.geometry as Geometry | null);
    yield `${separator}\n${JSON.stringify({ type: "Feature", ...shapes.feature, properties, geometry })}`;
    separator = ",";
  }
  yield "\n]}\n";
}

/** Programs draw GeoJSON straight in degrees, so a line over the dateline would run around the world. */
function withinMap(geometry: Geometry | null): Geometry | null {
  if (!geometry) return null;
  const { type, coordinates, geometries } = geometry;
  if (type === "GeometryCollection") return { type, geometries: (geometries ?? []).map(withinMap) };
  if (type === "Point") return { type, coordinates: wrapped(coordinates as Position) };
  if (type === "MultiPoint") return { type, coordinates: (coordinates as Position[]).map(wrapped) };
  if (!type.endsWith("LineString")) return geometry;
  const lines = (type === "LineString" ? [coordinates] : coordinates) as Position[][];
  if (!lines.some(crossesDateline)) return geometry;
  const parts = lines.flatMap(cutAtDateline).map((part) => part.map(({ position }) => position));
  if (type === "LineString" && parts.length === 1) return { type, coordinates: parts[0] };
  return { type: "MultiLineString", coordinates: parts };
}

function wrapped([lon, ...rest]: Position): Position {
  return [wrapDegrees(lon), ...rest];
}

/** The vertices that a cut adds have no names, and the others keep theirs. */
function namesOnceCut({ lines, names }: CheckedFeature): string[] {
  let end = 0;
  return lines.flatMap((line) => {
    const own = names.slice(end, end += line.length);
    return cutAtDateline(line).flat().map(({ index }) => index === undefined ? "" : own[index] ?? "");
  });
}
