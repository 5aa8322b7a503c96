import type { Plane } from "../../elevation/kernels/mod.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { type Box, pixelsUnder } from "../../image/geometry.ts";
import { clamp, hypot } from "../../math/mod.ts";
import { type MeshCell, placeInCell } from "../../proj/mesh.ts";
import type { HeightBlock } from "./HeightBlock.ts";
import { applyLight, writeGreys } from "./kernels/color.ts";
import {
  allocateMatrices,
  fillSlopes,
  shadeToGreys,
  type SlopeArea,
  type SlopeMatrix,
  type Slopes,
  slopesToLight,
} from "./kernels/shade.ts";

/** How terrain is lit. The names are those of `TerrainOptions`. */
export interface Lighting {
  readonly azimuth: number;
  readonly altitude: number;
  readonly zFactor: number;
  readonly multidirectional?: boolean;
  readonly shadows?: Shadows;
}

/** The shadows that terrain casts in one view. */
export interface Shadows {
  /** Hints at the heights that could shade some blocks. */
  expect(blocks: readonly Box[]): void;
  /** Lessens the light on the pixels that are in shadow. */
  dimLight(light: Plane, block: HeightBlock): void;
  /** Darkens the pixels of the sea that are in shadow, given each one's share of sea. */
  dimSea(pixels: Plane, shares: Plane, block: HeightBlock): void;
}

/** The share of the light on colours that comes from several directions, which keeps detail in the shadows. */
const SOFTNESS = 0.35;

/**
 * The axes of slopes. "compass" is east and north. "picture" is the ground's direction toward the top of the picture
 * and its perpendicular, so that light keeps its place on any map.
 */
export type SlopeAxes = "compass" | "picture";

/** The metres east and north in a step of one pixel to the right, and in one upward. */
interface Ground {
  readonly metersPerLon: number;
  readonly rightEast: number;
  readonly rightNorth: number;
  readonly upEast: number;
  readonly upNorth: number;
}

/** Ground distances are interpolated across a cell only while they differ by less than this ratio. */
const MAX_STRETCH = 1.04;
/** At a pole a degree of longitude has no length. */
const MAX_LATITUDE = 89.9999;

/** A new plane with the light on each pixel, from 0 to 1. `defaultSpread` holds unless the user chose all or none. */
export function findLight(block: HeightBlock, lighting: Lighting, defaultSpread = 0): Plane {
  const { azimuth, altitude, zFactor, multidirectional } = lighting;
  const spread = Number(multidirectional ?? defaultSpread);
  const light = slopesToLight(findSlopes(block, "picture"), { azimuth, altitude, spread }, zFactor);
  lighting.shadows?.dimLight(light, block);
  return light;
}

/** Writes a block's hillshade with a byte to a pixel, in rows `stride` apart. Returns false if it has a void. */
export function writeHillshade(
  to: { address: number; stride: number },
  block: HeightBlock,
  lighting: Lighting,
): boolean {
  const { box, heights } = block;
  if (lighting.shadows || lighting.multidirectional) {
    return writeGreys(to, findLight(block, lighting), heights, { ...box, offset: block.offsetOf(box.left, box.top) });
  }
  const areas = slopeAreas(block, "picture");
  const pixelsOnMap = areas.reduce((sum, { width, height }) => sum + width * height, 0);
  return pixelsOnMap === box.width * box.height && shadeToGreys(to, heights, box, areas, lighting);
}

/** Lightens and darkens a block's pixels by the relief under them. */
export function shadePixels(pixels: Plane, block: HeightBlock, lighting: Lighting): void {
  applyLight(pixels, findLight(block, lighting, SOFTNESS), block.heights, lighting.altitude);
}

/** Finds the true slope of the ground at each pixel. */
export function findSlopes(block: HeightBlock, axes: SlopeAxes): Slopes {
  const slopes = { right: block.newPlane(), up: block.newPlane() };
  const scratch = allocateMatrices();
  // The kernel spills to the right, and areas come left before right.
  for (const area of slopeAreas(block, axes)) fillSlopes(slopes, block.heights, area, scratch);
  return slopes;
}

/** Divides the part of a block that is on the map into rectangles, left before right. */
function slopeAreas(block: HeightBlock, axes: SlopeAxes): SlopeArea[] {
  const areas: SlopeArea[] = [];

  function add(cell: MeshCell, part: Box): void {
    const corners = groundAtCorners(cell, part);
    const halves = halvesIfStretched(part, corners);
    if (halves) return halves.forEach((half) => add(cell, half));
    const { left, top, width, height } = part;
    const matrices = corners.map((ground) => slopeMatrix(ground, axes));
    areas.push({ offset: block.offsetOf(left, top), left, top, width, height, matrices });
  }

  for (const cell of block.cells) {
    const part = pixelsUnder(cell, block.box);
    if (part.width > 0) add(cell, part);
  }
  return areas;
}

/** At the top left, top right, bottom left and bottom right of part of a cell. */
function groundAtCorners(cell: MeshCell, { left, top, width, height }: Box): Ground[] {
  if (cell.width * cell.height === 1) return Array<Ground>(4).fill(groundAt(cell, 0, 0));
  const x = left - cell.left;
  const y = top - cell.top;
  return [
    groundAt(cell, x, y),
    groundAt(cell, x + width, y),
    groundAt(cell, x, y + height),
    groundAt(cell, x + width, y + height),
  ];
}

function halvesIfStretched({ left, top, width, height }: Box, corners: readonly Ground[]): Box[] | undefined {
  const [topLeft, topRight, bottomLeft, bottomRight] = corners;
  if (height > 1 && Math.max(stretch(topLeft, bottomLeft), stretch(topRight, bottomRight)) > MAX_STRETCH) {
    const half = height >> 1;
    return [{ left, top, width, height: half }, { left, top: top + half, width, height: height - half }];
  }
  if (width > 1 && Math.max(stretch(topLeft, topRight), stretch(bottomLeft, bottomRight)) > MAX_STRETCH) {
    const half = width >> 1;
    return [{ left, top, width: half, height }, { left: left + half, top, width: width - half, height }];
  }
  return undefined;
}

function stretch(a: Ground, b: Ground): number {
  return Math.max(a.metersPerLon / b.metersPerLon, b.metersPerLon / a.metersPerLon);
}

function groundAt(cell: MeshCell, x: number, y: number): Ground {
  const here = placeInCell(cell, x, y);
  const right = placeInCell(cell, x + 1, y);
  const up = placeInCell(cell, x, y - 1);
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(clamp(here.lat, -MAX_LATITUDE, MAX_LATITUDE));
  return {
    metersPerLon: east,
    rightEast: (right.lon - here.lon) * east,
    rightNorth: (right.lat - here.lat) * north,
    upEast: (up.lon - here.lon) * east,
    upNorth: (up.lat - here.lat) * north,
  };
}

function slopeMatrix({ rightEast, rightNorth, upEast, upNorth }: Ground, axes: SlopeAxes): SlopeMatrix {
  const area = rightEast * upNorth - rightNorth * upEast;
  if (area === 0 || Number.isNaN(area)) return [0, 0, 0, 0];
  if (axes === "compass") return [upNorth / area, -rightNorth / area, -upEast / area, rightEast / area];
  const up = hypot(upEast, upNorth);
  return [up / area, -(rightEast * upEast + rightNorth * upNorth) / up / area, 0, 1 / up];
}
