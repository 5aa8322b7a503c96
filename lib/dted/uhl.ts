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

  const need = (
    name: string,
    value: number | null,
    offset: number,
    length: number,
    isPossible: (n: number) => boolean,
  ) => {
    if (value !== null && isPossible(value)) return value;
    throw new DTEDError(
      path,
      `its header gives the ${name} as "${text(offset, length)}", which is impossible; get the file again`,
    );
  };
  const hasSide = (offset: number, sides: RegExp) => sides.test(text(offset + 7, 1));
  const lat = need("latitude", angle(at.lat, 8), at.lat, 8, (n) => n >= -90 && n < 90 && hasSide(at.lat, /[NS]/i));
  const lon = need("longitude", angle(at.lon, 8), at.lon, 8, (n) => Math.abs(n) <= 180 && hasSide(at.lon, /[EW]/i));
  const [lonInterval, latInterval] = [0, 4].map((i) =>
    need("spacing", seconds(at.intervals + i), at.intervals + i, 4, (n) => n > 0)
  );
  const count = (name: string, offset: number, interval: number, reach: number) =>
    need(name, integer(offset, 4), offset, 4, (n) => n >= 2 && (n - 1) * interval <= reach * 3600 + 1e-6);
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
