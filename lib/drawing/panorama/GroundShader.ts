import { SLICES_PER_ROW } from "../../analysis/panorama/Marcher.ts";
import type { Sightings } from "../../analysis/panorama/Sightings.ts";
import type { PanoramaView } from "../../analysis/panorama/view.ts";
import { clamp, cos, RADIANS, sin } from "../../math/mod.ts";
import { AIR, colorTable, DEEP_WATER, entryFor, LAND, ROCK, SKYLIGHT, SUNLIGHT, type TintRange } from "./groundLook.ts";

/** The light that turns with the view: its degrees clockwise from the line of sight, and up. */
const SIDE_LIGHT = { turn: -105, altitude: 30 };
/** The metres at which the air has half hidden the ground. */
const HALF_HAZE = 24_000;
/** Ground turns to rock between these rises for each metre. */
const ROCKY = { from: 0.35, to: 1.1 };
/** How much darker a hollow is for each unit of its depth. */
const HOLLOW_SHADE = 1.6;

/** Gives colours to what is seen at an azimuth. */
export class GroundShader {
  readonly #view: PanoramaView;
  readonly #tints: TintRange;
  readonly #sky: Float64Array;
  readonly #land = colorTable(LAND);
  readonly #air = colorTable(AIR);
  readonly #colors: Float64Array;
  /** The way to the light: east, north and up. */
  readonly #light = new Float64Array(3);

  /** Takes the tangent of each slice and the sky of each row, from the bottom up. */
  constructor(view: PanoramaView, tints: TintRange, sky: Float64Array) {
    this.#view = view;
    this.#tints = tints;
    this.#sky = sky;
    this.#colors = new Float64Array(3 * view.height * SLICES_PER_ROW);
  }

  /** The red, green and blue of each span whose ground is known. They are good until the next call. */
  shade(seen: Sightings, azimuth: number): Float64Array {
    const light = this.#view.light ?? { azimuth: azimuth + SIDE_LIGHT.turn, altitude: SIDE_LIGHT.altitude };
    const level = cos(light.altitude * RADIANS);
    this.#light[0] = level * sin(light.azimuth * RADIANS);
    this.#light[1] = level * cos(light.azimuth * RADIANS);
    this.#light[2] = sin(light.altitude * RADIANS);
    // Water mirrors what is beyond it, so that comes first.
    for (let span = seen.count - 1; span >= 0; span--) {
      if (seen.wetness[span] < 1) this.#shadeLand(seen, span);
      if (seen.wetness[span] > 0.5) this.#shadeWater(seen, span);
    }
    return this.#colors;
  }

  /** The share of a colour that the air replaces over some metres. */
  hazeAt(distance: number): number {
    return distance / (distance + HALF_HAZE);
  }

  #shadeLand(seen: Sightings, span: number): void {
    const east = seen.eastSlope[span];
    const north = seen.northSlope[span];
    const steepness = east * east + north * north;
    const upright = 1 / Math.sqrt(1 + steepness);
    const facing = (this.#light[2] - east * this.#light[0] - north * this.#light[1]) * upright;
    // A soft edge to the shade keeps some form in it.
    const sun = (facing + Math.sqrt(facing * facing + 0.03)) / 2 * 1.2;
    const open = clamp(1 - HOLLOW_SHADE * seen.hollow[span], 0.6, 1.15);
    const sky = (0.6 + 0.4 * upright) * open;
    const rock = 0.75 * clamp((Math.sqrt(steepness) - ROCKY.from) / (ROCKY.to - ROCKY.from), 0, 1);
    const { low, high } = this.#tints;
    const tint = entryFor((seen.height[span] - low) / (high - low));
    const haze = this.hazeAt(seen.distance[span]);
    const air = entryFor(haze);
    for (let primary = 0; primary < 3; primary++) {
      const soil = this.#land[tint + primary];
      const lit = (soil + rock * (ROCK[primary] - soil)) * (sun * open * SUNLIGHT[primary] + sky * SKYLIGHT[primary]);
      this.#colors[3 * span + primary] = lit + haze * (this.#air[air + primary] - lit);
    }
  }

  #shadeWater(seen: Sightings, span: number): void {
    const haze = 0.7 * this.hazeAt(seen.distance[span]);
    const air = entryFor(haze);
    for (let primary = 0; primary < 3; primary++) {
      const lit = DEEP_WATER[primary] + 0.4 * (this.#sky[this.#sky.length - 3 + primary] - DEEP_WATER[primary]);
      this.#colors[3 * span + primary] = lit + haze * (this.#air[air + primary] - lit);
    }
  }
}
