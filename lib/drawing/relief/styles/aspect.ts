import { ColorRamp } from "../ColorRamp.ts";
import { slopesToBearings } from "../kernels/shade.ts";
import { evenStops } from "../ramps.ts";
import { findSlopes } from "../slopes.ts";
import type { Style } from "./Style.ts";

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
