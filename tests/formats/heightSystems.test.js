import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { verticalOfTIFF } from "../../lib/formats/tiff/vertical.ts";
import { elevationAt, encodeGeoTIFF, extractToFile, loadGeoid, openElevation } from "../../mod.ts";
import { save } from "../support/cells.js";
import { near, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";
import { TOKYO, vertcs, WGS_84, zone11 } from "../support/wkt.js";

const PLACE = { lat: 34, lon: -118 };
const US_FEET = 100 * 1200 / 3937;
const ELLIPSOID = 100 - (await loadGeoid()).heightAt(PLACE.lat, PLACE.lon);
const SEA = 'VDATUM["North_American_Vertical_Datum_1988"]';
const DATUM = 'DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]]';
const IN_3D = WGS_84.replace("GCS_WGS_1984", "WGS_1984_3D");
const compound = (type, unit, axis) =>
  `COMPD_CS["Both",${WGS_84},VERT_CS["Heights",VERT_DATUM["A",${type}],UNIT["Unit",${unit}],AXIS["H",${axis}]]]`;

/** Each system in degrees, and the height above the sea that a value of 100 is in it. */
const SYSTEMS = [
  ["EPSG:4326", 100],
  ["EPSG:4269+6360", US_FEET],
  ["EPSG:4269 + EPSG:8228", 30.48],
  ["urn:ogc:def:crs,crs:EPSG::4269,crs:EPSG::6360", US_FEET],
  ["EPSG:4326+5715", -100],
  ["EPSG:4326+3855", 100],
  ["EPSG:7406", US_FEET],
  ["EPSG:4979", ELLIPSOID],
  ["EPSG:7912", ELLIPSOID],
  ["OGC:CRS84h", ELLIPSOID],
  ["+proj=longlat +datum=WGS84 +vunits=us-ft", US_FEET],
  ["+proj=longlat +datum=WGS84 +vto_meter=0.1", 10],
  ["+proj=longlat +datum=WGS84 +axis=end", -100],
  [IN_3D, ELLIPSOID],
  [IN_3D.replace(/\]$/, ',LINUNIT["Foot",0.3048]]'), ELLIPSOID - 100 + 30.48],
  [WGS_84 + vertcs(DATUM), ELLIPSOID],
  [WGS_84 + vertcs(SEA, 0.3048), 30.48],
  [WGS_84 + vertcs(SEA, 1, -1), -100],
  [compound(2005, 0.3048, "DOWN"), -30.48],
  [compound(2002, 1, "UP"), ELLIPSOID],
];

/** Saves a GeoTIFF and an ESRI grid of 100s around the place, with no word of their heights. */
function saveBoth(folder) {
  save(`${folder}/a.tif`, encodeGeoTIFF(gridOf([-118.1, 33.9, -117.9, 34.1], 20, () => 100)));
  save(`${folder}/a.asc`, "ncols 2\nnrows 2\nxllcorner -118.1\nyllcorner 33.9\ncellsize 0.1\n100 100\n100 100");
  return [`${folder}/a.tif`, `${folder}/a.asc`];
}

const heightIn = async (path, options) => elevationAt(await openElevation(path, options), PLACE);

testWithFolder("the vertical part of sourceCrs is used", async (folder) => {
  for (const path of saveBoth(folder)) {
    for (const [sourceCrs, height] of SYSTEMS) near(await heightIn(path, { sourceCrs }), height, 0.05, sourceCrs);
  }
});

testWithFolder("the vertical part of a system in an .aux.xml is used", async (folder) => {
  for (const path of saveBoth(folder)) {
    for (const [crs, height] of SYSTEMS) {
      save(`${path}.aux.xml`, `<PAMDataset><SRS>${crs}</SRS></PAMDataset>`);
      near(await heightIn(path), height, 0.05, crs);
    }
  }
});

