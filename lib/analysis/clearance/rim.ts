// The edge of a corridor, for drawing: the rim of each leg, less what lies inside another's.
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { clamp, cos, hypot, RADIANS, sin } from "../../math/mod.ts";
import { fixAlong, type FlightLeg, legsOf, lengthOf, stanceOn } from "./Flight.ts";

/** A route with more legs is drawn from this many even steps, since each leg is tried against every other. */
const MAX_LEGS = 40;
const ARC_STEPS = 24;
const SIDE_STEPS = 64;
/** A place on one leg's rim is hidden if it is nearer another leg than this share of the reach. */
const INSIDE = 0.998;

/** The lines that bound all the ground within some metres of a route. */
export function rimOf(allLegs: readonly FlightLeg[], reach: number): LatLon[][] {
  const legs = thinned(allLegs, reach);
  if (reach === 0 || !legs) return [];
  return legs.flatMap((leg) => {
    const lines: LatLon[][] = [[]];
    for (const place of ringAround(leg, reach)) {
      const isHidden = legs.some((other) => other !== leg && distanceTo(other, place) < INSIDE * reach);
      if (isHidden) lines.push([]);
      else lines.at(-1)!.push(place);
    }
    return lines.filter((line) => line.length > 1);
  });
}

/** Few legs that keep within a small share of the reach of the true ones, or undefined if there are none such. */
function thinned(legs: readonly FlightLeg[], reach: number): readonly FlightLeg[] | undefined {
  if (legs.length <= MAX_LEGS) return legs;
  const step = lengthOf(legs) / MAX_LEGS;
  const few = legsOf([Array.from({ length: MAX_LEGS + 1 }, (_, i) => fixAlong(legs, i * step))]);
  const strays = ({ from, start }: FlightLeg) =>
    distanceTo(few[Math.min(MAX_LEGS - 1, Math.floor(start / step) || 0)], from) > reach / 10;
  return legs.some(strays) ? undefined : few;
}

function ringAround(leg: FlightLeg, reach: number): LatLon[] {
  const off = (distance: number, turn: number): LatLon => {
    const stance = stanceOn(leg, distance);
    return new Geodesic(stance, stance.azimuth + turn).at(reach);
  };
  const shares = (count: number) => Array.from({ length: count }, (_, i) => i / count);
  return [
    ...shares(SIDE_STEPS).map((share) => off(share * leg.length, -90)),
    ...shares(ARC_STEPS).map((share) => off(leg.length, -90 + 180 * share)),
    ...shares(SIDE_STEPS).map((share) => off((1 - share) * leg.length, 90)),
    ...shares(ARC_STEPS).map((share) => off(0, 90 + 180 * share)),
    off(0, -90),
  ];
}

function distanceTo(leg: FlightLeg, place: LatLon): number {
  const { length, azimuth } = Geodesic.between(leg.from, place);
  const turn = (azimuth - leg.line.azimuthAt(0)) * RADIANS;
  const ahead = length * cos(turn);
  return hypot(ahead - clamp(ahead, 0, leg.length), length * sin(turn));
}
