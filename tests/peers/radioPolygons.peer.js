// Needs Debian's gdal-bin.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { openElevation, radio } from "../../mod.ts";
import { hypsoOutput, near, output, testWithFolder } from "../support/harness.js";

const SITES = ["36.586,-84.267", "36.6,-84.22"];
const COMMAND = `radio builtin:sample --at ${SITES.join(" --at ")} --frequency 150 --power 25mW --radius 3km`.split(
  " ",
);
const valuesOf = (text, field) =>
  [...text.matchAll(new RegExp(`^  ${field} \\(.*?\\) = (.*)`, "gim"))].map((m) => m[1]);

testWithFolder("OGR finds each place in the polygon of its own signal", async (cwd) => {
  const hills = await openElevation("builtin:sample");
  const map = await radio(hills, { at: SITES, frequency: 150, power: "25mW", radius: "3km" });
  await hypsoOutput([...COMMAND, "-o", "a.geojson"], { cwd });
  const select = (sql) => output("ogrinfo", ["-dialect", "sqlite", "-sql", sql, "a.geojson"], { cwd });
  deepEqual(valuesOf(await select("select ST_IsValid(geometry) valid from a"), "valid"), Array(6).fill("1"));
  const [area] = valuesOf(await select("select sum(ST_Area(geometry, 1)) / 1e6 area from a"), "area");
  near(area / map.summary.area.covered, 1, 0.05);
  for (const lon of [-84.29, -84.28, -84.26, -84.25, -84.23, -84.21]) {
    const found = await select(`select min, max from a where ST_Contains(geometry, MakePoint(${lon}, 36.59))`);
    const [floors, [ceiling]] = ["min", "max"].map((field) => valuesOf(found, field));
    const power = map.valueAt(36.59, lon);
    equal(floors.length, power >= -100 ? 1 : 0);
    if (power >= -100) ok(power >= floors[0] && !(power >= ceiling), `${power} dBm at ${lon}`);
  }
});

testWithFolder("OGR reads the names and colours of the best sites in KML", async (cwd) => {
  await hypsoOutput([...COMMAND, "--result", "best-site", "-o", "a.kml"], { cwd });
  const read = await output("ogrinfo", "-al -geom=summary --config LIBKML_RESOLVE_STYLE YES a.kml".split(" "), { cwd });
  deepEqual(valuesOf(read, "name"), ["Site 1", "Site 2"]);
  match(read, /BRUSH\(fc:#e69f0099[^]*BRUSH\(fc:#0072b299/i);
});
