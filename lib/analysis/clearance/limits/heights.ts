// How high a route is above the ground directly below it.
import {
  crossingsOf,
  type GroundPiece,
  heightOnPiece,
  isVoidPiece,
  pieceOf,
  summitOf,
} from "../../ground/GroundPiece.ts";
import type { Corridor } from "../Corridor.ts";
import { type FlightLeg, gradientOf } from "../Flight.ts";
import { addBreach, type Breach, GRAZING, type Reading } from "./breaches.ts";

/** The greatest height over the known ground, and the stretches above a ceiling. Both are exact on the bilinear ground. */
export function heightsAlong(
  legs: readonly FlightLeg[],
  corridor: Corridor,
  ceiling = Infinity,
): { greatest: Reading | undefined; breaches: Breach[] } {
  let greatest: Reading | undefined;
  const breaches: Breach[] = [];
  for (const leg of legs) {
    if (Number.isNaN(leg.from.altitude)) continue;
    for (const ground of corridor.piecesUnder(leg)) {
      if (isVoidPiece(ground)) continue;
      const heights = heightsOver(ground, leg);
      const { height, distance } = summitOf(heights);
      if (height > (greatest?.value ?? -Infinity)) greatest = { leg, along: distance, value: height };
      if (height <= ceiling + GRAZING) continue;
      for (const part of partsAbove(heights, ceiling)) {
        const summit = summitOf(part);
        const worst = { leg, along: summit.distance, value: summit.height, limit: ceiling };
        addBreach(breaches, { from: leg.start + part.from, to: leg.start + part.to, worst });
      }
    }
  }
  return { greatest, breaches };
}

/** The height of a leg over a piece of ground, which is a parabola too. A vertical leg is as high as its upper end. */
function heightsOver({ from, to, start, middle, end }: GroundPiece, leg: FlightLeg): GroundPiece {
  const first = leg.length > 0 ? leg.from.altitude : Math.max(leg.from.altitude, leg.to.altitude);
  const gradient = gradientOf(leg);
  return {
    from,
    to,
    start: first + gradient * from - start,
    middle: first + gradient * (from + to) / 2 - middle,
    end: first + gradient * to - end,
  };
}

function partsAbove(piece: GroundPiece, level: number): GroundPiece[] {
  if (piece.to === piece.from) return [piece];
  const ends = [piece.from, ...crossingsOf(piece, level), piece.to];
  const parts = ends.slice(1).map((to, i) => pieceOf(ends[i], to, (distance) => heightOnPiece(piece, distance)));
  return parts.filter(({ middle }) => middle > level);
}
