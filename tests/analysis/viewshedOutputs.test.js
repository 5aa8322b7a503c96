import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { polygonsWhere } from "../../lib/analysis/polygons.ts";
import { readObservers } from "../../lib/questions/viewshed/observersFile.ts";
import { elevationAt, OMGrid, openElevation, render, viewshed } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypso, hypsoOutput, near, random, testWithFolder } from "../support/harness.js";

const hills = await openElevation("builtin:sample");
const SIGHT = ["viewshed", "builtin:sample", "--at", "36.586,-84.267", "--height", 30, "--radius", "4km"];
const seen = (options) => viewshed(hills, { at: "36.586,-84.267", height: 30, radius: "4km", ...options });

function holds(ring, [x, y]) {
  const crossings = ring.slice(1).filter(([x2, y2], i) => {
    const [x1, y1] = ring[i];
    return y1 > y !== y2 > y && x < x1 + (x2 - x1) * (y - y1) / (y2 - y1);
  });
  return crossings.length % 2 === 1;
}

for (const west of [10, 179.9]) {
  Deno.test(`each post that is seen lies in one polygon, and no other does, from ${west}°`, () => {
    const next = random(5);
    const data = Float32Array.from({ length: 900 }, () => next() < 0.65 ? 1 : 0);
    const grid = new OMGrid({ west, south: 0, lonStep: 0.01, latStep: 0.01, columns: 30, rows: 30, data });
    const polygons = polygonsWhere(grid, (value) => value > 0);
    ok(polygons.some((rings) => rings.length > 1));
    data.forEach((value, i) => {
      const place = [(west + Math.floor(i / 30) / 100 + 180.0001) % 360 - 180, i % 30 / 100 + 0.0002];
      const around = polygons.filter(([outer, ...holes]) =>
        holds(outer, place) && !holes.some((hole) => holds(hole, place))
      );
      equal(around.length, value, `${place}`);
    });
  });
}

testWithFolder("--at may be repeated, with no warning", async () => {
  const { out, err } = await hypso([...SIGHT, "--at", "36.6,-84.2", "--json"]);
  equal(err, "");
  equal(JSON.parse(out).observers.length, 2);
});

const TABLES = {
  "plain": "name,lat,lon,height\nA,1,2,30.48\nB,3,4,\n",
  "feet in the heading": "Site;Lat;Lon;Height (ft)\nA;1;2;100,0\nB;3;4;\n",
  "a unit in the cell": "lat,lon,Mast,name\n1,2,100 ft,A\n3,4,,B\n",
  "GeoJSON": JSON.stringify({
    type: "FeatureCollection",
    features: [[{ name: "A", height: 30.48 }, [2, 1]], [{ name: "B" }, [4, 3]]].map(([properties, coordinates]) => (
      { type: "Feature", properties, geometry: { type: "Point", coordinates } }
    )),
  }),
};

for (const [name, text] of Object.entries(TABLES)) {
  testWithFolder(`observers are read with their heights and names: ${name}`, async (folder) => {
    deepEqual(await readObservers(save(`${folder}/sites`, text), {}), [
      { at: { lat: 1, lon: 2 }, name: "A", height: 30.48 },
      { at: { lat: 3, lon: 4 }, name: "B", height: undefined },
    ]);
  });
}

testWithFolder("a height that cannot be read names its line", async (folder) => {
  await rejects(
    readObservers(save(`${folder}/a.csv`, "lat,lon,height\n1,2,3\n1,2,tall\n"), {}),
    /a.csv": line 3: .*"tall"/,
  );
});

testWithFolder("an altitude is not taken for a mast in silence", async (cwd) => {
  save(`${cwd}/a.csv`, "lat,lon,altitude\n36.6,-84.25,900\n");
  const { err } = await hypso(["viewshed", "builtin:sample", "--observers", "a.csv", "--radius", "1km", "--json"], {
    cwd,
  });
  match(err, /"altitude" in "a.csv" is not used/);
});

testWithFolder("--json prints what the function returns, and draws nothing", async (cwd) => {
  const printed = await hypsoOutput([...SIGHT, "--at", "36.6,-84.25", "--json"], { cwd });
  equal(printed, `${JSON.stringify(seen({ at: ["36.586,-84.267", "36.6,-84.25"] }))}\n`);
  deepEqual([...Deno.readDirSync(cwd)], []);
});

for (const result of ["visible", "count", "least-height"]) {
  testWithFolder(`a .tif holds the values: ${result}`, async (cwd) => {
    match(
      await hypsoOutput([...SIGHT, "--result", result, "-o", "a.tif"], { cwd }),
      /^Seen: [\d.]+ km², or [\d.]+% of/,
    );
    const [grid, written] = [seen({ result }), await openElevation(`${cwd}/a.tif`)];
    for (let i = 0; i < grid.data.length; i += 53) {
      const place = {
        lat: grid.south + i % grid.rows * grid.latStep,
        lon: grid.west + Math.floor(i / grid.rows) * grid.lonStep,
      };
      equal(elevationAt(written, place, "nearest"), grid.data[i] + 0);
    }
  });
}

testWithFolder("a layer takes its observers from a file beside the scene", async (folder) => {
  save(`${folder}/sites.csv`, "lat,lon,height\n36.586,-84.267,30\n");
  const layers = [{ type: "viewshed", source: "builtin:sample", observers: "sites.csv", radius: "4km", mask: true }];
  const canvas = await render(save(`${folder}/a.json`, JSON.stringify({ view: { size: "native" }, layers })));
  const white = new Uint32Array(canvas.data.buffer).filter((pixel) => pixel === 0xffffffff).length;
  near(white, seen().data.filter((value) => value === 1).length, 0);
});
