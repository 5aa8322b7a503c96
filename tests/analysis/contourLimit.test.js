import { equal, throws } from "node:assert/strict";
import { contours, OMGrid } from "../../mod.ts";

/** Two columns of posts, 0 m and 1,000 m high, so that every level crosses every square once. */
function slope(rows) {
  const grid = { west: 0, south: 0, lonStep: 0.001, latStep: 0.001, columns: 2, rows };
  const columns = [new Float32Array(rows), new Float32Array(rows).fill(1000)];
  const { footprints } = new OMGrid({ ...grid, data: new Float32Array(2 * rows) });
  return { footprints, gridsIn: () => [{ ...grid, column: (index) => columns[index] }] };
}

Deno.test("too many segments are refused before any part is traced to its end", () => {
  let parts = 0;
  const options = { interval: 1, onProgress: () => parts++ };
  throws(() => contours(slope(15_002), options), /Cannot trace over 15,000,000 segments/);
  equal(parts, 0);
});

Deno.test("a job whose segments are counted, and are within the limit, is traced whole", () => {
  const { features } = contours(slope(101), { interval: 1, base: 0.5 });
  equal(features.length, 1000);
  equal(features.reduce((sum, { geometry }) => sum + geometry.coordinates.length - 1, 0), 100_000);
});
