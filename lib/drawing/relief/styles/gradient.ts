// How steep the ground is, and which way it faces.
import { floatsIn, type Plane, wordsIn } from "../../../elevation/kernels/mod.ts";
import type { RampStop } from "../../../formats/ramps/RampDefinition.ts";
import { argb, channelsOf, fade, parseColor, swapRedBlue } from "../../../image/color.ts";
import { growBox, pixelsUnder } from "../../../image/geometry.ts";
import { lerp, RADIANS, sin } from "../../../math/mod.ts";
import { meshOf } from "../../../proj/mesh.ts";
import { ColorRamp } from "../ColorRamp.ts";
import type { HeightBlock } from "../HeightBlock.ts";
import { slopesToBearings, slopesToSteepness } from "../kernels/shade.ts";
import { findLight, findSlopes } from "../lighting.ts";
import { evenStops, SEA } from "../ramps.ts";
import { expectSteepest, findSteepest } from "../steepest.ts";
import type { Painting, Style } from "./Style.ts";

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

/** Posts of 1″ give a fair picture of hillsides, and posts of 3″ do not. */
const COARSE_POSTS = 50;

/** Steepness in degrees. */
export const slope: Style = {
  name: "Slope",
  summary: "steepness in degrees",
  isSmooth: true,
  hasRamp: true,
  defaultRamp: () => new ColorRamp(STOPS),
  defaultRange: [0, 60],
  legend: { title: "Slope", unit: "°" },
  coarsePosts: COARSE_POSTS,
  quantity: "steepness",
  values: (block, { zFactor }) => slopesToSteepness(findSlopes(block, "compass"), block.heights, zFactor),
  paint: (pixels, degrees, _block, { table }) => table!.paint(pixels, degrees),
};

/** A circle of hues, which ends where it starts. */
const HUES = "4a7fd4 46b5c4 62bd6a bcc84e f2c14e ee8a4e d65a7a 9264c8 4a7fd4";

/** The bearing downhill in degrees. Level ground has none. */
export const aspect: Style = {
  name: "Aspect",
  summary: "the bearing downhill",
  isSmooth: true,
  hasRamp: true,
  defaultRamp: () => new ColorRamp(evenStops(HUES, 0, 360)),
  defaultRange: [0, 360],
  legend: { title: "Downhill bearing", unit: "°", step: 90 },
  coarsePosts: COARSE_POSTS,
  quantity: "bearing",
  values: (block) => slopesToBearings(findSlopes(block, "compass"), block.heights),
  paint: (pixels, degrees, _block, { table }) => table!.paint(pixels, degrees),
};

/** The classes of Alpine maps: yellow, orange, red and violet. */
const AVALANCHE_CLASSES = [
  { name: "Under 30°", color: "#eaeaea", from: 0, below: 30 },
  { name: "30° to 35°", color: "#f2e50a", from: 30, below: 35 },
  { name: "35° to 40°", color: "#f46f24", from: 35, below: 40 },
  { name: "40° to 45°", color: "#de055b", from: 40, below: 45 },
  { name: "45° or more", color: "#b070d0", from: 45 },
] as const;
const [GENTLE, LEAST_STEEP] = AVALANCHE_CLASSES;
/** No shade of gentle ground is nearly so dark. */
const UNKNOWN = { name: "Slope unknown", color: "#26323c" };
/** The share of its colour that ground keeps with no light. Classes keep more, so that none looks like another. */
const DARKEST = { gentle: 0.5, steep: 0.82 };
/** Ground has its full colour from this many times the light of level ground. */
const FULL_LIGHT = 1.15;
const OVERLAY_OPACITY = 0.6;

