// DJI's WPML: KML whose heights, and all else that is flown, are in elements of its own.
import { DataError } from "../../../base/DataError.ts";
import { parseNumber } from "../../../base/text.ts";
import { childOf, childrenOf, textOf, type XMLElement } from "../../../codecs/xml/XMLElement.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import type { DJIArchive, Mission, Step, Unchecked } from "../../missions/Mission.ts";
import type { ParsedFeature } from "../FeatureFormat.ts";
import { routeOfMission } from "../missionFeatures.ts";
import { theShortWay } from "../shortWay.ts";
import type { XMLShapesFile } from "../XMLShapesFile.ts";
import { choiceOf, numberOf, placeOf } from "../xmlValues.ts";
import { isTemplate, speedOf, type WaylinePoint, waylinePoints } from "./wayline.ts";

/** The archive that some waylines came in, and its template. */
export interface Packed {
  readonly archive: DJIArchive;
  readonly template: XMLShapesFile | undefined;
}

/** What a mission's writer needs, or else why it cannot be written. */
type ForWriter = Pick<Mission, "document" | "whyUnwritable">;

/** Where a mission is planned to take off. Its height is above the ellipsoid, or NaN. */
interface TakeoffPoint {
  readonly at: LatLon;
  readonly height: number;
}

/** What a file says of all its waylines. */
interface Settings {
  readonly takeoff: TakeoffPoint | undefined;
  /** Metres above take-off to which the aircraft climbs before it moves off. */
  readonly securityHeight: number | undefined;
  readonly slopesToFirst: boolean;
  readonly finish: typeof FINISH_ACTIONS[number] | undefined;
  readonly returnAltitude: number | undefined;
  /** Metres a second, on the way to the first waypoint. */
  readonly speed: number | undefined;
}

const FINISH_ACTIONS = ["goHome", "noAction", "autoLand", "gotoFirstWaypoint"] as const;
const TAKEOFF_NUMBER = 0;
/** The degrees by which the two documents may round one place differently: about 0.1 m. */
const SAME_DEGREES = 1e-6;
const SAVE_AGAIN = "open it in DJI's app and export it again";

/**
 * Reads each wayline as a line that carries its mission. An archive's template gives the place of take-off. A template
 * that has no waypoints gives nothing, and a warning.
 */
export function readWPML(file: XMLShapesFile, path: string, packed?: Packed): ParsedFeature[] {
  const template = packed?.template;
  const folders = childrenOf(childOf(file.root, "Document"), "Folder");
  const waylines = folders.filter((each) => !isTemplate(each) || textOf(each, "templateType") === "waypoint");
  if (waylines.length === 0 || waylines.length < folders.length) {
    const cause = "this DJI file holds no waypoints for its flight; give the .kmz that has its waylines.wpml";
    if (template) throw file.fault(file.root.line, "it holds no wayline; export the mission again");
    file.warn(file.root.line, cause);
    return [];
  }
  const settings = settingsOf(file, template);
  return waylines.map((folder, i) => {
    const points = waylinePoints(file, folder);
    if (points.length === 0) throw file.fault(folder.line, `wayline ${i + 1} has no waypoints`);
    const mission = {
      ...missionOf(points, settings, uncheckedIn(folder, settings, waylines.length)),
      ...forWriter(waylines, points, settings, packed),
    };
    // The line shows the wayline alone, without the steps that lead to it and from it.
    const route = { ...routeOfMission({ ...mission, steps: points.map(({ step }) => step) }, path), mission };
    const lines = route.parts.map((part) => theShortWay([...part]));
    return { number: i + 1, id: undefined, properties: {}, points: [], lines, polygons: [], route };
  });
}

function configOf(file: XMLShapesFile): XMLElement | undefined {
  return childOf(childOf(file.root, "Document"), "missionConfig");
}

function settingsOf(file: XMLShapesFile, template: XMLShapesFile | undefined): Settings {
  const config = configOf(file);
  return {
    takeoff: takeoffPointOf(file) ?? (template && takeoffPointOf(template)),
    securityHeight: numberOf(file, config, "takeOffSecurityHeight", "the mission"),
    slopesToFirst: choiceOf(file, config, "flyToWaylineMode", ["safely", "pointToPoint"]) === "pointToPoint",
    finish: choiceOf(file, config, "finishAction", FINISH_ACTIONS),
    returnAltitude: numberOf(file, config, "globalRTHHeight", "the mission"),
    speed: speedOf(file, config, "globalTransitionalSpeed", "the mission"),
  };
}

/** Unlike KML's coordinates, these have the latitude first. */
function takeoffPointOf(file: XMLShapesFile): TakeoffPoint | undefined {
  const point = childOf(configOf(file), "takeOffRefPoint");
  if (!point?.text.trim()) return undefined;
  const [lat, lon, height = ""] = point.text.split(",").map((text) => text.trim());
  const at = placeOf(file, { line: point.line, lat, lon }, "the takeOffRefPoint");
  return at.lat === 0 && at.lon === 0 ? undefined : { at, height: parseNumber(height) };
}

function missionOf(points: WaylinePoint[], settings: Settings, unchecked: Unchecked[]): Omit<Mission, keyof ForWriter> {
  const { takeoff, returnAltitude, speed } = settings;
  const steps = stepsToFirst(points[0].step, settings);
  let current = speed;
  for (const point of points) {
    steps.push(point.step);
    if (point.speed !== current) steps.push({ kind: "speed", number: point.step.number, speed: point.speed });
    current = point.speed;
  }
  steps.push(...stepsAfterLast(points, settings));
  const home = takeoff && { ...takeoff.at, ...Number.isFinite(takeoff.height) && { ellipsoidHeight: takeoff.height } };
  const cameraWaypoints = points.filter(({ usesCamera }) => usesCamera).map(({ step }) => step.number);
  return { format: "wpml", home, steps, speed, returnAltitude, cameraWaypoints, unchecked };
}

