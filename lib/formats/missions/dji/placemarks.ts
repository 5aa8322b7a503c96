// The waypoints in either document of a DJI mission, and the new ones that go among them.
import { DataError } from "../../../base/DataError.ts";
import { formatNumber, parseNumber } from "../../../base/text.ts";
import type { EditableXML } from "../../../codecs/xml/EditableXML.ts";
import { Geodesic } from "../../../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../../../geo/latLon.ts";
import { lerp } from "../../../math/mod.ts";
import type { PlannedWaypoint } from "../MissionWriter.ts";

/** One of the mission's own waypoints, with the waypoints that are added on the leg to it. */
export interface Leg {
  /** Absent on the way home, where only added waypoints are. */
  readonly to?: PlannedWaypoint;
  readonly added: readonly AddedWaypoint[];
}

/** A waypoint that a plan puts on a leg. */
export interface AddedWaypoint extends PlannedWaypoint {
  /** The share of its leg that is flown before it. */
  readonly share: number;
}

/** The folder of waypoints in either document. */
export interface Folder {
  readonly element: EditableXML;
  /** The placemarks that it came with, in the order of flight. */
  readonly own: readonly EditableXML[];
  /** The new placemarks before each of those, and then any after the last. */
  readonly added: readonly (readonly EditableXML[])[];
}

const PLACE_DECIMALS = 10;
const STOP = "toPointAndStopWithDiscontinuityCurvature";
/** Metres. An added waypoint is where the slope changes, so a wide turn would cut under a crest. */
const MAX_ADDED_DAMPING = 1;
/** The turns at the two ends of a leg must not meet. */
const MAX_DAMPING_SHARE = 0.45;

/** Adds a placemark for each new waypoint to a document's folder. Their heights and indexes are still to be set. */
export function withWaypoints(document: EditableXML, legs: readonly Leg[]): Folder {
  const element = document.child("kml", "Document", "Folder")!;
  const own = element.children("Placemark").sort((a, b) => a.number("index") - b.number("index"));
  const last = own.at(-1)!;
  const added = legs.map(({ added }, i) =>
    added.map((point) => placemarkAt(point, own[i - 1] ?? own[0], own[i] ?? last))
  );
  added.forEach((placemarks, i) => {
    if (own[i]) element.insertBefore(own[i], placemarks);
    else element.insertAfter(last, placemarks);
  });
  return { element, own, added };
}

/** A waypoint with no actions. It keeps its leg's settings, and takes its share of the turns of heading and gimbal. */
function placemarkAt({ lat, lon, share }: AddedWaypoint, from: EditableXML, to: EditableXML): EditableXML {
  const placemark = from.clone();
  for (const name of ["actionGroup", "name", "description"]) placemark.remove(name);
  const place = [wrapDegrees(lon), lat].map((degrees) => degrees.toFixed(PLACE_DECIMALS));
  placemark.child("Point")!.update("coordinates", place.join(","));
  for (const [name, ...deeper] of [["gimbalPitchAngle"], ["waypointGimbalHeadingParam", "waypointGimbalPitchAngle"]]) {
    const pitch = lerp(from.number(name, ...deeper), to.number(name, ...deeper), share);
    if (!Number.isNaN(pitch)) placemark.child(name, ...deeper)!.text = formatNumber(pitch, 1);
  }
  const heading = placemark.child("waypointHeadingParam");
  if (heading?.child("waypointHeadingMode")?.text === "smoothTransition") {
    const [start, end] = [from, to].map((each) => each.number("waypointHeadingParam", "waypointHeadingAngle"));
    const angle = start + share * turnBetween(start, end, heading.child("waypointHeadingPathMode")?.text);
    if (!Number.isNaN(angle)) heading.update("waypointHeadingAngle", Math.round(wrapDegrees(angle)));
  }
  return placemark;
}

function turnBetween(start: number, end: number, direction: string | undefined): number {
  const shortest = wrapDegrees(end - start);
  if (direction === "clockwise" && shortest < 0) return shortest + 360;
  return direction === "counterClockwise" && shortest > 0 ? shortest - 360 : shortest;
}

/** A new waypoint is passed as either end of its leg is. It stops only if both do, so it uses no mode that is new. */
export function passThrough(placemark: EditableXML, end: EditableXML): void {
  const stops = (each: EditableXML) => /stop/i.test(each.child("waypointTurnParam", "waypointTurnMode")?.text ?? "");
  if (stops(placemark) && !stops(end)) copyChildren(end, placemark, ["waypointTurnParam", "useStraightLine"]);
  limitDamping(placemark, MAX_ADDED_DAMPING);
}

