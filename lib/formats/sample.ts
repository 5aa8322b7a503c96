import { unpackSigned } from "../base/bytes.ts";
import type { ElevationSource, PostGrid } from "../elevation/ElevationSource.ts";
import { footprintOf, gridIfNear } from "../elevation/lattice.ts";

/** Names the built-in sample wherever a file of heights is expected. */
export const SAMPLE = "builtin:sample";

const [COLUMNS, ROWS, STEP] = [403, 344, 1 / 1200];

/** The Jacksboro Fault in Tennessee at 3″, from the U.S. Geological Survey. */
export async function loadSample(): Promise<ElevationSource> {
  // Each value is a post's excess over the plane through its western, southern and south-western neighbours.
  const { residuals } = (await import("./sample.json", { with: { type: "json" } })).default;
  const data = Int16Array.from(unpackSigned(residuals));
  for (let i = 0; i < data.length; i++) if (i % ROWS) data[i] += data[i - 1];
  for (let i = ROWS; i < data.length; i++) data[i] += data[i - ROWS];
  const grid: PostGrid = {
    west: -101296 * STEP,
    south: 43736 * STEP,
    lonStep: STEP,
    latStep: STEP,
    columns: COLUMNS,
    rows: ROWS,
    column: (index) => data.subarray(index * ROWS, (index + 1) * ROWS),
  };
  return { footprints: [footprintOf(grid)], gridsIn: (area) => gridIfNear(grid, area) };
}
