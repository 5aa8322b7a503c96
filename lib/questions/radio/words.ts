import { CAUTIONS } from "../../analysis/itm/cautions.ts";
import type { RadioLink } from "../../analysis/radio/link.ts";
import type { RadioSummary } from "../../analysis/radio/summary.ts";
import { formatArea, formatDistance, formatShare, type HeightUnit } from "../../base/measures.ts";
import { formatNumber } from "../../base/text.ts";
import { describeSight } from "../../drawing/charts/describeSight.ts";
import { explainSight, FILL_ADVICE } from "../profile/words.ts";
import {
  addedLossLines,
  clutterGainLines,
  clutterRemedyFor,
  linkClutterNote,
  mapClutterLines,
} from "./clutterWords.ts";
import type { Assumed } from "../Question.ts";
import type { RadioSettings } from "./options.ts";

const METHODS = {
  "line-of-sight": "Longley-Rice, within its smooth-Earth horizons",
  "diffraction": "Longley-Rice, by diffraction",
  "troposcatter": "Longley-Rice, by troposcatter",
  "short-range": "short range",
  "unknown": "unknown",
};
/** Most paths among hills earn these cautions, so they are told as one. */
const OF_ROUGH_GROUND = [CAUTIONS.steepHorizon.text, CAUTIONS.nearHorizon.text];
/** What to do about each caution that leaves no result. */
const REMEDIES = [
  [CAUTIONS.thinAir.text, "try another --refractivity"],
  [CAUTIONS.noValue.text, "try a lower --conductivity"],
  [CAUTIONS.noReceiver.text, "try another --target-height"],
];

/** A level or a loss, to a tenth of a decibel. */
export function decibels(value: number, unit = "dB"): string {
  return `${formatNumber(value, 1)} ${unit}`;
}

/** A link as it is printed. The first line is the verdict. */
export function explainLink(link: RadioLink, unit?: HeightUnit): string[] {
  const { loss, warnings } = link;
  const aboutSight = sightLines(explainSight(link.sight, unit));
  if (!Number.isNaN(loss)) {
    return [
      ...budgetLines(link),
      ...antennaLines(link),
      ...addedLossLines(link, unit),
      ...aboutSight,
      ...cautionLines(warnings),
      linkClutterNote(link),
      ...clutterGainLines(link),
    ];
  }
  const advice = remedyFor(warnings.at(-1)!) ?? FILL_ADVICE;
  const isAdviceRepeated = advice === FILL_ADVICE && link.sight.verdict === "unknown";
  return [`${unknownLine(link)}; ${advice}`, ...isAdviceRepeated ? [] : aboutSight];
}

/** The captions of a link's chart, which golden images hold. The first is the verdict. */
export function linkCaptions(link: RadioLink, unit?: HeightUnit): string[] {
  const { loss, warnings } = link;
  const aboutSight = sightLines(describeSight(link.sight, unit));
  if (Number.isNaN(loss)) return [unknownLine(link), ...aboutSight];
  const cautions = warnings.length > 0 ? [`Less sure, since ${warnings.join("; ")}`] : [];
  return [
    ...budgetLines(link),
    ...addedLossLines(link, unit),
    ...aboutSight,
    ...cautions,
    linkClutterNote(link),
  ];
}

/** A map's areas in words. */
export function describeCoverage(summary: RadioSummary): string[] {
  const { area, sensitivity, warnings } = summary;
  const total = formatArea(area.covered + area.uncovered + area.unknown);
  const share = `${formatShare(area.share)} of the ${total} in range that has heights`;
  const advice = warnings.some(remedyFor) ? "for holes in the data, use --fill-voids" : FILL_ADVICE;
  return [
    `Covered at ${decibels(sensitivity, "dBm")} or more: ${formatArea(area.covered)}, or ${share}`,
    ...area.unknown > 0 ? [`Unknown: ${formatArea(area.unknown)}; ${advice}`] : [],
    ...cautionLines(warnings),
    "Within 1 km of a site, a simpler model is used: free space, reflection and knife edges",
    ...mapClutterLines(summary),
  ];
}