testWithFolder("the vertical part of a .prj is used, and an extract does not state it again", async (folder) => {
  const [, path] = saveBoth(folder);
  for (const [crs, height] of SYSTEMS) {
    save(`${folder}/a.prj`, crs);
    near(await heightIn(path), height, 0.05, crs);
    await extractToFile(await openElevation(path), `${folder}/b.tif`);
    near(await heightIn(`${folder}/b.tif`), height, 0.05, `extract of ${crs}`);
  }
});

testWithFolder("an extract of a projected grid with a vertical part is not converted twice", async (folder) => {
  save(`${folder}/a.asc`, "ncols 2\nnrows 2\nxllcorner 407000\nyllcorner 3762000\ncellsize 1000\n100 100\n100 100");
  const systems = [
    ["EPSG:32611+4979", ELLIPSOID],
    ["+proj=utm +zone=11 +datum=WGS84 +vunits=ft", 30.48],
    [zone11(WGS_84) + vertcs(DATUM), ELLIPSOID],
    [zone11(IN_3D.replace(/\]$/, ',LINUNIT["Meter",1.0]]')), ELLIPSOID],
  ];
  for (const [sourceCrs, height] of systems) {
    await extractToFile(await openElevation(`${folder}/a.asc`, { sourceCrs }), `${folder}/b.tif`);
    near(await heightIn(`${folder}/b.tif`), height, 0.05, sourceCrs);
  }
});

testWithFolder("the options win over sourceCrs, and that over what it says of the file", async (folder) => {
  for (const path of saveBoth(folder)) {
    save(`${path}.aux.xml`, "<PAMDataset><SRS>EPSG:4326+8051</SRS></PAMDataset>");
    near(await heightIn(path, { sourceCrs: "EPSG:4326" }), -30.48, 0.01);
    near(await heightIn(path, { sourceCrs: "EPSG:4326+5773" }), 100, 0.01);
    near(await heightIn(path, { sourceCrs: "EPSG:4269+6360", sourceUnit: "m" }), 100, 0.01);
    near(await heightIn(path, { sourceCrs: "EPSG:4979", sourceAbove: "sea" }), 100, 0.01);
  }
});

testWithFolder("a vertical part that is not known is refused, unless options settle it", async (folder) => {
  for (const path of saveBoth(folder)) {
    for (const sourceCrs of ["EPSG:4326+9999", "EPSG:4326+ESRI:115700", "EPSG:4326+NAVD88"]) {
      await rejects(heightIn(path, { sourceCrs }), {
        name: "OptionError",
        message: /--source-unit and --source-above/,
      });
      near(await heightIn(path, { sourceCrs, sourceUnit: "ft", sourceAbove: "sea" }), 30.48, 0.01);
    }
    await rejects(heightIn(path, { sourceCrs: "+proj=longlat +datum=WGS84 +vunits=rod" }), /with --source-unit$/);
  }
});

testWithFolder("heights above the ellipsoid of a shifted datum get a warning", async (folder) => {
  for (const path of saveBoth(folder)) {
    const warnings = [];
    await heightIn(path, { sourceCrs: TOKYO + vertcs(DATUM), onWarning: (text) => warnings.push(text) });
    match(warnings.join(), /above the ellipsoid of GCS_Tokyo/);
  }
});

Deno.test("a three-dimensional code in any key means the ellipsoid, and GeoTIFF's old code only warns", async () => {
  const above = async (keys) => (await verticalOfTIFF("a.tif", { keys })).above;
  for (const keys of [{ 4096: 4979 }, { 2048: 9000, 4096: 7912 }, { 2048: 7912 }, { 2048: 4959, 4099: 9001 }]) {
    deepEqual(await above(keys), { value: "ellipsoid", from: "its GeoTIFF keys" });
  }
  const { value, doubt } = await above({ 4096: 5030 });
  equal(value, "sea");
  match(doubt, /old code 5030.*--source-above/);
});
