// Needs Debian's gdal-bin.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { PROJECTION_NAMES } from "../../lib/scene/view.ts";
import {
  cropGrid,
  decodeImage,
  DTEDFrame,
  elevationAt,
  encodeGeoTIFF,
  openElevation,
  readDTED,
  renderToFile,
  UTMPoint,
  viewshed,
  writeTiles,
} from "../../mod.ts";
import { save, saveCell } from "../support/cells.js";
import { near, output, ROOT, testWithFolder } from "../support/harness.js";
import { eachPixel, renderTerrain, terrariumAt } from "../support/terrain.js";

const CELL = `${ROOT}/testdata/dted/w085/n36.dt0`;
const sample = cropGrid(await openElevation("builtin:sample"));
const gdal = (cwd, line, stdin) => (([program, ...args]) => output(program, args, { cwd, stdin }))(line.split(" "));
const numbersIn = (text) => text.trim().split("\n").map((line) => line.trim().split(/\s+/).map(Number));

/** Each pixel of a raster as GDAL reads it: x, y and value. */
async function pixelsOf(cwd, path) {
  return numbersIn(await gdal(cwd, `gdal_translate -q -of XYZ ${path} /vsistdout/`));
}

testWithFolder("GDAL and Hypso read the same posts, whichever wrote the cell", async (cwd) => {
  Deno.copyFileSync(CELL, `${cwd}/ours.dt0`);
  saveCell(cwd, { lat: -72, lon: -1, height: (_lat, _lon, x, y) => x === y ? NaN : 37 * x - 11 * y });
  await gdal(cwd, "gdal_translate -q -of DTED w001/s72.dt0 theirs.dt0");
  for (const path of ["ours.dt0", "w001/s72.dt0", "theirs.dt0"]) {
    const frame = DTEDFrame.open(`${cwd}/${path}`);
    const pixels = numbersIn(
      await gdal(cwd, `gdal_translate -q --config DTED_VERIFY_CHECKSUM YES -of XYZ ${path} /vsistdout/`),
    );
    equal(pixels.length, frame.columns * frame.rows);
    for (const [lon, lat, z] of pixels) equal(frame.elevationAt(lat, lon), z === -32767 ? NaN : z);
  }
});

testWithFolder("hillshade is within a grey level of gdaldem's, where its one scale is nearly true", async (cwd) => {
  saveCell(cwd, { lat: 0, lon: 0, height: (_lat, _lon, x, y) => 8 * sample.get(x, y) });
  for (
    const [option, look] of [["-alt 45", {}], ["-az 200 -alt 30 -z 2", { azimuth: 200, altitude: 30, zFactor: 2 }], [
      "-multidirectional",
      { multidirectional: true },
    ]]
  ) {
    await gdal(cwd, `gdaldem hillshade -q -s 110947 ${option} e000/n00.dt0 shade.png`);
    const [theirs, ours] = [
      await decodeImage(`${cwd}/shade.png`),
      await renderTerrain(`${cwd}/e000`, { size: "native" }, { style: "hillshade", ...look }),
    ];
    eachPixel(
      { width: 119, height: 119 },
      (x, y) => near(ours.getPixel(x + 1, y + 1) & 255, theirs.getPixel(x + 1, y + 1) & 255, 1, option),
    );
  }
});

testWithFolder("a colour file gives gdaldem's colours", async (cwd) => {
  const ramp = save(`${cwd}/ramp.txt`, "0% aqua\n0 green\n700 brown\n1500 20 30 40 128\n100% indigo\nnv 0 0 0 0\n");
  // Without the setting, GDAL leaves its statistics beside the fixture.
  await gdal(cwd, `gdaldem color-relief --config GDAL_PAM_ENABLED NO -q -alpha ${CELL} ramp.txt color.png`);
  const [theirs, ours] = [
    await decodeImage(`${cwd}/color.png`),
    await renderTerrain(CELL, { size: "native" }, { style: "color", ramp }),
  ];
  ours.data.forEach((byte, i) => near(byte, theirs.data[i], 1));
});

testWithFolder("GDAL puts each pixel of a georeferenced picture where its height is", async (cwd) => {
  const source = `${cwd}/dted`;
  saveCell(source, { lat: 65, lon: -20, height: (lat, lon) => 6000 * (lon + 20) + 12_000 * (lat - 65) });
  for (
    const view of [...PROJECTION_NAMES.map((projection) => ({ projection })), {
      projection: "utm",
      rotate: 30,
      ellipsoid: "Clarke 1866",
    }]
  ) {
    await renderToFile(
      { view: { ...view, size: [201, 150] }, layers: [{ type: "terrain", source, style: "terrarium" }] },
      `${cwd}/a.png`,
      { georef: true },
    );
    const picture = await decodeImage(`${cwd}/a.png`);
    const pixels = [[85, 50], [100, 75], [115, 100]];
    const figure = view.ellipsoid
      ? "+ellps=clrk66"
      : /ortho|gnom/.test(view.projection)
      ? "+R=6378137"
      : "+datum=WGS84";
    const stdin = pixels.map(([x, y]) => `${x + 0.5} ${y + 0.5}\n`).join("");
    numbersIn(await output("gdaltransform", ["-t_srs", `+proj=longlat ${figure}`, "a.png"], { cwd, stdin })).forEach(
      ([lon, lat], i) => {
        near(terrariumAt(picture, ...pixels[i]), 6000 * (lon + 20) + 12_000 * (lat - 65), 4, view.projection);
      },
    );
  }
});

