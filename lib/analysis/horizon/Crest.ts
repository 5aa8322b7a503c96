import { clamp } from "../../math/mod.ts";
import { type GroundPiece, heightOnPiece, isVoidPiece } from "../ground/GroundPiece.ts";
import type { HorizonGap } from "./HorizonPoint.ts";

/** Ground within this many metres is under the observer's feet, where rounding would decide its angle. */
const UNDERFOOT = 0.1;

/** The ground that stands highest in the eye, of all that it has been shown in one direction. */
export class Crest {
  /** The tangent of its angle. Until some ground is known, the eye looks down at its own feet. */
  slope = -Infinity;
  distance = 0;
  elevation: number;
  readonly #eye: number;
  readonly #drop: number;
  readonly #gaps: { from: number; to: number }[] = [];

  /** The eye and the ground under it are in metres above sea level, and the drop is for each square metre. */
  constructor({ eye, ground }: { readonly eye: number; readonly ground: number }, drop: number) {
    this.#eye = eye;
    this.#drop = drop;
    this.elevation = ground;
  }

  /** The ground without heights, if there was any. */
  get gap(): HorizonGap | undefined {
    if (this.#gaps.length === 0) return undefined;
    let distance = Infinity;
    let elevation = Infinity;
    for (const { from, to } of this.#gaps) {
      distance = Math.min(distance, from);
      elevation = Math.min(elevation, this.lowestSightBetween(from, to));
    }
    return { distance, elevation: Number.isFinite(this.slope) ? elevation : this.elevation };
  }

  /** The least metres above sea level of the ray over the crest, between two distances. Lower ground cannot show. */
  lowestSightBetween(from: number, to: number): number {
    const { slope } = this;
    if (slope === -Infinity) return slope;
    const lowest = slope >= 0 ? from : clamp(-slope / (2 * this.#drop), from, to);
    return this.#eye + lowest * (slope + this.#drop * lowest);
  }

  /** Takes in a piece of ground. Pieces may come in any order. */
  add(piece: GroundPiece): void {
    const { from, to, start, middle, end } = piece;
    if (to <= UNDERFOOT) return;
    if (isVoidPiece(piece)) return this.addGap(from, to);
    const nearest = Math.max(from, UNDERFOOT);
    this.#addSpot(nearest, nearest === from ? start : heightOnPiece(piece, nearest));
    this.#addSpot(to, end);

    // Seen from the eye, the piece is a + b·d + c·d². A ray touches that where d² = a / c.
    const length = to - from;
    const bend = 2 * (start + end - 2 * middle) / (length * length);
    const c = bend - this.#drop;
    if (!(c < 0)) return;
    const a = start - this.#eye - from * (end - start) / length + bend * from * to;
    const touching = Math.sqrt(a / c);
    if (touching > nearest && touching < to) this.#addSpot(touching, heightOnPiece(piece, touching));
  }

  /** Takes in a stretch that has no heights. */
  addGap(from: number, to: number): void {
    const last = this.#gaps.at(-1);
    if (last?.to === from) last.to = to;
    else this.#gaps.push({ from, to });
  }

  #addSpot(distance: number, elevation: number): void {
    const slope = (elevation - this.#eye) / distance - this.#drop * distance;
    const isHigher = slope > this.slope || (slope === this.slope && distance < this.distance);
    if (!isHigher) return;
    this.slope = slope;
    this.distance = distance;
    this.elevation = elevation;
  }
}
