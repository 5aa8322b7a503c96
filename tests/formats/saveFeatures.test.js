import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { isFeatureOutput, saveFeatures } from "../../lib/formats/features/saveFeatures.ts";
import { readRoute } from "../../mod.ts";
import { testWithFolder } from "../support/harness.js";

const line = (coordinates, properties) => ({ geometry: { type: "LineString", coordinates }, properties });
const ROUTE = line([[10, 1, 300], [10.5, 1e-7, 450.25]], { name: "A & <B>", names: ["=Start", "End, west"] });
const MAST = { geometry: { type: "Point", coordinates: [11, 2] }, properties: { name: "Mast", lat: "x" } };

async function written(name, features, options) {
  const folder = await Deno.makeTempDir();
  try {
    await saveFeatures(`${folder}/${name}`, features, options);
    return await Deno.readTextFile(`${folder}/${name}`);
  } catch (error) {
    deepEqual([...Deno.readDirSync(folder)], []);
    throw error;
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

const asGeoJSON = async (feature) => JSON.parse(await written("a.geojson", [feature])).features[0];

testWithFolder("each format says that altitudes are above the sea, and text stays text", async () => {
  deepEqual(await asGeoJSON(ROUTE), { type: "Feature", ...ROUTE, properties: { ...ROUTE.properties, above: "sea" } });
  match(await written("a.kml", [ROUTE]), /<altitudeMode>absolute</);
  match(await written("a.GPX", [ROUTE]), /<rte><name>A &#38; &#60;B&#62;<\/name><extensions><hypso:above>sea</);
  equal(
    await written("a.csv", [ROUTE]),
    `lat,lon,altitude AMSL (m),name\n1,10,300,"'=Start"\n0.0000001,10.5,450.25,"End, west"\n`,
  );
  deepEqual(["a.KMZ", "a.csv", "a.json", "a.png", "-"].map(isFeatureOutput), [true, true, false, false, false]);
});

testWithFolder("GPX has waypoints, then routes, then tracks", async () => {
  const track = { geometry: { type: "MultiLineString", coordinates: [[[0, 0], [1, 1]], [[2, 2], [180, 3]]] } };
  const text = await written("a.gpx", [track, ROUTE, MAST].values());
  deepEqual(text.match(/<(wpt|rte|trk|trkseg)\b/g), ["<wpt", "<rte", "<trk", "<trkseg", "<trkseg"]);
  match(text, /<trkpt lat="3" lon="-180"><\/trkpt>/);
});

testWithFolder("a table numbers its lines, and keeps properties apart from its own columns", async () => {
  equal(
    await written("a.csv", [line([[0, 1], [2, 3]]), MAST]),
    "lat,lon,name,line,lat_2\n1,0,,1,\n3,2,,1,\n2,11,Mast,,x\n",
  );
});

testWithFolder("GeoJSON lines are cut where their shortest way meets the dateline", async () => {
  for (const east of [-170, 190]) {
    const { geometry, properties } = await asGeoJSON(line([[170, 60, 100], [east, 60, 300]], { names: ["a", "b"] }));
    const lat = geometry.coordinates[0][1][1];
    // The vertex of a great circle, which the ellipsoid moves by some metres.
    const vertex = Math.atan(Math.tan(Math.PI / 3) / Math.cos(Math.PI / 18)) * 180 / Math.PI;
    ok(Math.abs(lat - vertex) < 0.002, `${lat}`);
    deepEqual(geometry.coordinates, [[[170, 60, 100], [180, lat, 200]], [[-180, lat, 200], [-170, 60, 300]]]);
    deepEqual(properties.names, ["a", "", "", "b"]);
  }
  const cut = async (...coordinates) => (await asGeoJSON(line(coordinates))).geometry.coordinates;
  deepEqual(await cut([179, 0], [-180, 1], [-179, 2]), [[[179, 0], [180, 1]], [[-180, 1], [-179, 2]]]);
  deepEqual(await cut([180, 0], [-179, 2]), [[-180, 0], [-179, 2]]);
  deepEqual(await cut([-180, 0], [180, 0]), [[-180, 0], [180, 0]]);
});

testWithFolder("what cannot be written truly is refused, and leaves no file", async () => {
  await rejects(written("a.shp", [ROUTE]), /Cannot write lines and points as/);
  await rejects(written("a.gpx", [ROUTE], { above: "ground" }), /would take them as above the sea/);
  await rejects(written("a.kml", [{ ...ROUTE, properties: { above: "ground" } }]), /"above" is "ground"/);
  await rejects(written("a.csv", [MAST, line([[36, -120], [37, -121]])]), /feature 2 has the position/);
});

testWithFolder("a route is read back from every format with its altitudes and their reference", async (folder) => {
  for (const extension of ["geojson", "gpx", "kml", "kmz", "csv"]) {
    await saveFeatures(`${folder}/a.${extension}`, [ROUTE]);
    const { above, parts } = await readRoute(`${folder}/a.${extension}`);
    const positions = parts.flat().map(({ lon, lat, altitude }) => [lon, lat, altitude]);
    deepEqual([above, positions], ["sea", ROUTE.geometry.coordinates], extension);
  }
});
