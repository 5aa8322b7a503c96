// Patches of one colour are filled at once, and clear ones are left out. Neither may change a pixel.
import { deepEqual, equal, ok } from "node:assert/strict";
import { Canvas, LLXY, Mercator, Orthographic } from "../../mod.ts";
import { ImageWarp, placeInBounds } from "../../lib/proj/ImageWarp.ts";
import { boxPath } from "../../lib/image/geometry.ts";
import { random } from "../support/harness.js";

const WINDOW = { left: 0, top: 0, width: 300, height: 280 };
const COLORS = ["red", "#00ff0080", "blue"];

function blotches(next) {
  const image = new Canvas(40 + Math.floor(200 * next()), 40 + Math.floor(200 * next()));
  for (const color of COLORS) {
    const [left, top] = [image.width * next() - 20, image.height * next() - 20].map(Math.round);
    image.fill([boxPath({ left, top, width: 21 + 60 * next() ** 3, height: 21 + 60 * next() })], color);
  }
  return image;
}

function drawn(part) {
  const canvas = new Canvas(WINDOW.width, WINDOW.height);
  if (part) canvas.draw(part);
  return canvas.data;
}

Deno.test("a warped picture has the same pixels as one that is sampled at each", () => {
  const next = random(3);
  let cropped = 0;
  for (let trial = 0; trial < 36; trial++) {
    const center = { lat: 100 * next() - 50, lon: trial % 4 ? 360 * next() - 180 : 180 };
    const view = new [LLXY, Mercator, Orthographic][trial % 3]({
      center,
      scale: 2e6 + 6e6 * next(),
      width: 300,
      height: 280,
    });
    const bounds = { west: center.lon - 2, south: center.lat - 2, east: center.lon + 1, north: center.lat + 1 };
    const [image, placement, mode] = [blotches(next), placeInBounds(bounds), trial % 2 ? "smooth" : "fast"];
    const plain = new ImageWarp(view, image, { ...placement, isLinear: false }, mode).within(WINDOW);
    const warp = new ImageWarp(view, image, placement, mode);
    const painted = warp.paintedPartOf(WINDOW);
    deepEqual(warp.within(WINDOW).data, plain.data);
    deepEqual(drawn(painted), drawn(plain));
    if (painted?.data.length < plain.data.length) cropped++;
  }
  ok(cropped > 18, `only ${cropped} pictures lost their clear margin`);
});

Deno.test("a clear picture has no painted part", () => {
  const view = new LLXY({ center: { lat: 0, lon: 0 }, scale: 4e6, width: 300, height: 280 });
  const placement = placeInBounds({ west: -1, south: -1, east: 1, north: 1 });
  equal(new ImageWarp(view, new Canvas(100, 100), placement, "smooth").paintedPartOf(WINDOW), null);
});
