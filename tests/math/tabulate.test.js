import { equal } from "node:assert/strict";
import { tabulate } from "../../lib/math/tabulate.ts";
import { near, random } from "../support/harness.js";

const northing = (lat) => Math.asinh(Math.tan(lat * Math.PI / 180));

Deno.test("a tabulated function keeps 14 digits up to 12 from a singularity", () => {
  const [quick, next] = [tabulate(northing, 78), random()];
  for (let i = 0; i < 20_000; i++) {
    const lat = 156 * next() - 78;
    near(quick(lat), northing(lat), 1e-14 * Math.abs(northing(lat)));
  }
});

Deno.test("a tabulated function is exact at whole numbers and past its reach", () => {
  const quick = tabulate(northing, 78);
  for (const lat of [0, 45, -78, 78, 78.001, -89.5, NaN]) equal(quick(lat), northing(lat));
});
