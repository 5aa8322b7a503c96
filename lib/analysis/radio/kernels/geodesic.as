// One line over the ellipsoid at a time. It gives the same bits as geo/Geodesic.ts, which explains it.
import { atan2, cos, sin } from "./trigonometry";

const RADIANS = Math.PI / 180;
const ARC_ROUNDS = 4;

let flattening: f64 = 0, polarRadius: f64 = 0, secondEccentricitySquared: f64 = 0;
let startLon: f64 = 0, sinLat: f64 = 0, cosLat: f64 = 0, sinAzimuth: f64 = 0, cosAzimuth: f64 = 0;
let startArc: f64 = 0, sinNode: f64 = 0, metersPerArc: f64 = 0, b: f64 = 0;

/** The place that `goTo` last found. */
export let lat: f64 = 0, lon: f64 = 0;

export function setEllipsoid(inverseFlattening: f64, radius: f64, eccentricitySquared: f64): void {
  flattening = 1.0 / inverseFlattening;
  polarRadius = radius;
  secondEccentricitySquared = eccentricitySquared / (1.0 - eccentricitySquared);
}

@inline function hypot(x: f64, y: f64): f64 {
  return sqrt(x * x + y * y);
}

export function setLine(fromLat: f64, fromLon: f64, azimuth: f64): void {
  const y = (1.0 - flattening) * sin(fromLat * RADIANS);
  const x = cos(fromLat * RADIANS);
  startLon = fromLon;
  sinLat = y / hypot(x, y);
  cosLat = x / hypot(x, y);
  sinAzimuth = sin(azimuth * RADIANS);
  cosAzimuth = cos(azimuth * RADIANS);
  startArc = atan2(sinLat, cosLat * cosAzimuth);
  sinNode = cosLat * sinAzimuth;
  const u = (1.0 - sinNode * sinNode) * secondEccentricitySquared;
  metersPerArc = polarRadius * (1.0 + u / 16384 * (4096.0 + u * (u * (320.0 - 175.0 * u) - 768)));
  b = u / 1024 * (256.0 + u * (u * (74.0 - 47.0 * u) - 128));
}

/** Finds the place some metres along the line, which are more than 0. */
export function goTo(distance: f64): void {
  const arc = arcAt(distance);
  const sinArc = sin(arc);
  const cosArc = cos(arc);
  const east = sinArc * sinAzimuth;
  const along = cosLat * cosArc - sinLat * sinArc * cosAzimuth;
  const height = sinLat * cosArc + cosLat * sinArc * cosAzimuth;
  lat = atan2(height, (1.0 - flattening) * hypot(east, along)) / RADIANS;
  lon = startLon + (atan2(east, along) - longitudeLag(arc)) / RADIANS;
}

function arcAt(distance: f64): f64 {
  const rough = distance / metersPerArc;
  let arc = rough;
  for (let i = 0; i < ARC_ROUNDS; i++) {
    const next = rough + arcExcess(arc);
    if (next == arc) break;
    arc = next;
  }
  return arc;
}

function arcExcess(arc: f64): f64 {
  const mid = cos(2.0 * startArc + arc);
  const sine = sin(arc);
  const third = b / 6 * mid * (4.0 * sine * sine - 3) * (4.0 * mid * mid - 3);
  return b * sine * (mid + b / 4 * (cos(arc) * (2.0 * mid * mid - 1) - third));
}

function longitudeLag(arc: f64): f64 {
  const cosNodeSquared = 1.0 - sinNode * sinNode;
  const c = flattening / 16 * cosNodeSquared * (4.0 + flattening * (4.0 - 3.0 * cosNodeSquared));
  const mid = cos(2.0 * startArc + arc);
  return (1.0 - c) * flattening * sinNode * (arc + c * sin(arc) * (mid + c * cos(arc) * (2.0 * mid * mid - 1)));
}
