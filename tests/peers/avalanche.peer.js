// Needs Debian's gdal-bin and python3-gdal.
import { equal, ok } from "node:assert/strict";
import { renderToFile } from "../../mod.ts";
import { output, testWithFolder } from "../support/harness.js";

// UTM's scale is 1 about 180 km from its meridian, so there gdaldem's grid metres are the ground's.
const MAKE_HILLS = `
import numpy as np
from osgeo import gdal
y, x = np.mgrid[:600, :600]
hills = gdal.GetDriverByName("GTiff").Create("utm.tif", 600, 600, 1, gdal.GDT_Float32)
hills.SetProjection("EPSG:32632")
hills.SetGeoTransform([677000, 10, 0, 5100000, 0, -10])
hills.WriteArray(500 + 90 * np.sin(x / 7) * np.cos(y / 9) + np.random.default_rng(1).random(x.shape) * 8)
hills = None
`;
const COMPARE = `
import json, numpy as np
from osgeo import gdal
gdal.UseExceptions()
ours = gdal.Open("ours.tif")
theirs = gdal.DEMProcessing("theirs.tif", "utm.tif", "slope").ReadAsArray()[1:-1, 1:-1]
slopes = ours.ReadAsArray()
overview = ours.GetRasterBand(1).GetOverview(0).ReadAsArray()
print(json.dumps([float(each) for each in (abs(slopes[1:-1, 1:-1] - theirs).max(), theirs.max(), slopes.max() - overview.max())]))
`;

testWithFolder("the slopes of the style avalanche are gdaldem's, and overviews keep the steepest", async (cwd) => {
  await output("/usr/bin/python3", ["-c", MAKE_HILLS], { cwd });
  const layers = [{ type: "terrain", source: `${cwd}/utm.tif`, style: "avalanche" }];
  await renderToFile({ view: { size: "native" }, layers }, `${cwd}/ours.tif`, { values: true, onWarning() {} });
  const [error, steepest, lost] = JSON.parse(await output("/usr/bin/python3", ["-c", COMPARE], { cwd }));
  ok(steepest > 45, `the steepest is only ${steepest}°`);
  ok(error < 0.01, `they differ by ${error}°`);
  equal(lost, 0);
});
