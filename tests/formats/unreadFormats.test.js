import { deepEqual, doesNotMatch, match, rejects, throws } from "node:assert/strict";
import { readSiteRows } from "../../lib/formats/features/siteRows.ts";
import { describeForeign } from "../../lib/io/unreadFormats.ts";
import { sceneOfInputs } from "../../lib/requests/sceneFromOptions.ts";
import { DTEDFrame, openElevation, readRoute } from "../../mod.ts";
import { save, saveCell } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";
import { zipOf } from "../support/zip.js";

const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const USGS_DEM = "Quadrangle at lat 39, long 109".padEnd(546) + "   0.660060000000000D+06".repeat(8);
const SAMPLES = [
  ["a.dem", USGS_DEM, /a USGS DEM.*gdal_translate/],
  ["a.img", "EHFA_HEADER_TAG\0", /ERDAS Imagine.*gdal_translate/],
  ["a.nc", "CDF\x01\0\0\0\0", /NetCDF.*gdal_translate/],
  ["a.h5", "\x89HDF\r\n\x1a\n", /HDF.*gdal_translate/],
  ["a.jp2", "\0\0\0\fjP  \r\n", /JPEG 2000/],
  ["a.gpkg", `${"SQLite format 3".padEnd(68, "\0")}GPKG`, /GeoPackage.*ogr2ogr/],
  ["a.laz", "LASF\0\0", /point cloud.*make a grid/],
  ["a.shp", "\0\0'\n".padEnd(100, "\0"), /shapefile.*ogr2ogr/],
];
const WAYS_IN = [openElevation, readRoute, (path) => readSiteRows(path, {}), (path) => sceneOfInputs([path])];

testWithFolder("a format that is not read is named on every path, whatever the file is called", async (folder) => {
  for (const [name, content, message] of SAMPLES) {
    for (const each of [name, "download", "a.csv"]) {
      const path = save(`${folder}/${each}`, bytesOf(content));
      for (const open of WAYS_IN) await rejects(open(path), message);
    }
  }
});

testWithFolder("a format with no signature is known by its name, unless its content is read", async (folder) => {
  const path = save(`${folder}/A.SDAT`, "10 20 5\n11 20 6\n");
  for (const open of WAYS_IN) await rejects(open(path), /by its name it is a SAGA grid/);
  await readRoute(save(path, "lon,lat\n10,20\n11,20\n"));
});

testWithFolder("only HTML is called a web page", async (folder) => {
  match(describeForeign(bytesOf('<?xml version="1.0"?><!DOCTYPE html><html>')), /web page/);
  match(describeForeign(bytesOf('<?xml version="1.0"?><Error><Code>')), /server's error/);
  const xml = '<?xml version="1.0"?><!-- <html> --><metadata>';
  doesNotMatch(describeForeign(bytesOf(xml)), /web page/);
  for (const open of [openElevation, readRoute]) await rejects(open(save(`${folder}/a.xml`, xml)), /root <metadata>/);
  throws(() => DTEDFrame.parse(bytesOf(xml)), /root <metadata>/);
});

testWithFolder("a search names what it passes over, and shapes only if there are no heights", async (folder) => {
  const warnings = [];
  const options = { onWarning: (text) => warnings.push(text.match(/by its name ([^,]*)/)[1]) };
  saveCell(`${folder}/mixed`);
  for (const name of ["a.dem", "b.dem.gz", "c.gpkg", "index.shp"]) save(`${folder}/mixed/${name}`, "");
  await openElevation(`${folder}/mixed`, options);
  deepEqual(warnings.splice(0).sort(), ["a GeoPackage", "a USGS DEM"]);
  await rejects(openElevation(save(`${folder}/a.zip`, await zipOf({ "a.shp": "x" })), options), /no elevation files/);
  deepEqual(warnings, ["a shapefile"]);
});
