import { messageOf } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { decodeText } from "../../base/decodeText.ts";
import { onceEach, type ReadOptions } from "../../base/listeners.ts";
import { type AltitudeColumn, altitudeIn, referenceIn } from "../csv/altitudeCells.ts";
import { referenceNamed } from "../csv/altitudeHeading.ts";
import { altitudeColumn } from "../csv/altitudes.ts";
import { columnsNamed, NAME_HEADINGS } from "../csv/columns.ts";
import { parsePoints, type PointTable } from "../csv/points.ts";
import type { PlaceReading } from "../placement/NationalGrid.ts";
import { MIXED_MODES, namedProperties, type ParsedFeature } from "./FeatureFormat.ts";
import type { Waypoint } from "./Route.ts";
import { theShortWay } from "./shortWay.ts";

/** Columns whose value changes from one line to the next, and from one part of a line to the next. */
const LINE_HEADINGS = "line|routefid|trackfid";
const PART_HEADINGS = "part|tracksegid";
/** Headings that only a Litchi mission has. Its flight logs have none of them. */
const LITCHI_HEADING = /^(curve[ _]?size|rotation[ _]?dir|action[ _]?type[ _]?1|poi[ _]?altitude[ _]?mode)\b/i;

/** Reads a table of places: each row is a point, unless a column sorts the rows into lines. */
export async function readWaypoints(bytes: Uint8Array, path: string, options: PlaceReading): Promise<ParsedFeature[]> {
  const table = parsePoints(decodeText(bytes, path), path, options, isLitchi);
  const { header = [], lats, lons, forEachRow } = table;
  if (isLitchi(header)) {
    return (await import("./litchiFeatures.ts")).litchiFeatures(table, path);
  }
  const warn = onceEach((cause) => options.onWarning?.(`Points "${path}", ${cause}`));
  const altitudes = altitudesOf(table, path, warn);
  const nameColumns = NAME_HEADINGS.flatMap((pattern) => columnsNamed(header, pattern));
  const features: ParsedFeature[] = [];
  forEachRow((cells, i, line) => {
    if (Number.isNaN(lats[i])) return;
    const altitude = altitudes && checkedAltitude(cells, altitudes, `line ${line}`, path, options);
    const point = altitude === undefined ? { lat: lats[i], lon: lons[i] } : { lat: lats[i], lon: lons[i], altitude };
    const properties: Record<string, unknown> = {};
    header.forEach((heading, column) => properties[heading] = cells[column]);
    Object.assign(properties, namedProperties(nameColumns.map((column) => cells[column]).find(Boolean)));
    const above = altitudes && referenceIn(cells, altitudes, warn);
    if (above) properties.above = above;
    features.push({ number: features.length + 1, id: undefined, properties, points: [point], lines: [], polygons: [] });
  });
  const lineKey = groupingKey(features, header, LINE_HEADINGS);
  const partKey = groupingKey(features, header, PART_HEADINGS);
  return lineKey === undefined && partKey === undefined ? features : asLines(features, lineKey, partKey);
}

function isLitchi(header: readonly string[]): boolean {
  return header.some((heading) => LITCHI_HEADING.test(heading));
}

function altitudesOf(table: PointTable, path: string, warn: (cause: string) => void): AltitudeColumn | undefined {
  const { header: headings = [], titles, hasDecimalCommas } = table;
  const rows: string[][] = [];
  table.forEachRow((cells) => rows.push(cells));
  try {
    return altitudeColumn({ headings, rows, titles, hasDecimalCommas }, warn);
  } catch (error) {
    throw new DataError(`Cannot read points "${path}": ${messageOf(error)}`, { path });
  }
}

/** The heading of a column that numbers groups of rows. One that numbers each row groups nothing. */
function groupingKey(rows: ParsedFeature[], header: string[], pattern: string): string | undefined {
  return columnsNamed(header, pattern).map((column) => header[column]).find((key) => {
    const cells = rows.map(({ properties }) => String(properties[key]));
    return cells.every((cell) => /^\d*$/.test(cell)) && cells.some((cell, i) => cell !== "" && cell === cells[i - 1]);
  });
}

function checkedAltitude(
  cells: string[],
  column: AltitudeColumn,
  where: string,
  path: string,
  options: ReadOptions,
): number | undefined {
  try {
    return altitudeIn(cells, column);
  } catch (error) {
    const cause = `${where}: ${messageOf(error)}`;
    if (!options.lenient) throw new DataError(`Cannot read points "${path}": ${cause}`, { path });
    options.onWarning?.(`Points "${path}", ${cause}`);
    return undefined;
  }
}

function asLines(rows: ParsedFeature[], lineKey: string | undefined, partKey: string | undefined): ParsedFeature[] {
  const features = runsOf(rows, lineKey).flatMap((run): ParsedFeature[] => {
    if (lineKey !== undefined && run[0].properties[lineKey] === "") return run;
    const isMixed = new Set(run.map(({ properties }) => properties.above)).size > 1;
    const keepsOwn = isMixed && run.every(referenceOf);
    const pointOf = (row: ParsedFeature) =>
      keepsOwn ? { ...waypointOf(row), above: referenceOf(row) } : waypointOf(row);
    const lines = runsOf(run, partKey).map((part) => theShortWay(part.map(pointOf)));
    const shared = isMixed ? { altitudeMode: MIXED_MODES } : { above: run[0].properties.above };
    const properties = keepsOwn ? {} : shared;
    return [{ ...run[0], properties, points: [], lines }];
  });
  return features.map((feature, i) => ({ ...feature, number: i + 1 }));
}

function referenceOf({ properties: { above } }: ParsedFeature): Waypoint["above"] {
  return referenceNamed(String(above ?? ""));
}

function waypointOf({ points: [point], properties: { name } }: ParsedFeature): Waypoint {
  return name ? { ...point, name: String(name) } : point;
}

/** The runs of rows that have the same value under a heading. */
function runsOf(rows: ParsedFeature[], key: string | undefined): ParsedFeature[][] {
  const runs: ParsedFeature[][] = [];
  rows.forEach((row, i) => {
    if (i === 0 || (key !== undefined && row.properties[key] !== rows[i - 1].properties[key])) runs.push([]);
    runs[runs.length - 1].push(row);
  });
  return runs;
}