/** The aircraft climbs to its security height at least. From there it slopes up, or climbs on and then flies level. */
function stepsToFirst(first: WaylinePoint["step"], { takeoff, securityHeight, slopesToFirst }: Settings): Step[] {
  const number = TAKEOFF_NUMBER;
  const climb: Step = { kind: "takeoff", number, altitude: first.altitude, above: first.above };
  if (!takeoff || securityHeight === undefined) return [climb];
  const secure = { number, altitude: securityHeight, above: "takeoff" } as const;
  if (heightOverTakeoff(first, takeoff) < securityHeight) {
    return [{ kind: "takeoff", ...secure }, { kind: "waypoint", at: first.at, ...secure }];
  }
  return [slopesToFirst ? { kind: "takeoff", ...secure } : climb];
}

/** NaN if the file alone cannot tell. */
function heightOverTakeoff({ altitude, above }: WaylinePoint["step"], takeoff: TakeoffPoint): number {
  if (above === "takeoff") return altitude;
  return above === "ellipsoid" ? altitude - takeoff.height : NaN;
}

function stepsAfterLast(points: WaylinePoint[], { finish }: Settings): Step[] {
  const number = points[points.length - 1].step.number + 1;
  if (finish === "goHome") return [{ kind: "return", number }];
  if (finish === "autoLand") return [{ kind: "land", number }];
  if (finish === "gotoFirstWaypoint") return [{ ...points[0].step, isCurved: false, seconds: undefined }];
  return [];
}

function uncheckedIn(folder: XMLElement, settings: Settings, waylineCount: number): Unchecked[] {
  const reasons: string[] = [];
  if (waylineCount > 1) reasons.push("the file's other waylines, and the legs between them");
  if (isTemplate(folder)) reasons.push("the wayline that DJI's program will make from this template");
  if (!settings.finish) reasons.push("the finish action, which the file does not give");
  if (settings.slopesToFirst && (!settings.takeoff || settings.securityHeight === undefined)) {
    reasons.push("the slope up to the first waypoint, whose start the file does not give");
  }
  return reasons.map((reason) => ({ reason }));
}

/** A mission can be written again only if DJI's programs would keep its new waypoints, and fly them as they are. */
function forWriter(waylines: XMLElement[], points: WaylinePoint[], settings: Settings, packed?: Packed): ForWriter {
  if (isTemplate(waylines[0])) return unwritable(`it has a template but no waylines.wpml; ${SAVE_AGAIN}`);
  if (!packed) return unwritable("only its waylines were given, without their template; give the whole .kmz");
  const { archive, template } = packed;
  const folders = childrenOf(childOf(template?.root, "Document"), "Folder");
  const pattern = folders.map((each) => textOf(each, "templateType")).find((type) => type && type !== "waypoint");
  if (pattern) {
    return unwritable(
      `DJI's app makes a ${pattern} mission again from its outline, which would undo the new heights; ` +
        "raise it or turn on terrain following there, and check it again",
    );
  }
  const edited = folders.filter((folder) => childOf(folder, "Placemark"));
  if (waylines.length > 1 || (edited.length > 0 && folders.length > 1)) {
    return unwritable("it has several routes, and the flights between them are not checked; export each on its own");
  }
  if (points[0].step.above === "ground") return followsTerrain();
  if (settings.finish === "gotoFirstWaypoint" && settings.slopesToFirst) {
    return unwritable(
      "it slopes up to its first waypoint and ends there, so the way out can be neither raised nor given waypoints; " +
        "in DJI's app, make it climb before it flies out, or choose another finish action",
    );
  }
  return template && edited.length > 0 ? withTemplate(archive, template, edited[0], points) : { document: archive };
}

/** The template must be of the same flight, since both documents get the same changes. */
function withTemplate(archive: DJIArchive, file: XMLShapesFile, folder: XMLElement, flown: WaylinePoint[]): ForWriter {
  let edited: WaylinePoint[];
  try {
    edited = waylinePoints(file, folder);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    return unwritable(`the waypoints of its template cannot be read; ${SAVE_AGAIN}`);
  }
  const templateAbove = edited[0].step.above;
  if (templateAbove === "ground") return followsTerrain();
  const isSame = ({ step }: WaylinePoint, i: number) =>
    Math.abs(step.at.lat - flown[i].step.at.lat) <= SAME_DEGREES &&
    Math.abs(step.at.lon - flown[i].step.at.lon) <= SAME_DEGREES &&
    (step.above === "takeoff") === (flown[i].step.above === "takeoff");
  if (isTemplate(folder) && edited.length === flown.length && edited.every(isSame)) {
    return { document: { ...archive, templateAbove } };
  }
  return unwritable(`its template and its wayline differ in their waypoints or their height modes; ${SAVE_AGAIN}`);
}

function followsTerrain(): ForWriter {
  return unwritable(
    "its heights follow DJI's own terrain, which would replace the new ones; " +
      "in DJI's app, make them relative to take-off or above sea level",
  );
}

function unwritable(whyUnwritable: string): ForWriter {
  return { document: undefined, whyUnwritable };
}
