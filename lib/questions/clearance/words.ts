// A clearance in words. Rounding always errs on the safe side: ground up, and clearance down.
import type { Clearance, Conflict, ConflictKind, LegClearance } from "../../analysis/clearance/clearance.ts";
import type { FlightLeg } from "../../analysis/clearance/Flight.ts";
import type { Stretch } from "../../analysis/clearance/homeSight.ts";
import { higher, nearer } from "../../analysis/clearance/slices.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import { waypointsAround, waypointsWithin } from "../../analysis/clearance/waypointNumbers.ts";
import { formatDistance, type HeightUnit } from "../../base/measures.ts";
import { plural } from "../../base/text.ts";
import { durationName, gradientName, placeName, roundedDown, roundedUp } from "./units.ts";

/** A longer route's legs are shown in groups. */
export const MAX_ROWS = 30;
const MAX_STRETCHES = 8;
/** The first line names no more of what is unchecked than this. */
const MAX_REASONS = 3;
const HEADINGS: Readonly<Record<ConflictKind, string>> = {
  terrain: "Conflict",
  ceiling: "Over the ceiling",
  climb: "Too steep a climb",
  descent: "Too steep a descent",
};

/** The verdict, in one line. */
export function verdictOf(summary: Clearance, unit: HeightUnit): string {
  const { verdict, above, margin, length, conflicts, ceiling, voids } = summary;
  const floor = margin > 0 ? `its margin of ${roundedUp(margin, unit)}` : "the ground";
  const roof = ceiling === undefined ? undefined : `its ceiling of ${roundedDown(ceiling, unit)}`;
  if (verdict === "clear") {
    return `Clear: the route stays above ${floor}${roof ? ` and under ${roof}` : ""} over ${formatDistance(length)}`;
  }
  if (verdict === "conflict") {
    const faults = {
      terrain: `is under ${floor}`,
      ceiling: `is over ${roof}`,
      climb: "climbs too steeply",
      descent: "descends too steeply",
    };
    const groups = [...Map.groupBy(conflicts, ({ kind }) => kind)];
    const clauses = groups.map(([kind, { length }]) => `${faults[kind]} in ${plural(length, "place")}`);
    return `Conflict: the route ${clauses.join(", and ")}`;
  }
  if (!above) return "Unknown: the route has no altitudes to check; give --altitude, or keep to the safe altitudes";
  if (voids.length === 0) return "Unknown: no conflict is known, but part of the flight cannot be checked";
  return "Unknown: no conflict is known, but part of the corridor has no heights; add data, or use --fill-voids or --fill-sea";
}

/** What is not checked, in one sentence if there is any. */
export function uncheckedOf(summary: Clearance): string[] {
  const reasons = uncheckedReasons(summary);
  if (reasons.length === 0) return [];
  const rest = reasons.length > MAX_REASONS ? [`${reasons.length - MAX_REASONS} more, which --json lists`] : [];
  return [`Not checked: ${[...reasons.slice(0, MAX_REASONS), ...rest].join("; ")}`];
}

/** Each thing that is not checked. What may change the verdict comes first. */
export function uncheckedReasons({ unchecked }: Clearance): string[] {
  const inOrder = unchecked.toSorted((a, b) => Number(b.isFlown ?? false) - Number(a.isFlown ?? false));
  return [...new Set(inOrder.map(({ reason }) => printable(reason)))];
}

function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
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
  const obstacles = survey.isSurfaceModel
    ? "no masts or wires, and only some of the height of trees and buildings"
    : "no masts, wires or trees";
  const stated = accuracy === null ? "no accuracy" : `an accuracy of ${roundedUp(accuracy, unit)}, at 90% confidence`;
  return [
    `Altitudes: ${referenceOf(survey, unit)}${bandOf(survey, unit)}`,
    `Corridor: ${width}. Margin: ${margin > 0 ? roundedUp(margin, unit) : "none"}`,
    `The heights hold ${obstacles}. The data state ${stated}`,
  ];
}

/** The band that the altitudes were planned in, if they were. */
function bandOf({ band, waypointCount }: Survey, unit: HeightUnit): string {
  if (!band) return "";
  const range = `${roundedDown(band.follow, unit)} to ${roundedUp(band.follow + band.tolerance, unit)}`;
  return `, planned ${range} over the corridor's ground, with ${plural(waypointCount, "waypoint")}`;
}

