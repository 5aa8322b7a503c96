import type { PostGrid } from "../../elevation/ElevationSource.ts";
import { lerp } from "../../math/mod.ts";

/** A stretch of a path on which the ground is one parabola, as it is across one square of posts. */
export interface GroundPiece {
  /** The metres from the start of the path at which it begins and ends. */
  readonly from: number;
  readonly to: number;
  /** The heights at its start, halfway and at its end. All are NaN over a void or outside the data. */
  readonly start: number;
  readonly middle: number;
  readonly end: number;
  /** The fine grid that it lies on or beside, if any, whose crests even steps would lose. */
  readonly fineGrid?: PostGrid;
}

/** Whether a piece has no heights. */
export function isVoidPiece({ middle }: GroundPiece): boolean {
  return Number.isNaN(middle);
}

/** The height at a distance along the path. */
export function heightOnPiece(piece: GroundPiece, distance: number): number {
  const { slope, bend } = termsOf(piece);
  const share = (distance - piece.from) / (piece.to - piece.from);
  return piece.start + share * (slope + share * bend);
}

/** The piece that a function of distance makes between two distances. It is exact if that is a parabola. */
export function pieceOf(
  from: number,
  to: number,
  heightAt: (distance: number) => number,
  fineGrid?: PostGrid,
): GroundPiece {
  return { from, to, start: heightAt(from), middle: heightAt((from + to) / 2), end: heightAt(to), fineGrid };
}

/** The ground of a piece, measured from a ray or a route that is straight or a parabola. */
export function pieceAbove(piece: GroundPiece, lineAt: (distance: number) => number): GroundPiece {
  const { from, to, start, middle, end } = piece;
  return { from, to, start: start - lineAt(from), middle: middle - lineAt((from + to) / 2), end: end - lineAt(to) };
}

/** The distance of a piece's crest, if it has one between its ends. */
export function crestOf(piece: GroundPiece): number | undefined {
  const { slope, bend } = termsOf(piece);
  const share = -slope / (2 * bend);
  return bend < 0 && share > 0 && share < 1 ? lerp(piece.from, piece.to, share) : undefined;
}

/** The highest point of a piece. */
export function summitOf(piece: GroundPiece): { distance: number; height: number } {
  const crest = crestOf(piece);
  if (crest !== undefined) return { distance: crest, height: heightOnPiece(piece, crest) };
  const { from, to, start, end } = piece;
  return end > start ? { distance: to, height: end } : { distance: from, height: start };
}

/** The distances between a piece's ends at which it passes through a height, in order. */
export function crossingsOf(piece: GroundPiece, height: number): number[] {
  const { slope, bend } = termsOf(piece);
  const offset = piece.start - height;
  // This form of the roots stays exact as the bend goes to nothing.
  const root = Math.sqrt(slope * slope - 4 * bend * offset);
  const half = -(slope + (slope < 0 ? -root : root)) / 2;
  const shares = [offset / half, half / bend].filter((share) => share > 0 && share < 1);
  return shares.sort((a, b) => a - b).map((share) => lerp(piece.from, piece.to, share));
}

/** The height is start + slope × share + bend × share², where the share runs from 0 to 1. */
function termsOf({ start, middle, end }: GroundPiece): { slope: number; bend: number } {
  const bend = 2 * (start + end - 2 * middle);
  return { slope: end - start - bend, bend };
}
