// A clearance in words. Rounding always errs on the safe side: ground up, and clearance down.
import type { Clearance, LegClearance } from "../../analysis/clearance/clearance.ts";
import type { Stretch } from "../../analysis/clearance/homeSight.ts";
import { higher, nearer } from "../../analysis/clearance/slices.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import { formatDistance, type HeightUnit } from "../../base/measures.ts";
import { groupDigits, plural } from "../../base/text.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";

/** A longer route's legs are shown in groups. */
const MAX_ROWS = 30;
const MAX_STRETCHES = 8;
/** What is within this share of a unit of a whole number is that number, and not the next. */
const WHOLE = 0.005;

function inUnit(meters: number, unit: HeightUnit): number {
  return unit === "ft" ? Length.FEET.fromMeters(meters) : meters;
}

function roundedUp(meters: number, unit: HeightUnit): string {
  return `${groupDigits(Math.ceil(inUnit(meters, unit) - WHOLE) + 0)} ${unit}`;
}

function roundedDown(meters: number, unit: HeightUnit): string {
  return `${groupDigits(Math.floor(inUnit(meters, unit) + WHOLE))} ${unit}`;
}

function placeName({ lat, lon }: LatLon): string {
  return `${lat.toFixed(5)},${lon.toFixed(5)}`;
}

/** The verdict, in one line. */
export function verdictOf({ verdict, above, margin, length, conflicts }: Clearance, unit: HeightUnit): string {
  const limit = margin > 0 ? `its margin of ${roundedUp(margin, unit)}` : "the ground";
  if (verdict === "clear") return `Clear: the route stays above ${limit} over ${formatDistance(length)}`;
  if (verdict === "conflict") return `Conflict: the route is under ${limit} in ${plural(conflicts.length, "place")}`;
  if (!above) return "Unknown: the route has no altitudes to check; give --altitude, or keep to the safe altitudes";
  return "Unknown: no conflict is known, but part of the corridor has no heights; add data, or use --fill-voids or --fill-sea";
}

/** The least clearance and where it is, if that is known. */
export function leastClearanceOf({ leastClearance: least }: Clearance, unit: HeightUnit): string[] {
  if (!least) return [];
  const ground = `ground of ${roundedUp(least.elevation, unit)} at ${placeName(least)}`;
  return [
    `Least clearance: ${roundedDown(least.clearance, unit)} after ${formatDistance(least.distance)}, over ${ground}`,
  ];
}

/** What the answer rests on: the altitudes' reference, the corridor and the data. */
export function assumptionsOf(survey: Survey, unit: HeightUnit): string[] {
  const { corridor, margin, accuracy } = survey.summary;
  const width = corridor > 0
    ? `${formatDistance(corridor)} to each side`
    : "none, so only the ground straight below counts";
  const stated = accuracy === null ? "no accuracy" : `an accuracy of ${roundedUp(accuracy, unit)}, at 90% confidence`;
  return [
    `Altitudes: ${referenceOf(survey, unit)}`,
    `Corridor: ${width}. Margin: ${margin > 0 ? roundedUp(margin, unit) : "none"}`,
    `The heights hold no masts, wires or trees. The data state ${stated}`,
  ];
}

function referenceOf({ summary: { above, takeoff }, band, parts }: Survey, unit: HeightUnit): string {
  if (band) {
    const range = `${roundedDown(band.follow, unit)} to ${roundedUp(band.follow + band.tolerance, unit)}`;
    return `above sea level, planned ${range} over the corridor's ground, with ${
      plural(parts.flat().length, "waypoint")
    }`;
  }
  if (takeoff) {
    return `above take-off, which is ${roundedDown(takeoff.elevation, unit)} above sea level at ${placeName(takeoff)}`;
  }
  if (above === "ground") return "above the ground at each waypoint, and straight from one to the next";
  if (above === "ellipsoid") return "above the WGS 84 ellipsoid, turned to sea level by EGM96";
  return above ? "above sea level" : "none";
}

/** The verdict, a table of the legs, the stretches that need care, and what it all rests on. */
export function describeClearance(survey: Survey, unit: HeightUnit): string[] {
  const { summary } = survey;
  const { conflicts, voids, home } = summary;
  const worst = conflicts.map(({ leastClearance }) => `, down to ${roundedDown(leastClearance.clearance, unit)}`);
  const isAllSeen = home && home.hidden.length + home.unknown.length === 0;
  return [
    verdictOf(summary, unit),
    ...leastClearanceOf(summary, unit),
    "",
    ...tableOf(summary, unit),
    "",
    ...listed("Conflict", conflicts, worst),
    ...listed("No heights", voids),
    ...listed("Out of sight of home", home?.hidden ?? []),
    ...listed("Sight from home unknown", home?.unknown ?? []),
    ...isAllSeen ? ["The ground hides none of the route from home"] : [],
    ...assumptionsOf(survey, unit),
  ];
}

function listed(what: string, stretches: readonly Stretch[], details: readonly string[] = []): string[] {
  const lines = stretches.slice(0, MAX_STRETCHES).map(({ from, to }, i) => {
    const where = to > from
      ? `from ${formatDistance(from)} to ${formatDistance(to)}`
      : `around ${formatDistance(from)}`;
    return `${what} ${where}${details[i] ?? ""}`;
  });
  const rest = stretches.length - lines.length;
  return rest > 0 ? [...lines, `${what} in ${plural(rest, "more place")}, which --json lists`] : lines;
}

function tableOf({ legs, above }: Clearance, unit: HeightUnit): string[] {
  const size = Math.ceil(legs.length / MAX_ROWS);
  const rows = [["Leg", "Length", "Highest ground", "At", "Safe altitude", "Least clearance"]];
  for (let first = 0; first < legs.length; first += size) {
    rows.push(rowOf(legs.slice(first, first + size), first, unit));
  }
  const shown = rows.map((row) => above ? row : row.slice(0, -1));
  const widths = shown[0].map((_, column) => Math.max(...shown.map((row) => row[column].length)));
  return shown.map((row) =>
    row.map((cell, i) => i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i])).join("  ")
  );
}

function rowOf(legs: readonly LegClearance[], first: number, unit: HeightUnit): string[] {
  const highest = legs.map((leg) => leg.highest ?? undefined).reduce(higher);
  const least = legs.map((leg) => leg.leastClearance ?? undefined).reduce(nearer);
  const safe = legs.reduce((most, { safeAltitude }) => Math.max(most, safeAltitude ?? NaN), -Infinity);
  const isKnown = !Number.isNaN(safe);
  const number = legs.length > 1 ? `${first + 1}-${first + legs.length}` : `${first + 1}`;
  const names = [legs[0].from.name, legs.at(-1)!.to.name];
  return [
    names.every(Boolean) ? `${number} ${names.join(" to ").replace(/\p{Cc}/gu, " ")}` : number,
    formatDistance(legs.reduce((sum, { length }) => sum + length, 0)),
    highest ? `${isKnown ? "" : "at least "}${roundedUp(highest.elevation, unit)}` : "unknown",
    highest ? placeName(highest) : "",
    isKnown ? roundedUp(safe, unit) : "unknown",
    least ? `${isKnown ? "" : "at most "}${roundedDown(least.clearance, unit)}` : "unknown",
  ];
}
