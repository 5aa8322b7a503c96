import { messageOf, show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { MEGABYTE, readStart, readText } from "../../base/files.ts";
import { onceEach, type ReadOptions } from "../../base/listeners.ts";
import { parseWithDecimalComma } from "../../base/text.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { columnsNamed, NAME_HEADINGS } from "../csv/columns.ts";
import { labelOf } from "./FeatureFormat.ts";
import { geoJSONFormat } from "./geojson.ts";
import { featureFormatOf, readShapes, SIGNATURE_BYTES } from "./table.ts";

/** A place in a file of observers or transmitters. */
export interface Site {
  readonly at: LatLon;
  readonly name: string | undefined;
  /** The headings of its table, or the names of its properties. */
  readonly headings: string[];
  /** The value under a heading that matches a pattern of `columnsNamed`, with any unit that the heading gives. */
  quantity(pattern: string): string | undefined;
  /** An error that names the file and this site. */
  fault(cause: string): DataError;
}

type Row = { readonly at: LatLon; readonly where: string; readonly headings: string[]; readonly cells: unknown[] };

const MAX_TABLE_BYTES = 16 * MEGABYTE;
const HEIGHT_HEADINGS = "(mast|antenna|tower|eye|observer)?(height|hohe|agl)(agl)?(m|ft|feet|meters|metres)?|mast";
/** These may be the ground's own height, or a mast's above the sea. */
const ALTITUDE_HEADINGS = "alt|altitude|elevation|elev|ele";
/** A unit in brackets, or at the end of a heading. */
const UNIT_IN_HEADING = /(?:[([]\s*|[ _-]|(?<=gain|power))(m|ft|feet|meters|metres|k?w|watts?|mw|db[mwid]|[kmg]hz)\b/i;

/** Reads the places in a table, or the points in a file of shapes. */
export async function readSites(path: string, options: ReadOptions = {}): Promise<Site[]> {
  const isTable = featureFormatOf(path, readStart(path, SIGNATURE_BYTES))?.extensions.includes(".csv") ?? true;
  const rows = isTable ? await rowsOfTable(path, options) : await rowsOfFeatures(path, options);
  if (rows.length === 0) throw new DataError(`Cannot read "${path}": it holds no points`, { path });
  const { headings } = rows[0];
  const [altitude] = columnsNamed(headings, ALTITUDE_HEADINGS);
  if (altitude !== undefined && columnsNamed(headings, HEIGHT_HEADINGS).length === 0) {
    options.onWarning?.(`${show(headings[altitude])} in "${path}" is not used; a mast's height goes under "height"`);
  }
  const sites = rows.map((row) => siteOf(row, path));
  if (/^(grand )?(totals?|sum):?$/i.test(sites.at(-1)?.name ?? "")) {
    options.onWarning?.(`The last row of "${path}" is taken as a site; remove it if it is a row of totals`);
  }
  return sites;
}

/** A site's own height in metres, if it has one. */
export function heightOfSite(site: Site): number | undefined {
  return quantityOfSite(site, HEIGHT_HEADINGS, Length.parse);
}

/** One of a site's values, read by a function that throws if it cannot. */
export function quantityOfSite(site: Site, pattern: string, parse: (text: string) => number): number | undefined {
  const text = site.quantity(pattern);
  try {
    return text === undefined ? undefined : parse(text);
  } catch (error) {
    throw site.fault(messageOf(error).replace(/^C/, "c"));
  }
}

async function rowsOfTable(path: string, options: ReadOptions): Promise<Row[]> {
  const { parsePoints } = await import("../csv/points.ts");
  const { header = [], lats, lons, forEachRow } = parsePoints(readText(path, MAX_TABLE_BYTES), path, options);
  const rows: Row[] = [];
  forEachRow((cells, i, line) => {
    if (!Number.isNaN(lats[i])) {
      rows.push({ at: { lat: lats[i], lon: lons[i] }, where: `line ${line}`, headings: header, cells });
    }
  });
  return rows;
}

async function rowsOfFeatures(path: string, options: ReadOptions): Promise<Row[]> {
  const { features, format } = await readShapes(path, options);
  if (features.some(({ lines }) => lines.length > 0) && features.every(({ points }) => points.length === 0)) {
    throw new DataError(`Cannot read "${path}": it holds no points, only lines; save the places as waypoints`, {
      path,
    });
  }
  const warn = onceEach(options.onWarning);
  return features.flatMap((feature) =>
    feature.points.map(({ lat, lon, altitude }) => {
      const columns = { ...feature.properties };
      const needsHeight = altitude !== undefined && columnsNamed(Object.keys(columns), HEIGHT_HEADINGS).length === 0;
      if (needsHeight && columns.above === "ground") columns.height = altitude;
      else if (needsHeight && altitude !== 0 && format !== geoJSONFormat) {
        warn(`The altitudes in "${path}" are not used, since they are not heights above the ground`);
      }
      const where = labelOf(feature);
      return { at: { lat, lon }, where, headings: Object.keys(columns), cells: Object.values(columns) };
    })
  );
}

function siteOf({ at, where, headings, cells }: Row, path: string): Site {
  const textIn = (column: number | undefined) => String(cells[column ?? -1] ?? "").trim() || undefined;
  const fault = (cause: string) => new DataError(`Cannot read "${path}": ${where}: ${cause}`, { path });
  return {
    at,
    name: NAME_HEADINGS.map((pattern) => textIn(columnsNamed(headings, pattern)[0])).find(Boolean),
    headings,
    fault,
    quantity(pattern) {
      const [column, other] = columnsNamed(headings, pattern);
      if (other !== undefined) {
        throw fault(`${show(headings[column])} and ${show(headings[other])} say the same; keep one`);
      }
      const text = textIn(column);
      if (text === undefined || /[a-z]$/i.test(text)) return text;
      const number = parseWithDecimalComma(text);
      return `${Number.isNaN(number) ? text : number}${headings[column].match(UNIT_IN_HEADING)?.[1] ?? ""}`;
    },
  };
}
