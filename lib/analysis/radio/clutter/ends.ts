// The clutter at an end of a path, and its effect on that path.
import { show } from "../../../base/checks.ts";
import type { Terrain } from "../../../elevation/Terrain.ts";
import type { ClutterClass } from "../../../formats/landCover/legend.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import { clutterCautions, noLandCoverAt } from "./cautions.ts";
import { heightGainLoss } from "./heightGain.ts";
import { clutterAt, type ClutterOptions } from "./surroundings.ts";

/** The clutter around one antenna. */
export interface EndClutter {
  /** Its class. */
  readonly class: ClutterClass;
  /** The metres from the ground to its top. */
  readonly height: number;
  /** The decibels that it adds to a path from its top; 0 if the antenna is that high. */
  readonly loss: number;
}

/** An antenna, with its metres above the ground and any class that the user names for it. */
export interface PathEnd {
  readonly at: LatLon;
  readonly name?: string;
  readonly height: number;
  readonly named: ClutterClass | undefined;
}

/** An end as the model must take it. */
export interface ClutteredEnd {
  /** The metres above the ground at which the path ends: the antenna's, or the clutter's if that is higher. */
  readonly pathHeight: number;
  /** The decibels to add to that path's loss. */
  readonly loss: number;
  readonly clutter: EndClutter | undefined;
  readonly warnings: readonly string[];
}

/** What the clutter at both ends, and the extra loss, do to a link. */
export interface LinkClutter {
  /** The metres above the ground between which the model finds the loss. */
  readonly masts: { readonly fromHeight: number; readonly toHeight: number };
  /** The decibels to add to that loss. */
  readonly added: number;
  /** What they are made of. */
  readonly parts: { readonly clutter?: EndClutter; readonly targetClutter?: EndClutter; readonly extraLoss?: number };
  readonly cautions: readonly string[];
}

type Options = ClutterOptions & { readonly frequency: number };

/** Finds the clutter at a link's transmitter and at its receiver. */
export function linkClutter(source: Terrain, ends: readonly [PathEnd, PathEnd], options: Options): LinkClutter {
  const { extraLoss = 0 } = options;
  const from = clutteredEnd(source, "transmitter", ends[0], options);
  const to = clutteredEnd(source, "receiver", ends[1], options);
  return {
    masts: { fromHeight: from.pathHeight, toHeight: to.pathHeight },
    added: from.loss + to.loss + extraLoss,
    parts: {
      ...from.clutter && { clutter: from.clutter },
      ...to.clutter && { targetClutter: to.clutter },
      ...extraLoss > 0 && { extraLoss },
    },
    cautions: [...new Set([...from.warnings, ...to.warnings])],
  };
}

/** Finds the clutter at one end. `role` is what cautions call it, if it has no name. */
export function clutteredEnd(
  source: Terrain,
  role: string,
  { at, name, height, named }: PathEnd,
  options: Options,
): ClutteredEnd {
  const clutter = clutterAt(at, named, options);
  if (!clutter) {
    const warnings = options.landCover ? [noLandCoverAt(name === undefined ? `the ${role}` : show(name))] : [];
    return { pathHeight: height, loss: 0, clutter, warnings };
  }
  const loss = heightGainLoss(clutter, height, options.frequency);
  return {
    pathHeight: Math.max(height, clutter.height),
    loss,
    clutter: { ...clutter, loss },
    warnings: clutterCautions(loss > 0 ? [clutter] : [], source, options.frequency),
  };
}
