// Rewrites a DJI archive. Its wayline is what is flown, and DJI's programs make that again from the template when a
// mission is opened or saved, so both get the same waypoints. All that a plan does not change keeps its bytes.
import { concatBytes, sameBytes } from "../../../base/bytes.ts";
import { DataError } from "../../../base/DataError.ts";
import type { ReadOptions } from "../../../base/listeners.ts";
import { formatNumber, formatUpward, parseNumber } from "../../../base/text.ts";
import { deflateRaw } from "../../../codecs/png/deflateRaw.ts";
import { EditableXML } from "../../../codecs/xml/EditableXML.ts";
import { Geodesic } from "../../../geo/Geodesic.ts";
import { loadedGeoid } from "../../../geo/geoid.ts";
import { isSamePlace, type LatLon, wrapDegrees } from "../../../geo/latLon.ts";
import type { AltitudeReference } from "../../../geo/verticalReference.ts";
import { bytesSource } from "../../../io/byteSource.ts";
import { MAX_JSON_BYTES, MEGABYTE } from "../../../io/files.ts";
import { isStored, listZip, readZipMember } from "../../../io/zip.ts";
import { ZipWriter } from "../../../io/ZipWriter.ts";
import { lerp } from "../../../math/mod.ts";
import type { DJIArchive, Mission, Step, WaypointStep } from "../Mission.ts";
import type { MissionPlan, MissionWriter, PackedMission, PlannedWaypoint } from "../MissionWriter.ts";

/** One of the mission's own waypoints, with the waypoints that are added on the leg to it. */
interface Leg {
  readonly to: PlannedWaypoint;
  readonly added: readonly AddedWaypoint[];
}

interface AddedWaypoint extends PlannedWaypoint {
  /** The share of its leg that is flown before it. */
  readonly share: number;
}

/** The folder of waypoints in either document. */
interface Folder {
  readonly element: EditableXML;
  /** The placemarks that it came with, in the order of flight. */
  readonly own: readonly EditableXML[];
  /** The new placemarks before each of those. */
  readonly added: readonly (readonly EditableXML[])[];
}

const MAX_INDEX = 65_535;
const PLACE_DECIMALS = 10;
const STOP = "toPointAndStopWithDiscontinuityCurvature";
/** Metres. An added waypoint is where the slope changes, so a wide turn would cut under a crest. */
const MAX_ADDED_DAMPING = 1;
/** The turns at the two ends of a leg must not meet. */
const MAX_DAMPING_SHARE = 0.45;
const RANGE_OF_GROUP = ["actionGroupStartIndex", "actionGroupEndIndex"];
/** These go on all along their range, however many waypoints it has. */
const LASTING_TRIGGERS = ["multipleTiming", "multipleDistance", "betweenAdjacentPoints"];

/** The writer of DJI's .kmz. It makes no new mission, since one names its aircraft and its camera. */
export const djiWriter: MissionWriter = { maxWaypoints: MAX_INDEX + 1, forPlanning, rewrite };

/**
 * DJI has no altitude of its own for the take-off, nor for the flight back to the first waypoint. So the way out is
 * planned from a waypoint over home, unless the mission ends at its first waypoint, which must then stay the first.
 */
function forPlanning(mission: Mission): Mission {
  const [first, ...rest] = mission.steps.filter(({ number }) => number > 0) as [WaypointStep, ...Step[]];
  const last = rest.at(-1);
  if (last?.kind !== "waypoint" || last.number !== first.number) return { ...mission, steps: [first, ...rest] };
  const levelOut: Step = { ...first, kind: "takeoff", altitude: first.altitude! };
  const back: Step = { kind: "jump", number: first.number, to: 0, repeats: 1 };
  return { ...mission, steps: [levelOut, ...rest.slice(0, -1), back] };
}

function rewrite(mission: Mission, plan: MissionPlan, listener: Pick<ReadOptions, "onWarning"> = {}): PackedMission {
  const archive = mission.document as DJIArchive;
  const waylines = documentIn(archive, archive.waylines);
  const documents = new Map([[archive.waylines, waylines]]);
  if (archive.template) documents.set(archive.template, documentIn(archive, archive.template));
  if (plan.changes.size > 0) {
    const { above } = mission.steps[0] as WaypointStep;
    const legs = legsOf(mission, plan);
    const wayline = changeWayline(waylines, legs, (point) => heightOf(point, above, plan), mission.speed);
    const template = archive.templateAbove && documents.get(archive.template!);
    const folders = template
      ? [wayline, changeTemplate(template, wayline, legs, archive.templateAbove!, plan)]
      : [wayline];
    if (legs.some(({ added }) => added.length > 0)) renumber(folders, legs);
    if (above === "takeoff") settleTakeoff([...documents.values()], mission, plan, listener);
  }
  settleReturn([...documents.values()], plan, listener);
  return { text: String(waylines), bytes: repack(archive, documents) };
}

