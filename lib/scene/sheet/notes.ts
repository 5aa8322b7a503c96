// What a sheet says of itself, below the map.
import { groupDigits } from "../../base/text.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { markingsOf, sourceFacts } from "../../formats/sourceFacts.ts";
import type { Projection } from "../../proj/Projection.ts";
import { UTMProjection } from "../../proj/UTMProjection.ts";
import { formatMinutes, type Norths } from "./north.ts";
import { groundScales, innermost } from "./scale.ts";

/** A ruler could not tell a scale that is out by less than this share. */
const TRUE_ENOUGH = 0.0015;

/** The projection, the datums, and how true the scale is. */
export function projectionNotes(map: Projection, scale: number): string[] {
  const own = innermost(map);
  const { across, down } = groundScales(map);
  const isTrue = [across, down].every((each) => Math.abs(each / scale - 1) < TRUE_ENOUGH);
  const ratio = (denominator: number) => `1:${groupDigits(Number(denominator.toPrecision(4)))}`;
  const isUTM = own instanceof UTMProjection;
  const name = isUTM ? `UTM zone ${own.zone} ${own.northern ? "north" : "south"}` : own.name;
  const truth = isTrue || Number.isNaN(across + down)
    ? "The scale is true at the centre"
    : `At the centre the scale is ${ratio(across)} across and ${ratio(down)} down`;
  return [
    `Projection: ${name}. Datum: WGS 84. Heights: mean sea level.`,
    `${isUTM && isTrue ? "The scale is true" : truth} when printed at 100%.`,
  ];
}

/** The angle between the two norths. */
export function northNotes(norths: Norths | undefined): string[] {
  const angle = norths?.convergence;
  if (angle === undefined) return [];
  return [
    `At the centre, UTM grid north (GN) is ${formatMinutes(angle)} ${angle < 0 ? "west" : "east"} of true north (TN).`,
  ];
}

/** The files that the heights are from, their spacing and their accuracy, unless `told` has them, and any marking. */
export function sourceNotes(
  { visibleBounds }: Projection,
  sources: readonly ElevationSource[],
  paths: readonly string[],
  told: readonly string[],
): string[] {
  if (sources.length === 0) return [];
  const facts = sourceFacts(visibleBounds, sources, paths);
  const heights = facts.every((fact) => told.includes(fact)) ? [] : [`Source: ${facts.join("; ")}.`];
  return [...heights, ...markingsOf(visibleBounds, sources).map((each) => `The heights are marked ${each}.`)];
}
