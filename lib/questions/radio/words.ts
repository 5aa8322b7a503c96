import { formatArea, formatDistance, type HeightUnit } from "../../base/measures.ts";
import { describeSight } from "../../drawing/charts/describeSight.ts";
import type { RadioLink } from "../../analysis/radio/link.ts";
import type { RadioSummary } from "../../analysis/radio/summary.ts";
import { formatNumber } from "../../base/text.ts";

const NOT_MODELLED = "Buildings and trees are not modelled";
const METHODS = {
  "line-of-sight": "Longley-Rice, within its smooth-Earth horizons",
  "diffraction": "Longley-Rice, by diffraction",
  "troposcatter": "Longley-Rice, by troposcatter",
  "short-range": "short range",
  "unknown": "unknown",
};

function decibels(value: number, unit = "dB"): string {
  return `${formatNumber(value, 1)} ${unit}`;
}

/** A link in a few lines of words. The first is the verdict. */
export function describeLink(link: RadioLink, unit?: HeightUnit): string[] {
  const { distance, margin, received, sensitivity, loss, warnings } = link;
  const [sight, ...details] = describeSight(link.sight, unit);
  const aboutSight = [
    `Line of sight: ${sight.replace(/^./, (first) => first.toLowerCase()).replace(":", ";")}`,
    ...details,
  ];
  if (Number.isNaN(loss)) return [`Unknown over ${formatDistance(distance)}: ${warnings.at(-1)}`, ...aboutSight];
  const verdict = margin >= 0
    ? `Received, with a margin of ${decibels(margin)}`
    : `Not received: ${decibels(-margin)} short`;
  return [
    `${verdict}, over ${formatDistance(distance)}`,
    `Power: ${decibels(link.radiated, "dBm")} radiated, ${decibels(received, "dBm")} received, ${
      decibels(sensitivity, "dBm")
    } needed`,
    `Path loss: ${decibels(loss)} (${METHODS[link.mode]}); free space is ${decibels(link.freeSpaceLoss)}`,
    ...aboutSight,
    ...cautionLines(warnings),
  ];
}

/** A map's areas in words. */
export function describeCoverage({ area, sensitivity, warnings }: RadioSummary): string[] {
  const total = formatArea(area.covered + area.uncovered + area.unknown);
  const doubt = area.unknown > 0 ? `; ${formatArea(area.unknown)} is unknown` : "";
  const share = `${formatNumber(100 * area.share, 1)}% of the ${total} in range that has heights`;
  return [
    `Covered at ${decibels(sensitivity, "dBm")} or more: ${formatArea(area.covered)}, or ${share}${doubt}`,
    "Within 1 km of a site, free space and one knife edge are used in place of Longley-Rice",
    ...cautionLines(warnings),
  ];
}

function cautionLines(warnings: readonly string[]): string[] {
  return [...warnings.length > 0 ? [`Less sure, since ${warnings.join("; ")}`] : [], NOT_MODELLED];
}
