// Needs Debian's gdal-bin and python3-gdal.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { TIFFWriter } from "../../lib/formats/tiff/TIFFWriter.ts";
import { writeGridTIFF } from "../../lib/formats/tiff/writeGridTIFF.ts";
import { OutputFile } from "../../lib/io/OutputFile.ts";
import * as hypso from "../../mod.ts";
import { hypsoOutput, near, output, ROOT, testWithFolder } from "../support/harness.js";
import { GLOBES, gridOf, makeProjection } from "../support/terrain.js";

const CELL = `${ROOT}/testdata/dted/w085/n36.dt0`;
const PRELUDE = `
import json, numpy as np
from osgeo import gdal, osr
from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate
gdal.UseExceptions()
def cog(name):
    warnings, errors, _ = validate(name, full_check=True)
    assert not warnings + errors, (name, warnings + errors)
    return gdal.Open(name)
def place(data, x, y):
    own, earth = data.GetSpatialRef(), osr.SpatialReference()
    earth.SetFromUserInput("OGC:CRS84")
    return osr.CoordinateTransformation(own, earth).TransformPoint(*gdal.ApplyGeoTransform(data.GetGeoTransform(), x, y))[:2]
def answer(value):
    print(json.dumps(value, default=lambda array: array.tolist()))
`;
const python = async (cwd, code) => JSON.parse(await output("/usr/bin/python3", ["-c", PRELUDE + code], { cwd }));

testWithFolder("GDAL finds a map in any projection cloud-optimized, and in its place", async (cwd) => {
  const upright = GLOBES.map((name) => makeProjection(name, 36.5, -84.5, 1e6, 600, 300));
  const turned = upright.map((view) => {
    const copy = view.clone();
    copy.setRotationAngle(0.5);
    return new hypso.RotatedProjection(copy);
  });
  const shifted = new hypso.DatumShiftProjection(upright[0].clone(), hypso.Datum.ED50);
  const views = [...upright, ...turned, shifted];
  for (const [i, view] of views.entries()) {
    await hypso.renderToFile({ view, layers: [{ type: "terrain", source: CELL }] }, `${cwd}/${i}.tif`);
  }
  const found = await python(
    cwd,
    `files = [cog(f"{i}.tif") for i in range(${views.length})]
answer([[*place(data, 50, 280), data.GetSpatialRef().GetAuthorityCode(None)] for data in files])`,
  );
  for (const [i, [lon, lat]] of found.entries()) {
    const expected = views[i].inverse(50, 280);
    near(lat, expected.lat, 1e-6, `view ${i}`);
    near(lon, expected.lon, 1e-6, `view ${i}`);
  }
  const codeOf = (name) => found[GLOBES.indexOf(name)][2];
  deepEqual(["LLXY", "Mercator", "UTMProjection"].map(codeOf), ["4326", "3857", "32616"]);
});

testWithFolder("GDAL reads each type of grid, and overviews that leave voids out", async (cwd) => {
  const grid = gridOf([10, 45, 12, 46], 300, (lat, lon) => {
    const level = Math.round(900 * lat + 2100 * lon) % 200;
    return level % 7 ? level : NaN;
  });
  await writeGridTIFF(`${cwd}/mean.tif`, grid);
  await writeGridTIFF(`${cwd}/short.tif`, grid, { sampleType: "int16" });
  await writeGridTIFF(`${cwd}/nearest.tif`, grid, { sampleType: "uint8", overviews: "nearest" });
  const found = await python(
    cwd,
    `files = [cog(name + ".tif") for name in ("mean", "short", "nearest")]
bands = [data.GetRasterBand(1) for data in files]
read = lambda band: np.where(band.GetMaskBand().ReadAsArray(), band.ReadAsArray(), np.nan)
z = read(bands[0])
mean = np.nanmean(z[:300, :600].reshape(150, 2, 300, 2), axis=(1, 3))
answer([[gdal.GetDataTypeName(band.DataType) for band in bands], np.isnan(z).any(),
  all(np.array_equal(z, read(band), equal_nan=True) for band in bands),
  np.allclose(read(bands[0].GetOverview(0))[:150, :300], mean, equal_nan=True),
  np.array_equal(read(bands[2].GetOverview(1)), z[::4, ::4], equal_nan=True)])`,
  );
  deepEqual(found, [["Float32", "Int16", "Byte"], true, true, true, true]);
});

testWithFolder("GDAL reads a BigTIFF, and a resolution on paper", async (cwd) => {
  const place = { crs: "EPSG:4326", isInDegrees: true, transform: [10, 0.01, 0, 46, 0, -0.01] };
  for (const isBig of [false, true]) {
    using file = new OutputFile(`${cwd}/a.tif`);
    using writer = new TIFFWriter(file, { width: 600, height: 9, place, sampleType: "int16", dotsPerInch: 300, isBig });
    for (const x of [0, 1, 2]) writer.add(x, 0, new Float32Array(256 * 256).fill(x - 1));
    writer.finish();
    file.commit();
    equal(Deno.readFileSync(`${cwd}/a.tif`)[2], isBig ? 43 : 42);
    deepEqual(await python(cwd, `answer(cog("a.tif").ReadAsArray()[8, ::256])`), [-1, 0, 1]);
    match(await output("gdalinfo", ["a.tif"], { cwd }), /UNIT=2[^]*XRESOLUTION=300\n.*YRESOLUTION=300\n/);
  }
});

