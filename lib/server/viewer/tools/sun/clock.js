// Dates and times in a zone, which is an offset such as +01:00 or a name such as Europe/Oslo.

const MINUTE_MS = 60_000;
const DEGREES_PER_HOUR = 15;
const OFFSET = /^([-+])(\d\d):([0-5]\d)$/;
/** Minutes. No country's clocks are further than this from its sun. */
const LARGEST_DRIFT = 210;

/**
 * How many minutes a zone is ahead of UTC at a moment. Undefined if there is no such zone.
 * @param {string} zone
 * @param {number} time Milliseconds since 1970.
 */
export function offsetAt(zone, time) {
  if (zone === "UTC") return 0;
  if (!zone.includes("/")) return readOffset(zone);
  try {
    const written = new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" }).format(time);
    return readOffset(written.match(/GMT([-+]\d\d:\d\d)/)?.[1] ?? "+00:00");
  } catch {
    return undefined;
  }
}

/** @param {number} minutes */
export function offsetText(minutes) {
  return (minutes < 0 ? "-" : "+") + clockText(Math.abs(minutes));
}

/** @param {number} minutes Since midnight. */
export function clockText(minutes) {
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/**
 * The minutes since midnight that a clock reads, if it is one.
 * @param {string} text
 */
export function readClock(text) {
  const [, hours, minutes] = text.match(/^([01]\d|2[0-3]):([0-5]\d)$/) ?? [];
  return hours === undefined ? undefined : 60 * Number(hours) + Number(minutes);
}

/**
 * The whole hours by which the sun at a longitude is ahead of UTC, as an offset.
 * @param {number} lon
 */
export function zoneOfLongitude(lon) {
  return offsetText(60 * Math.round(withinHalf(lon, 360) / DEGREES_PER_HOUR));
}

/**
 * Whether a zone cannot be the local one at a longitude.
 * @param {string} zone
 * @param {number} lon
 * @param {number} time
 */
export function isFarFrom(zone, lon, time) {
  const drift = (offsetAt(zone, time) ?? 0) - 60 * lon / DEGREES_PER_HOUR;
  return Math.abs(withinHalf(drift, 24 * 60)) > LARGEST_DRIFT;
}

/**
 * A moment as a zone's clocks show it: `2026-06-21T18:30+02:00`.
 * @param {number} time
 * @param {string} zone
 */
export function timeText(time, zone) {
  const offset = offsetAt(zone, time) ?? 0;
  return new Date(time + offset * MINUTE_MS).toISOString().slice(0, "2026-06-21T18:30".length) + offsetText(offset);
}

/**
 * The moment at which a zone's clocks show a date and some minutes. One that they skip moves by the change.
 * @param {string} date
 * @param {number} minutes
 * @param {string} zone
 */
export function momentOf(date, minutes, zone) {
  const reading = Date.parse(`${date}T00:00Z`) + minutes * MINUTE_MS;
  const byClockAt = (/** @type {number} */ time) => reading - (offsetAt(zone, time) ?? 0) * MINUTE_MS;
  return byClockAt(byClockAt(reading));
}

/**
 * Whether text is a day on which the sun is known.
 * @param {string} text
 */
export function isDate(text) {
  const time = Date.parse(`${text}T00:00Z`);
  const exists = Number.isFinite(time) && new Date(time).toISOString().startsWith(`${text}T`);
  return exists && text >= DATES.first && text <= DATES.last;
}

export const DATES = { first: "1900-01-01", last: "2100-12-31" };

/** @param {string} text */
function readOffset(text) {
  const [, sign, hours, minutes] = text.match(OFFSET) ?? [];
  return sign === undefined ? undefined : (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes));
}

/**
 * @param {number} value
 * @param {number} period
 */
function withinHalf(value, period) {
  return value - period * Math.round(value / period);
}
