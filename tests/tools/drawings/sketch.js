// What the manual's drawings share.

import { Canvas } from "../../../lib/image/Canvas.ts";
import { textRings } from "../../../lib/image/font.ts";

export const WIDTH = 760;
const TEXT_SIZE = 15;
export const [INK, EARTH, SOIL, BLUE, RED] = ["#222222", "#ebe2cf", "#94805a", "#1c64b4", "#c0282d"];
export const DASHED = { width: 1.5, dash: [6, 4] };

export const pathOf = (...points) => points.map(([x, y]) => ({ x, y }));

/** The curve `y = heightAt(x)` across the whole drawing. */
const curveOf = (heightAt) => Array.from({ length: WIDTH + 1 }, (_, x) => ({ x, y: heightAt(x) }));

/** A smooth bump that is 1 at `middle`, and 0 from `reach` away. */
export function bump(x, middle, reach) {
  const offset = (x - middle) / reach;
  const rise = Math.max(0, 1 - offset * offset);
  return rise * rise;
}

export function write(canvas, text, [x, y], color, anchor = "center") {
  canvas.fill(textRings(text, { x, y }, TEXT_SIZE, anchor), color, "nonzero");
}

export function dot(canvas, [x, y], color) {
  canvas.stroke([pathOf([x, y], [x, y])], color, { width: 9 });
}

export function landscape(height, groundAt) {
  const canvas = new Canvas(WIDTH, height);
  const ground = curveOf(groundAt);
  canvas.clear("white");
  canvas.fill([[...ground, ...pathOf([WIDTH, height], [0, height])]], EARTH);
  canvas.stroke([ground], SOIL, { width: 1.5 });
  return canvas;
}
