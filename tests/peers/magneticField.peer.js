import geomagnetism from "npm:geomagnetism@0.2.0";
import { magneticFieldAt } from "../../lib/geo/magneticField.ts";
import { near } from "../support/harness.js";

Deno.test("the field agrees with the geomagnetism package all over the Earth", () => {
  for (const year of [2025, 2027, 2029]) {
    const model = geomagnetism.model(new Date(Date.UTC(year, 0, 1)));
    for (let lat = -89; lat < 90; lat += 8) {
      for (let lon = -180; lon <= 180; lon += 15) {
        const [ours, theirs] = [magneticFieldAt({ lat, lon }, year), model.point([lat, lon])];
        near(ours.declination, theirs.decl, 0.001);
        near(ours.intensity, theirs.h, 0.01);
      }
    }
  }
});
