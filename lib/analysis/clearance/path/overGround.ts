// A leg in MAVLink's terrain frame, as straight pieces.
import { lerp } from "../../../math/mod.ts";
import { type GroundPiece, heightOnPiece, isVoidPiece } from "../../ground/GroundPiece.ts";
import type { Levels } from "../altitudes.ts";
import { type Fix, type FlightLeg, legBetween, stanceOn } from "../Flight.ts";

/** A point of the ground's profile. */
interface Sample {
  readonly distance: number;
  readonly elevation: number;
}

/** Sampling the ground, and then thinning the samples, each stray from it by no more than this many metres. */
const MAX_SAG = 0.025;

/**
 * The pieces of a leg on which the height over the ground changes evenly from one end to the other. Across a void the
 * flight is taken as straight.
 */
export function overGround(leg: FlightLeg, ground: readonly GroundPiece[], levels: Levels): FlightLeg[] {
  const { from, to, length } = leg;
  if (length === 0) return [leg];
  const firstHeight = from.altitude - levels.baseOf("ground", from);
  const lastHeight = to.altitude - levels.baseOf("ground", to);
  const samples = ground.filter((piece) => !isVoidPiece(piece)).flatMap(samplesOf);
  const bends = bendsIn(samples).filter(({ distance }) => distance > 0 && distance < length);
  const between = bends.map(({ distance, elevation }): Fix => {
    const { lat, lon } = stanceOn(leg, distance);
    return { lat, lon, altitude: elevation + lerp(firstHeight, lastHeight, distance / length) };
  });
  const fixes = [from, ...between, to];
  return fixes.slice(1).map((end, i) => ({
    ...leg,
    ...legBetween(fixes[i], end, leg.role),
    isContinuation: i > 0 || leg.isContinuation,
    seconds: end === to ? leg.seconds : undefined,
  }));
}

/** A parabola's sag falls with the square of the number of chords. */
function samplesOf(piece: GroundPiece): Sample[] {
  const sag = Math.abs(piece.middle - (piece.start + piece.end) / 2);
  const chords = Math.ceil(Math.sqrt(sag / MAX_SAG)) || 1;
  return Array.from({ length: chords + 1 }, (_, i) => {
    const distance = lerp(piece.from, piece.to, i / chords);
    return { distance, elevation: heightOnPiece(piece, distance) };
  }).filter(({ elevation }) => !Number.isNaN(elevation));
}

/** The samples at which a line must bend to stay near all the others. */
function bendsIn(samples: readonly Sample[]): Sample[] {
  const bends: Sample[] = [];
  let anchor = samples[0];
  let slopes = { least: -Infinity, most: Infinity };
  for (let i = 1; i < samples.length; i++) {
    const sample = samples[i];
    const slopeTo = (offset: number) =>
      (sample.elevation + offset - anchor.elevation) / (sample.distance - anchor.distance);
    if (sample.distance > anchor.distance && (slopeTo(0) < slopes.least || slopeTo(0) > slopes.most)) {
      anchor = samples[i - 1];
      bends.push(anchor);
      slopes = { least: -Infinity, most: Infinity };
    }
    if (sample.distance <= anchor.distance) continue;
    slopes = { least: Math.max(slopes.least, slopeTo(-MAX_SAG)), most: Math.min(slopes.most, slopeTo(MAX_SAG)) };
  }
  return bends;
}
