// What a link, a map and a network say of their clutter.
import { NO_LAND_COVER, SURFACE_MODEL } from "../../analysis/radio/clutter/cautions.ts";
import type { EndClutter } from "../../analysis/radio/clutter/ends.ts";
import type { RadioLink } from "../../analysis/radio/link.ts";
import type { RadioSummary } from "../../analysis/radio/summary.ts";
import { show } from "../../base/checks.ts";
import type { HeightUnit } from "../../base/measures.ts";
import { formatNumber, plural } from "../../base/text.ts";
import { Length } from "../../geo/Length.ts";

const MAX_LISTED = 10;
const NOT_MODELLED = "Buildings and trees are not modelled";
const AT_ENDS_ONLY = "Buildings and trees count only at the ends, by ITU-R P.2108";
const MAY_GAIN = "Clutter can raise a signal in shadow, since paths end at its top; do not count on that gain";

/** The parts of a link's loss that the terrain does not cause. */
export function addedLossLines({ clutter, targetClutter, extraLoss }: RadioLink, unit?: HeightUnit): string[] {
  return [
    ...clutter ? [`Clutter at the transmitter: ${describeEnd(clutter, unit)}`] : [],
    ...targetClutter ? [`Clutter at the receiver: ${describeEnd(targetClutter, unit)}`] : [],
    ...extraLossLines(extraLoss),
  ];
}

/** How far a link takes buildings and trees into account. */
export function linkClutterNote({ clutter, targetClutter }: RadioLink): string {
  return clutter || targetClutter ? AT_ENDS_ONLY : NOT_MODELLED;
}

/** The same for a map, with any extra loss. */
export function mapClutterLines({ sites, targetClutter, extraLoss }: RadioSummary): string[] {
  const classes = [...new Set(sites.flatMap(({ clutter }) => clutter?.class ?? []))];
  const ends = [
    ...classes.length > 0 ? [`${classes.join(" or ")} at the transmitter${sites.length > 1 ? "s" : ""}`] : [],
    ...targetClutter ? [`${targetClutter === "land-cover" ? "the land cover" : targetClutter} at each receiver`] : [],
  ];
  const aboutClutter = ends.length > 0 ? [`Clutter: ${ends.join(", and ")}`, AT_ENDS_ONLY] : [NOT_MODELLED];
  const mayBeLifted = (targetClutter !== undefined && targetClutter !== "none") ||
    sites.some(({ clutter }) => clutter && clutter.loss > 0);
  return [...extraLossLines(extraLoss), ...aboutClutter, ...mayBeLifted ? [MAY_GAIN] : []];
}

/** A caution for a link whose path was lifted to the top of some clutter, if the ground is in its way. */
export function clutterGainLines({ clutter, targetClutter, path }: RadioLink): string[] {
  const isLifted = [clutter, targetClutter].some((end) => end && end.loss > 0);
  return isLifted && path === "obstructed" ? [MAY_GAIN] : [];
}

/** What to do about a caution, if it is one about clutter that the user can mend. */
export function clutterRemedyFor(caution: string): string | undefined {
  if (caution === SURFACE_MODEL) return "use heights of the bare ground, or the class none";
  if (caution.startsWith(NO_LAND_COVER)) return "add the land cover of that place, or name a class";
}

/** The same for a network. Only the sites that lose something are listed. */
export function networkClutterLines(
  sites: readonly { name: string; clutter?: EndClutter }[],
  extraLoss: number | undefined,
): string[] {
  const losing = sites.filter(({ clutter }) => clutter && clutter.loss > 0);
  const listed = losing.slice(0, MAX_LISTED).map(({ name, clutter }) =>
    `Clutter at ${show(name)}: ${describeEnd(clutter!)}`
  );
  const others = losing.length - listed.length;
  return [
    ...listed,
    ...others > 0 ? [`Clutter causes a loss at ${plural(others, "more site")}; --json has each`] : [],
    ...extraLossLines(extraLoss),
    sites.some(({ clutter }) => clutter) ? AT_ENDS_ONLY : NOT_MODELLED,
  ];
}

/** The class of an end's clutter, its height and its loss. */
export function describeEnd({ class: name, height, loss }: EndClutter, unit?: HeightUnit): string {
  if (name === "none") return name;
  const top = unit === "ft" ? `${formatNumber(Length.FEET.fromMeters(height), 0)} ft` : `${formatNumber(height, 1)} m`;
  const effect = loss > 0
    ? `${formatNumber(loss, 1)} dB of the path loss`
    : "no loss, since the antenna is not below it";
  return `${name}, to ${top}; ${effect}`;
}

function extraLossLines(extraLoss: number | undefined): string[] {
  return extraLoss ? [`Extra loss: ${formatNumber(extraLoss, 1)} dB of the path loss`] : [];
}
