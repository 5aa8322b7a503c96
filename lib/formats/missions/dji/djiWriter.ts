// Rewrites a DJI archive. Its wayline is what is flown, and DJI's programs make that again from the template when a
// mission is opened or saved, so both get the same waypoints. All that a plan does not change keeps its bytes.
import { concatBytes, sameBytes } from "../../../base/bytes.ts";
import type { ReadOptions } from "../../../base/listeners.ts";
import { OptionError } from "../../../base/OptionError.ts";
import { formatNumber, formatUpward, parseNumber } from "../../../base/text.ts";
import { deflateRaw } from "../../../codecs/png/deflateRaw.ts";
import { EditableXML } from "../../../codecs/xml/EditableXML.ts";
import { loadedGeoid } from "../../../geo/geoid.ts";
import { isSamePlace } from "../../../geo/latLon.ts";
import type { AltitudeReference } from "../../../geo/verticalReference.ts";
import { bytesSource } from "../../../io/byteSource.ts";
import { MAX_JSON_BYTES, MEGABYTE } from "../../../io/files.ts";
import { isStored, listZip, readZipMember } from "../../../io/zip.ts";
import { ZipWriter } from "../../../io/ZipWriter.ts";
import type { DJIArchive, Mission, Step, WaypointStep } from "../Mission.ts";
import type { MissionPlan, MissionWriter, PackedMission, PlannedWaypoint } from "../MissionWriter.ts";
import {
  approach,
  eachWaypoint,
  flyLike,
  type Folder,
  type Leg,
  metersBetween,
  passThrough,
  placemarksOf,
  refusal,
  totalsOf,
  withWaypoints,
} from "./placemarks.ts";
import { MAX_INDEX, renumber } from "./renumber.ts";

/** Metres above take-off. WPML states this range for the security height, and none for the return. */
const RETURN_HEIGHTS = { least: 2, greatest: 1500 };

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
    if (!changes.has(index)) return;
    const { altitude, before } = changes.get(index)!;
    const to = "at" in step ? { ...step.at!, altitude: altitude! } : undefined;
    const from = legs.at(-1)?.to ?? before[0];
    const end = to ?? before.at(-1)!;
    const added = before.map((point) => ({ ...point, share: metersBetween(from, point) / metersBetween(from, end) }));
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
      if (leg === 0) approach(placemark, approachSpeed);
      else if (leg === folder.own.length) approach(placemark);
      else passThrough(placemark, folder.own[leg]);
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
  const { least, greatest } = RETURN_HEIGHTS;
  if (returnAltitude < least || returnAltitude > greatest) {
    throw new OptionError(
      (spell) =>
        `Cannot write a DJI mission that returns at ${formatNumber(returnAltitude, 2)} m: ` +
        `give ${spell("returnAltitude")} from ${least} m to ${greatest} m`,
      { option: "returnAltitude" },
    );
  }
  const height = formatUpward(returnAltitude);
  const others = documents.flatMap((document) => document.descendants("globalRTHHeight"))
    .filter(({ text }) => parseNumber(text) !== Number(height));
  if (others.length > 0) onWarning?.(`The DJI mission's return height is changed to ${height} m, as it was checked`);
  for (const element of others) element.text = height;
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
