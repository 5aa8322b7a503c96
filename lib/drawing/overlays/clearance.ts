import { rimOf } from "../../analysis/clearance/rim.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { OMPoint } from "../../graphics/OMPoint.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import type { Course } from "../../proj/geometry/curves.ts";
import { alongGeodesics } from "./alongGeodesics.ts";
import { CONFLICT_LOOKS, MAX_DOTS, ROUTE_COLOR, UNSEEN_COLOR } from "./clearanceLook.ts";
import { legsByLook, markingsOf } from "./clearanceShapes.ts";
import { type NumberedStop, numberedStops } from "./numberPlaces.ts";
import { MARKER } from "./overlays.ts";
import { type LabelledPlace, PlaceLabels } from "./PlaceLabels.ts";

const RIM = { lineColor: ROUTE_COLOR, lineWidth: 1, dash: [5, 4] };

/** A route on the map, with its corridor and the stretches that need care, and the key to its colours. */
export function clearanceOverlay(
  survey: Survey,
): { graphic: OMGraphic; keys: { color: string; name: string }[]; routes: Course[] } {
  const { legs, summary } = survey;
  const markings = markingsOf(survey);
  const stops = numberedStops(legs);
  const ways = legsByLook(legs).map(({ runs, ...look }) => ({
    ...look,
    lines: runs.map((run) => [run[0].from, ...run.map(({ to }) => to)]),
  }));
  const lines = (all: readonly (readonly LatLon[])[], lineColor: string, lineWidth: number, dash?: readonly number[]) =>
    all.map((line) => new OMPoly({ points: alongGeodesics(line), lineColor, lineWidth, dash }));
  const unseen = markings.filter(({ color }) => color === UNSEEN_COLOR);
  const others = markings.filter((marking) => !unseen.includes(marking));
  const graphics = [
    ...rimOf(legs, summary.corridor).map((points) => new OMPoly({ points, ...RIM })),
    ...unseen.flatMap((marking) => lines(marking.lines, marking.color, 11)),
    ...ways.flatMap((way) => lines(way.lines, "white", 5)),
    ...ways.filter(({ dash }) => !dash).flatMap((way) => lines(way.lines, way.color, 2.5)),
    ...others.flatMap((marking) => lines(marking.lines, marking.color, 6)),
    // Dashes go over a conflict, so that one on the way home is seen to be so.
    ...ways.filter(({ dash }) => dash).flatMap((way) => lines(way.lines, way.color, 2.5, way.dash)),
    ...waypointDots(survey, stops),
    ...conflictMarkers(survey),
    ...homeMarkers(survey),
    ...stops.length > 0 ? [new PlaceLabels(stops.map(numberOf))] : [],
  ];
  const keys = [...ways, ...markings.toReversed()].map(({ color, name }) => ({ color, name }));
  const routes = ways.flatMap((way) => way.lines).map((line): Course => ({
    places: alongGeodesics(line),
    lineType: "greatCircle",
  }));
  return { graphic: new OMGraphicList(graphics), keys, routes };
}

function numberOf({ fix, legs }: NumberedStop): LabelledPlace {
  return { at: fix, text: fix.name ? `${fix.number} ${fix.name}` : `${fix.number}`, lines: legs };
}

function waypointDots({ parts }: Survey, stops: readonly NumberedStop[]): OMGraphic[] {
  const dot = ({ lat, lon }: LatLon, label?: string) =>
    new OMPoint({ ...MARKER, at: { lat, lon }, radius: 3.5, label });
  if (stops.length > 0) return stops.map(({ fix }) => dot(fix));
  const waypoints = parts.flat();
  const dotted = waypoints.length > MAX_DOTS ? waypoints.filter(({ name }) => name) : waypoints;
  return dotted.map((waypoint) => dot(waypoint, waypoint.name));
}

function conflictMarkers({ summary: { conflicts } }: Survey): OMGraphic[] {
  if (conflicts.length > MAX_DOTS) return [];
  return conflicts.map(({ kind, lat, lon }) =>
    new OMPoint({ ...MARKER, at: { lat, lon }, radius: 6, shape: "triangle", fillColor: CONFLICT_LOOKS[kind].color })
  );
}

/** Home is where the operator stands, or else where the flight leaves from or returns to. */
function homeMarkers({ legs, summary }: Survey): OMGraphic[] {
  const home = summary.home ?? legs.find(({ role }) => role === "outbound")?.from ??
    legs.findLast(({ role }) => role === "return")?.to;
  if (!home) return [];
  return [new OMPoint({ ...MARKER, at: { lat: home.lat, lon: home.lon }, radius: 5, shape: "square", label: "Home" })];
}
