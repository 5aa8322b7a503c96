import { deepEqual, equal, rejects, throws } from "node:assert/strict";
import { gridStatistics } from "../../lib/elevation/statistics.ts";
import { cropGrid, elevationAt, encodeGeoTIFF, openElevation } from "../../mod.ts";
import { save } from "../support/cells.js";
import { near, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";
import { parseGeoTIFF } from "../support/tiff.js";

Deno.test("the sample has the shape, place and heights of the USGS grid", async () => {
  const grid = cropGrid(await openElevation("builtin:sample"));
  deepEqual([grid.columns, grid.rows, gridStatistics(grid)], [403, 344, { min: 236, max: 1076, voids: 0 }]);
  deepEqual([grid.get(0, 343), grid.get(1, 343), grid.get(402, 0)], [483, 487, 272]);
  near(grid.west - 1 / 2400, -84.41375, 1e-9);
  near(grid.bounds.north + 1 / 2400, 36.73292, 1e-5);
});

Deno.test("GeoTIFF round-trips whole and fractional heights, with voids", async () => {
  for (const scale of [1, 0.25]) {
    const grid = gridOf(
      [179.5, -1, 180.5, -0.5],
      60,
      (lat, lon) => lat === -1 ? NaN : scale * Math.round(lon * 60 + lat * 600),
    );
    const back = cropGrid(await parseGeoTIFF(encodeGeoTIFF(grid), "a.tif"));
    deepEqual([back.bounds, ...back.data], [grid.bounds, ...grid.data]);
  }
  await rejects(
    parseGeoTIFF(encodeGeoTIFF(gridOf([0, 0, 1, 1], 60, () => 1)).slice(0, 200), "a.tif"),
    /"a.tif": it is damaged/,
  );
});

testWithFolder("an HGT tile is placed by its name, and runs in rows from the north", async (folder) => {
  const view = new DataView(new ArrayBuffer(2 * 1201 * 1201));
  view.setInt16(2 * 3, -12);
  view.setInt16(2 * 1201 * 1200, -32768);
  const source = await openElevation(save(`${folder}/S02W003.hgt`, new Uint8Array(view.buffer)));
  equal(elevationAt(source, { lat: -1, lon: -3 + 3 / 1200 }), -12);
  equal(elevationAt(source, { lat: -2, lon: -3 }), NaN);
  await rejects(openElevation(save(`${folder}/hills.hgt`, "")), /only its name can place it/);
  const cut = await openElevation(save(`${folder}/N00E000.hgt`, "short"));
  throws(() => elevationAt(cut, { lat: 0.5, lon: 0.5 }), /5 bytes is not the size of a whole tile/);
});
