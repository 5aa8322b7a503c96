// Needs Debian's gdal-bin and gpsbabel.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { contours, openElevation, writeFeatures } from "../../mod.ts";
import { hypsoOutput, near, output, testWithFolder } from "../support/harness.js";

const peer = (cwd, line) => (([program, ...args]) => output(program, args, { cwd }))(line.split(" "));
const featuresIn = async (cwd, words) =>
  (await peer(cwd, `ogr2ogr -f GeoJSONSeq /vsistdout/ ${words}`)).trim().split("\n").map((line) => JSON.parse(line));

const geometry = { type: "LineString", coordinates: [[-84.3, 36.5, 1200], [-84.2, 36.6, 1350.5]] };
const ROUTE = { geometry, properties: { name: "Tromsø <&>", names: ["Start", "End"] } };

testWithFolder("OGR and GPSBabel read a route's places, altitudes and names", async (cwd) => {
  const sources = { geojson: "", kml: "", kmz: "", gpx: " routes --config GPX_ELE_AS_25D YES" };
  for (const [extension, words] of Object.entries(sources)) {
    await writeFeatures([ROUTE], `${cwd}/a.${extension}`);
    const [read] = await featuresIn(cwd, `a.${extension}${words}`);
    deepEqual([read.geometry, read.properties.name ?? read.properties.Name], [geometry, ROUTE.properties.name]);
  }
  await writeFeatures([ROUTE], `${cwd}/a.csv`);
  for (const words of ["-r -i gpx -f a.gpx", "-i unicsv -f a.csv"]) {
    const table = await peer(cwd, `gpsbabel ${words} -o unicsv -F -`);
    match(table, /36.500000,-84.300000,"Start",1200.0\s+2,36.600000,-84.200000,"End",1350.5/);
  }
});

testWithFolder("OGR and GPSBabel find every contour", async (cwd) => {
  const { features } = contours(await openElevation("builtin:sample"), { interval: 900 });
  const vertices = features.flatMap((feature) => feature.geometry.coordinates);
  for (const words of ["a.gpx tracks", "a.kml", "a.kmz"]) {
    await hypsoOutput(["contours", "builtin:sample", "--interval", "900", "-o", words.split(" ")[0]], { cwd });
    const read = await featuresIn(cwd, words);
    equal(read.length, features.length);
    deepEqual(read.flatMap((feature) => feature.geometry.coordinates).flat(2), vertices.flat());
    ok(read.every(({ properties }) => (properties.name ?? properties.Name) === "900 m"));
  }
  const table = await peer(cwd, "gpsbabel -t -i gpx -f a.gpx -o unicsv -F -");
  equal(table.match(/,900\.0/g).length, vertices.length);
});

testWithFolder("a viewshed's KML has the area that it prints", async (cwd) => {
  const words = "viewshed builtin:sample --at 36.6,-84.25 --height 300 --radius 5km --json -o a.kml";
  const { area } = JSON.parse(await hypsoOutput(words.split(" "), { cwd }));
  const [{ geometry }] = await featuresIn(cwd, "a.kml");
  const shoelace = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x) * (ring[i][1] + y) / 2, 0);
  const km2PerSquareDegree = 110.97 * 89.48;
  const squareDegrees = geometry.coordinates.flat().reduce((sum, ring) => sum + shoelace(ring), 0);
  near(squareDegrees * km2PerSquareDegree / area.seen, 1, 0.02);
});
