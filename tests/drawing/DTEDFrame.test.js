import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { DTEDError, DTEDFrame, DTEDFrameColorTable, OptionError } from "../../mod.ts";
import { makeCell, patch, save, saveCell } from "../support/cells.js";
import { between, forAll, near, testWithFolder } from "../support/harness.js";
import { makeProjection } from "../support/terrain.js";

const saddle = (_lat, _lon, x, y) => x * y - 20 * x + 3 * y;
const frameOf = (options) => DTEDFrame.parse(makeCell(options));

Deno.test("every header is read, typed", () => {
  const { uhl, dsi, acc, level, bounds, warnings } = frameOf({ lat: -52, lon: -1 });
  deepEqual([level, bounds, warnings], [0, { west: -1, south: -52, east: 0, north: -51 }, []]);
  deepEqual([uhl.origin, uhl.columns, uhl.rows, uhl.lonInterval, uhl.latInterval], [
    { lat: -52, lon: -1 },
    61,
    121,
    60,
    30,
  ]);
  deepEqual([dsi.product, dsi.edition, dsi.producer, dsi.compilationDate, dsi.maintenanceDate], [
    "DTED0",
    1,
    "HYPSO",
    "2026-01",
    null,
  ]);
  deepEqual([dsi.verticalDatum, dsi.horizontalDatum, dsi.northEast, dsi.rows, dsi.percentCovered], [
    "MSL",
    "WGS84",
    { lat: -51, lon: 0 },
    121,
    100,
  ]);
  deepEqual([acc.absoluteHorizontal, acc.absoluteVertical, acc.relativeHorizontal, acc.relativeVertical], [
    50,
    25,
    null,
    20,
  ]);
});

Deno.test("accuracy subregions have their outlines", () => {
  const slot = "00100011NA  001303" + "100000.0N0200000.0E" + "103000.0N0200000.0E" + "100000.0N0203030.6E";
  const { subregions } = DTEDFrame.parse(patch(patch(makeCell(), 728 + 55, `02${slot}`), 728 + 57 + 284, slot)).acc;
  deepEqual([subregions.length, subregions[1].absoluteVertical, subregions[1].relativeHorizontal], [2, 11, null]);
  near(subregions[0].outline[2].lon, 20.5085, 1e-12);
});

Deno.test("each latitude zone has its own number of columns", () => {
  deepEqual([49, 50, 70, 75, 89, -50, -51, -90].map((lat) => frameOf({ lat }).columns), [
    121,
    61,
    41,
    31,
    21,
    121,
    61,
    21,
  ]);
});

Deno.test("elevationAt is the nearest post, and interpElevationAt truly bilinear", async () => {
  const frame = frameOf({ height: saddle });
  await forAll([between(0, 120), between(0, 120)], (x, y) => {
    near(frame.interpElevationAt(10 + y / 120, 20 + x / 120), saddle(0, 0, x, y), 1e-4);
    equal(frame.elevationAt(10 + y / 120, 20 + x / 120), saddle(0, 0, Math.round(x), Math.round(y)));
  });
  deepEqual([frame.interpElevationAt(11, 21), frame.elevationAt(11.001, 21), frame.elevationAt(NaN, 20)], [
    saddle(0, 0, 120, 120),
    NaN,
    NaN,
  ]);
});

Deno.test("a void is never blended in, and does not spoil the post beside it", () => {
  const frame = frameOf({ height: (_lat, _lon, x, y) => x === 60 && y === 60 ? NaN : -5 });
  deepEqual([60, 60.5, 61].map((x) => frame.interpElevationAt(10.5, 20 + x / 120)), [NaN, NaN, -5]);
  deepEqual(frame.statistics(), { min: -5, max: -5, voids: 1 });
});