testWithFolder("UTM is within a millimetre of PROJ, 30° from the central meridian", async (cwd) => {
  const places = [-80, -45, 0, 10, 60, 84].flatMap((lat) => [-27, 0, 6, 33].map((lon) => ({ lat, lon })));
  const theirs = numbersIn(
    await gdal(
      cwd,
      "gdaltransform -s_srs EPSG:4326 -t_srs EPSG:32631",
      places.map(({ lat, lon }) => `${lon} ${lat}\n`).join(""),
    ),
  );
  places.forEach((place, i) => {
    const { easting, northing } = UTMPoint.fromLatLon(place, { zone: 31, northern: true });
    near(Math.hypot(easting - theirs[i][0], northing - theirs[i][1]), 0, 0.001);
  });
});

testWithFolder("GDAL places an extract, with its voids", async (cwd) => {
  const { grid } = readDTED(`${ROOT}/testdata/dted`, { sampleFactor: 2, latLim: [36.5, 36.9], lonLim: [-84.8, -83.7] });
  save(`${cwd}/a.tif`, encodeGeoTIFF(grid));
  match(await gdal(cwd, "gdalinfo a.tif"), /ID\["EPSG",4326\][^]*NoData Value=-32767/);
  const frames = await openElevation(`${ROOT}/testdata/dted`);
  for (const [lon, lat, z] of await pixelsOf(cwd, "a.tif")) {
    equal(elevationAt(frames, { lat, lon }, "nearest"), z === -32767 ? NaN : z);
  }
});

testWithFolder("GeoTIFFs of every kind that GDAL writes give the same heights and voids", async (cwd) => {
  const expected = DTEDFrame.open(CELL).getOMGrid();
  for (
    const [i, command] of [
      "gdal_translate -co COMPRESS=LZW -co PREDICTOR=2 -mo AREA_OR_POINT=Area",
      "gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE -co PREDICTOR=3 -co BIGTIFF=YES",
      "gdal_translate -ot Int32 -co ENDIANNESS=BIG -co COMPRESS=PACKBITS",
      "gdal_translate -a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES",
      "gdalwarp -ot Float64 -dstnodata nan",
      "gdalwarp -dstalpha -dstnodata None",
    ].entries()
  ) {
    await gdal(cwd, `${command} -q ${CELL} ${i}.tif`);
    const grid = cropGrid(await openElevation(`${cwd}/${i}.tif`));
    deepEqual([...grid.data], [...expected.data], command);
    near(grid.west + grid.south, -49, 1e-9);
  }
  await gdal(cwd, `gdalwarp -q -t_srs EPSG:32616 ${CELL} utm.tif`);
  const at = { lat: 36.5, lon: -84.5 };
  near(elevationAt(await openElevation(`${cwd}/utm.tif`), at), elevationAt(expected, at), 100);
});

testWithFolder("GDAL opens MBTiles, and finds a height in its place", async (cwd) => {
  await writeTiles({ layers: [{ type: "terrain", source: CELL, style: "terrarium" }] }, `${cwd}/a.mbtiles`, {
    zoom: [8, 11],
  });
  match(await gdal(cwd, "gdalinfo a.mbtiles"), /Driver: MBTiles[^]*ZOOM_LEVEL=11/);
  const [red, green, blue] = numbersIn(await gdal(cwd, "gdallocationinfo -valonly -wgs84 a.mbtiles -84.25 36.5"))
    .flat();
  near(red * 256 + green + blue / 256 - 32768, DTEDFrame.open(CELL).elevationAt(36.5, -84.25), 10);
});

testWithFolder("a viewshed agrees with gdal_viewshed", async (cwd) => {
  save(`${cwd}/hills.tif`, encodeGeoTIFF(sample));
  const at = { lat: 36.586, lon: -84.267 };
  const { easting, northing } = UTMPoint.fromLatLon(at);
  await gdal(cwd, "gdalwarp -q -t_srs EPSG:32616 -r bilinear -tr 30 30 -ot Float32 hills.tif utm.tif");
  await gdal(cwd, `gdal_viewshed -q -ox ${easting} -oy ${northing} -oz 40 -md 7000 utm.tif seen.tif`);
  const ours = viewshed(sample, { at, height: 40, radius: 6900 });
  const tally = [[0, 0], [0, 0]];
  for (const [x, y, value] of (await pixelsOf(cwd, "seen.tif")).filter((_, i) => i % 7 === 0)) {
    const { lat, lon } = new UTMPoint({ zone: 16, northern: true, easting: x, northing: y }).toLatLon();
    if (!Number.isNaN(ours.valueAt(lat, lon))) tally[+(value > 0)][ours.valueAt(lat, lon)]++;
  }
  ok(tally[1][1] > 3000 && tally[0][1] + tally[1][0] < 0.06 * (tally[0][0] + tally[1][1]), JSON.stringify(tally));
});
