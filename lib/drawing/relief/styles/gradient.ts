// How steep the ground is, and which way it faces.
import type { RampStop } from "../../../formats/ramps/RampDefinition.ts";
import { ColorRamp } from "../ColorRamp.ts";
import { slopesToBearings, slopesToSteepness } from "../kernels/shade.ts";
import { evenStops } from "../ramps.ts";
import { findSlopes } from "../slopes.ts";
import type { Style } from "./Style.ts";

/** From pale level ground to dark cliffs. */
const STOPS: readonly RampStop[] = [
  [0, "f7fcf0"],
  [5, "d9f0a3"],
  [15, "fed976"],
  [25, "fd8d3c"],
  [35, "d7301f"],
  [45, "7a0177"],
  [60, "25104a"],
];

/** Steepness in degrees. */
export const slope: Style = {
  summary: "steepness in degrees",
  isSmooth: true,
  hasRamp: true,
  defaultRamp: () => new ColorRamp(STOPS),
  defaultRange: [0, 60],
  legend: { title: "Slope (°)" },
  quantity: "steepness",
  values: (block, { zFactor }) => slopesToSteepness(findSlopes(block, "compass"), block.heights, zFactor),
  paint: (pixels, degrees, _block, { table }) => table!.paint(pixels, degrees),
};

/** A circle of hues, which ends where it starts. */
const HUES = "4a7fd4 46b5c4 62bd6a bcc84e f2c14e ee8a4e d65a7a 9264c8 4a7fd4";

/** The bearing downhill in degrees. Level ground has none. */
export const aspect: Style = {
  summary: "the bearing downhill",
  isSmooth: true,
  hasRamp: true,
  defaultRamp: () => new ColorRamp(evenStops(HUES, 0, 360)),
  defaultRange: [0, 360],
  legend: { title: "Downhill bearing (°)", step: 90 },
  quantity: "bearing",
  values: (block) => slopesToBearings(findSlopes(block, "compass"), block.heights),
  paint: (pixels, degrees, _block, { table }) => table!.paint(pixels, degrees),
};
