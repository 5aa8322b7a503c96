import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { pixelsUnder } from "../image/geometry.ts";
import { clamp, hypot } from "../math/mod.ts";
import { type MeshCell, placeInCell } from "../proj/mesh.ts";
import { type HeightBlock, PLANE } from "./HeightBlock.ts";
import { floats, kernels, memory } from "./kernels/mod.ts";

/** The addresses of two planes with the rise per metre of ground: `p` to the right or east, and `q` up or north. */
export interface Slopes {
  readonly p: number;
  readonly q: number;
}

/** Ground distances are interpolated across a cell only while they differ by less than this ratio. */
const MAX_STRETCH = 1.04;

/**
 * Finds the true slope of the ground at each pixel. The axes are east and north if `isNorthUp`; otherwise they are the
 * ground's direction toward the top of the picture and its perpendicular, so that light keeps its place on any map.
 */
export function findSlopes(block: HeightBlock, isNorthUp: boolean): Slopes {
  const [p, q, corners] = [PLANE * 4, PLANE * 4, 64].map((bytes) => memory.allocate(bytes));

  const fill = (cell: MeshCell, left: number, top: number, width: number, height: number): void => {
    const metrics = [0, 1, 2, 3].map((corner) => {
      const x = left - cell.left + (corner & 1) * width, y = top - cell.top + (corner >> 1) * height;
      return cell.width * cell.height === 1 ? groundAt(cell, 0, 0) : groundAt(cell, x, y);
    });
    const stretch = (a: number, b: number) =>
      Math.max(metrics[a].east / metrics[b].east, metrics[b].east / metrics[a].east);
    if (height > 1 && Math.max(stretch(0, 2), stretch(1, 3)) > MAX_STRETCH) {
      fill(cell, left, top, width, height >> 1);
      return fill(cell, left, top + (height >> 1), width, height - (height >> 1));
    }
    if (width > 1 && Math.max(stretch(0, 1), stretch(2, 3)) > MAX_STRETCH) {
      fill(cell, left, top, width >> 1, height);
      return fill(cell, left + (width >> 1), top, width - (width >> 1), height);
    }
    metrics.forEach((metric, corner) => floats().set(coefficients(metric, isNorthUp), corners / 4 + 4 * corner));
    const at = block.offsetOf(left, top);
    kernels.findSlopes(block.heights + at, p + at, q + at, width, height, corners);
  };

  // The kernel spills to the right, and cells come left before right.
  for (const cell of block.cells) {
    const { left, top, width, height } = pixelsUnder(cell, block.box);
    if (width > 0) fill(cell, left, top, width, height);
  }
  return { p, q };
}

/** The metres east and north in a step of one pixel to the right, and in one upward. */
function groundAt(cell: MeshCell, x: number, y: number) {
  const here = placeInCell(cell, x, y), right = placeInCell(cell, x + 1, y), up = placeInCell(cell, x, y - 1);
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(clamp(here.lat, -89.9999, 89.9999));
  return {
    east,
    rightEast: (right.lon - here.lon) * east,
    rightNorth: (right.lat - here.lat) * north,
    upEast: (up.lon - here.lon) * east,
    upNorth: (up.lat - here.lat) * north,
  };
}

/** The matrix that turns the rise per pixel into the rise per metre. */
function coefficients(
  { rightEast, rightNorth, upEast, upNorth }: ReturnType<typeof groundAt>,
  isNorthUp: boolean,
): number[] {
  const area = rightEast * upNorth - rightNorth * upEast;
  if (!(Math.abs(area) > 0)) return [0, 0, 0, 0];
  if (isNorthUp) return [upNorth / area, -rightNorth / area, -upEast / area, rightEast / area];
  const up = hypot(upEast, upNorth);
  return [up / area, -(rightEast * upEast + rightNorth * upNorth) / up / area, 0, 1 / up];
}