function legsOf({ steps }: Mission, { changes }: MissionPlan): Leg[] {
  const legs: Leg[] = [];
  steps.forEach((step, index) => {
    if (step.kind !== "waypoint" && step.kind !== "takeoff") return;
    const { altitude, before } = changes.get(index)!;
    const to = { ...step.at!, altitude: altitude! };
    const from = legs.at(-1)?.to ?? before[0];
    const added = before.map((point) => ({ ...point, share: metersBetween(from, point) / metersBetween(from, to) }));
    legs.push({ to, added });
  });
  return legs;
}

function heightOf({ lat, lon, altitude }: PlannedWaypoint, above: AltitudeReference, plan: MissionPlan): string {
  if (above === "ellipsoid") return formatUpward(altitude + loadedGeoid().heightAt(lat, lon));
  return formatUpward(above === "takeoff" ? altitude - plan.takeoff.elevation : altitude);
}

function changeWayline(
  document: EditableXML,
  legs: readonly Leg[],
  heightAt: (point: PlannedWaypoint) => string,
  approachSpeed: number | undefined,
): Folder {
  const folder = withWaypoints(document, legs);
  const before = totalsOf(folder, folder.own);
  folder.added.forEach((placemarks, leg) => {
    for (const placemark of placemarks) {
      if (leg > 0) passThrough(placemark, folder.own[leg]);
      else approach(placemark, approachSpeed);
    }
  });
  eachWaypoint(folder, legs, (placemark, point) => placemark.update("executeHeight", heightAt(point)));
  const after = totalsOf(folder, placemarksOf(folder));
  folder.element.update("distance", formatNumber(after.meters, 2));
  const seconds = folder.element.number("duration") + after.seconds - before.seconds;
  if (seconds > 0) folder.element.update("duration", formatNumber(seconds, 2));
  return folder;
}

function changeTemplate(
  document: EditableXML,
  wayline: Folder,
  legs: readonly Leg[],
  above: AltitudeReference,
  plan: MissionPlan,
): Folder {
  const folder = withWaypoints(document, legs);
  const flown = wayline.added.flat();
  folder.added.flat().forEach((placemark, i) => flyLike(placemark, flown[i]));
  eachWaypoint(folder, legs, (placemark, point) => {
    // In missions above take-off, DJI's programs repeat the height where the specification has the ellipsoid's.
    const isRepeated = above === "takeoff" &&
      !(Math.abs(placemark.number("ellipsoidHeight") - placemark.number("height")) > 0);
    const index = placemark.child("index")!;
    placemark.set("height", heightOf(point, above, plan), index);
    placemark.set("ellipsoidHeight", heightOf(point, isRepeated ? above : "ellipsoid", plan), index);
    placemark.update("useGlobalHeight", 0);
  });
  return folder;
}