/** What the altitudes are measured from. */
export function referenceOf({ summary: { above, takeoff } }: Survey, unit: HeightUnit): string {
  const start = takeoff && `${roundedDown(takeoff.elevation, unit)} above sea level at ${placeName(takeoff)}`;
  if (above === "mixed") return `each above what its waypoint states${start ? `; take-off is ${start}` : ""}`;
  if (above === "takeoff") return `above take-off, which is ${start}`;
  if (above === "ground") return "above the ground at each waypoint, and straight from one to the next";
  if (above === "ellipsoid") return "above the WGS 84 ellipsoid, turned to sea level by EGM96";
  return above ? "above sea level" : "none";
}

/** The verdict, a table of the legs, the stretches that need care, the flight's figures, and what it all rests on. */
export function describeClearance(survey: Survey, unit: HeightUnit): string[] {
  const { summary } = survey;
  return [
    [verdictOf(summary, unit), ...uncheckedOf(summary)].join(". "),
    ...leastClearanceOf(summary, unit),
    "",
    ...aligned(tableOf(survey, unit)),
    "",
    ...stretchesOf(survey, unit),
    ...figuresOf(survey, unit),
    ...assumptionsOf(survey, unit),
  ];
}

/** The verdict and the flight's figures, for a map that is taken to the field without the rest of the answer. */
export function briefingOf(survey: Survey, unit: HeightUnit): string[] {
  const { summary } = survey;
  return [
    verdictOf(summary, unit),
    ...uncheckedOf(summary),
    ...leastClearanceOf(summary, unit),
    ...figuresOf(survey, unit),
  ];
}

/** The stretches that need care, a line for each. */
export function stretchesOf({ summary, legs }: Survey, unit: HeightUnit): string[] {
  const { conflicts, voids, home } = summary;
  const isAllSeen = home && home.hidden.length + home.unknown.length === 0;
  const isMission = legs.some(({ step }) => step !== undefined);
  const between = (stretch: Stretch) => ` (${waypointsName(legs, stretch)})`;
  const worst = (conflict: Conflict) => `, ${worstOf(conflict, unit)}${between(conflict)}`;
  return [
    ...[...Map.groupBy(conflicts, ({ kind }) => kind)].flatMap(([kind, all]) => listed(HEADINGS[kind], all, worst)),
    ...listed("No heights", voids, between),
    ...listed("Out of sight of home", home?.hidden ?? [], between),
    ...listed("Sight from home unknown", home?.unknown ?? [], between),
    ...isAllSeen ? ["The ground hides none of the route from home"] : [],
    ...isMission && !home ? ["Sight from home is not checked: give --home, where you stand and take off"] : [],
  ];
}

function listed<Each extends Stretch>(
  what: string,
  stretches: readonly Each[],
  detailOf: (stretch: Each) => string,
): string[] {
  const lines = stretches.slice(0, MAX_STRETCHES).map((stretch) => {
    const { from, to } = stretch;
    const where = to > from
      ? `from ${formatDistance(from)} to ${formatDistance(to)}`
      : `around ${formatDistance(from)}`;
    return `${what} ${where}${detailOf(stretch)}`;
  });
  const rest = stretches.length - lines.length;
  return rest > 0 ? [...lines, `${what} in ${plural(rest, "more place")}, which --json lists`] : lines;
}

function worstOf(conflict: Conflict, unit: HeightUnit): string {
  const { kind, leastClearance, value = NaN, limit = NaN } = conflict;
  if (kind === "terrain") return `down to ${roundedDown(leastClearance.clearance, unit)}`;
  const place = `at ${placeName(conflict)}`;
  if (kind === "ceiling") return `up to ${roundedUp(value, unit)} above the ground ${place}`;
  if (value === Infinity) return `vertical ${place}`;
  return `${gradientName(value)} ${place}, where ${gradientName(limit, { isLimit: true })} is allowed`;
}

function waypointsName(legs: readonly FlightLeg[], stretch: Stretch): string {
  const [from, to] = waypointsAround(legs, stretch);
  const nameOf = (number: number) => number === 0 ? "home" : `waypoint ${number}`;
  if (from === to) {
    const passed = waypointsWithin(legs, stretch).filter((number) => number !== from);
    if (passed.length === 0) return `at ${nameOf(from)}`;
    const way = new Set(passed).size > 1 ? `waypoints ${passed[0]} to ${passed.at(-1)}` : nameOf(passed[0]);
    return `${nameOf(from)}, through ${way}, and back`;
  }
  return from === 0 || to === 0 ? `${nameOf(from)} to ${nameOf(to)}` : `waypoints ${from} to ${to}`;
}

