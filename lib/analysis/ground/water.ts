import { checkRange } from "../../base/checks.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { blamingOption } from "../../base/OptionError.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import type { Bounds } from "../../geo/bounds.ts";
import { wrapDegrees } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { crossingsOf, type GroundPiece, heightOnPiece, pieceOf } from "./GroundPiece.ts";
import { type Leg, walkGround } from "./walkGround.ts";

/** How water is treated by the questions that look or fly over it. */
export interface WaterOptions {
  /**
   * The metres above sea level up to which the ground is under water. By default that is 0 if some of the ground is
   * deeper than any dry land, and otherwise all is dry.
   */
  waterLevel?: number | string;
  /** Hears what was assumed of the water. By default, nothing does. */
  onWarning?: WarningListener;
}

/** The surface of the water. */
export interface Water {
  readonly level: number;
  /** Whether it was found from a sea floor, and so spares the dry basins. */
  readonly isFound: boolean;
}

/** The shore of the Dead Sea, the lowest land, is at about -440 m. */
export const SEA_FLOOR_DEPTH = -500;

/** Boxes with land or a lake below sea level, and no sea. */
const DRY_BASINS: Readonly<Record<string, Bounds>> = {
  "Dead Sea": { west: 35.2, south: 30.3, east: 35.9, north: 33.2 },
  "Salton": { west: -116.5, south: 32.2, east: -115, north: 34 },
  "Death Valley": { west: -117.4, south: 35.7, east: -116.4, north: 36.9 },
  "Qattara": { west: 24.5, south: 28.5, east: 31.2, north: 30.6 },
  "Danakil": { west: 39.9, south: 13, east: 40.9, north: 14.5 },
  "Turpan": { west: 88, south: 42, east: 90.5, north: 43.2 },
};
const BASIN_BOXES = Object.values(DRY_BASINS);

/** Whether low ground at a place is cut off from the sea. */
export function isInDryBasin(lat: number, lon: number): boolean {
  const wrapped = wrapDegrees(lon);
  return BASIN_BOXES.some((box) => lat >= box.south && lat <= box.north && wrapped >= box.west && wrapped <= box.east);
}

/** The water that the options set, or else the sea if there is a sea floor, which is asked only then. */
export function waterFor({ waterLevel, onWarning }: WaterOptions, hasSeaFloor: () => boolean): Water | undefined {
  if (waterLevel !== undefined) {
    const level = blamingOption("waterLevel", () => checkRange("water level", Length.parse(waterLevel), -12_000, 9000));
    return { level, isFound: false };
  }
  if (!hasSeaFloor()) return undefined;
  onWarning?.("The heights include a sea floor, so the sea's surface is taken as 0 m; --water-level sets it");
  return { level: 0, isFound: true };
}

/** The height of the ground at a place, or of the water above it. A void stays a void. */
export function surfaceAt(water: Water | undefined, ground: number, lat: number, lon: number): number {
  if (!water || !(ground < water.level)) return ground;
  return water.isFound && isInDryBasin(lat, lon) ? ground : water.level;
}

/** Warns that rays were judged below sea level, where there may be water that the heights do not show. */
export function warnOfLowRays({ onWarning }: WaterOptions, subject: "Sight" | "The signal" = "Sight"): void {
  onWarning?.(
    `${subject} passes below sea level, over ground that is taken as dry; if it is water, give --water-level`,
  );
}

/** Whether some of the ground along a leg is the floor of a sea. */
export function crossesSeaFloor(pieces: readonly GroundPiece[], { line }: Leg): boolean {
  return pieces.some(({ from, start, end }) => {
    if (!(Math.min(start, end) < SEA_FLOOR_DEPTH)) return false;
    const { lat, lon } = line.at(from);
    return !isInDryBasin(lat, lon);
  });
}

/** The pieces of a walk with the water over them. A piece that crosses the shore is split there. */
export function flooded(pieces: GroundPiece[], { line }: Leg, water: Water | undefined): GroundPiece[] {
  if (!water) return pieces;
  return pieces.flatMap((piece) => {
    const ends = [piece.from, ...crossingsOf(piece, water.level), piece.to];
    return ends.slice(1).flatMap((to, i) => {
      if (to <= ends[i]) return [];
      const part = pieceOf(ends[i], to, (distance) => heightOnPiece(piece, distance), piece.fineGrid);
      if (!(part.middle < water.level)) return part;
      const { lat, lon } = line.at(part.from);
      return water.isFound && isInDryBasin(lat, lon) ? part : pieceOf(part.from, to, () => water.level);
    });
  });
}

/** The ground along a leg with the water over it, and that water. */
export function walkSurface(
  source: Terrain,
  leg: Leg,
  options: WaterOptions,
): { pieces: GroundPiece[]; water: Water | undefined } {
  readAhead(source)?.lines([leg]);
  const ground = walkGround(source, leg);
  const water = waterFor(options, () => crossesSeaFloor(ground, leg));
  return { pieces: flooded(ground, leg, water), water };
}
