import { deepEqual, equal, ok } from "node:assert/strict";
import { postsWithin } from "../../lib/analysis/network/relayArea.ts";
import { placeOfPost } from "../../lib/analysis/network/relayTask.ts";
import { ringsContain } from "../../lib/image/geometry.ts";
import { random } from "../support/harness.js";

const LATTICE = { west: 179.9, south: 10, lonStep: 0.01, latStep: 0.01, columns: 21, rows: 15 };
const ringOf = (points) => points.map(({ x, y }) => ({ lat: 10 + y / 100, lon: (359.9 + x / 100) % 360 - 180 }));

Deno.test("polygons allow the posts inside them, with holes, across the dateline and past the edges", () => {
  const next = random(3);
  for (let trial = 0; trial < 30; trial++) {
    const rings = [7, 4].map((length) => Array.from({ length }, () => ({ x: 30 * next() - 5, y: 25 * next() - 5 })));
    const { mask } = postsWithin(LATTICE, [rings.map(ringOf)]);
    deepEqual(mask, mask.map((_, post) => ringsContain(rings, { x: Math.floor(post / 15), y: post % 15 })));
  }
});

Deno.test("a plot between posts is searched at a place inside it", () => {
  const plot = [{ x: 3.1, y: 4.1 }, { x: 3.3, y: 4.1 }, { x: 3.1, y: 4.3 }];
  const { mask, standIns } = postsWithin(LATTICE, [[ringOf(plot)]]);
  const [[post, { lat, lon }]] = standIns;
  equal(mask[post], 1);
  deepEqual(placeOfPost(LATTICE, post), { lat: 10.04, lon: 179.93 });
  ok(ringsContain([plot], { x: (lon - 179.9) * 100, y: (lat - 10) * 100 }));
});
