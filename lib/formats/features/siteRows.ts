// Gives a table of places, or the points in a file of shapes, as rows under headings.
import { DataError } from "../../base/DataError.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { MEGABYTE, readStart, readText } from "../../io/files.ts";
import { readHeading, referenceNamed } from "../csv/altitudeHeading.ts";
import type { PointTable } from "../csv/points.ts";
import type { PlaceReading } from "../placement/NationalGrid.ts";
import { labelOf, type ParsedFeature, type Shapes } from "./FeatureFormat.ts";
import type { Waypoint } from "./Route.ts";
import { featureFormatOf, kmlFormat, kmzFormat, readShapes, SIGNATURE_BYTES } from "./table.ts";

/** A place and its values. */
export interface SiteRow {
  readonly at: LatLon;
  /** What messages call it. */
  readonly where: string;
  readonly headings: string[];
  /** Trimmed, and empty where there is no value. */
  readonly cells: string[];
  /** What else its table says, if it is from one. */
  readonly table?: Pick<PointTable, "titles" | "placeColumns" | "hasDecimalCommas">;
}

const MAX_TABLE_BYTES = 16 * MEGABYTE;

/** Reads the places in a table, or the points in a file of shapes with their properties. */
export async function readSiteRows(path: string, options: PlaceReading): Promise<SiteRow[]> {
  const isTable = featureFormatOf(path, readStart(path, SIGNATURE_BYTES))?.extensions.includes(".csv") ?? true;
  return isTable ? await rowsOfTable(path, options) : rowsOfShapes(await readShapes(path, options), options);
}

async function rowsOfTable(path: string, options: PlaceReading): Promise<SiteRow[]> {
  const { parsePoints } = await import("../csv/points.ts");
  const table = parsePoints(readText(path, MAX_TABLE_BYTES), path, options);
  const { header = [], lats, lons, forEachRow } = table;
  const rows: SiteRow[] = [];
  forEachRow((cells, i, line) => {
    if (!Number.isNaN(lats[i])) {
      rows.push({ at: { lat: lats[i], lon: lons[i] }, where: `line ${line}`, headings: header, cells, table });
    }
  });
  if (header.length === 0 && rows.some(({ cells }) => cells.filter((cell) => /^-?[\d.,]+$/.test(cell)).length > 2)) {
    options.onWarning?.(`"${path}" has no header, so only its places are used; a mast's height goes under "height"`);
  }
  return rows;
}

function rowsOfShapes(shapes: Shapes, options: ReadOptions): SiteRow[] {
  const { features, path } = shapes;
  if (features.some(({ lines }) => lines.length > 0) && features.every(({ points }) => points.length === 0)) {
    throw new DataError(`Cannot read "${path}": it holds no points, only lines; save the places as waypoints`, {
      path,
    });
  }
  return features.flatMap((feature) =>
    feature.points.map((point) => {
      const columns = columnsOfPoint(point, feature, shapes, options);
      const cells = Object.values(columns).map((value) => String(value ?? "").trim());
      return { at: { lat: point.lat, lon: point.lon }, where: labelOf(feature), headings: Object.keys(columns), cells };
    })
  );
}

/** A point's properties. Its altitude joins them if it is above the ground, and they hold no height. */
function columnsOfPoint(
  { altitude }: Waypoint,
  { properties }: ParsedFeature,
  { path, format }: Shapes,
  { onWarning }: ReadOptions,
): Record<string, unknown> {
  const { above, altitudeMode, ...rest } = properties;
  const isKML = format === kmlFormat || format === kmzFormat;
  const isAboveGround = above ? referenceNamed(String(above)) === "ground" : altitudeMode === "relativeToGround";
  const heights = Object.keys(rest).filter((key) => (rest[key] ?? "") !== "" && isHeight(key)).map((key) => rest[key]);
  if (altitude !== undefined && heights.length === 0) {
    if (isAboveGround) return { ...withoutHeights(rest), "height AGL (m)": altitude };
    if (altitude) onWarning?.(`The altitudes in "${path}" are not used, since they are not heights above the ground`);
    return rest;
  }
  // KML's "above" comes from its altitude mode. Any other is the altitude's too, if that is not the height.
  if (isKML) return rest;
  if (!altitude || heights.some((height) => Number(height) === altitude)) return { ...rest, above };
  if (above && !isAboveGround) {
    onWarning?.(`"above" in "${path}" is taken to describe the points' altitudes, and not their heights`);
  }
  return rest;
}

function isHeight(key: string): boolean {
  const { isClear, describes, noun, above } = readHeading(key);
  return isClear && !describes && (noun === "height" || above === "ground");
}

function withoutHeights(properties: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(properties).filter(([key]) => !isHeight(key) && !readHeading(key).describes),
  );
}
