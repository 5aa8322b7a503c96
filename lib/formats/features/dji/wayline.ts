// The waypoints of one folder of DJI's WPML, which is a wayline to fly or a template to edit.
import { childOf, childrenOf, textOf, walk, type XMLElement } from "../../../codecs/xml/XMLElement.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import type { AltitudeReference } from "../../../geo/verticalReference.ts";
import type { WaypointStep } from "../../missions/Mission.ts";
import type { XMLShapesFile } from "../XMLShapesFile.ts";
import { choiceOf, numberOf, placeOf } from "../xmlValues.ts";

/** A waypoint of a wayline. */
export interface WaylinePoint {
  readonly step: WaypointStep & { readonly at: LatLon; readonly altitude: number };
  /** Metres a second on the leg that leaves it. */
  readonly speed: number | undefined;
  /** Whether it takes a photograph or starts to film. */
  readonly usesCamera: boolean;
}

const CAMERA_ACTIONS = ["takePhoto", "orientedShoot", "accurateShoot", "panoShot", "startRecord"];

const REFERENCES = {
  WGS84: "ellipsoid",
  EGM96: "sea",
  relativeToStartPoint: "takeoff",
  aboveGroundLevel: "ground",
  realTimeFollowSurface: "ground",
} as const satisfies Record<string, AltitudeReference>;
type HeightMode = keyof typeof REFERENCES;

const TURN_MODES = [
  "toPointAndStopWithDiscontinuityCurvature",
  "coordinateTurn",
  "toPointAndStopWithContinuityCurvature",
  "toPointAndPassWithContinuityCurvature",
] as const;

/** Whether a folder is a template, whose waypoints may take their values from it. */
export function isTemplate(folder: XMLElement): boolean {
  return childOf(folder, "templateType") !== undefined && childOf(folder, "executeHeightMode") === undefined;
}

/** A folder's waypoints, in the order of their indexes. They are numbered from 1, as DJI's programs show them. */
export function waylinePoints(file: XMLShapesFile, folder: XMLElement): WaylinePoint[] {
  const mode = heightModeOf(file, folder);
  return inOrder(file, childrenOf(folder, "Placemark")).map(({ placemark, number }, i) => {
    const owner = `waypoint ${number}`;
    const [lon, lat, ...rest] = textOf(childOf(placemark, "Point"), "coordinates")?.split(",") ?? [];
    if (rest.length > 1) throw file.fault(placemark.line, `${owner} has more than three coordinates`);
    const seconds = secondsOfHover(file, placemark, owner);
    const step: WaylinePoint["step"] = {
      kind: "waypoint",
      number,
      at: placeOf(file, { line: placemark.line, lat: lat?.trim(), lon: lon?.trim() }, owner),
      altitude: heightOf(file, folder, placemark, owner),
      above: REFERENCES[mode],
      followsGround: mode === "realTimeFollowSurface" && i > 0,
      isCurved: curvesAt(file, folder, placemark),
      ...seconds > 0 && { seconds },
    };
    const own = isSet(placemark, "useGlobalSpeed") ? undefined : speedOf(file, placemark, "waypointSpeed", owner);
    const speed = own ?? speedOf(file, folder, "autoFlightSpeed", "the wayline");
    return { step, speed, usesCamera: usesCamera(placemark) };
  });
}

/** Metres a second, unless the speed is missing or 0. */
export function speedOf(
  file: XMLShapesFile,
  parent: XMLElement | undefined,
  name: string,
  owner: string,
): number | undefined {
  const speed = numberOf(file, parent, name, owner);
  if (parent && speed !== undefined && speed < 0) throw file.fault(parent.line, `the ${name} of ${owner} is negative`);
  return speed || undefined;
}

function heightModeOf(file: XMLShapesFile, folder: XMLElement): HeightMode {
  const name = isTemplate(folder) ? "heightMode" : "executeHeightMode";
  const parent = isTemplate(folder) ? childOf(folder, "waylineCoordinateSysParam") : folder;
  const mode = choiceOf(file, parent, name, Object.keys(REFERENCES) as HeightMode[]);
  if (mode) return mode;
  throw file.fault(folder.line, `the wayline has no ${name}, so what its heights are above is unknown`);
}

function inOrder(file: XMLShapesFile, placemarks: XMLElement[]): { placemark: XMLElement; number: number }[] {
  const numbered = placemarks.map((placemark) => {
    const index = numberOf(file, placemark, "index", "a waypoint") ?? NaN;
    if (Number.isInteger(index) && index >= 0) return { placemark, number: index + 1 };
    throw file.fault(placemark.line, "a waypoint has no index, or one that is not a whole number from 0");
  }).sort((a, b) => a.number - b.number);
  for (let i = 1; i < numbered.length; i++) {
    const { placemark, number } = numbered[i];
    const previous = numbered[i - 1].number;
    if (number === previous) throw file.fault(placemark.line, `waypoint ${number} is there twice`);
    if (number > previous + 1) throw file.fault(placemark.line, `waypoint ${previous + 1} is missing`);
  }
  return numbered;
}

function heightOf(file: XMLShapesFile, folder: XMLElement, placemark: XMLElement, owner: string): number {
  const isGlobal = isTemplate(folder) && isSet(placemark, "useGlobalHeight");
  const ownName = isTemplate(folder) ? "height" : "executeHeight";
  const name = isGlobal ? "globalHeight" : ownName;
  const height = numberOf(file, isGlobal ? folder : placemark, name, owner);
  if (height === undefined) throw file.fault(placemark.line, `${owner} has no ${name}`);
  return height;
}

function curvesAt(file: XMLShapesFile, folder: XMLElement, placemark: XMLElement): boolean {
  const isGlobal = isSet(placemark, "useGlobalTurnParam");
  const own = choiceOf(file, childOf(placemark, "waypointTurnParam"), "waypointTurnMode", TURN_MODES);
  const mode = (isGlobal ? undefined : own) ?? choiceOf(file, folder, "globalWaypointTurnMode", TURN_MODES);
  if (mode === undefined || mode === "toPointAndStopWithDiscontinuityCurvature") return false;
  if (mode === "coordinateTurn") return true;
  return !(isGlobal ? isSet(folder, "globalUseStraightLine") : isSet(placemark, "useStraightLine"));
}

function secondsOfHover(file: XMLShapesFile, placemark: XMLElement, owner: string): number {
  let seconds = 0;
  walk(placemark, (element) => {
    if (element.name !== "actionActuatorFuncParam") return true;
    seconds += Math.max(0, numberOf(file, element, "hoverTime", owner) ?? 0);
    return false;
  });
  return seconds;
}

function usesCamera(placemark: XMLElement): boolean {
  const actions = childrenOf(placemark, "actionGroup").flatMap((group) => childrenOf(group, "action"));
  return actions.some((action) => CAMERA_ACTIONS.includes(textOf(action, "actionActuatorFunc") ?? ""));
}

function isSet(parent: XMLElement, name: string): boolean {
  return textOf(parent, name) === "1";
}
