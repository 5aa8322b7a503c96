import { checkKeys, checkRange } from "../../base/checks.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { boundsAt } from "../../geo/bounds.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { LatLonPoint } from "../../geo/LatLonPoint.ts";
import { clamp, hypot, modulo } from "../../math/mod.ts";
import { loadGeoidFor } from "../curvature.ts";
import { isVoidPiece } from "../ground/GroundPiece.ts";
import { heightsAlong } from "../ground/walkGround.ts";
import { walkSurface } from "../ground/water.ts";
import { freeSpaceLoss } from "../itm/decibels.ts";
import type { MediumOptions } from "../itm/medium.ts";
import { type PathLoss, pathLoss } from "../itm/pathLoss.ts";
import { lineOfSight } from "../lineOfSight.ts";
import { rowSpacing } from "./mapGround.ts";
import { wholePathOf, withObstacles } from "./obstacles.ts";
import { mastOf, RADIO_KEYS, readRadioOptions, senderOf, STEP_LIMITS } from "./options.ts";
import type { RadioLink, RadioLinkOptions } from "./radio.ts";
import { MODEL_RANGE, shortRangeLoss } from "./shortRange.ts";

const MAX_DISTANCE = 2_000_000;

/** The metres between the points of a profile over a lattice. */
export function stepOver(lattice: Lattice, lat: number): number {
  return clamp(rowSpacing(lattice, lat), STEP_LIMITS.min, STEP_LIMITS.max);
}

/** {@link radio} for one link. */
export async function radioLink(source: Terrain, options: RadioLinkOptions): Promise<RadioLink> {
  checkKeys(options, [...RADIO_KEYS, "to"]);
  const { medium, target, receiverGain, sensitivity } = readRadioOptions(options);
  const sender = senderOf({ at: options.at }, options, options.onWarning);
  const to = LatLonPoint.from(options.to);
  const leg = Geodesic.between(sender.at, to);
  const distance = checkRange("link's length in metres", leg.length, 1, MAX_DISTANCE);
  await loadGeoidFor(options.above, options.targetAbove);
  // The line of sight gives the same warnings of water.
  const { pieces, water } = walkSurface(source, leg, { waterLevel: options.waterLevel });
  const fromHeight = mastOf(source, "transmitter", sender, water).height;
  const toHeight = mastOf(source, "receiver", { at: to, height: target }, water).height;
  const { waterLevel, onWarning } = options;
  const sightOptions = {
    from: sender.at,
    to,
    fromHeight,
    toHeight,
    frequency: medium.frequency,
    waterLevel,
    onWarning,
  };
  const sight = lineOfSight(source, { ...sightOptions, refraction: "radio" });

  const grids = [sender.at, to].flatMap((end) => source.gridsIn(boundsAt(end)).slice(0, 1));
  const fineGrids = new Set(pieces.flatMap(({ fineGrid }) => fineGrid ?? []));
  const step = [...grids, ...fineGrids].reduce((least, grid) => Math.min(least, stepOver(grid, to.lat)), Infinity);
  const isOverFineGround = fineGrids.size > 0;
  // An obstacle needs a point between the ends.
  const last = Math.max(Math.ceil(distance / step), isOverFineGround ? 2 : 1);
  const grounds = heightsAlong(pieces, Array.from({ length: last + 1 }, (_, i) => distance * i / last));
  const tips = { from: grounds[0] + fromHeight, toOver: (ground: number) => ground + toHeight };
  const heights = isOverFineGround
    ? wholePathOf(withObstacles(new Float64Array(grounds), distance / last, pieces, tips))
    : grounds;
  // A void may be narrower than a step.
  if (pieces.some(isVoidPiece)) heights[0] = NaN;
  const { loss, mode, warnings } = lossAlong(medium, heights, distance, { fromHeight, toHeight });
  // The model's own free space leaves out the slant.
  const rise = mode === "short-range" ? heights[last] + toHeight - heights[0] - fromHeight : 0;
  const azimuth = modulo(leg.azimuth, 360);
  const radiated = sender.radiatedToward(azimuth);
  const received = radiated - loss + receiverGain;
  return {
    distance,
    azimuth,
    loss,
    freeSpaceLoss: freeSpaceLoss(medium.frequency, hypot(distance, rise)),
    radiated,
    received,
    sensitivity,
    margin: received - sensitivity,
    mode,
    warnings,
    sight,
  };
}

function lossAlong(
  medium: MediumOptions,
  heights: number[],
  distance: number,
  masts: { fromHeight: number; toHeight: number },
): PathLoss {
  const last = heights.length - 1;
  const step = distance / last;
  if (distance >= MODEL_RANGE || heights.some(Number.isNaN)) return pathLoss({ ...medium, heights, step, ...masts });
  const loss = shortRangeLoss(medium.frequency, heights, step, { last, ...masts });
  return {
    loss,
    mode: "short-range",
    warnings: [
      "within 1 km, free space and one knife edge are used in place of the model, which flatters low antennas",
    ],
  };
}
