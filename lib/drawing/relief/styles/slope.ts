import type { RampStop } from "../../../formats/ramps/RampDefinition.ts";
import { ColorRamp } from "../ColorRamp.ts";
import { slopesToSteepness } from "../kernels/shade.ts";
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
