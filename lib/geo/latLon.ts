import { checkFinite, show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";

/** A place on the Earth. */
export interface LatLon {
  /** Degrees north. */
  readonly lat: number;
  /** Degrees east. */
  readonly lon: number;
}

/** Brings a longitude, or a difference of two, into -180° to 180°. Both ends stay as they are. */
export function wrapDegrees(lon: number): number {
  return lon >= -180 && lon <= 180 ? lon : lon - 360 * Math.floor((lon + 180) / 360);
}

/** The longitude, moved by whole turns to within 180° of another. */
export function nearTurn(lon: number, near: number): number {
  return Math.abs(lon - near) <= 180 ? lon : near + wrapDegrees(lon - near);
}

/** Whether two places are the very same. */
export function isSamePlace(a: LatLon, b: LatLon | undefined): boolean {
  return a.lat === b?.lat && a.lon === b.lon;
}

/** Returns the place if its numbers are finite and its latitude is on the Earth. */
export function checkPlace(name: string, place: LatLon): LatLon {
  if (typeof place !== "object" || place === null) {
    throw new OptionError(`Cannot use ${name} ${show(place)}: it must be an object with lat and lon`);
  }
  checkFinite(`${name} longitude`, place.lon);
  if (Math.abs(checkFinite(`${name} latitude`, place.lat)) <= 90) return place;
  const hint = Math.abs(place.lon) <= 90 ? "; latitude comes first, so the order may be swapped" : "";
  throw new OptionError(`Cannot use ${name} ${place.lat},${place.lon}: latitude ${place.lat} is past 90°${hint}`);
}

/** What to do about numbers that are too great to be degrees. */
export const CRS_ADVICE = "if they are an easting and a northing, name their system with --crs";

/** Whether two numbers could be a longitude and a latitude. */
export function fitsDegrees(lon: number, lat: number): boolean {
  return Math.abs(lon) <= 360 && Math.abs(lat) <= 90;
}

/** Why two numbers cannot be degrees, if they are so great that they must be from a grid. */
export function whyNotDegrees(x: number, y: number): string | undefined {
  const isGreat = Math.min(Math.abs(x), Math.abs(y)) > 360 || Math.max(Math.abs(x), Math.abs(y)) > 20_000;
  return isGreat && Number.isFinite(x + y) ? `${x}, ${y} cannot be degrees; ${CRS_ADVICE}` : undefined;
}

/** The numbers in a message that holds that reason, however many readers have added to it. */
export function numbersThatAreNotDegrees(message: string): [x: number, y: number] | undefined {
  const [, x, y] = message.match(/(-?[\d.]+), (-?[\d.]+) cannot be degrees; /) ?? [];
  return x === undefined ? undefined : [Number(x), Number(y)];
}

/** Whether an error gives that reason. */
export function isAboutGrid(error: unknown): error is Error {
  return error instanceof Error && numbersThatAreNotDegrees(error.message) !== undefined;
}
