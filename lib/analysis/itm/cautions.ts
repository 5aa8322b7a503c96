// The ways in which a path may be outside what the model was made for. Each is one bit, so that a map can count them.
import type { End, Geometry } from "./geometry.ts";
import type { Medium } from "./medium.ts";

/** Each caution. With any of the last three there is no result. */
export const CAUTIONS = {
  height: { flag: 1, text: "an antenna is under 1 m or over 1,000 m high" },
  frequency: { flag: 2, text: "the frequency is under 40 MHz or over 10 GHz" },
  highGround: { flag: 4, text: "the ground is so high that the refractivity is under 250" },
  short: { flag: 8, text: "the path is under 1 km" },
  steepPath: { flag: 16, text: "the path is steeper than 1 in 5" },
  long: { flag: 32, text: "the path is over 1,000 km" },
  steepHorizon: { flag: 64, text: "a horizon is steeper than 11°" },
  nearHorizon: { flag: 128, text: "a horizon is very near its antenna" },
  farHorizon: { flag: 256, text: "a horizon is very far from its antenna" },
  extreme: { flag: 512, text: "a percentage is within 0.1 of 0 or 100" },
  thinAir: { flag: 1024, text: "the refractivity at the ground's height is outside 150 to 400" },
  noValue: { flag: 2048, text: "the model has no value for such conducting and steep ground at this frequency" },
  noReceiver: { flag: 4096, text: "the receiver is not 0.5 to 3,000 m above the ground, so the signal is unknown" },
} as const;

const MAX_DEVIATE = 3.1;
const MAX_EARTH_RADIUS = 13_333_333;

/** The flags of the cautions that a path earns. */
export function cautionsOf(medium: Medium, geometry: Geometry): number {
  const { distance, from, to, refractivity, earthRadius } = geometry;
  let flags = cautionsOfMedium(medium) | cautionsOfEnd(from) | cautionsOfEnd(to);
  if (refractivity < 250) flags |= CAUTIONS.highGround.flag;
  if (refractivity < 150 || refractivity > 400 || earthRadius > MAX_EARTH_RADIUS) flags |= CAUTIONS.thinAir.flag;
  if (distance < 1000) flags |= CAUTIONS.short.flag;
  if (distance > 1_000_000) flags |= CAUTIONS.long.flag;
  if (distance < 5 * Math.abs(from.effectiveHeight - to.effectiveHeight)) flags |= CAUTIONS.steepPath.flag;
  return flags;
}

/** The flags that every path in a medium earns. */
export function cautionsOfMedium({ frequency, statistics: { deviates } }: Medium): number {
  const flags = frequency < 40 || frequency > 10_000 ? CAUTIONS.frequency.flag : 0;
  const largest = Math.max(Math.abs(deviates.time), Math.abs(deviates.location), Math.abs(deviates.situation));
  return largest > MAX_DEVIATE ? flags | CAUTIONS.extreme.flag : flags;
}

function cautionsOfEnd({ height, horizonAngle, horizonDistance, smoothHorizon }: End): number {
  let flags = 0;
  if (height < 1 || height > 1000) flags |= CAUTIONS.height.flag;
  if (Math.abs(horizonAngle) > 0.2) flags |= CAUTIONS.steepHorizon.flag;
  if (horizonDistance < smoothHorizon / 10) flags |= CAUTIONS.nearHorizon.flag;
  if (horizonDistance > 3 * smoothHorizon) flags |= CAUTIONS.farHorizon.flag;
  return flags;
}

/** Some flags in words. */
export function describeCautions(flags: number): string[] {
  return Object.values(CAUTIONS).filter(({ flag }) => flags & flag).map(({ text }) => text);
}
