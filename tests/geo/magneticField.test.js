import { equal } from "node:assert/strict";
import { magneticFieldAt } from "../../lib/geo/magneticField.ts";
import { near } from "../support/harness.js";
import table from "../../testdata/wmm2025.csv" with { type: "text" };

const [, ...lines] = table.trim().split("\n");
const ROWS = lines.map((line) => line.split(",").map(Number));

Deno.test("the field agrees with each of NOAA's test values", () => {
  equal(ROWS.length, 100);
  for (const [year, km, lat, lon, north, east, intensity, declination] of ROWS) {
    const field = magneticFieldAt({ lat, lon }, year, km * 1000);
    near(field.intensity, intensity, 0.001);
    // NOAA rounds the declination to 0.01°, but not the components that it comes from.
    near(field.declination, declination, 0.005);
    near(field.declination, Math.atan2(east, north) * 180 / Math.PI, 1e-5);
  }
});

Deno.test("the yearly change is the rate at which the declination grows", () => {
  for (const [year, , lat, lon] of ROWS) {
    const [before, now, after] = [-0.01, 0, 0.01].map((step) => magneticFieldAt({ lat, lon }, year + step));
    near(now.yearlyChange, (after.declination - before.declination) / 0.02, 1e-5);
  }
});
