import { checkRange } from "../../base/checks.ts";
import { blamingOption } from "../../base/OptionError.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { boundsAt } from "../../geo/bounds.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { clamp, hypot, modulo } from "../../math/mod.ts";
import { type GroundPiece, isVoidPiece } from "../ground/GroundPiece.ts";
import { heightsAlong } from "../ground/walkGround.ts";
import { walkSurface, type Water, type WaterOptions } from "../ground/water.ts";
import { CAUTIONS, cautionsOf } from "../itm/cautions.ts";
import { freeSpaceLoss } from "../itm/decibels.ts";
import { type Geometry, geometryOf, horizonPointsOf, type Span } from "../itm/geometry.ts";
import { lossOver, type RadioMode } from "../itm/loss.ts";
import { type Medium, mediumOf, type MediumOptions } from "../itm/medium.ts";
import { checkHeights, lossOverVoid, lossWithCautions, type PathLoss } from "../itm/pathLoss.ts";
import { Profile } from "../itm/Profile.ts";
import { type LineOfSight, traceSight } from "../lineOfSight.ts";
import { aimAlong } from "./aim.ts";
import { type EndClutter, linkClutter } from "./clutter/ends.ts";
import {
  type Equipment,
  mastOf,
  mediumIn,
  type PlacedTransmitter,
  receiverOf,
  senderOf,
  STEP_LIMITS,
} from "./equipment.ts";
import { withCrestLoss } from "./knifeEdges.ts";
import { rowSpacing } from "./mapGround.ts";
import { wholePathOf, withObstacles } from "./obstacles.ts";
import { handedOver, MODEL_RANGE, shortRangeLoss } from "./shortRange.ts";
import { fieldStrengthOf } from "./units.ts";

/** A link's budget. What is not known, as behind a void, is NaN. */
export interface RadioLink {
  /** In metres. */
  readonly distance: number;
  /** The receiver's degrees clockwise from north, as seen from the transmitter. */
  readonly azimuth: number;
  /** The degrees above the level at which to aim: at the receiver or, if that is hidden, at the radio horizon. */
  readonly angle: number;
  /** The transmitter's degrees clockwise from north, as seen from the receiver. */
  readonly targetAzimuth: number;
  /** The degrees above the level at which to aim the receiver's antenna. */
  readonly targetAngle: number;
  /** The path's loss in decibels, with that of any clutter and the extra loss. */
  readonly loss: number;
  /** The clutter around the transmitter, if it has any class. */
  readonly clutter?: EndClutter;
  /** The clutter around the receiver, if it has any class. */
  readonly targetClutter?: EndClutter;
  /** The decibels that were added to the loss by choice, if any were. */
  readonly extraLoss?: number;
  /** What it would be in empty space. */
  readonly freeSpaceLoss: number;
  /** The dBm radiated toward the receiver, with the antenna's gain: the EIRP. */
  readonly radiated: number;
  /** The field at the receiver's antenna, in dBµV/m. */
  readonly fieldStrength: number;
  /** The dBm at the receiver's input. */
  readonly received: number;
  /** The least dBm that the receiver needs. */
  readonly sensitivity: number;
  /** The decibels by which it gets more than that. */
  readonly margin: number;
  /** Which part of the model gave the loss. It goes by distance, so it may be "line-of-sight" through a mountain. */
  readonly mode: RadioMode;
  /** Whether the ground stands between the antennas. */
  readonly path: "clear" | "obstructed" | "unknown";
  /** The ways in which the path is outside what the model was made for. */
  readonly warnings: readonly string[];
  /** The line of sight and its Fresnel zone, with radio refraction. */
  readonly sight: LineOfSight;
}

const PATHS = { visible: "clear", hidden: "obstructed", unknown: "unknown" } as const;

/** The way from one place to another. */
export interface LinkGround {
  readonly leg: ReturnType<typeof Geodesic.between>;
  readonly pieces: GroundPiece[];
  readonly water: Water | undefined;
}

/** The metres that a link may span. */
export const LINK_LENGTHS = { min: 1, max: 2_000_000 };

/** The metres between the points of a profile over a lattice. */
export function stepOver(lattice: Lattice, lat: number): number {
  return clamp(rowSpacing(lattice, lat), STEP_LIMITS.min, STEP_LIMITS.max);
}

/** Predicts one link. The geoid must be loaded if a height is above the ellipsoid. */
export function radioLink(source: Terrain, from: PlacedTransmitter, to: LatLon, options: Equipment): RadioLink {
  const { waterLevel, frequency, onWarning } = options;
  // The line of sight gives the same warnings of water.
  const ground = groundBetween(source, from.at, to, { waterLevel });
  const { budget, masts } = budgetOver(source, ground, from, to, options);
  const sight = traceSight(source, {
    from: from.at,
    to,
    ...masts,
    frequency,
    waterLevel,
    onWarning,
    refraction: "radio",
  });
  return { ...budget, path: PATHS[sight.verdict], sight };
}