Deno.test("boxes reach the last post, take corners in any order, and may miss", () => {
  const frame = frameOf({ height: saddle });
  deepEqual(frame.getIndexesFromLatLons(12, 19, 9, 22), [0, 0, 120, 120]);
  deepEqual(frame.getIndexesFromLatLons(10.25, 20.504, 10.5, 20.1), [12, 30, 60, 60]);
  equal(frame.getIndexesFromLatLons(13, 20, 12, 21), null);
  deepEqual(
    frame.getElevations([3, 6, 2, 4]).map((column) => [...column]),
    [2, 3].map((x) => [4, 5, 6].map((y) => saddle(0, 0, x, y))),
  );
  deepEqual([frame.getElevations().length, frame.getElevations({ west: 0, south: 0, east: 1, north: 1 })], [121, []]);
  throws(() => frame.getElevations([0, 0, 121, 0]), OptionError);
  equal(frame.getOMGrid().get(7, 9), saddle(0, 0, 7, 9));
  deepEqual(frameOf({ lon: 179 }).getIndexesFromLatLons(11, 179.5, 10, -179), [60, 0, 120, 120]);
});

testWithFolder("open reads columns on demand, and again after close or reopen", (folder) => {
  const bytes = makeCell({ height: () => 7 });
  bytes[bytes.length - 9]++;
  const path = save(`${folder}/a.dt0`, bytes);
  using frame = DTEDFrame.open(path);
  equal(frame.elevationAt(10, 20), 7);
  throws(
    () => frame.elevationAt(10, 21),
    (error) => error instanceof DTEDError && error.column === 120 && error.path === path,
  );
  throws(() => DTEDFrame.open(path, { readWholeFile: true }), /a.dt0": column 120 has checksum/);
  Deno.renameSync(saveCell(folder, { height: () => 8 }), path);
  equal(frame.elevationAt(10, 20), 7);
  frame.close();
  equal(frame.elevationAt(10, 20), 8);
  Deno.renameSync(saveCell(folder, { lat: 60 }), path);
  frame.reopen();
  equal(frame.columns, 61);
});

Deno.test("a cell's picture is cut into subframes of 200, which tile it", () => {
  const frame = frameOf({ height: (_lat, _lon, x, y) => 5 + x + 2 * y });
  const projection = makeProjection("LLXY", 10.5, 20.5, 8e5);
  const [whole, subframes] = [
    frame.getImage(projection, { viewType: "meters" }),
    frame.getSubframes(projection, { viewType: "meters" }),
  ];
  deepEqual([whole.width, subframes[0].map(({ width }) => width), subframes.map(([{ height }]) => height)], [456, [
    200,
    200,
    56,
  ], [200, 200, 56]]);
  const piece = frame.getSubframeOMRaster(subframes[1][2]);
  for (const [x, y] of [[0, 0], [30, 101], [55, 199]]) equal(piece.getPixel(x, y), whole.getPixel(400 + x, 200 + y));
  const raster = frame.getOMRaster(projection, { colorModel: "indexed" }, new DTEDFrameColorTable({ opacity: 0.4 }));
  deepEqual([raster.colorModel, raster.getPixel(5, 5) >>> 24, raster.mapLocation], ["indexed", 102, {
    x: -28,
    y: -78,
  }]);
  ok(frame.getOMRaster(makeProjection("UTMProjection", 10.5, 20.5, 2e6)).contains(200, 150));
  equal(frame.getImage(makeProjection("Orthographic", -10, -160, 1e7)), null);
});

Deno.test("a box across the dateline takes only the columns that it reaches", () => {
  const columnsIn = (lon, west, east) => frameOf({ lon }).getElevations({ west, south: 10, east, north: 11 }).length;
  deepEqual([
    columnsIn(179, 179.75, -179.5),
    columnsIn(10, 170, -170),
    columnsIn(10, 5, -170),
    columnsIn(-180, -180, 180),
  ], [31, 0, 121, 121]);
});

Deno.test("a frame's subframeInfo is the view of the pictures that name none", () => {
  const frame = frameOf({ height: saddle });
  const map = makeProjection("Mercator", 10.5, 20.5, 5e6);
  const bands = frame.getImage(map, { viewType: "meters" }).data;
  frame.subframeInfo = { viewType: "meters" };
  deepEqual(frame.getImage(map).data, bands);
});

Deno.test("a frame's raster follows a pan in Mercator", () => {
  const frame = frameOf({ height: saddle });
  const map = makeProjection("Mercator", 10.5, 20.5, 5e6);
  const raster = frame.getOMRaster(map);
  map.panE(0.3);
  raster.regenerate();
  deepEqual(raster.figure, frame.getOMRaster(map).figure);
});
