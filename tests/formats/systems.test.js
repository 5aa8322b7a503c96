import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { surfacesOf } from "../../lib/elevation/surfaces.ts";
import { declaredSystem } from "../../lib/formats/placement/systems.ts";
import { elevationAt, loadGeoid, openElevation, render } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypsoOutput, near, testWithFolder } from "../support/harness.js";

async function systemNamed(text, { onWarning } = {}) {
  const { system, fault, doubt } = await declaredSystem({ text }, "a.asc");
  if (fault) throw fault;
  if (doubt) onWarning?.(doubt);
  return system;
}

Deno.test("a file that states nothing is assumed to be in degrees", async () => {
  const decision = { value: "WGS 84 degrees", from: "assumed" };
  deepEqual(await declaredSystem({ geoKeys: { 0: 0 } }, "a.tif"), decision);
});

Deno.test("a datum near WGS 84 needs no system", async () => equal(await systemNamed("EPSG:6668"), undefined));

Deno.test("Greenwich's old meridian lies 5.8 seconds west of WGS 84's", async () => {
  near((await systemNamed("EPSG:4277")).inverse(0, 51.4772).lon * 3600, -5.8, 0.1);
});

Deno.test("a south-orientated grid counts west and south", async () => {
  const { x, y } = (await systemNamed("EPSG:2053")).forward(-26, 28);
  near(x, 100_120, 100);
  near(y, 2_877_200, 500);
});

Deno.test("a datum with no known shift gets a warning", async () => {
  const warnings = [];
  await systemNamed("EPSG:4823", { onWarning: (message) => warnings.push(message) });
  match(warnings.join(), /no known shift/);
});

/** Saves a grid in degrees of an old datum, 100 m high at a place's coordinates and 1 m more for each 0.00001° east. */
function saveSlope(path, code, { lat, lon }) {
  save(
    `${path}.asc`,
    `ncols 3\nnrows 2\nxllcenter ${lon - 0.01}\nyllcenter ${lat - 0.005}\ncellsize 0.01\n-900 100 1100\n-900 100 1100`,
  );
  save(`${path}.prj`, `EPSG:${code}`);
}

testWithFolder("each file of an old datum takes the shift for its region", async (folder) => {
  // PROJ's WGS 84 places for these NAD27 coordinates.
  const places = [
    [{ lat: 64, lon: -147 }, { lat: 63.999550, lon: -147.002369 }],
    [{ lat: 39, lon: -105 }, { lat: 38.999989, lon: -105.000564 }],
  ];
  places.forEach(([own], i) => saveSlope(`${folder}/${i}`, 4267, own));
  const heights = await openElevation(folder);
  for (const [, place] of places) near(elevationAt(heights, place), 100, 1);
  equal(surfacesOf(heights.gridsIn({ west: -150, south: 30, east: -100, north: 70 })).length, 2);
});

testWithFolder("a file beyond every shift of its datum gets a warning", async (folder) => {
  const warningsAt = async (place) => {
    const warnings = [];
    saveSlope(`${folder}/a`, 4277, place);
    await openElevation(`${folder}/a.asc`, { onWarning: (message) => warnings.push(message) });
    return warnings.join();
  };
  equal(await warningsAt({ lat: 52, lon: -1 }), "");
  match(await warningsAt({ lat: 40, lon: -1 }), /only for other regions.*towgs84/);
});

Deno.test("a system that cannot be read is refused with the way out", async () => {
  for (const text of ["EPSG:9999", "nonsense", "+proj=nothing", 'PROJCS["cut', "+proj=utm +zone=1 +towgs84=1,2"]) {
    await rejects(systemNamed(text), { name: "DataError", message: /"a.asc".*--source-crs/ });
  }
});

testWithFolder("heights above the ellipsoid lose the geoid's", async (folder) => {
  const place = { lat: 46.874319, lon: 102.448729 };
  for (const sourceCrs of ["EPSG:4326", "EPSG:32648"]) {
    const system = await systemNamed(sourceCrs);
    const { x, y } = system?.forward(place.lat, place.lon) ?? { x: place.lon, y: place.lat };
    const step = system ? 30 : 0.001;
    const header = `ncols 2\nnrows 2\nxllcorner ${x - step}\nyllcorner ${y - step}\ncellsize ${step}`;
    const path = save(`${folder}/a.asc`, `${header}\n100 100\n100 100`);
    const source = await openElevation(path, { sourceCrs, sourceAbove: "ellipsoid" });
    near(elevationAt(source, place), 143.575, 0.1);
    equal(source.gridsIn(source.footprints[0])[0], source.gridsIn(source.footprints[0])[0]);
  }
});

testWithFolder("elevation --above ellipsoid adds the geoid", async () => {
  const height = async (...flags) =>
    Number(await hypsoOutput(["elevation", "builtin:sample", "--at", "36.6,-84.25", ...flags]));
  near(await height("--above", "ellipsoid") - await height(), (await loadGeoid()).heightAt(36.6, -84.25), 0.011);
});

testWithFolder("a picture is placed in a national grid", async (folder) => {
  const source = `${folder}/a.png`;
  const view = { center: "51.4772,-0.0016", scale: 5000, size: [10, 10] };
  const red = (await render({ view, background: "red", layers: [] })).toPNG();
  Deno.writeFileSync(source, red);
  Deno.writeTextFileSync(`${folder}/a.pgw`, "10\n0\n0\n-10\n538850\n177290\n");
  deepEqual((await render({ view, layers: [{ type: "image", source, crs: "EPSG:27700" }] })).toPNG(), red);
});

testWithFolder("a Mercator grid is read on both sides of the dateline, however it counts there", async (folder) => {
  const edge = Math.PI * 6378137;
  for (const left of [edge - 2000, -edge - 2000]) {
    save(`${folder}/a.asc`, `ncols 4\nnrows 2\nxllcorner ${left}\nyllcorner -1000\ncellsize 1000\n1 1 9 9\n1 1 9 9`);
    const heights = await openElevation(`${folder}/a.asc`, { sourceCrs: "EPSG:3857" });
    deepEqual([elevationAt(heights, "0,179.99"), elevationAt(heights, "0,-179.99")], [1, 9]);
  }
});
