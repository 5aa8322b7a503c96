// What several statements about a file's heights come to. The first that speaks of a matter decides it.
import type { SourceOptions } from "../../dted/CellCache.ts";
import type { Decision } from "../raster/Raster.ts";
import type { VerticalStatement } from "./verticalSystem.ts";

/** What heights are measured from, and how that was decided. */
export type DatumDecision = Decision & { value: "sea" | "ellipsoid" };

/** The metres up that one value stands for, and how that was decided. */
export interface UpwardUnit {
  readonly metres: number;
  readonly decision: Decision;
}

/** What the option says that heights are above, or else the statements. */
export function datumAmong(statements: readonly VerticalStatement[], { sourceAbove }: SourceOptions): DatumDecision {
  if (sourceAbove) return { value: sourceAbove, from: "--source-above" };
  const stated = statements.find(({ above }) => above);
  return { value: stated?.above ?? "sea", from: stated?.from ?? "assumed" };
}

/** A unit of some metres, which is turned over if the values are depths. */
export function upward(
  statements: readonly VerticalStatement[],
  metres: number,
  { value, from }: Decision,
): UpwardUnit {
  const isDepth = statements.find(({ isDepth }) => isDepth !== undefined)?.isDepth;
  if (isDepth) return { metres: -metres, decision: { value: `${value} of depth`, from } };
  return { metres, decision: { value, from } };
}