const SYSTEMS = [
  "EPSG:32616",
  "EPSG:2274",
  "EPSG:5070",
  "EPSG:4267",
  "+proj=laea +lat_0=36 +lon_0=-84 +x_0=1000 +ellps=GRS80",
  "+proj=lcc +lat_1=35 +lat_2=38 +lat_0=34 +lon_0=-84 +x_0=600000 +datum=NAD83 +units=us-ft",
  "+proj=tmerc +lat_0=30 +lon_0=-84.2 +k=0.9999 +datum=WGS84",
  "+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-80 +datum=WGS84",
];

testWithFolder("an extract keeps a projected source's system, grid and heights", async (cwd) => {
  await python(
    cwd,
    `for i, crs in enumerate(${JSON.stringify(SYSTEMS)}):
  gdal.Warp(f"{i}.tif", "${CELL}", dstSRS=crs, outputType=gdal.GDT_Float32, resampleAlg="bilinear")
answer(0)`,
  );
  const bounds = { west: -84.7, south: 36.3, east: -84.4, north: 36.6 };
  for (const i of SYSTEMS.keys()) {
    const source = await hypso.openElevation(`${cwd}/${i}.tif`);
    await hypso.extractToFile(source, `${cwd}/${i}-all.tif`);
    await hypso.extractToFile(source, `${cwd}/${i}-part.tif`, { bounds, sampleFactor: 3 });
  }
  const found = await python(
    cwd,
    `def compare(i):
  source, whole, part = gdal.Open(f"{i}.tif"), cog(f"{i}-all.tif"), cog(f"{i}-part.tif")
  corner = gdal.ApplyGeoTransform(part.GetGeoTransform(), 0.5, 0.5)
  x, y = gdal.ApplyGeoTransform(gdal.InvGeoTransform(source.GetGeoTransform()), *corner)
  z, thinned = source.ReadAsArray(), part.ReadAsArray()
  return dict(
    place=np.allclose(place(source, 99, 9), place(whole, 99, 9), atol=1e-8, rtol=0),
    code=source.GetSpatialRef().GetAuthorityCode(None) == whole.GetSpatialRef().GetAuthorityCode(None),
    heights=np.array_equal(z, whole.ReadAsArray()),
    part=np.array_equal(z[int(y)::3, int(x)::3][:len(thinned), :len(thinned[0])], thinned))
answer([compare(i) for i in range(${SYSTEMS.length})])`,
  );
  const faults = found.flatMap((same, i) =>
    Object.keys(same).filter((key) => !same[key]).map((key) => SYSTEMS[i] + key)
  );
  deepEqual(faults, []);
});

testWithFolder("slopes, aspects and greys as values are gdaldem's", async (cwd) => {
  await python(
    cwd,
    `y, x = np.mgrid[0:300, 0:300]
data = gdal.GetDriverByName("GTiff").Create("dem.tif", 300, 300, 1, gdal.GDT_Float32)
data.SetGeoTransform([498500, 10, 0, 4040000, 0, -10])
data.SetProjection("EPSG:32616")
data.WriteArray(3 * x + 60 * np.sin(x / 40) * np.cos(y / 30))
data = None
answer(0)`,
  );
  const tolerances = { slope: 0.05, aspect: 0.1, hillshade: 1 };
  for (const [style, tolerance] of Object.entries(tolerances)) {
    const layers = [{ type: "terrain", source: `${cwd}/dem.tif`, style, zFactor: 1 }];
    await hypso.renderToFile({ view: { size: "native" }, layers }, `${cwd}/a.tif`, { values: true });
    const worst = await python(
      cwd,
      `theirs = gdal.DEMProcessing("", "dem.tif", "${style}", format="MEM").ReadAsArray().astype(float)
answer(abs(cog("a.tif").ReadAsArray() - theirs)[1:-1, 1:-1].max())`,
    );
    ok(worst <= tolerance, `${style} is ${worst} off`);
  }
  equal(await python(cwd, `data = cog("a.tif")\nanswer(data.GetRasterBand(1).GetDescription())`), "a hillshade");
});

testWithFolder("an extract of a projected source fills its voids, or the sea, when asked", async (cwd) => {
  await python(
    cwd,
    `z = np.full((60, 60), 7.0)
z[30, 30] = np.nan
data = gdal.GetDriverByName("GTiff").Create("dem.tif", 60, 60, 1, gdal.GDT_Float32)
data.SetGeoTransform([500000, 100, 0, 3300000, 0, -100])
data.SetProjection("EPSG:32624")
data.WriteArray(z)
data = None
answer(0)`,
  );
  await hypsoOutput(["extract", "dem.tif", "--fill-voids", "-o", "a.tif"], { cwd });
  deepEqual(await python(cwd, `answer(cog("a.tif").ReadAsArray())`), Array(60).fill(Array(60).fill(7)));
  await hypsoOutput(["extract", "dem.tif", "--fill-sea", "--bbox", "-39.1,29.7,-38.9,29.9", "-o", "b.tif"], { cwd });
  deepEqual(await python(cwd, `z = cog("b.tif").ReadAsArray()\nanswer([z[0, 0], z.max().round()])`), [0, 7]);
});
