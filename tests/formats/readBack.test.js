// Every kind of system that is written to a GeoTIFF is read back to the same place.
import { deepEqual, equal, ok } from "node:assert/strict";
import { systemOf } from "../../lib/formats/placement/systems.ts";
import { PROJECTION_NAMES } from "../../lib/scene/view.ts";
import { elevationAt, extractToFile, openElevation, render, renderToFile } from "../../mod.ts";
import { save } from "../support/cells.js";
import { near, testWithFolder } from "../support/harness.js";
import { TOKYO, WGS_84, zone11 } from "../support/wkt.js";

const CALIFORNIA = { lat: 34, lon: -118 };
const JAPAN = { lat: 35.4, lon: 138.7 };
const CONE = "+lat_0=33 +lon_0=-117 +x_0=1000 +y_0=2000";
const SYSTEMS = {
  "degrees by a code": ["EPSG:4301", JAPAN],
  "degrees by WKT": [TOKYO, JAPAN],
  "degrees by a PROJ string": ["+proj=longlat +ellps=bessel +towgs84=-146,507,680", JAPAN],
  "a grid by a code": ["EPSG:32611"],
  "a grid in feet by a code": ["EPSG:2229"],
  "a grid by a compound code": ["EPSG:7405", { lat: 52, lon: -1 }],
  "a grid by WKT": [zone11(WGS_84)],
  "a grid in feet by WKT": [zone11(WGS_84, 0.3048)],
  "a grid on an old datum by WKT": [zone11(TOKYO).replace("-117.0", "141.0"), JAPAN],
  "Web Mercator": ["EPSG:3857"],
  "UTM in feet": ["+proj=utm +zone=11 +datum=NAD83 +units=us-ft"],
  "UTM with a shift": ["+proj=utm +zone=54 +ellps=bessel +towgs84=-146,507,680", JAPAN],
  "Mercator": ["+proj=merc +lat_ts=30 +lon_0=-100 +datum=WGS84"],
  "a secant cone": [`+proj=lcc +lat_1=32 +lat_2=36 ${CONE} +ellps=GRS80`],
  "a tangent cone": [`+proj=lcc +lat_1=33 +k_0=0.999 ${CONE} +ellps=GRS80`],
  "Albers": [`+proj=aea +lat_1=32 +lat_2=36 ${CONE} +datum=WGS84`],
  "equal-area azimuthal": [`+proj=laea ${CONE} +datum=WGS84`],
  "equidistant azimuthal": [`+proj=aeqd ${CONE} +datum=WGS84`],
  "oblique stereographic": [`+proj=sterea +k=0.999 ${CONE} +datum=WGS84`],
  "polar stereographic": ["+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +datum=WGS84", { lat: 72, lon: -40 }],
  "polar stereographic with a scale": ["+proj=stere +lat_0=-90 +k=0.994 +datum=WGS84", { lat: -80, lon: 40 }],
};

/** Saves a grid that is 100 m high at a place, and rises by about 1 m for each 10 m east and 20 m north. */
async function saveSlope(path, crs, { lat, lon }) {
  const { system } = await systemOf({ text: crs });
  const { x, y } = system.forward(lat, lon);
  const step = system.metersPerUnit ? 200 / system.metersPerUnit : 0.002;
  const header = `ncols 3\nnrows 3\nxllcenter ${x - step}\nyllcenter ${y - step}\ncellsize ${step}`;
  save(`${path}.asc`, `${header}\n90 110 130\n80 100 120\n70 90 110`);
  save(`${path}.prj`, crs);
}

async function heightIn(path, place) {
  const warnings = [];
  const heights = await openElevation(path, { onWarning: (text) => warnings.push(text) });
  deepEqual(warnings, [], path);
  return elevationAt(heights, place);
}

/** Whether a picture, placed by its own tags, covers a place. */
async function covers(source, center) {
  const view = { center, scale: 1000, size: [10, 10] };
  const { data } = await render({ view, background: "transparent", layers: [{ type: "image", source }] });
  return data.every((value, i) => i % 4 < 3 || value === 255);
}

for (const [name, [crs, place = CALIFORNIA]] of Object.entries(SYSTEMS)) {
  testWithFolder(`${name} is read back from an extract, from values and from a map`, async (folder) => {
    await saveSlope(`${folder}/a`, crs, place);
    const source = await openElevation(`${folder}/a.asc`);
    await extractToFile(source, `${folder}/extract.tif`);
    near(await heightIn(`${folder}/extract.tif`, place), 100, 0.01);
    const scene = { view: { size: "native" }, layers: [{ type: "terrain", source }] };
    await renderToFile(scene, `${folder}/values.tif`, { values: true });
    near(await heightIn(`${folder}/values.tif`, place), 100, 0.01);
    await renderToFile(scene, `${folder}/map.tif`);
    ok(await covers(`${folder}/map.tif`, place));
  });
}

for (const projection of PROJECTION_NAMES) {
  testWithFolder(`the ${projection} view is read back from values and from a map`, async (folder) => {
    await saveSlope(`${folder}/a`, "EPSG:32611", CALIFORNIA);
    const view = { projection, bbox: [-118.002, 33.998, -117.997, 34.003], size: 200 };
    const scene = { view, layers: [{ type: "terrain", source: `${folder}/a.asc` }] };
    await renderToFile(scene, `${folder}/values.tif`, { values: true });
    near(await heightIn(`${folder}/values.tif`, CALIFORNIA), 100, 0.1);
    await renderToFile(scene, `${folder}/map.tif`);
    ok(await covers(`${folder}/map.tif`, CALIFORNIA));
  });
}

testWithFolder("only heights on a grid in feet state their unit", async (folder) => {
  for (const [crs, statesUnit] of [["EPSG:2229", true], ["EPSG:32611", false]]) {
    await saveSlope(`${folder}/a`, crs, CALIFORNIA);
    await extractToFile(await openElevation(`${folder}/a.asc`), `${folder}/a.tif`);
    equal(Deno.readTextFileSync(`${folder}/a.tif`).includes("UNITTYPE"), statesUnit);
  }
});
