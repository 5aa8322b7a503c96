import * as hypso from "../../mod.ts";

/** A grid over a box, whose heights are `height(lat, lon)`. */
export function gridOf([west, south, east, north], postsPerDegree, height) {
  const [columns, rows] = [east - west, north - south].map((span) => Math.round(span * postsPerDegree) + 1);
  const step = 1 / postsPerDegree;
  const data = new Float32Array(columns * rows).map((_, i) =>
    height(south + i % rows * step, west + Math.floor(i / rows) * step)
  );
  return new hypso.OMGrid({ west, south, lonStep: step, latStep: step, columns, rows, data });
}

/** The metres in a degree east and north on WGS 84, worked out apart from the library. */
export function metersPerDegree(lat) {
  const [radians, e2] = [Math.PI / 180, 0.00669437999014];
  const w = 1 - e2 * Math.sin(lat * radians) ** 2;
  return {
    east: 6378137 * radians * Math.cos(lat * radians) / w ** 0.5,
    north: 6378137 * radians * (1 - e2) / w ** 1.5,
  };
}

/** The height that a terrarium pixel holds; NaN if it is transparent. */
export function terrariumAt(canvas, x, y) {
  const color = canvas.getPixel(x, y);
  return color >>> 24 ? (color & 0xffffff) / 256 - 32768 : NaN;
}

/** Draws one terrain layer. */
export function renderTerrain(source, view, look = {}) {
  return hypso.render({ view, layers: [{ type: "terrain", source, ...look }] });
}

/** Calls back for every pixel of a canvas. */
export function eachPixel({ width, height }, visit, step = 1) {
  for (let y = 0; y < height; y += step) for (let x = 0; x < width; x += step) visit(x, y);
}

/** The sum of a canvas's alphas, in pixels. */
export function coveredArea({ data }) {
  return data.reduce((sum, byte, i) => i % 4 === 3 ? sum + byte / 255 : sum, 0);
}

export const GLOBES = ["LLXY", "CADRG", "Mercator", "Orthographic", "Gnomonic", "LambertConformal", "UTMProjection"];

/** One of the projections, by the name of its class. */
export function makeProjection(name, lat, lon, scale, width = 400, height = 300, more = {}) {
  return new hypso[name]({ center: { lat, lon }, scale, width, height, ...more });
}
