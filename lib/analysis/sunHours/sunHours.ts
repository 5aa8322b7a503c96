// The hours of direct sun at each post of an area. docs/reference/accuracy.md explains the method.
import type { ProgressListener } from "../../base/listeners.ts";
import type { TimeSpan } from "../../base/time.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { dropPerSquareMeter } from "../curvature.ts";
import { HeightWindow, type WindowPart } from "../ground/HeightWindow.ts";
import type { WaterOptions } from "../ground/water.ts";
import { sightMemory } from "../kernels/mod.ts";
import { KNOWN, type ResultPostGrid, UNKNOWN } from "../resultStatus.ts";
import { inDegrees } from "../viewshed/resultPosts.ts";
import { blocksOf, postsWithin, type SunLayout } from "./layout.ts";
import { lightsOver } from "./lights.ts";
import { prepareGround, SunTally } from "./SunTally.ts";

/** What the hours of sun are found for. */
export interface SunTask extends WaterOptions {
  readonly day: TimeSpan;
  /** The most minutes between two places of the sun. */
  readonly step: number;
  /** Metres above the ground. */
  readonly height: number;
  readonly onProgress?: ProgressListener;
}

/** The hours at the posts of a lattice in degrees. Posts with no height are unknown. */
export interface SunPosts extends ResultPostGrid {
  /** The hours that each post would lose if all ground without heights stood as high as `highest`. */
  readonly doubt: Float32Array;
  /** The metres above sea level of the highest ground that was read. */
  readonly highest: number;
}

/** The values at the posts of the area, in its own frame. */
type AreaPosts = Pick<SunPosts, "data" | "doubt" | "status">;

/** Progress is counted in these parts, of which reading is the first few. */
const PROGRESS = { total: 1000, reading: 100 };
/** The heights of about this many posts give the thickness of the air over a block. */
const ELEVATION_SAMPLES = 32 * 32;

/** Finds the hours of direct sun on a day. */
export function sunHours(terrain: Terrain, layout: SunLayout, task: SunTask): SunPosts {
  const { area, lattice } = layout;
  const report = (part: number) => task.onProgress?.(Math.floor(part), PROGRESS.total);
  readAhead(terrain)?.posts(layout.window, layout.window.projected);
  const count = area.columns * area.rows;
  const posts = { data: new Float32Array(count), doubt: new Float32Array(count), status: new Uint8Array(count) };

  const highest = sightMemory.scoped(() => {
    const onRead: ProgressListener = (done, total) => report(PROGRESS.reading * done / total);
    const window = new HeightWindow(terrain, layout.window, { ...task, keepsObstacles: true, onRead });
    const highest = highestOf(window.heights);
    const ground = prepareGround(window, { height: task.height, drop: dropPerSquareMeter(), highest });
    const blocks = blocksOf(layout);
    const share = (PROGRESS.total - PROGRESS.reading) / blocks.length;
    blocks.forEach((block, done) =>
      sightMemory.scoped(() => {
        const tally = new SunTally(ground, block, postsWithin(block, layout.reach));
        const lights = lightsOver(block, task.day, task.step, meanHeight(window, block) + task.height);
        lights.forEach((light, i) => {
          report(PROGRESS.reading + share * (done + i / lights.length));
          tally.add(light);
        });
        collect(tally, window, block, area, posts);
      })
    );
    return highest;
  });
  report(PROGRESS.total);

  const { west, south, lonStep, latStep, columns, rows } = lattice;
  const doubt = inDegrees({ data: posts.doubt, status: posts.status }, area, lattice).data;
  const { data, status } = inDegrees(posts, area, lattice);
  return { west, south, lonStep, latStep, columns, rows, data, status, doubt, highest };
}

function highestOf(heights: Float32Array): number {
  let highest = -Infinity;
  for (let i = 0; i < heights.length; i++) if (heights[i] > highest) highest = heights[i];
  return highest;
}

function meanHeight({ heights, lattice }: HeightWindow, block: WindowPart): number {
  const stride = Math.ceil(Math.sqrt(block.columns * block.rows / ELEVATION_SAMPLES));
  const known = [];
  for (let column = 0; column < block.columns; column += stride) {
    for (let row = 0; row < block.rows; row += stride) {
      const height = heights[(block.firstColumn + column) * lattice.rows + block.firstRow + row];
      if (!Number.isNaN(height)) known.push(height);
    }
  }
  return known.reduce((sum, height) => sum + height / known.length, 0);
}

/** Copies a block's hours to their places in the area. */
function collect(tally: SunTally, window: HeightWindow, block: WindowPart, area: WindowPart, posts: AreaPosts): void {
  const { heights, lattice } = window;
  const { data, doubt, status } = posts;
  for (let column = 0; column < block.columns; column++) {
    const { hours, worst } = tally.column(column);
    const inWindow = (block.firstColumn + column) * lattice.rows + block.firstRow;
    const inArea = (block.firstColumn + column - area.firstColumn) * area.rows + block.firstRow - area.firstRow;
    for (let row = 0; row < block.rows; row++) {
      const isVoid = Number.isNaN(heights[inWindow + row]);
      data[inArea + row] = isVoid ? NaN : hours[row];
      doubt[inArea + row] = isVoid ? NaN : Math.max(0, hours[row] - worst[row]);
      status[inArea + row] = isVoid ? UNKNOWN : KNOWN;
    }
  }
}
