import { latin1 } from "../base/bytes.ts";
import type { LatLon } from "../geo/latLon.ts";

/** Readers for the fields of a header record, by offset and length. What cannot be read is null, never an error. */
export function fieldsOf(record: Uint8Array) {
  const text = (at: number, length: number): string =>
    latin1(record, at, length).replace(/[^ -~\xa0-\xff]/g, " ").trim();
  const integer = (at: number, length: number): number | null =>
    /^\d+$/.test(text(at, length)) ? +text(at, length) : null;

  /** Degrees from DDMMSSH, with two or three digits of degrees and perhaps tenths of a second. */
  const angle = (at: number, length: number): number | null => {
    const [, degrees, minutes, seconds, side] =
      text(at, length).match(/^(\d{1,3})([0-5]\d)([0-5]\d(?:\.\d)?)([NSEW]?)$/i) ?? [];
    if (!degrees) return null;
    const size = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
    // Subtracting, unlike negating, never gives -0.
    return /[SW]/i.test(side) ? 0 - size : size;
  };

  /** A latitude and then a longitude, which is one character longer. */
  const place = (at: number, latLength: number): LatLon | null => {
    const lat = angle(at, latLength);
    const lon = angle(at + latLength, latLength + 1);
    return lat === null || lon === null ? null : { lat, lon };
  };

  /** Arc seconds from tenths of them. */
  const seconds = (at: number): number | null => {
    const tenths = integer(at, 4);
    return tenths === null ? null : tenths / 10;
  };

  /** YYYY-MM from YYMM. DTED began in the 1970s. */
  const date = (at: number): string | null => {
    const [, year, month] = text(at, 4).match(/^(\d\d)(0[1-9]|1[0-2])$/) ?? [];
    if (!year) return null;
    const century = Number(year) < 70 ? 20 : 19;
    return `${century}${year}-${month}`;
  };

  return { text, integer, angle, place, seconds, date };
}