function unknownLine({ distance, warnings }: RadioLink): string {
  return `Unknown over ${formatDistance(distance)}: ${warnings.at(-1)}`;
}

function budgetLines(link: RadioLink): string[] {
  const { distance, margin, loss } = link;
  const [radiated, received, needed] = [link.radiated, link.received, link.sensitivity].map((power) =>
    decibels(power, "dBm")
  );
  const verdict = margin >= 0
    ? `Received, with a margin of ${decibels(margin)}`
    : `Not received: ${decibels(-margin)} short`;
  return [
    `${verdict}, over ${formatDistance(distance)}`,
    `Power: ${radiated} radiated, ${received} received, ${needed} needed`,
    `Path loss: ${decibels(loss)} (${METHODS[link.mode]}); free space is ${decibels(link.freeSpaceLoss)}`,
  ];
}

function antennaLines({ fieldStrength, azimuth, angle, targetAzimuth, targetAngle }: RadioLink): string[] {
  const aim = (bearing: number, elevation: number) =>
    `${formatNumber(bearing, 1)}° true, ${formatNumber(Math.abs(elevation), 1)}° ${elevation < 0 ? "down" : "up"}`;
  return [
    `Field strength: ${decibels(fieldStrength, "dBµV/m")}`,
    `Aim: ${aim(azimuth, angle)} from the transmitter; ${aim(targetAzimuth, targetAngle)} from the receiver`,
  ];
}

function sightLines([verdict, ...details]: readonly string[]): string[] {
  return [`Line of sight: ${verdict.replace(/^./, (first) => first.toLowerCase()).replace(":", ";")}`, ...details];
}

/** A line for each of the model's warnings, with what to do about it. */
function cautionLines(warnings: readonly string[]): string[] {
  const isOfRoughGround = (warning: string) => OF_ROUGH_GROUND.some((text) => warning.startsWith(text));
  const causes = warnings.filter((warning) => !isOfRoughGround(warning));
  if (causes.length < warnings.length) causes.unshift("the ground rises steeply or close to an antenna");
  return causes.map((cause) =>
    `Less sure: ${cause}; ${remedyFor(cause) ?? clutterRemedyFor(cause) ?? "allow extra margin"}`
  );
}

function remedyFor(warning: string): string | undefined {
  return REMEDIES.find(([text]) => warning.startsWith(text))?.[1];
}

/** What the notes of a map of signals or of a network say besides its options. */
export function assumedOfRadio(settings: Partial<RadioSettings>, warnings: readonly string[] = []): Assumed {
  const { sites = [], refractivity, erp, pattern } = settings;
  const hasERP = erp !== undefined || sites.some((site) => site.erp !== undefined);
  const usualGain = (hasPattern: boolean) => hasPattern ? "the pattern's peak, or else 0 dBi" : "0 dBi";
  const hasPattern = pattern !== undefined || sites.some((site) => site.pattern);
  return {
    method: [
      "Irregular Terrain Model (Longley-Rice) of NTIA/ITS",
      "under 1 km, free space, reflection and knife edges",
      "the signal is at least so strong for the shares of time, locations and situations above",
      "an antenna with no beam width or pattern is alike in all directions",
      ...hasERP ? ["an ERP stands for the power, the cable's loss and the gain"] : [],
      ...sites.length > 0
        ? ["a site's own power or ERP replaces both common ones, as does its beam width or pattern"]
        : [],
      "buildings and trees count only as clutter, or where the heights hold them",
      ...warnings.map((warning) => `less sure: ${warning}`),
    ],
    values: {
      refractivity: `${refractivity} N-units at sea level, which sets the refraction`,
      gain: settings.gain === undefined ? usualGain(hasPattern) : undefined,
      targetGain: settings.targetGain === undefined ? usualGain(settings.targetPattern !== undefined) : undefined,
    },
  };
}
