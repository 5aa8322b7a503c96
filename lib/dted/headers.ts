import { latin1 } from "../base/bytes.ts";
import type { ByteSource } from "../io/byteSource.ts";
import { describeForeign } from "../io/unreadFormats.ts";
import { ACC_SIZE } from "./acc.ts";
import { DSI_SIZE, type DTEDFrameDSI } from "./dsi.ts";
import { DTEDError } from "./DTEDError.ts";
import { reachOfRecords, recordSize } from "./records.ts";
import { type DTEDFrameUHL, UHL_SIZE } from "./uhl.ts";

const HEADERS_SIZE = UHL_SIZE + DSI_SIZE + ACC_SIZE;
const MAX_LABELS = 64;
const SECONDS_IN_DEGREE = 3600;

/** Whether a file's first bytes are those of a DTED cell. */
export function looksLikeDTED(start: Uint8Array): boolean {
  return /^(UHL|VOL|HDR)/.test(latin1(start, 0, 3));
}

/** Finds the three header records after any tape labels. Returns them and the offset of the first data record. */
export function readHeaders(source: ByteSource): { headers: Uint8Array; dataStart: number } {
  for (let start = 0;; start += UHL_SIZE) {
    const headers = source.read(start, new Uint8Array(HEADERS_SIZE));
    const tag = latin1(headers, 0, 3);
    if ((tag === "VOL" || tag === "HDR") && start < MAX_LABELS * UHL_SIZE) continue;
    if (tag !== "UHL") {
      throw new DTEDError(source.name, start ? "no UHL header follows its tape labels" : describeForeign(headers));
    }
    if (headers.length === HEADERS_SIZE) return { headers, dataStart: start + HEADERS_SIZE };
    throw new DTEDError(source.name, "the file is cut short within its headers; get it again");
  }
}

/** The columns of a cell: as many as its UHL states, or more if the file has records east of those. */
export function countColumns(source: ByteSource, dataStart: number, uhl: DTEDFrameUHL): number {
  const wholeDegree = Math.floor(SECONDS_IN_DEGREE / uhl.lonInterval + 1e-6) + 1;
  if (uhl.columns >= wholeDegree) return uhl.columns;
  const size = recordSize(uhl.rows);
  const length = source.size - dataStart;
  // A cell that really is narrow ends with the last column that it states, and need not be read through.
  if (length === uhl.columns * size) {
    const last = source.read(source.size - size, new Uint8Array(size));
    if (reachOfRecords(last, wholeDegree, uhl.rows) === uhl.columns) return uhl.columns;
  }
  const data = source.read(dataStart, new Uint8Array(Math.min(length, wholeDegree * size)));
  return Math.max(uhl.columns, reachOfRecords(data, wholeDegree, uhl.rows));
}

/** What is odd about headers that still place the posts, in a cell that was found to have `columns`. */
export function headerWarnings(uhl: DTEDFrameUHL, dsi: DTEDFrameDSI, columns: number): string[] {
  const warnings: string[] = [];
  const datum = dsi.horizontalDatum.toUpperCase().replace(/\W/g, "");
  if (datum === "WGS72") warnings.push("its datum is WGS 72; positions are not shifted, and may be 17 m out");
  else if (datum !== "WGS84" && datum !== "") warnings.push(`its datum "${dsi.horizontalDatum}" is taken as WGS 84`);
  const { origin } = dsi;
  const isElsewhere = origin &&
    Math.abs(origin.lat - uhl.origin.lat) + Math.abs(origin.lon - uhl.origin.lon) % 360 > 1e-3;
  if (isElsewhere) warnings.push(`its DSI gives the origin as ${origin.lat},${origin.lon}; the UHL's is used`);
  if (columns > uhl.columns) {
    warnings.push(`its UHL states ${uhl.columns} columns, but its records reach ${columns}; all are read`);
  }
  const compare = (name: string, inDSI: number | null, used: number): void => {
    if (inDSI && inDSI !== used) warnings.push(`its DSI gives the ${name} as ${inDSI}, but ${used} is used`);
  };
  if (dsi.columns !== uhl.columns) compare("number of columns", dsi.columns, columns);
  compare("number of rows", dsi.rows, uhl.rows);
  compare("arc seconds between columns", dsi.lonInterval, uhl.lonInterval);
  compare("arc seconds between rows", dsi.latInterval, uhl.latInterval);
  return warnings;
}
