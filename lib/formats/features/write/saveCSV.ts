import { formatNumber } from "../../../base/text.ts";
import { formatCSV } from "../../../codecs/csv/formatCSV.ts";
import type { Feature, Position } from "../../../geo/Feature.ts";
import { wrapDegrees } from "../../../geo/latLon.ts";
import { degrees } from "../kmlMarkup.ts";
import type { SaveOptions } from "./FeatureWriter.ts";
import { type CheckedFeature, hasAltitude, isAloft, METER_DECIMALS, saveText, shapesOf, textOf } from "./shapes.ts";

/** One row. */
interface Vertex {
  readonly position: Position;
  readonly shapes: CheckedFeature;
  readonly name: string;
  /** The number of its line in the file, from 1. A point has none. */
  readonly line?: number;
}

interface Column {
  readonly heading: string;
  cell(vertex: Vertex): string;
}

const ALTITUDE_HEADINGS = { sea: "altitude AMSL (m)", ground: "altitude AGL (m)" };
/** Styles, and the properties that other columns hold. */
const NOT_DATA = /^(stroke(-.*)?|fill(-opacity)?|marker-.*|title|name|names|above)$/;
const ROWS_AT_ONCE = 1000;

/** Writes a row for each point and each vertex. */
export function saveCSV(features: Iterable<Feature>, path: string, options: SaveOptions): void {
  saveText(path, tableOf(shapesOf(features, path), options));
}

function* tableOf(all: Generator<CheckedFeature>, options: SaveOptions): Generator<string> {
  // Two are enough to tell one line from several.
  const held = [...options.areAlike ? firstTwo(all) : all];
  const columns = columnsFor(held, options);
  const rows = [columns.map(({ heading }) => heading)];
  for (const vertex of verticesOf(held, all)) {
    rows.push(columns.map(({ cell }) => cell(vertex)));
    if (rows.length === ROWS_AT_ONCE) yield formatCSV(rows.splice(0));
  }
  yield formatCSV(rows);
}

function firstTwo(all: Generator<CheckedFeature>): CheckedFeature[] {
  return [all.next(), all.next()].flatMap((next) => next.done ? [] : [next.value]);
}

function* verticesOf(...batches: Iterable<CheckedFeature>[]): Generator<Vertex> {
  let line = 0;
  for (const batch of batches) {
    for (const shapes of batch) {
      for (const position of shapes.points) yield { position, shapes, name: shapes.name };
      let index = 0;
      for (const positions of shapes.lines) {
        line++;
        for (const position of positions) yield { position, shapes, line, name: shapes.names[index++] ?? "" };
      }
    }
  }
}

function columnsFor(all: readonly CheckedFeature[], { above = "sea", crs }: SaveOptions): Column[] {
  const columns: Column[] = [
    { heading: "lat", cell: ({ position }) => degrees(position[1]) },
    { heading: "lon", cell: ({ position }) => degrees(wrapDegrees(position[0])) },
  ];
  for (const [axis, heading] of crs ? ["easting", "northing"].entries() : []) {
    columns.push({ heading, cell: ({ position: [lon, lat] }) => crs!.cellsOf({ lat, lon })[axis] });
  }
  if (all.some(isAloft)) columns.push({ heading: ALTITUDE_HEADINGS[above], cell: altitudeOf });
  if (all.some(({ points, name, names }) => names.length > 0 || (points.length > 0 && name))) {
    columns.push({ heading: "name", cell: ({ name }) => name });
  }
  if (needsLineNumbers(all)) columns.push({ heading: "line", cell: ({ line }) => textOf(line) });
  for (const key of new Set(all.flatMap(({ properties }) => Object.keys(properties)))) {
    if (NOT_DATA.test(key)) continue;
    const cell = ({ shapes: { properties } }: Vertex) => Object.hasOwn(properties, key) ? textOf(properties[key]) : "";
    columns.push({ heading: unusedHeading(key, columns), cell });
  }
  return columns;
}

function altitudeOf({ position }: Vertex): string {
  return hasAltitude(position) ? formatNumber(position[2], METER_DECIMALS) : "";
}

/** A table of one line, or of points alone, is a plain list of waypoints. */
function needsLineNumbers(all: readonly CheckedFeature[]): boolean {
  const count = all.reduce((sum, { lines }) => sum + lines.length, 0);
  return count > 1 || (count === 1 && all.some(({ points }) => points.length > 0));
}

function unusedHeading(key: string, columns: readonly Column[]): string {
  let candidate = key;
  const isTaken = () => columns.some(({ heading }) => heading.toLowerCase() === candidate.toLowerCase());
  for (let n = 2; isTaken(); n++) candidate = `${key}_${n}`;
  return candidate;
}