/** Shaded relief under classes of steepness. Each pixel shows the steepest post that it covers. */
export const avalanche: Style = {
  name: "Avalanche slopes",
  summary: "slopes classed from 30°, 35°, 40° and 45°, shaded",
  isSmooth: true,
  hasRamp: false,
  legend: { title: "Slope", unit: "°" },
  classes: [...AVALANCHE_CLASSES, UNKNOWN],
  overlayClasses: [...AVALANCHE_CLASSES.slice(1), UNKNOWN].map((each) => ({
    ...each,
    color: each.color + Math.round(255 * OVERLAY_OPACITY).toString(16),
  })),
  defaultSea: SEA,
  coarsePosts: 12,
  note: "Lakes are drawn as level ground, and ground beyond the data is not classed",
  quantity: "steepness",
  expect: (blocks, { source, projection }) => expectSteepest(source, projection, blocks),
  values(block, { source, projection }) {
    const steepest = findSteepest(source, projection, block);
    const degrees = floatsIn(steepest.degrees);
    const heights = floatsIn(block.heights);
    for (let i = 0; i < block.count; i++) {
      if (steepest.hasVoid(i) && !(degrees[i] >= LEAST_STEEP.from)) degrees[i] = Infinity;
      // The half post beyond the last of a grid has no height, and is not drawn.
      else if (Number.isNaN(heights[i]) && degrees[i] < LEAST_STEEP.from) degrees[i] = NaN;
    }
    return steepest.degrees;
  },
  paint: paintAvalanche,
  paintBeyond(pixels, block, painting) {
    wordsIn(pixels).fill(0, 0, block.count);
    veil(pixels, block, painting, () => true);
  },
};

/** Marks some of a block's pixels on the Earth as unknown. In an overlay, clear would mean gentle. */
function veil(pixels: Plane, block: HeightBlock, { projection }: Painting, isUnknown: (i: number) => boolean): void {
  const words = wordsIn(pixels);
  const color = swapRedBlue(fade(parseColor(UNKNOWN.color), OVERLAY_OPACITY));
  for (const cell of meshOf(projection, growBox(block.box, 1))) {
    const { left, top, width, height } = pixelsUnder(cell, block.box);
    for (let y = top; y < top + height; y++) {
      const start = block.indexOf(left, y);
      for (let i = start; i < start + width; i++) if (isUnknown(i)) words[i] = color;
    }
  }
}

function paintAvalanche(pixels: Plane, slopes: Plane, block: HeightBlock, painting: Painting): void {
  const { overlay, sea, altitude } = painting;
  const lightPlane = overlay ? undefined : findLight(block, painting);
  const seaPlane = sea !== false && block.findSea();
  const [degrees, words] = [floatsIn(slopes), wordsIn(pixels)];
  const light = lightPlane && floatsIn(lightPlane);
  const seaShares = seaPlane ? floatsIn(seaPlane) : undefined;
  const colors = AVALANCHE_CLASSES.map(({ color }) => parseColor(color));
  const unknown = parseColor(UNKNOWN.color);
  const water = sea === false ? 0 : parseColor(sea);
  const fullLight = Math.min(1, FULL_LIGHT * sin(altitude * RADIANS));

  function colorAt(i: number): number {
    if (Number.isNaN(degrees[i])) return 0;
    if (degrees[i] === Infinity) return light ? unknown : fade(unknown, OVERLAY_OPACITY);
    const isGentle = degrees[i] < GENTLE.below;
    const color = isGentle ? colors[0] : colors[AVALANCHE_CLASSES.findLastIndex(({ from }) => degrees[i] >= from)];
    if (!light) return isGentle ? 0 : fade(color, OVERLAY_OPACITY);
    if (isGentle && seaShares && seaShares[i] > 0.5) return water;
    const lit = light[i] < fullLight ? light[i] / fullLight : 1;
    return darken(color, lerp(isGentle ? DARKEST.gentle : DARKEST.steep, 1, lit));
  }
  for (let i = 0; i < block.count; i++) words[i] = swapRedBlue(colorAt(i));
  if (overlay) veil(pixels, block, painting, (i) => Number.isNaN(degrees[i]));
}

function darken(color: number, share: number): number {
  const [red, green, blue] = channelsOf(color);
  return argb(Math.round(red * share), Math.round(green * share), Math.round(blue * share));
}
