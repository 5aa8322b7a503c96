// The kernel that lays out a map's rays, against the plain arithmetic that it stands for.
import { deepEqual, equal, ok } from "node:assert/strict";
import { placePost, sampleColumn, traceRay } from "../../lib/analysis/radio/kernels/mod.ts";
import { Geodesic } from "../../lib/geo/Geodesic.ts";
import { nearTurn } from "../../lib/geo/latLon.ts";
import { atan2, hypot, lerp } from "../../lib/math/mod.ts";
import { random } from "../support/harness.js";

Deno.test("a traced ray has the very bits of a geodesic, over poles and the dateline too", () => {
  const next = random(7);
  const starts = [{ lat: 90, lon: 0 }, { lat: -89.9, lon: 170 }, { lat: 0, lon: 179.9 }];
  while (starts.length < 100) starts.push({ lat: 180 * next() - 90, lon: 360 * next() - 180 });
  for (const center of starts) {
    const lattice = { west: center.lon - 1, south: -90, lonStep: 1 / 1200, latStep: 1 / 3600, columns: 2401 };
    const middle = lattice.west + 2400 * lattice.lonStep / 2;
    for (const azimuth of [0, 90, 180, 270, 360 * next()]) {
      const [step, stride] = [10 ** (1 + 4 * next()), 1 + Math.floor(4 * next())];
      const line = new Geodesic(center, azimuth);
      const fixAt = (point) => point === 0 ? center : line.at(point * step);
      const expected = Array.from({ length: 14 }, (_, point) => {
        const [from, to] = [fixAt(point - point % stride), fixAt(point - point % stride + stride)];
        const share = point % stride / stride;
        const lon = lerp(nearTurn(from.lon, middle), nearTurn(to.lon, middle), share);
        return [(lon - lattice.west) / lattice.lonStep, (lerp(from.lat, to.lat, share) + 90) / lattice.latStep];
      });
      const layout = { center, radius: 13 * step, step, rays: 8, pointsEach: 14 };
      deepEqual([...traceRay(layout, lattice, azimuth, stride)], expected.flat());
    }
  }
});

Deno.test("each post gets the sample that double precision rounds it to", () => {
  const next = random(8);
  let inRange = 0;
  for (let trial = 0; trial < 300; trial++) {
    const [step, postsPerFix] = [10 ** (2 * next()), [1, 3, 32][trial % 3]];
    const reach = 1 + Math.floor(2500 * next() ** 2);
    const layout = {
      radius: reach * step,
      step,
      rays: Math.max(8, Math.ceil(9 * reach * next())),
      pointsEach: reach + 1,
    };
    // Every tenth column runs through the site, on posts that lie half way between two points.
    const isTied = trial % 10 === 0;
    const spacing = isTied ? step / 2 : step * (0.5 + next());
    const east = isTied ? 0 : layout.radius * (2 * next() - 1);
    const half = Math.ceil(layout.radius / spacing) + 2;
    const fixesAt = (meters) =>
      Float64Array.from(
        { length: 2 * (Math.ceil(2 * half / postsPerFix) + 1) },
        (_, i) => i % 2 ? ((i >> 1) * postsPerFix - half) * spacing : meters * (1 + i * 1e-6),
      );
    const [left, right] = [fixesAt(east), fixesAt(east * 1.01)];
    const column = { left, right, share: next(), postsPerFix, rows: 2 * half };
    const offsetOf = (row, axis) => {
      const fix = 2 * Math.floor(row / postsPerFix) + axis;
      const [first, last] = [fix, fix + 2].map((i) => lerp(left[i], right[i], column.share));
      return first + row % postsPerFix * ((last - first) / postsPerFix);
    };
    const placeOf = (row) => {
      const [x, y] = [offsetOf(row, 0), offsetOf(row, 1)];
      return { ray: atan2(x, y) / (2 * Math.PI) * layout.rays, point: hypot(x, y) / step, meters: hypot(x, y) };
    };
    sampleColumn(layout, column).forEach((sample, row) => {
      const { ray, point, meters } = placeOf(row);
      const nearestRay = (Math.floor(ray + 0.5) + layout.rays) % layout.rays;
      equal(sample, meters > layout.radius ? -1 : nearestRay * layout.pointsEach + Math.floor(point + 0.5));
      inRange += sample >= 0;
    });
    const { ray, point } = placeOf(half + 1);
    deepEqual(placePost(layout, column, half + 1), { ray, point });
  }
  ok(inRange > 100_000);
});
