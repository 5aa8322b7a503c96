import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { buildSystem } from "../../lib/formats/placement/buildSystem.ts";
import { filesBehind } from "../../lib/tiles/fileDigests.ts";
import { elevationAt, openElevation } from "../../mod.ts";
import { save } from "../support/cells.js";
import { near, savedForms, testWithFolder } from "../support/harness.js";
import { zipOf } from "../support/zip.js";

const METERS_PER_DEGREE = 6378137 * Math.PI / 180;
const UTM_GRID = "ncols 2\nnrows 2\nxllcorner 499000\nyllcorner -1000\ncellsize 1000\n7 7\n7 7\n";
const UTM_KEYWORDS = "Projection UTM\nZone 16\nDatum NAD83\nSpheroid GRS80\nUnits METERS\nZunits NO\nParameters\n";

async function assertProjects(stated, [lat, lon], [x, y]) {
  const { system } = await buildSystem(stated);
  near(system.forward(lat, lon).x, x, 0.01);
  near(system.forward(lat, lon).y, y, 0.01);
  near(system.inverse(x, y).lat, lat, 1e-6);
  near(system.inverse(x, y).lon, lon, 1e-6);
}

Deno.test("Equidistant Cylindrical keeps its parallel, and is computed on a sphere", async () => {
  const geoKeys = { 1024: 1, 2048: 4326, 3072: 32767, 3075: 17, 3076: 9001, 3078: 60, 3088: 0, 3089: 0 };
  await assertProjects({ geoKeys }, [45, 10], [5 * METERS_PER_DEGREE, 45 * METERS_PER_DEGREE]);
  equal((await buildSystem({ geoKeys })).doubt, undefined);
  match((await buildSystem({ text: "EPSG:4087" })).doubt, /versions of PROJ/);
});

Deno.test("a sinusoidal grid keeps its false origin", async () => {
  const text = "+proj=sinu +R=6378137 +x_0=100 +y_0=200";
  await assertProjects({ text }, [60, 2], [METERS_PER_DEGREE + 100, 60 * METERS_PER_DEGREE + 200]);
});

testWithFolder("a grid in arc-seconds is a grid in degrees", async (folder) => {
  await assertProjects({ geoKeys: { 1024: 2, 2048: 4326, 2054: 9104 } }, [36, -84], [-84 * 3600, 36 * 3600]);
  save(`${folder}/a.prj`, "Projection GEOGRAPHIC\nDatum WGS84\nUnits DS");
  const grid = "ncols 2\nnrows 2\nxllcenter -302400\nyllcenter 129600\ncellsize 36\n1 2\n3 4\n";
  near(elevationAt(await openElevation(save(`${folder}/a.asc`, grid)), "36.005,-83.9975"), 2.25, 1e-6);
});

Deno.test("a State Plane zone is found by its FIPS number, in the unit that is stated", async () => {
  const zone = "Projection STATEPLANE\nFipszone 0405\nDatum NAD83\nUnits";
  await assertProjects({ text: `${zone} METERS` }, [33.5, -118], [2_000_000, 500_000]);
  await assertProjects({ text: `${zone} FEET` }, [33.5, -118], [6_561_666.667, 1_640_416.667]);
  await rejects(buildSystem({ text: "Projection STATEPLANE\nZone 3376" }), /needs a Fipszone/);
});

Deno.test("Arc/Info's keywords give the south, feet and parameters", async () => {
  for (const zone of ["Zone -56", "Zone 56\nYshift 10000000.0"]) {
    await assertProjects({ text: `Projection UTM\n${zone}\nDatum WGS84` }, [0, 153], [500_000, 10_000_000]);
  }
  const text =
    "Projection ALBERS\nDatum NAD83\nUnits FEET\nParameters\n29 30 0.0 /* 1st standard parallel\n45 30 0.0\n" +
    "-0 30 0.0 /* central meridian\n23 0 0.0\n1200.0 /* false easting (meters)\n0.0\n";
  await assertProjects({ text }, [23, -0.5], [3937, 0]);
});

Deno.test("what Arc/Info's keywords leave open is refused or reported", async () => {
  await rejects(buildSystem({ text: `Xshift 5\n${UTM_KEYWORDS}` }), /Xshift/);
  await rejects(buildSystem({ text: "Projection ALBERS\nParameters\n1\n" }), /needs 6 numbers/);
  await rejects(buildSystem({ text: "Projection UTM\nZone 16\nUnit FEET" }), /"UNIT" is not known/);
  await rejects(buildSystem({ text: "Projection ROBINSON" }), /"ROBINSON", is not read/);
  match((await buildSystem({ text: "Projection UTM\nZone 16" })).doubt, /names no datum/);
});

testWithFolder("a .prj of keywords places a grid, however it was saved", async (folder) => {
  const grid = save(`${folder}/a.asc`, UTM_GRID);
  for (const form of Object.values(savedForms(UTM_KEYWORDS))) {
    save(`${folder}/a.prj`, form);
    equal(elevationAt(await openElevation(grid), "0,-87"), 7);
  }
});

testWithFolder("a sidecar is found in any letter case, in a zip and out of it", async (folder) => {
  save(`${folder}/dem.Prj`, UTM_KEYWORDS);
  const zip = save(`${folder}/a.zip`, await zipOf({ "x/DEM.asc": UTM_GRID, "x/dem.prj": UTM_KEYWORDS }));
  for (const path of [zip, save(`${folder}/DEM.asc`, UTM_GRID)]) {
    equal(elevationAt(await openElevation(path), "0,-87"), 7);
  }
  deepEqual(filesBehind(`${folder}/DEM.asc`), [`${folder}/DEM.asc`, `${folder}/dem.Prj`]);
});
