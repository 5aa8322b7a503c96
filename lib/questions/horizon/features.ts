import type { HorizonPoint } from "../../analysis/horizon/HorizonPoint.ts";
import type { HorizonPeak } from "../../analysis/horizon/peaks/HorizonPeak.ts";
import { sectorOf } from "../../analysis/viewshed/options.ts";
import { formatNumber, roundTo } from "../../base/text.ts";
import { cutAtDateline } from "../../formats/features/write/cutAtDateline.ts";
import type { Feature, Position } from "../../geo/Feature.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { Horizon } from "./Horizon.ts";

/** Each is about a centimetre. */
const DEGREE_DECIMALS = 7;
const METER_DECIMALS = 2;
const ANGLE_DECIMALS = 3;

const COMPLETE = { name: "Skyline", stroke: "#d01c1c" };
const INCOMPLETE = { name: "Skyline (incomplete)", stroke: "#808080" };

interface Stretch {
  readonly complete: boolean;
  readonly points: HorizonPoint[];
}

/** The ground that makes the skyline as lines, and the eye and the peaks as points, in metres above sea level. */
export function horizonFeatures(result: Horizon): Feature[] {
  const { observer, peaks } = result;
  const eye = { properties: { kind: "observer", name: "Observer" }, geometry: pointAt(observer, observer.eye) };
  return [...skylineFeatures(result), eye, ...peaks.map(peakFeature)];
}

/** A line for each stretch of the skyline that is complete, and for each that is not. */
export function skylineFeatures({ horizon, sector }: Horizon): ReturnType<typeof stretchFeature>[] {
  const points = sectorOf(sector).extent === 360 ? [...horizon, horizon[0]] : horizon;
  return stretchesOf(points).map(stretchFeature);
}

/** The way from one point to the next is complete only if both are. */
function stretchesOf(points: readonly HorizonPoint[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (let i = 1; i < points.length; i++) {
    const complete = points[i - 1].complete && points[i].complete;
    if (stretches.at(-1)?.complete !== complete) stretches.push({ complete, points: [points[i - 1]] });
    stretches.at(-1)!.points.push(points[i]);
  }
  return stretches;
}

function stretchFeature({ complete, points }: Stretch) {
  const parts = cutAtDateline(points.map((point) => positionOf(point, point.elevation)));
  const azimuths = { fromAzimuth: points[0].azimuth, toAzimuth: points.at(-1)!.azimuth || 360 };
  return {
    properties: { kind: "skyline", ...complete ? COMPLETE : INCOMPLETE, complete, ...azimuths },
    geometry: { type: "MultiLineString", coordinates: parts.map((part) => part.map(({ position }) => position)) },
  };
}

function peakFeature(peak: HorizonPeak): Feature {
  const properties = {
    kind: "peak",
    name: peak.name ?? `${formatNumber(peak.elevation, 0)} m`,
    azimuth: roundTo(peak.azimuth, ANGLE_DECIMALS),
    angle: roundTo(peak.angle, ANGLE_DECIMALS),
    distance: roundTo(peak.distance, METER_DECIMALS),
    elevation: roundTo(peak.elevation, METER_DECIMALS),
  };
  return { properties, geometry: pointAt(peak, peak.elevation) };
}

function pointAt(place: LatLon, altitude: number): object {
  return { type: "Point", coordinates: positionOf(place, altitude) };
}

function positionOf({ lat, lon }: LatLon, altitude: number): Position {
  return [roundTo(lon, DEGREE_DECIMALS), roundTo(lat, DEGREE_DECIMALS), roundTo(altitude, METER_DECIMALS)];
}