/** Before the mission's own first waypoint and after its last, the aircraft flies straight, at any speed for that way. */
export function approach(placemark: EditableXML, speed?: number): void {
  placemark.child("waypointTurnParam")?.update("waypointTurnMode", STOP);
  limitDamping(placemark, 0);
  if (speed !== undefined) placemark.set("waypointSpeed", speed, placemark.child("executeHeight")!);
}

/** Gives a new waypoint of the template the speed, the turn and the heading that it has in the wayline. */
export function flyLike(placemark: EditableXML, flown: EditableXML): void {
  if (placemark.child("index")!.prefix !== flown.child("index")!.prefix) {
    throw refusal("its two documents give DJI's elements different prefixes; open it in DJI's app and export it again");
  }
  const overrides = { waypointSpeed: "useGlobalSpeed", waypointTurnParam: "useGlobalTurnParam" };
  for (const [name, global] of Object.entries(overrides)) if (flown.child(name)) placemark.update(global, 0);
  copyChildren(flown, placemark, [...Object.keys(overrides), "useStraightLine"]);
  const angle = flown.child("waypointHeadingParam", "waypointHeadingAngle");
  if (angle) placemark.child("waypointHeadingParam")?.update(angle.name, angle.text);
}

function copyChildren(source: EditableXML, placemark: EditableXML, names: readonly string[]): void {
  for (const child of names.flatMap((name) => source.children(name))) {
    const siblings = placemark.children();
    const place = siblings.findIndex(({ name }) => name === child.name);
    placemark.remove(child.name);
    placemark.insertAfter(siblings[place - 1] ?? placemark.child("index")!, [child.clone()]);
  }
}

function limitDamping(placemark: EditableXML, meters: number): void {
  const turn = placemark.child("waypointTurnParam");
  if (turn && turn.number("waypointTurnDampingDist") > meters) {
    turn.update("waypointTurnDampingDist", formatNumber(meters, 2));
  }
}

/** Shrinks each turn that no longer fits between its neighbours. */
export function fitTurns(folder: Folder): void {
  const added = new Set(folder.added.flat());
  placemarksOf(folder).forEach((to, i, all) => {
    const from = all[i - 1];
    if (!from || !(added.has(from) || added.has(to))) return;
    const room = MAX_DAMPING_SHARE * metersBetween(placeOf(from), placeOf(to));
    for (const end of [from, to]) limitDamping(end, room);
  });
}

/** The length of the line through some of a wayline's placemarks, and the time that it takes at their speeds. */
export function totalsOf({ element }: Folder, placemarks: readonly EditableXML[]): { meters: number; seconds: number } {
  const totals = { meters: 0, seconds: 0 };
  placemarks.slice(1).forEach((to, i) => {
    const from = placemarks[i];
    const run = metersBetween(placeOf(from), placeOf(to));
    const rise = to.number("executeHeight") - from.number("executeHeight");
    const meters = Math.sqrt(run * run + rise * rise);
    totals.meters += meters;
    totals.seconds += meters / (from.number("waypointSpeed") || element.number("autoFlightSpeed"));
  });
  return totals;
}

/** All of a folder's placemarks, in the order of flight. */
export function placemarksOf({ own, added }: Folder): EditableXML[] {
  return added.flatMap((placemarks, i) => own[i] ? [...placemarks, own[i]] : placemarks);
}

/** Visits each placemark with its planned waypoint. */
export function eachWaypoint(
  folder: Folder,
  legs: readonly Leg[],
  visit: (placemark: EditableXML, point: PlannedWaypoint) => void,
): void {
  const points = legs.flatMap(({ added, to }) => to ? [...added, to] : [...added]);
  placemarksOf(folder).forEach((placemark, i) => visit(placemark, points[i]));
}

function placeOf(placemark: EditableXML): LatLon {
  const [lon, lat] = placemark.child("Point", "coordinates")!.text.split(",").map(parseNumber);
  return { lat, lon };
}

/** The length of the way between two places. */
export function metersBetween(from: LatLon, to: LatLon): number {
  return Geodesic.between(from, to).length;
}

/** The error for a mission that cannot be written safely. */
export function refusal(cause: string): DataError {
  return new DataError(`Cannot write a DJI mission: ${cause}`);
}
