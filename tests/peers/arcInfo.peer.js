import { ok } from "node:assert/strict";
import { buildSystem } from "../../lib/formats/placement/buildSystem.ts";
import { STATE_PLANES } from "../../lib/formats/placement/statePlanes.data.ts";
import { output } from "../support/harness.js";

/** For each .prj, prints a point of its grid, and where GDAL puts it on the grid's own datum. */
const LOCATE = `
import json, sys
from osgeo import osr
for text in json.load(sys.stdin):
    system = osr.SpatialReference()
    system.ImportFromESRI(text.split("\\n"))
    degrees = system.CloneGeogCS()
    for each in system, degrees: each.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    x, y = (system.GetProjParm(name) + 50000 for name in ("false_easting", "false_northing"))
    print(json.dumps([x, y, *osr.CoordinateTransformation(system, degrees).TransformPoint(x, y)[:2]]))
`;
const CONE = "29 30 0.0\n45 30 0.0\n-96 0 0.0\n23 0 0.0\n1000.0\n2000.0";
const PROJECTIONS = [
  `ALBERS\nParameters\n${CONE}`,
  `LAMBERT\nParameters\n${CONE}`,
  "TRANSVERSE\nParameters\n0.9996\n-96 30 0.0\n23 0 0.0\n1000.0\n2000.0",
  "MERCATOR\nParameters\n-96 0 0.0\n0 0 0.0\n1000.0\n2000.0",
  "POLYCONIC\nParameters\n-96 0 0.0\n23 0 0.0\n1000.0\n2000.0",
  "POLAR\nParameters\n-45 0 0.0\n70 0 0.0\n1000.0\n2000.0",
  "UTM\nZone 16\nParameters",
  ...Object.keys(STATE_PLANES.NAD83).map((zone) => `STATEPLANE\nFipszone ${zone}\nParameters`),
];
const MAX_MISS_DEGREES = 1e-6;

Deno.test("Arc/Info's keywords are placed as GDAL places them", async () => {
  const texts = ["METERS", "FEET"].flatMap((units) =>
    PROJECTIONS.map((each) => `Projection ${each.replace("\n", `\nDatum NAD83\nUnits ${units}\n`)}`)
  );
  const printed = await output("/usr/bin/python3", ["-c", LOCATE], { stdin: JSON.stringify(texts) });
  const answers = printed.trim().split("\n").map((line) => JSON.parse(line));
  const misplaced = [];
  for (const [i, text] of texts.entries()) {
    const [x, y, lon, lat] = answers[i];
    const place = (await buildSystem({ text })).system.inverse(x, y);
    const miss = Math.hypot(place?.lat - lat, place?.lon - lon);
    if (!(miss < MAX_MISS_DEGREES)) misplaced.push(`${JSON.stringify(text)}: ${miss}°`);
  }
  ok(misplaced.length === 0, misplaced.join("\n"));
});
