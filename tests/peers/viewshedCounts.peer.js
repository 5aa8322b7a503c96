// Needs Debian's gdal-bin and python3-pyproj.
import { deepEqual } from "node:assert/strict";
import { hypsoOutput, near, output, testWithFolder } from "../support/harness.js";

const COMMAND = "viewshed builtin:sample --at 36.586,-84.267 --at 36.6,-84.25 --at 36.57,-84.24 --height 60 " +
  "--radius 5km --result count";
/**
 * Prints the km² of each count's polygons. A hole runs the other way round, and so is taken off. Each corner that is
 * cut moves an eighth of a post, so an outer ring lacks half a post, and a hole gives as much back.
 */
const GEODESIC_AREAS = `
import json, sys, pyproj
earth = pyproj.Geod(ellps="WGS84")
inside = lambda ring: earth.polygon_area_perimeter(*list(zip(*ring))[:2])[0] / 1e6
post = inside([(-84.25 + x / 1200, 36.585 + y / 1200) for x, y in [(0, 0), (1, 0), (1, 1), (0, 1)]])
area = lambda polygon: abs(sum(map(inside, polygon))) + (2 - len(polygon)) * post / 2
features = json.load(open(sys.argv[1]))["features"]
print(json.dumps([[int(f["properties"]["count"]), sum(map(area, f["geometry"]["coordinates"]))] for f in features]))`;

testWithFolder("pyproj finds the area of each count in its polygons, in GeoJSON and in KML", async (cwd) => {
  const { counts } = JSON.parse(await hypsoOutput([...COMMAND.split(" "), "--json", "-o", "a.geojson"], { cwd }));
  await hypsoOutput([...COMMAND.split(" "), "-o", "a.kml"], { cwd });
  await output("ogr2ogr", ["-nlt", "MULTIPOLYGON", "kml.geojson", "a.kml"], { cwd });
  for (const file of ["a.geojson", "kml.geojson"]) {
    const areas = JSON.parse(await output("/usr/bin/python3", ["-c", GEODESIC_AREAS, file], { cwd }));
    deepEqual(areas.map(([count]) => count), [1, 2, 3]);
    for (const [count, area] of areas) near(area / counts[count].area, 1, 0.001, `${count} in ${file}`);
  }
});
