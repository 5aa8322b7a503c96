// A drawn route as the address holds it, "LAT,LON_LAT,LON", and as the file that the server is sent.

/** More would make an address too long to share. */
export const MAX_POINTS = 200;
/** What the command calls a drawn route's file. */
export const DRAWN_NAME = "drawn-route.csv";

/** Addresses leave it as it is. */
const SEPARATOR = "_";
const POINT = /^(-?\d+(?:\.\d+)?),(-?\d+(?:\.\d+)?)$/;

/**
 * The points of a value of the address, or undefined if any is damaged: the rest would be another route.
 * @param {string | undefined} text
 */
export function readPoints(text) {
  const points = text ? text.split(SEPARATOR) : [];
  return points.length <= MAX_POINTS && points.every(isPoint) ? points : undefined;
}

/**
 * The value for the address, which has none for no points.
 * @param {string[]} points
 */
export function pointsText(points) {
  return points.join(SEPARATOR) || undefined;
}

/** @param {string[]} points */
export function drawnFile(points) {
  return new File([["lat,lon", ...points, ""].join("\n")], DRAWN_NAME, { type: "text/csv" });
}

/** @param {string} text */
function isPoint(text) {
  const [, lat, lon] = text.match(POINT) ?? [];
  return Math.abs(Number(lat)) <= 90 && Math.abs(Number(lon)) <= 180;
}