/** What the flight asks of the aircraft. */
export function figuresOf(survey: Survey, unit: HeightUnit): string[] {
  const { summary, slices, legs } = survey;
  const { greatestHeight: top, steepestClimb, steepestDescent, duration } = summary;
  const lines: string[] = [];
  if (top) {
    const isPartial = slices.some(({ hasVoid }) => hasVoid);
    const height = `${isPartial ? "at least " : ""}${roundedUp(top.height, unit)} above the ground`;
    lines.push(`Greatest height: ${height} after ${formatDistance(top.distance)}, at ${placeName(top)}`);
  }
  if (steepestClimb !== null && steepestDescent !== null) {
    lines.push(`Steepest climb: ${gradientName(steepestClimb)}. Steepest descent: ${gradientName(steepestDescent)}`);
  }
  if (duration !== null) lines.push(`Flight time: ${durationName(duration)}, without wind, take-off or landing`);
  else if (legs.some(isEndless)) lines.push("Flight time: the mission has no end");
  return [...lines, ...safeReturnOf(survey, unit)];
}

function isEndless({ repeats, seconds }: FlightLeg): boolean {
  return repeats === Infinity || seconds === Infinity;
}

function safeReturnOf({ summary, takeoff, legs }: Survey, unit: HeightUnit): string[] {
  const safe = summary.safeReturnAltitude;
  if (safe === null) {
    const hasHome = summary.takeoff || summary.home ||
      legs.some(({ step, role }) => step !== undefined || role === "return");
    return hasHome ? ["Safe return altitude: unknown, since some ground on the way home has no heights"] : [];
  }
  const aboveTakeoff = roundedUp(safe - takeoff.elevation, unit);
  return [`Safe return altitude: ${roundedUp(safe, unit)} above sea level, or ${aboveTakeoff} above take-off`];
}

/** The cells of the table of legs, its headings first. */
export function tableOf({ summary: { legs, above }, legs: flown, legsInGroup }: Survey, unit: HeightUnit): string[][] {
  const isPlain = flown.every(({ role, step }) => role === "route" && step === undefined);
  const size = Math.ceil(legs.length / MAX_ROWS);
  const rows = [[isPlain ? "Leg" : "Waypoints", "Length", "Highest ground", "At", "Safe altitude", "Least clearance"]];
  let from = 0;
  for (let first = 0; first < legs.length; first += size) {
    const group = legs.slice(first, first + size);
    const to = from + totalLength(group);
    const last = Math.min(flown.length, (first + group.length) * legsInGroup);
    const label = isPlain
      ? legNumbers(first * legsInGroup + 1, last)
      : waypointsLabel(group, waypointsAround(flown, { from, to }));
    rows.push(rowOf(group, label, unit));
    from = to;
  }
  return rows.map((row) => above ? row : row.slice(0, -1));
}

function aligned(rows: readonly string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row.map((cell, i) => i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i])).join("  ")
  );
}

function totalLength(legs: readonly LegClearance[]): number {
  return legs.reduce((sum, { length }) => sum + length, 0);
}

function legNumbers(first: number, last: number): string {
  return last > first ? `${first}-${last}` : `${first}`;
}

/** Such as "3 to 4", or "7 to home (return)". */
function waypointsLabel(legs: readonly LegClearance[], ends: readonly [number, number]): string {
  const [{ role }] = legs;
  const span = (legs.length > 1 ? ends : [...new Set(ends)]).map((number) => number || "home").join(" to ");
  return role && legs.every((leg) => leg.role === role) ? `${span} (${role})` : span;
}

function rowOf(legs: readonly LegClearance[], label: string, unit: HeightUnit): string[] {
  const highest = legs.map((leg) => leg.highest ?? undefined).reduce(higher);
  const least = legs.map((leg) => leg.leastClearance ?? undefined).reduce(nearer);
  const safe = legs.reduce((most, { safeAltitude }) => Math.max(most, safeAltitude ?? NaN), -Infinity);
  const isKnown = !Number.isNaN(safe);
  const names = [legs[0].from.name, legs.at(-1)!.to.name];
  return [
    names.every(Boolean) ? `${label} ${printable(names.join(" to "))}` : label,
    formatDistance(totalLength(legs)),
    highest ? `${isKnown ? "" : "at least "}${roundedUp(highest.elevation, unit)}` : "unknown",
    highest ? placeName(highest) : "",
    isKnown ? roundedUp(safe, unit) : "unknown",
    least ? `${isKnown ? "" : "at most "}${roundedDown(least.clearance, unit)}` : "unknown",
  ];
}
