// DJI's WPML: KML whose heights, and all else that is flown, are in elements of its own.
import { parseNumber } from "../../../base/text.ts";
import { childOf, childrenOf, textOf, type XMLElement } from "../../../codecs/xml/XMLElement.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import type { Mission, Step, Unchecked } from "../../missions/Mission.ts";
import type { ParsedFeature } from "../FeatureFormat.ts";
import { routeOfMission } from "../missionFeatures.ts";
import { theShortWay } from "../shortWay.ts";
import type { XMLShapesFile } from "../XMLShapesFile.ts";
import { choiceOf, numberOf, placeOf } from "../xmlValues.ts";
import { isTemplate, speedOf, type WaylinePoint, waylinePoints } from "./wayline.ts";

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

/**
 * Reads each wayline as a line that carries its mission. An archive's template gives the place of take-off. A template
 * that has no waypoints gives nothing, and a warning.
 */
export function readWPML(file: XMLShapesFile, path: string, template?: XMLShapesFile): ParsedFeature[] {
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
    const mission = missionOf(points, settings, uncheckedIn(folder, settings, waylines.length));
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

function missionOf(points: WaylinePoint[], settings: Settings, unchecked: Unchecked[]): Mission {
  const { takeoff, returnAltitude, speed } = settings;
  const steps = stepsToFirst(points[0].step, settings);
  let current = speed;
  for (const point of points) {
    steps.push(point.step);
    if (point.speed !== current) steps.push({ kind: "speed", number: point.step.number, speed: point.speed });
    current = point.speed;
  }
  steps.push(...stepsAfterLast(points, settings));
  return { format: "wpml", home: takeoff?.at, steps, speed, returnAltitude, unchecked, document: undefined };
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
