// Cuts a corridor into slices across the route, and finds what is in each.
import { Geodesic } from "../../geo/Geodesic.ts";
import { wrapDegrees } from "../../geo/latLon.ts";
import type { Path } from "../../image/geometry.ts";
import { clamp, cos, lerp, RADIANS } from "../../math/mod.ts";
import type { GroundPlace } from "../corridor/GroundSearch.ts";
import { stadium, type Stance, strip } from "../corridor/plots.ts";
import { type GroundPiece, heightOnPiece, isVoidPiece, pieceAbove, pieceOf, summitOf } from "../ground/GroundPiece.ts";
import type { Corridor } from "./Corridor.ts";
import { altitudeOn, type FlightLeg, gradientOf, stanceOn } from "./Flight.ts";
import { type Approach, Slice, type SliceFacts } from "./Slice.ts";

export type { Approach, Slice };

/** A slice is as long as the posts are apart, but no less than this share of the corridor's reach. */
const SLICE_OF_REACH = 1 / 50;
/** A leg that is shorter than this share of the reach is judged at its lower end, since its sides are no truer. */
const LEAST_CLIMBING_LEG = 1 / 100;

/** The slices of one leg, in order. */
export function slicesOf(leg: FlightLeg, corridor: Corridor, onProgress: (distance: number) => void): Slice[] {
  const { reach } = corridor;
  if (leg.length < LEAST_CLIMBING_LEG * reach) {
    onProgress(leg.start);
    return [new Slice(shortLegSlice(leg, corridor))];
  }
  const count = Math.ceil(leg.length / Math.max(corridor.spacingUnder(leg), SLICE_OF_REACH * reach)) || 1;
  const slices = inEqualParts(corridor.piecesUnder(leg), count).map((pieces) => {
    onProgress(leg.start + pieces[0].from);
    const track = trackSlice(leg, pieces);
    return new Slice(reach === 0 ? track : widened(track, leg, corridor));
  });
  if (reach === 0) return slices;
  const behind = endSlice(leg, corridor, 0, corridor.ends.behind, slices[0].under);
  const ahead = endSlice(leg, corridor, leg.length, corridor.ends.ahead, slices.at(-1)!.under);
  return [new Slice(behind)].concat(slices, new Slice(ahead));
}

/** The pieces of a walk, cut and grouped into parts of one length. */
export function inEqualParts(pieces: readonly GroundPiece[], count: number): GroundPiece[][] {
  const start = pieces[0].from;
  const end = pieces.at(-1)!.to;
  if (count === 1) return [[...pieces]];
  let first = 0;
  return Array.from({ length: count }, (_, i) => {
    const from = lerp(start, end, i / count);
    const to = i === count - 1 ? end : lerp(start, end, (i + 1) / count);
    while (pieces[first].to <= from) first++;
    const part: GroundPiece[] = [];
    for (let at = first; at < pieces.length && pieces[at].from < to; at++) {
      const piece = pieces[at];
      part.push(pieceOf(Math.max(from, piece.from), Math.min(to, piece.to), (along) => heightOnPiece(piece, along)));
    }
    return part;
  });
}

/** What is straight under a stretch of a leg. */
function trackSlice(leg: FlightLeg, pieces: readonly GroundPiece[]): SliceFacts {
  const known = pieces.filter((piece) => !isVoidPiece(piece));
  const top = summitAbove(known, () => 0);
  const tightest = summitAbove(known, (distance) => altitudeOn(leg, distance));
  const placeOf = (distance: number, elevation: number): GroundPlace => {
    const { lat, lon } = leg.line.at(distance);
    return { elevation, lat, lon: wrapDegrees(lon) };
  };
  return {
    from: leg.start + pieces[0].from,
    to: leg.start + pieces.at(-1)!.to,
    under: top?.height ?? NaN,
    highest: top && placeOf(top.distance, top.height),
    nearest: tightest && {
      clearance: -tightest.height,
      distance: leg.start + tightest.distance,
      ...placeOf(tightest.distance, tightest.height + altitudeOn(leg, tightest.distance)),
    },
    hasVoid: known.length < pieces.length,
  };
}

function summitAbove(
  pieces: readonly GroundPiece[],
  levelAt: (distance: number) => number,
): { distance: number; height: number } | undefined {
  let best;
  for (const piece of pieces) {
    const summit = summitOf(pieceAbove(piece, levelAt));
    if (summit.height > (best?.height ?? -Infinity)) best = summit;
  }
  return best;
}

/** A slice of the track with the ground to each side of it. */
function widened(track: SliceFacts, leg: FlightLeg, corridor: Corridor): SliceFacts {
  const from = track.from - leg.start;
  const length = track.to - track.from;
  const stance = stanceOn(leg, from);
  const shape = strip(length, corridor.reach);
  const { top, hasVoid } = corridor.examine(shape, stance, leg);
  const gradient = gradientOf(leg);
  const tightest = Math.abs(gradient) > 0 ? corridor.examine(shape, stance, leg, gradient).top : top;
  let nearest = track.nearest;
  if (tightest && !Number.isNaN(leg.from.altitude)) {
    const distance = from + clamp(metersAhead(stance, tightest), 0, length);
    nearest = nearer(nearest, approachTo(tightest, leg, distance));
  }
  return { ...track, highest: higher(track.highest, top), nearest, hasVoid: hasVoid || track.hasVoid };
}

/** A short leg's whole corridor, round ends and all. One search in place of three makes a dense track quick. */
function shortLegSlice(leg: FlightLeg, corridor: Corridor): SliceFacts {
  const track = trackSlice(leg, corridor.piecesUnder(leg));
  const { top, hasVoid } = corridor.examine(stadium(leg.length, corridor.reach), stanceOn(leg, 0), leg);
  const lowerEnd = gradientOf(leg) < 0 ? leg.length : 0;
  const beside = top && !Number.isNaN(leg.from.altitude) ? approachTo(top, leg, lowerEnd) : undefined;
  return {
    ...track,
    highest: higher(track.highest, top),
    nearest: nearer(track.nearest, beside),
    hasVoid: hasVoid || track.hasVoid,
  };
}

function endSlice(leg: FlightLeg, corridor: Corridor, distance: number, shape: Path, under: number): SliceFacts {
  const { top, hasVoid } = corridor.examine(shape, stanceOn(leg, distance), leg);
  const nearest = top && !Number.isNaN(leg.from.altitude) ? approachTo(top, leg, distance) : undefined;
  return { from: leg.start + distance, to: leg.start + distance, under, highest: top, nearest, hasVoid };
}

function approachTo(ground: GroundPlace, leg: FlightLeg, distance: number): Approach {
  const { elevation, lat, lon } = ground;
  return { clearance: altitudeOn(leg, distance) - elevation, distance: leg.start + distance, elevation, lat, lon };
}

function metersAhead(stance: Stance, place: GroundPlace): number {
  const { length, azimuth } = Geodesic.between(stance, place);
  return length * cos((azimuth - stance.azimuth) * RADIANS);
}

/** The higher of two places, or the first of equals. */
export function higher(a: GroundPlace | undefined, b: GroundPlace | undefined): GroundPlace | undefined {
  return !a || (b && b.elevation > a.elevation) ? b : a;
}

/** The nearer of two approaches, or the first of equals. */
export function nearer(a: Approach | undefined, b: Approach | undefined): Approach | undefined {
  return !a || (b && b.clearance < a.clearance) ? b : a;
}
