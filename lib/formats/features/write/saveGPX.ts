import { OptionError } from "../../../base/OptionError.ts";
import { formatNumber } from "../../../base/text.ts";
import type { Feature, Geometry, Position } from "../../../geo/Feature.ts";
import { wrapDegrees } from "../../../geo/latLon.ts";
import { degrees, element, xmlText } from "../kmlMarkup.ts";
import type { SaveOptions } from "./FeatureWriter.ts";
import { type CheckedFeature, hasAltitude, isAloft, METER_DECIMALS, saveText, shapesOf, textOf } from "./shapes.ts";

const START = `<?xml version="1.0" encoding="UTF-8"?>\n` +
  `<gpx version="1.1" creator="Hypso" xmlns="http://www.topografix.com/GPX/1/1" xmlns:hypso="urn:hypso:gpx:1">\n`;
/** Receivers put heights above either the sea or the ellipsoid in `ele`, so this says which. */
const ABOVE_SEA = element("extensions", element("hypso:above", "sea"));

/** Writes points as waypoints, each LineString as a route, and other lines as tracks. */
export function saveGPX(features: Iterable<Feature>, path: string, options: SaveOptions): void {
  if (options.above === "ground") {
    throw new OptionError(
      `Cannot write altitudes above the ground to "${path}": programs would take them as above the sea; name it .kml`,
    );
  }
  saveText(path, documentOf(shapesOf(features, path), options));
}

function* documentOf(all: Iterable<CheckedFeature>, { name, areAlike }: SaveOptions): Generator<string> {
  yield START;
  if (name) yield `${element("metadata", textElement("name", name))}\n`;
  // The schema wants the three kinds in this order.
  const kinds = [waypointsOf, routeOf, trackOf];
  if (areAlike) {
    for (const shapes of all) for (const markupOf of kinds) yield* markupOf(shapes);
  } else {
    const held = [...all];
    for (const markupOf of kinds) for (const shapes of held) yield* markupOf(shapes);
  }
  yield "</gpx>\n";
}

function* waypointsOf(shapes: CheckedFeature): Generator<string> {
  for (const point of shapes.points) yield pointElement("wpt", point, headingOf(shapes));
}

function* routeOf(shapes: CheckedFeature): Generator<string> {
  if (!isRoute(shapes)) return;
  yield `<rte>${headingOf(shapes)}\n`;
  for (const [i, point] of shapes.lines.flat().entries()) {
    yield pointElement("rtept", point, textElement("name", shapes.names[i]));
  }
  yield "</rte>\n";
}

function* trackOf(shapes: CheckedFeature): Generator<string> {
  if (isRoute(shapes) || shapes.lines.length === 0) return;
  yield `<trk>${headingOf(shapes)}\n`;
  let vertex = 0;
  for (const line of shapes.lines) {
    yield "<trkseg>\n";
    for (const point of line) yield pointElement("trkpt", point, textElement("name", shapes.names[vertex++]));
    yield "</trkseg>\n";
  }
  yield "</trk>\n";
}

function isRoute({ feature }: CheckedFeature): boolean {
  return (feature.geometry as Geometry | null)?.type === "LineString";
}

function headingOf(shapes: CheckedFeature): string {
  const description = textElement("desc", textOf(shapes.properties.description));
  return textElement("name", shapes.name) + description + (isAloft(shapes) ? ABOVE_SEA : "");
}

function pointElement(tag: string, position: Position, content: string): string {
  // The schema's longitudes stop short of 180.
  const lon = degrees(wrapDegrees(position[0])).replace(/^180$/, "-180");
  const altitude = hasAltitude(position) ? element("ele", formatNumber(position[2], METER_DECIMALS)) : "";
  return `<${tag} lat="${degrees(position[1])}" lon="${lon}">${altitude}${content}</${tag}>\n`;
}

function textElement(tag: string, text: string | undefined): string {
  return text ? element(tag, xmlText(text)) : "";
}
