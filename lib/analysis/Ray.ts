import { lerp } from "../math/mod.ts";
import { crestOf, crossingsOf, type GroundPiece, heightOnPiece, pieceAbove, summitOf } from "./ground/GroundPiece.ts";

/** A place on a walk. */
export interface GroundSpot {
  readonly distance: number;
  readonly elevation: number;
}

/** The ends of a ray in metres above sea level, and what bends and widens it. */
interface RayShape {
  readonly length: number;
  readonly start: number;
  readonly end: number;
  /** The metres by which the ground falls away, for each square metre of distance. */
  readonly drop: number;
  /** In metres; 0 for light. */
  readonly wavelength: number;
}

/** Rounding must not hide level ground from an eye that lies on it. */
const GRAZING = 1e-4;
/** The tightest place in the Fresnel zone is sought at this many places in each piece, besides its crest. */
const ZONE_SAMPLES = 4;

/** A straight ray over the curved Earth, judged against the pieces of a walk. */
export class Ray {
  readonly #shape: RayShape;

  constructor(shape: RayShape) {
    this.#shape = shape;
  }

  /** Its metres above sea level, which sag as the Earth bulges beneath it. */
  heightAt(distance: number): number {
    const { length, start, end, drop } = this.#shape;
    return start + (end - start) * distance / length - drop * this.#spreadAt(distance);
  }

  /** The radius of its first Fresnel zone. */
  zoneRadiusAt(distance: number): number {
    return Math.sqrt(this.#shape.wavelength * this.#spreadAt(distance) / this.#shape.length);
  }

  /** Where between the ends the ground comes nearest it, or rises farthest above it. */
  leastClearance(pieces: readonly GroundPiece[]): GroundSpot | undefined {
    return this.#least(pieces, 1, ({ distance, elevation }) => this.heightAt(distance) - elevation);
  }

  /** Where the clearance is the least share of the zone's radius. */
  tightestInZone(pieces: readonly GroundPiece[]): GroundSpot | undefined {
    const share = ({ distance, elevation }: GroundSpot) =>
      (this.heightAt(distance) - elevation) / this.zoneRadiusAt(distance);
    return this.#least(pieces, ZONE_SAMPLES, share);
  }

  /** Where the ground first rises above it. */
  firstObstruction(pieces: readonly GroundPiece[]): GroundSpot | undefined {
    for (const piece of pieces) {
      const above = this.#measured(piece);
      if (!(summitOf(above).height > GRAZING)) continue;
      const distance = above.start > GRAZING ? piece.from : crossingsOf(above, GRAZING)[0] ?? piece.from;
      return { distance, elevation: heightOnPiece(piece, distance) };
    }
    return undefined;
  }

  /** Whether it passes below sea level over ground that is lower still. */
  dipsBelowSea(pieces: readonly GroundPiece[]): boolean {
    return pieces.some(({ from, start }) => this.heightAt(from) < 0 && start <= this.heightAt(from));
  }

  #spreadAt(distance: number): number {
    return Math.max(0, distance * (this.#shape.length - distance));
  }

  #measured(piece: GroundPiece): GroundPiece {
    return pieceAbove(piece, (distance) => this.heightAt(distance));
  }

  /** The known place between the ends where a measure is least, among each piece's ends, its crest and some parts. */
  #least(pieces: readonly GroundPiece[], parts: number, measure: (spot: GroundSpot) => number): GroundSpot | undefined {
    let best: GroundSpot | undefined;
    let least = Infinity;
    for (const piece of pieces) {
      const distances = Array.from({ length: parts + 1 }, (_, i) => lerp(piece.from, piece.to, i / parts));
      distances.push(crestOf(this.#measured(piece)) ?? (piece.from + piece.to) / 2);
      for (const distance of distances) {
        const spot = { distance, elevation: heightOnPiece(piece, distance) };
        const isBetweenEnds = distance > GRAZING && distance < this.#shape.length - GRAZING;
        if (!isBetweenEnds || !(measure(spot) < least)) continue;
        best = spot;
        least = measure(spot);
      }
    }
    return best;
  }
}
