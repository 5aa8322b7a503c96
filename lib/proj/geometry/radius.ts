import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { RADIANS } from "../../math/mod.ts";
import type { Chart } from "./chart.ts";

const EARTH_RADIUS = Ellipsoid.WGS_84.radius;

/** A circle as it was given. */
interface Circle {
  readonly center: LatLon;
  readonly size: number;
  readonly unit: Length;
}

/** A circle's radius in a chart's own coordinates: degrees of arc on a planet, or the unit of a plane. */
export function radiusOn({ domain, sphereRadius = EARTH_RADIUS }: Chart, { center, size, unit }: Circle): number {
  if (unit === Length.DECIMAL_DEGREE) return size;
  const degreesOnEarth = unit.toRadians(size) / RADIANS;
  if (unit === Length.RADIAN) return degreesOnEarth;
  if (domain.kind !== "plane") return degreesOnEarth * (EARTH_RADIUS / sphereRadius);
  const planeUnit = domain.unit ?? (couldBeDegrees(center) ? Length.DECIMAL_DEGREE : Length.METER);
  return planeUnit === Length.DECIMAL_DEGREE ? degreesOnEarth : planeUnit.fromMeters(unit.toMeters(size));
}

/** The radius of the sphere that stands for an ellipsoid. All the named ones are the same Earth. */
export function sphereRadiusOf(ellipsoid: Ellipsoid): number {
  return Ellipsoid.ALL.includes(ellipsoid) ? EARTH_RADIUS : ellipsoid.radius;
}

function couldBeDegrees({ lat, lon }: LatLon): boolean {
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 720;
}
