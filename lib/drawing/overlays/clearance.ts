import { rimOf } from "../../analysis/clearance/rim.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { OMPoint } from "../../graphics/OMPoint.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { CONFLICT_COLOR, ROUTE_COLOR, UNSEEN_COLOR } from "./clearanceLook.ts";
import { markingsOf } from "./clearanceShapes.ts";
import { MARKER } from "./overlays.ts";

/** More waypoints than this would hide the line. */
const MAX_DOTS = 150;
/** A leg is drawn in steps of this many metres, so that it follows the geodesic. */
const DRAWING_STEP = 5000;
const RIM = { lineColor: ROUTE_COLOR, lineWidth: 1, dash: [5, 4] };

/** A route on the map, with its corridor and the stretches that need care, and the key to its colours. */
export function clearanceOverlay(survey: Survey): { graphic: OMGraphic; keys: { color: string; name: string }[] } {
  const { parts, summary } = survey;
  const markings = markingsOf(survey);
  const lines = (all: readonly (readonly LatLon[])[], lineColor: string, lineWidth: number) =>
    all.map((line) => new OMPoly({ points: alongGeodesics(line), lineColor, lineWidth }));
  const unseen = markings.filter(({ color }) => color === UNSEEN_COLOR);
  const others = markings.filter((marking) => !unseen.includes(marking));
  const graphics = [
    ...rimOf(survey.legs, summary.corridor).map((points) => new OMPoly({ points, ...RIM })),
    ...unseen.flatMap((marking) => lines(marking.lines, marking.color, 11)),
    ...lines(parts, "white", 5),
    ...lines(parts, ROUTE_COLOR, 2.5),
    ...others.flatMap((marking) => lines(marking.lines, marking.color, 6)),
    ...markers(survey),
  ];
  const keys = [
    { color: ROUTE_COLOR, name: "Route" },
    ...markings.toReversed().map(({ color, name }) => ({ color, name })),
  ];
  return { graphic: new OMGraphicList(graphics), keys };
}

function markers({ parts, summary: { conflicts, home } }: Survey): OMGraphic[] {
  const waypoints = parts.flat();
  const dotted = waypoints.length > MAX_DOTS ? waypoints.filter(({ name }) => name) : waypoints;
  const worst = conflicts.length > MAX_DOTS ? [] : conflicts.map(({ leastClearance }) => leastClearance);
  return [
    ...dotted.map(({ lat, lon, name }) => new OMPoint({ ...MARKER, at: { lat, lon }, radius: 3.5, label: name })),
    ...worst.map((at) => new OMPoint({ ...MARKER, at, radius: 6, shape: "triangle", fillColor: CONFLICT_COLOR })),
    ...home ? [new OMPoint({ ...MARKER, at: home, radius: 5, shape: "square", label: "Home" })] : [],
  ];
}

function alongGeodesics(places: readonly LatLon[]): LatLon[] {
  return places.flatMap((place, i) => {
    if (i === 0) return [place];
    const { line, length } = Geodesic.between(places[i - 1], place);
    const steps = Math.ceil(length / DRAWING_STEP) || 1;
    return [...Array.from({ length: steps - 1 }, (_, step) => line.at(length * (step + 1) / steps)), place];
  });
}
