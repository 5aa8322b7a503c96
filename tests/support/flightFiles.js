// Small files of flights, as their programs write them.
import { zipOf } from "./zip.js";

export const LITCHI =
  `latitude,longitude,altitude(m),heading(deg),curvesize(m),rotationdir,gimbalmode,gimbalpitchangle,\
actiontype1,actionparam1,altitudemode,speed(m/s),poi_latitude,poi_longitude,photo_timeinterval
46,10,60,350,0.2,0,2,-90,1,0,0,5,0,0,2
46,10.01,40,30,300,0,2,-30,0,2500,1,0,0,0,-1
46.01,10.01,50,0,0.2,0,1,0,-1,0,0,0,46.02,10.02,-1
`;

/** DJI's document round some settings and folders. */
export function wpml(config, ...folders) {
  return `<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:wpml="http://www.uav.com/wpmz/1.0.2"><Document>
<wpml:missionConfig>${tags(config)}</wpml:missionConfig>
${folders.map((folder) => `<Folder>${folder}</Folder>`).join("\n")}</Document></kml>`;
}

/** A folder's settings and two waypoints, which are out of order. */
export function wayline(settings, point = { executeHeight: 50 }) {
  const placemark = (index) =>
    `<Placemark><Point><coordinates>10.0${index},46</coordinates></Point>${tags({ index, ...point })}</Placemark>\n`;
  return tags(settings) + placemark(1) + placemark(0);
}

function tags(values) {
  return Object.entries(values)
    .map(([name, value]) => `<wpml:${name}>${typeof value === "object" ? tags(value) : value}</wpml:${name}>`).join("");
}

const entry = (name, type, lat, lon) =>
  `<waypoint><identifier>${name}</identifier><type>${type}</type><lat>${lat}</lat><lon>${lon}</lon></waypoint>`;
const point = (name, type) =>
  `<route-point><waypoint-identifier>${name}</waypoint-identifier><waypoint-type>${type}</waypoint-type></route-point>`;

export const FPL = `<?xml version="1.0" encoding="utf-8"?>
<flight-plan xmlns="http://www8.garmin.com/xmlschemas/FlightPlan/v1">
<waypoint-table>
${entry("ABC", "VOR", 47, 11)}
${entry("ABC", "NDB", 48, 12)}
${entry("HOME", "AIRPORT", 46, 10)}
</waypoint-table>
<route>${point("HOME", "AIRPORT")}${point("ABC", "NDB")}${point("HOME", "AIRPORT")}</route>
</flight-plan>
`;

export const IGC = `AXXX001
HFDTE311224
HFALGALTGPS:GEO
B2359584630000N01015000EA0090001000
B2359594630600S01015000WA00900-0012
B0000014631200N01015000EA0090001020
`;

/** Places in the sample, between which a flight at one height meets a ridge. */
export const DJI_HOME = [36.5707, -84.21];
export const DJI_PLACES = [[36.5765, -84.2158], [36.5757, -84.224], [36.5717, -84.2241], [36.5652, -84.2192]];

/** A group of one action, for the waypoints of some indexes. */
export function actionGroup(id, [start, end], trigger, action, settings = { payloadPositionIndex: 0 }) {
  return tags({
    actionGroup: {
      actionGroupId: id,
      actionGroupStartIndex: start,
      actionGroupEndIndex: end,
      actionGroupMode: "sequence",
      actionTrigger: { actionTriggerType: trigger },
      action: { actionId: 0, actionActuatorFunc: action, actionActuatorFuncParam: settings },
    },
  });
}

/**
 * The members of a waypoint mission, laid out as DJI Pilot saves them. It takes a photograph at each waypoint and more
 * all along the last two legs, and turns its nose and its gimbal on the first leg.
 */
export function djiMembers({ config = {}, heightMode = "relativeToStartPoint", height = 100 } = {}) {
  const settings = {
    flyToWaylineMode: "safely",
    finishAction: "goHome",
    takeOffSecurityHeight: 20,
    globalTransitionalSpeed: 15,
    globalRTHHeight: 200,
    ...config,
  };
  const PASS = "toPointAndPassWithContinuityCurvature";
  const pitch = (index) => index === 0 ? -10 : -90;
  const placemarks = (more) =>
    DJI_PLACES.map(([lat, lon], index) =>
      `\r\n  <Placemark>\r\n    <Point><coordinates>\r\n ${lon},${lat}\r\n</coordinates></Point>\r\n    ` + tags({
        index,
        waypointSpeed: 5 + index,
        waypointHeadingParam: {
          waypointHeadingMode: "smoothTransition",
          waypointHeadingAngle: index === 0 ? 170 : -150,
          waypointHeadingPathMode: "followBadArc",
        },
      }) + `${more(index)}${actionGroup(index, [index, index], "reachPoint", "takePhoto")}<!-- & -->\r\n  </Placemark>`
    ).join("");
  const turn = (waypointTurnMode, waypointTurnDampingDist) => (
    { waypointTurnParam: { waypointTurnMode, waypointTurnDampingDist }, useStraightLine: 1 }
  );
  const timed = (index) => index === 1 ? actionGroup(4, [1, 3], "multipleTiming", "takePhoto") : "";
  const gimbal = actionGroup(5, [0, 0], "reachPoint", "gimbalRotate", { gimbalPitchRotateAngle: pitch(0) }) +
    actionGroup(6, [0, 1], "betweenAdjacentPoints", "gimbalEvenlyRotate", { gimbalPitchRotateAngle: pitch(1) });
  const edited = (index) =>
    tags({ ellipsoidHeight: height, height, useGlobalHeight: 1, useGlobalSpeed: 0, useGlobalTurnParam: 1 }) +
    tags({ gimbalPitchAngle: pitch(index), ...turn(PASS, 0.2) }) + timed(index);
  const flown = (index) =>
    tags({
      executeHeight: height,
      ...index % 3 ? turn(PASS, 200) : turn("toPointAndStopWithDiscontinuityCurvature", 0),
    }) +
    timed(index) + (index === 0 ? gimbal : "");
  const template = { templateType: "waypoint", waylineCoordinateSysParam: { heightMode }, globalHeight: height };
  const executeHeightMode = heightMode === "relativeToStartPoint" ? heightMode : "WGS84";
  const takeoff = { takeOffRefPoint: `${DJI_HOME},382`, takeOffRefPointAGLHeight: 0 };
  return {
    "wpmz/template.kml": wpml(
      { ...settings, ...takeoff },
      tags({ ...template, globalWaypointTurnMode: PASS }) + placemarks(edited),
    ),
    "wpmz/waylines.wpml": wpml(
      settings,
      tags({ executeHeightMode, distance: 2026, duration: 400 }) + placemarks(flown),
    ),
    "wpmz/res/": "",
    "wpmz/res/view.jpg": "not really a picture",
  };
}

/** An archive of some texts by their names. */
export function kmzOf(members) {
  return zipOf(
    Object.fromEntries(Object.entries(members).map(([name, text]) => [name, new TextEncoder().encode(text)])),
  );
}
