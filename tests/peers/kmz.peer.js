// Needs Debian's gdal-bin.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { elevationAt, openElevation, renderToFile, writeKML } from "../../mod.ts";
import { hypsoOutput, near, output, testWithFolder } from "../support/harness.js";

const gdal = (cwd, line) => (([program, ...args]) => output(program, args, { cwd }))(line.split(" "));
const featuresIn = async (cwd, file) =>
  (await gdal(cwd, `ogr2ogr -f GeoJSONSeq /vsistdout/ ${file}`)).trim().split("\n").map((line) => JSON.parse(line));
const longitudesOf = (ring) => [Math.min, Math.max].map((most) => most(...ring.map(([lon]) => lon)));

testWithFolder("GDAL finds the ground of a KMZ in its place, whatever the view", async (folder) => {
  const source = await openElevation("builtin:sample");
  const layers = [{ type: "terrain", source, style: "color", ramp: [[0, "black"], [1275, "white"]] }];
  for (const view of [{}, { projection: "utm", rotate: 30 }, { projection: "orthographic" }, { size: "native" }]) {
    await renderToFile({ view, layers }, `${folder}/a.kmz`);
    for (const [lat, lon] of [[36.5, -84.35], [36.6, -84.25], [36.7, -84.15], [36.48, -84.23]]) {
      const grey = parseFloat(await gdal(folder, `gdallocationinfo -valonly -b 1 -wgs84 a.kmz ${lon} ${lat}`));
      near(grey * 5, elevationAt(source, { lat, lon }), 12, JSON.stringify(view));
    }
  }
});

testWithFolder("OGR finds overlays and shapes on both sides of the dateline", async (folder) => {
  const layers = [{ type: "circle", center: "0,180", radius: "1deg", label: "Ring & <co>", fillColor: "#ff000080" }];
  await renderToFile({ view: { bbox: [178, -2, -177, 2], size: 100 }, background: "blue", layers }, `${folder}/a.kmz`);
  const features = await featuresIn(folder, "a.kmz");
  const ring = features.find(({ properties }) => properties.Name === "Ring & <co>");
  const halves = ring.geometry.coordinates.map(([outer]) => longitudesOf(outer)).sort((a, b) => a[0] - b[0]);
  halves.flat().forEach((lon, i) => near(lon, [-180, -179, 179, 180][i], 1e-4));
  const parts = features.filter(({ properties }) => properties.icon);
  equal(parts.length, 2);
  parts.flatMap(({ geometry }) => longitudesOf(geometry.coordinates[0]))
    .forEach((lon, i) => near(lon, [178, 180, -180, -177][i], 0.06));
});

testWithFolder("OGR reads the altitudes, data and styles of writeKML", async (folder) => {
  const geometry = { type: "LineString", coordinates: [[1, 2, 300], [3, 4, 500.5]] };
  const properties = { title: "Tromsø ]]>", leg: 7, stroke: "#123456", "stroke-width": 3 };
  for (const file of ["a.kml", "a.kmz"]) {
    await writeKML([{ geometry, properties }], `${folder}/${file}`);
    const [read] = await featuresIn(folder, file);
    deepEqual(read.geometry, geometry);
    deepEqual([read.properties.Name, read.properties.leg, read.properties.altitudeMode], [
      "Tromsø ]]>",
      "7",
      "absolute",
    ]);
    match(await gdal(folder, `ogrinfo -al --config LIBKML_RESOLVE_STYLE YES ${file}`), /PEN\(c:#123456FF,w:3/i);
  }
});

testWithFolder("a viewshed with GeoJSON opens as a picture and as shapes", async (cwd) => {
  const geometry = { type: "Point", coordinates: [-84.2, 36.62] };
  Deno.writeTextFileSync(
    `${cwd}/a.geojson`,
    JSON.stringify({ type: "Feature", geometry, properties: { name: "Hut" } }),
  );
  await hypsoOutput("viewshed builtin:sample a.geojson --at 36.6,-84.25 --radius 8km --legend -o a.kmz".split(" "), {
    cwd,
  });
  match(await gdal(cwd, "gdalinfo a.kmz"), /Size is/);
  const features = await featuresIn(cwd, "a.kmz");
  deepEqual(features.find(({ properties }) => properties.Name === "Hut").geometry.coordinates.slice(0, 2), [
    -84.2,
    36.62,
  ]);
  ok(features.some(({ geometry }) => geometry?.coordinates[0] === -84.25), "the observer is a placemark");
});
