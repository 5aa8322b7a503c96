import { ok } from "node:assert/strict";
import { LatLonPoint, loadCrs } from "../../mod.ts";

/** A code, an easting and a northing, and the metres by which PROJ may differ, since it has other shifts for some. */
const PLACES = [
  [3794, 564300.5, 146600.5, 0.01],
  [27700, 216666, 771288, 3],
  [2056, 2617050, 1091680, 0.05],
  [25832, 650000, 5254000, 0.01],
  [31467, 3513000, 5403000, 3],
  [2193, 1369300, 5169100, 0.01],
  [2263, 988200, 211950, 1],
];

const SCRIPT = `
import json, sys, pyproj
places = json.loads(sys.argv[1])
print(json.dumps([pyproj.Transformer.from_crs(c, 4326, always_xy=True).transform(x, y) for c, x, y, _ in places]))`;

Deno.test("places in national grids are where pyproj puts them, both ways", async () => {
  const args = ["-c", SCRIPT, JSON.stringify(PLACES)];
  const { success, stdout, stderr } = new Deno.Command("/usr/bin/python3", { args }).outputSync();
  ok(success, new TextDecoder().decode(stderr));
  const answers = JSON.parse(new TextDecoder().decode(stdout));
  for (const [i, [code, x, y, tolerance]] of PLACES.entries()) {
    const grid = await loadCrs(code);
    const [lon, lat] = answers[i];
    const miss = new LatLonPoint(lat, lon).distance(grid.placeAt(x, y));
    const { easting, northing } = grid.coordinatesOf({ lat, lon });
    const missBack = Math.hypot(easting - x, northing - y);
    ok(Math.max(miss, missBack) <= tolerance, `EPSG:${code} is ${miss} m out, and ${missBack} units on the way back`);
  }
});