/** A link over ground that has been walked, without its line of sight, and its antennas' metres above the ground. */
export function budgetOver(
  source: Terrain,
  ground: LinkGround,
  from: PlacedTransmitter,
  to: LatLon,
  options: Equipment,
): { budget: Omit<RadioLink, "path" | "sight">; masts: { fromHeight: number; toHeight: number } } {
  const medium = mediumIn(options);
  const receiver = receiverOf(options);
  const sender = senderOf(from, options);
  const { leg, pieces, water } = ground;
  const distance = leg.length;
  const fromHeight = mastOf(source, "transmitter", sender, water).height;
  const toHeight = mastOf(source, "receiver", { at: to, height: receiver.height }, water).height;
  const { sensitivity } = options;

  const grids = [sender.at, to].flatMap((end) => source.gridsIn(boundsAt(end)).slice(0, 1));
  const fineGrids = new Set(pieces.filter(({ fineGrid }) => fineGrid).map(({ fineGrid }) => fineGrid!));
  const step = [...grids, ...fineGrids].reduce((least, grid) => Math.min(least, stepOver(grid, to.lat)), Infinity);
  const isOverFineGround = fineGrids.size > 0;
  // An obstacle needs a point between the ends.
  const last = Math.max(Math.ceil(distance / step), isOverFineGround ? 2 : 1);
  const grounds = heightsAlong(pieces, new Array<number>(last + 1).fill(0).map((_, i) => distance * i / last));
  const { masts, added, parts, cautions } = linkClutter(source, [
    { at: sender.at, name: from.name, height: fromHeight, named: from.clutter ?? options.clutter },
    { at: to, name: options.targetName, height: toHeight, named: options.targetClutter },
  ], options);
  const tips = { from: grounds[0] + masts.fromHeight, toOver: (ground: number) => ground + masts.toHeight };
  const fine = isOverFineGround ? withObstacles(new Float64Array(grounds), distance / last, pieces, tips) : undefined;
  const heights = fine ? wholePathOf(fine) : grounds;
  // A void may be narrower than a step.
  if (pieces.some(isVoidPiece)) heights[0] = NaN;
  const { loss: overTerrain, mode, warnings } = lossAlong(medium, heights, distance, masts, fine?.crests);
  const loss = overTerrain + added;
  // The model's own free space leaves out the slant.
  const rise = mode === "short-range" ? heights[last] + toHeight - heights[0] - fromHeight : 0;
  const azimuth = modulo(leg.azimuth, 360);
  const angle = aimAlong(heights, distance, fromHeight, toHeight);
  const targetAzimuth = modulo(Geodesic.between(to, sender.at).azimuth, 360);
  const targetAngle = aimAlong(heights.toReversed(), distance, toHeight, fromHeight);
  const radiated = sender.radiatedToward(azimuth, angle);
  const received = radiated - loss + receiver.gainToward(targetAzimuth, targetAngle);
  const budget = {
    distance,
    azimuth,
    angle,
    targetAzimuth,
    targetAngle,
    loss,
    ...parts,
    freeSpaceLoss: freeSpaceLoss(medium.frequency, hypot(distance, rise)),
    radiated,
    fieldStrength: fieldStrengthOf(radiated - loss, medium.frequency),
    received,
    sensitivity,
    margin: received - sensitivity,
    mode,
    warnings: [...cautions, ...warnings],
  };
  return { budget, masts: { fromHeight, toHeight } };
}

/**
 * The loss over heights at even steps along some metres. `crests` marks those that stand for obstacles of fine grids.
 * RadioRay finds the same for all the points of a map's ray.
 */
export function lossAlong(
  options: MediumOptions,
  heights: readonly number[],
  distance: number,
  masts: Omit<Span, "last">,
  crests?: Uint8Array,
): PathLoss {
  const medium = mediumOf(options);
  const span = { last: heights.length - 1, ...masts };
  const profile = new Profile(checkHeights(heights), distance / span.last);
  if (profile.heights.some(Number.isNaN)) return lossOverVoid();
  const horizons = { ...span, ...horizonPointsOf(medium, profile, span) };
  const plain = geometryOf(medium, profile, horizons);
  const geometry = crests ? withCrestLoss(plain, medium.frequency, profile, horizons, crests) : plain;
  if (distance >= MODEL_RANGE) return lossWithCautions(medium, geometry);
  return {
    loss: handedOver(distance, shortRangeLoss(medium, profile, span), modelLossOrNaN(medium, geometry)),
    mode: "short-range",
    warnings: [
      "within 1 km, the loss is that of free space, the ground's reflection and knife edges, joined to the model",
    ],
  };
}

function modelLossOrNaN(medium: Medium, geometry: Geometry): number {
  return cautionsOf(medium, geometry) & CAUTIONS.thinAir.flag ? NaN : lossOver(medium, geometry).loss;
}

/** Walks the ground between the ends of a link. */
export function groundBetween(source: Terrain, from: LatLon, to: LatLon, options: WaterOptions): LinkGround {
  const leg = Geodesic.between(from, to);
  blamingOption("to", () => checkRange("link's length in metres", leg.length, LINK_LENGTHS.min, LINK_LENGTHS.max));
  return { leg, ...walkSurface(source, leg, options) };
}
