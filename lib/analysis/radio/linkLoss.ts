// The loss of one link at any distance. RadioRay finds the same for all the points of a map's ray.
import { CAUTIONS, cautionsOf } from "../itm/cautions.ts";
import { type Geometry, geometryOf, horizonPointsOf, type Span } from "../itm/geometry.ts";
import { lossOver } from "../itm/loss.ts";
import { type Medium, mediumOf, type MediumOptions } from "../itm/medium.ts";
import { checkHeights, lossOverVoid, lossWithCautions, type PathLoss } from "../itm/pathLoss.ts";
import { Profile } from "../itm/Profile.ts";
import { withCrestLoss } from "./knifeEdges.ts";
import { handedOver, MODEL_RANGE, shortRangeLoss } from "./shortRange.ts";

/** The loss over heights at even steps along some metres. `crests` marks those that stand for obstacles of fine grids. */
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
