import type { LatLon } from "../geo/latLon.ts";
import { DTEDError } from "./DTEDError.ts";
import { fieldsOf } from "./fields.ts";

/** The User Header Label of a DTED cell, which places its posts. */
export interface DTEDFrameUHL {
  /** The south-west post. */
  readonly origin: LatLon;
  /** Arc seconds between columns. */
  readonly lonInterval: number;
  /** Arc seconds between rows. */
  readonly latInterval: number;
  /** Absolute vertical accuracy in metres, if stated. */
  readonly absoluteVerticalAccuracy: number | null;
  /** U, R, C or S. */
  readonly securityCode: string;
  /** The producer's own reference. */
  readonly reference: string;
  /** The number of columns. */
  readonly columns: number;
  /** The posts in a column. */
  readonly rows: number;
  /** Whether accuracy is stated by subregions. */
  readonly multipleAccuracy: boolean;
}

/** The bytes in a UHL record. */
export const UHL_SIZE = 80;

/** Reads the UHL at the start of a cell's headers. */
export function parseUHL(headers: Uint8Array, path: string): DTEDFrameUHL {
  const { text, integer, angle, seconds } = fieldsOf(headers);
  // FalconView's "DTED3" leaves byte 4 blank, moves the fields, and keeps the counts in the DSI.
  const isFalconView = headers[4] === 0x20 && angle(8, 8) !== null;
  const at = isFalconView
    ? { lon: 8, lat: 24, intervals: 40, counts: UHL_SIZE + 562 }
    : { lon: 4, lat: 12, intervals: 20, counts: 47 };
  // The first edition of the standard had latitude first by mistake.
  if (/[NS]/i.test(text(at.lon + 7, 1))) [at.lon, at.lat] = [at.lat, at.lon];

  const impossible = (name: string, offset: number, length: number): DTEDError => {
    const cause = `its header gives the ${name} as "${text(offset, length)}", which is impossible`;
    return new DTEDError(path, `${cause}; get the file again`);
  };
  /** An angle, or NaN unless it ends in one of some letters. */
  const coordinate = (offset: number, sides: RegExp): number => {
    if (!sides.test(text(offset + 7, 1))) return NaN;
    return angle(offset, 8) ?? NaN;
  };
  const spacing = (offset: number): number => {
    const value = seconds(offset);
    if (!value) throw impossible("spacing", offset, 4);
    return value;
  };
  /** A number of posts, `interval` arc seconds apart, that must fit in some degrees. */
  const count = (name: string, offset: number, interval: number, degrees: number): number => {
    const value = integer(offset, 4) ?? 0;
    if (value < 2 || (value - 1) * interval > degrees * 3600 + 1e-6) throw impossible(name, offset, 4);
    return value;
  };

  const lat = coordinate(at.lat, /[NS]/i);
  if (!(lat >= -90 && lat < 90)) throw impossible("latitude", at.lat, 8);
  const lon = coordinate(at.lon, /[EW]/i);
  if (!(Math.abs(lon) <= 180)) throw impossible("longitude", at.lon, 8);
  const lonInterval = spacing(at.intervals);
  const latInterval = spacing(at.intervals + 4);
  return {
    origin: { lat, lon: lon === 180 ? -180 : lon },
    lonInterval,
    latInterval,
    absoluteVerticalAccuracy: isFalconView ? null : integer(28, 4),
    securityCode: isFalconView ? "" : text(32, 3),
    reference: isFalconView ? "" : text(35, 12),
    columns: count("number of columns", at.counts, lonInterval, 1),
    rows: count("number of rows", at.counts + 4, latInterval, Math.min(1, 90 - lat)),
    multipleAccuracy: text(55, 1) === "1",
  };
}