/** Adds a placemark for each new waypoint to a document's folder. Their heights and indexes are still to be set. */
function withWaypoints(document: EditableXML, legs: readonly Leg[]): Folder {
  const element = document.child("kml", "Document", "Folder")!;
  const own = element.children("Placemark").sort((a, b) => a.number("index") - b.number("index"));
  const added = legs.map(({ added }, i) => added.map((point) => placemarkAt(point, own[i - 1] ?? own[0], own[i])));
  added.forEach((placemarks, i) => element.insertBefore(own[i], placemarks));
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
function passThrough(placemark: EditableXML, end: EditableXML): void {
  const stops = (each: EditableXML) => /stop/i.test(each.child("waypointTurnParam", "waypointTurnMode")?.text ?? "");
  if (stops(placemark) && !stops(end)) copyChildren(end, placemark, ["waypointTurnParam", "useStraightLine"]);
  limitDamping(placemark, MAX_ADDED_DAMPING);
}

/** On the way to the mission's own first waypoint, the aircraft flies straight, at its speed for that way. */
function approach(placemark: EditableXML, speed: number | undefined): void {
  placemark.child("waypointTurnParam")?.update("waypointTurnMode", STOP);
  limitDamping(placemark, 0);
  if (speed !== undefined) placemark.set("waypointSpeed", speed, placemark.child("executeHeight")!);
}

/** Gives a new waypoint of the template the speed, the turn and the heading that it has in the wayline. */
function flyLike(placemark: EditableXML, flown: EditableXML): void {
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

/** Makes room for the new waypoints: in the indexes, in the ranges of actions, and between the turns. */
function renumber(folders: readonly Folder[], legs: readonly Leg[]): void {
  const ids = folders.flatMap(({ element }) =>
    element.descendants("actionGroupId").map(({ text }) => Number(text) || 0)
  );
  let lastId = ids.reduce((most, id) => Math.max(most, id), 0);
  for (const folder of folders) {
    refuseOtherIndexes(folder);
    const first = folder.own[0].number("index");
    const pitches = pitchesOnLeaving(folder);
    const groups = folder.element.descendants("actionGroup");
    placemarksOf(folder).forEach((placemark, i) => placemark.update("index", first + i));
    const addedCount = folder.added.flat().length;
    for (const group of groups) {
      const [start, end] = RANGE_OF_GROUP.map((name) => group.number(name) - first);
      const indexOf = (old: number) => folder.own[old]?.number("index") ?? first + old + (old > 0 ? addedCount : 0);
      if (start >= 0) group.update("actionGroupStartIndex", Math.min(indexOf(start), MAX_INDEX));
      if (end >= 0) group.update("actionGroupEndIndex", Math.min(indexOf(end), MAX_INDEX));
      const isOverNewWaypoints = legs.slice(start + 1, end + 1).some(({ added }) => added.length > 0);
      if (!isOverNewWaypoints || isLasting(group)) continue;
      if (end !== start + 1 || !actionsOf(group).every(turnsGimbalEvenly)) {
        throw spreadActions(first + start, first + end);
      }
      splitGimbalTurn(group, pitches[start], folder.added[end], legs[end].added, () => ++lastId);
    }
    fitTurns(folder);
  }
}

/** An element that the specification lacks, and that may name a waypoint, would name another afterwards. */
function refuseOtherIndexes({ element }: Folder): void {
  const other = element.descendants().find(({ name }) =>
    /(point|start|end)Index$/i.test(name) && !RANGE_OF_GROUP.includes(name)
  );
  if (other) {
    throw refusal(`waypoints must be added, and its ${other.name} may name one by its number; choose another format`);
  }
}

function actionsOf(group: EditableXML): EditableXML[] {
  return group.children("action");
}

function turnsGimbalEvenly(action: EditableXML): boolean {
  return action.child("actionActuatorFunc")?.text === "gimbalEvenlyRotate";
}

function isLasting(group: EditableXML): boolean {
  const trigger = group.child("actionTrigger", "actionTriggerType")?.text ?? "";
  return LASTING_TRIGGERS.includes(trigger) && !actionsOf(group).some(turnsGimbalEvenly);
}

function spreadActions(startIndex: number, endIndex: number): DataError {
  return refusal(
    `one group of actions is for waypoints ${startIndex + 1} to ${endIndex + 1}, and would also run at those that ` +
      "must be added between them; give each waypoint its own actions in DJI's app",
  );
}

/** The gimbal's pitch as the aircraft leaves each of its own waypoints, or NaN until an action has set it. */
function pitchesOnLeaving({ element, own }: Folder): number[] {
  const after = (actions: readonly EditableXML[], pitch: number) => {
    const settings = actions.flatMap((action) => action.children("actionActuatorFuncParam"));
    const enabled = settings.filter((each) => each.number("gimbalPitchRotateEnable") !== 0);
    return enabled.map((each) => each.number("gimbalPitchRotateAngle")).findLast(Number.isFinite) ?? pitch;
  };
  let pitch = after(element.children("startActionGroup").flatMap(actionsOf), NaN);
  return own.map((placemark) => {
    const actions = placemark.children("actionGroup").flatMap(actionsOf);
    const onLeaving = after(actions.filter((action) => !turnsGimbalEvenly(action)), pitch);
    pitch = after(actions.filter(turnsGimbalEvenly), onLeaving);
    return onLeaving;
  });
}

/** An even turn of the gimbal runs from one waypoint to the next, so each piece of its leg gets a piece of it. */
function splitGimbalTurn(
  group: EditableXML,
  startPitch: number,
  placemarks: readonly EditableXML[],
  points: readonly AddedWaypoint[],
  newId: () => number,
): void {
  const pieces = placemarks.map((placemark) => {
    const piece = group.clone();
    piece.update("actionGroupId", newId());
    piece.update("actionGroupStartIndex", placemark.number("index"));
    const last = placemark.children().findLast(({ name }) => ["useStraightLine", "actionGroup"].includes(name));
    placemark.insertAfter(last ?? placemark.children().at(-1)!, [piece]);
    return piece;
  });
  [group, ...pieces].forEach((piece, i) => {
    piece.update("actionGroupEndIndex", piece.number("actionGroupStartIndex") + 1);
    if (i === points.length) return;
    for (const settings of piece.descendants("actionActuatorFuncParam")) {
      const pitch = lerp(startPitch, settings.number("gimbalPitchRotateAngle"), points[i].share);
      if (!Number.isNaN(pitch)) settings.update("gimbalPitchRotateAngle", formatNumber(pitch, 1));
    }
  });
}

/** Shrinks each turn that no longer fits between its neighbours. */
function fitTurns(folder: Folder): void {
  const added = new Set(folder.added.flat());
  placemarksOf(folder).forEach((to, i, all) => {
    const from = all[i - 1];
    if (!from || !(added.has(from) || added.has(to))) return;
    const room = MAX_DAMPING_SHARE * metersBetween(placeOf(from), placeOf(to));
    for (const end of [from, to]) limitDamping(end, room);
  });
}

/** Heights above take-off hold for one place of take-off only, so the file must not name another. */
function settleTakeoff(
  documents: readonly EditableXML[],
  { home }: Mission,
  plan: MissionPlan,
  { onWarning }: Pick<ReadOptions, "onWarning">,
): void {
  if (isSamePlace(plan.takeoff, home)) return;
  const { lat, lon, elevation } = plan.takeoff;
  const place = `${formatNumber(lat, 7)},${formatNumber(lon, 7)}`;
  const holds = `The new heights hold only for a take-off at ${place}, ${formatNumber(elevation, 1)} m above sea level`;
  if (!home) return onWarning?.(`${holds}, which the DJI mission does not record`);
  onWarning?.(`${holds}, so the DJI mission's reference take-off point is moved there`);
  const height = heightOf({ lat, lon, altitude: elevation }, "ellipsoid", plan);
  for (const config of documents.flatMap((document) => document.descendants("missionConfig"))) {
    config.update("takeOffRefPoint", `${lat},${lon},${height}`);
    config.remove("takeOffRefPointAGLHeight");
  }
}

/** A file that has a return height must have the one that was checked. */
function settleReturn(
  documents: readonly EditableXML[],
  { returnAltitude }: MissionPlan,
  { onWarning }: Pick<ReadOptions, "onWarning">,
): void {
  if (returnAltitude === undefined) return;
  const height = formatUpward(returnAltitude);
  const others = documents.flatMap((document) => document.descendants("globalRTHHeight"))
    .filter(({ text }) => parseNumber(text) !== Number(height));
  if (others.length > 0) onWarning?.(`The DJI mission's return height is changed to ${height} m, as it was checked`);
  for (const element of others) element.text = height;
}

/** The length of the line through some of a wayline's placemarks, and the time that it takes at their speeds. */
function totalsOf({ element }: Folder, placemarks: readonly EditableXML[]): { meters: number; seconds: number } {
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

function placemarksOf({ own, added }: Folder): EditableXML[] {
  return own.flatMap((placemark, i) => [...added[i], placemark]);
}

function eachWaypoint(
  folder: Folder,
  legs: readonly Leg[],
  visit: (placemark: EditableXML, point: PlannedWaypoint) => void,
): void {
  const points = legs.flatMap(({ added, to }) => [...added, to]);
  placemarksOf(folder).forEach((placemark, i) => visit(placemark, points[i]));
}

function placeOf(placemark: EditableXML): LatLon {
  const [lon, lat] = placemark.child("Point", "coordinates")!.text.split(",").map(parseNumber);
  return { lat, lon };
}

function metersBetween(from: LatLon, to: LatLon): number {
  return Geodesic.between(from, to).length;
}

function documentIn({ bytes, path }: DJIArchive, name: string): EditableXML {
  const zip = bytesSource(bytes, path);
  const content = readZipMember(zip, listZip(zip).find((member) => member.name === name)!, MAX_JSON_BYTES);
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(content);
  if (text.includes("\0") || !sameBytes(new TextEncoder().encode(text), content)) {
    throw refusal(`its ${name} is not in UTF-8, as DJI's are; export the mission again`);
  }
  return EditableXML.parse(text, (line, cause) => refusal(`line ${line} of its ${name}: ${cause}`));
}

/** The archive with some documents replaced, and every other member as it was. */
function repack({ bytes, path }: DJIArchive, documents: ReadonlyMap<string, EditableXML>): Uint8Array {
  const source = bytesSource(bytes, path);
  const members = listZip(source, { withFolders: true });
  if (members.reduce((sum, { size }) => sum + size, 0) > MAX_JSON_BYTES) {
    throw refusal(`it unpacks to more than ${MAX_JSON_BYTES / MEGABYTE} MB; split the mission`);
  }
  const parts: Uint8Array[] = [];
  const zip = new ZipWriter({ write: (part) => void parts.push(part) });
  for (const member of members) {
    const document = documents.get(member.name);
    const content = document
      ? new TextEncoder().encode(String(document))
      : readZipMember(source, member, MAX_JSON_BYTES);
    zip.add(member.name, content, isStored(member) ? undefined : deflateRaw(content));
  }
  zip.finish();
  return concatBytes(parts);
}

function refusal(cause: string): DataError {
  return new DataError(`Cannot write a DJI mission: ${cause}`);
}
