import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { Canvas, OMBitmap, OMGrid, OMRaster, OMScalingRaster, OMTerrain, RotatedProjection } from "../../mod.ts";
import { near } from "../support/harness.js";
import { GLOBES, gridOf, makeProjection } from "../support/terrain.js";

const [RED, GREEN, BLUE, BLACK, WHITE] = [0xffff0000, 0xff00ff00, 0xff0000ff, 0xff000000, 0xffffffff];
const LETTERS = { [RED]: "r", [GREEN]: "g", [BLUE]: "b", [BLACK]: "#", [WHITE]: "w", 0: "." };
const map = () => makeProjection("LLXY", 0, 0, 1e6, 10, 10);

function drawn(graphic, projection = map()) {
  const canvas = new Canvas(projection.width, projection.height);
  graphic.generate(projection);
  graphic.render(canvas);
  return canvas;
}

/** Some pixels as rows of letters. */
function sketch(canvas, left, top, width, height) {
  return Array.from(
    { length: height },
    (_, y) => Array.from({ length: width }, (_, x) => LETTERS[canvas.getPixel(left + x, top + y)] ?? "?").join(""),
  );
}

const quad = (options) => new OMRaster({ width: 2, height: 2, pixels: [RED, GREEN, BLUE, WHITE], ...options });

Deno.test("a bitmap's rows are padded to bytes, with the low bit leftmost", () => {
  const sketchOf = (side, bits) => sketch(drawn(new OMBitmap({ width: side, height: side, bits })), 0, 0, side, side);
  deepEqual(sketchOf(4, [0x01, 0x03, 0xf8, 0x0f]), ["#...", "##..", "...#", "####"]);
  deepEqual(sketchOf(6, [0x3f, 0x21, 0x05, 0x09, 0xd0, 0x20]), [
    "######",
    "#....#",
    "#.#...",
    "#..#..",
    "....#.",
    ".....#",
  ]);
  const diagonal = Array.from({ length: 10 }, (_, y) => [1 << y & 255, 1 << y >> 8 | 0xfc]).flat();
  deepEqual(sketchOf(10, diagonal), Array.from({ length: 10 }, (_, y) => ".".repeat(y) + "#" + ".".repeat(9 - y)));
  throws(() => sketchOf(10, Array(13).fill(0)), /13 bytes: 10 x 10 needs 20/);
});

Deno.test("a bitmap has line, fill and select colours", () => {
  const bitmap = new OMBitmap({ width: 2, height: 1, bits: [1], lineColor: "blue", fillColor: "white" });
  deepEqual(sketch(drawn(bitmap), 0, 0, 3, 1), ["bw."]);
  bitmap.select();
  deepEqual(sketch(drawn(bitmap), 0, 0, 3, 1), ["rw."]);
});

Deno.test("XBM text is read, in both its forms", () => {
  const header = "/* {a} */\n#define a_width 9\n#define a_height 2\n";
  deepEqual([...OMBitmap.fromXBM(`${header}static char a_bits[] = { 0x01, 0x01,\n 0x80, 0x00, };`).bits], [
    1,
    1,
    128,
    0,
  ]);
  deepEqual([...OMBitmap.fromXBM(`${header}static short a_bits[] = { 0x0101, 0x0080 };`).bits], [1, 1, 128, 0]);
  throws(() => OMBitmap.fromXBM(`${header}{ 1 }`, { name: "a.xbm" }), /"a.xbm": it lists 1 values, but 9 x 2 needs 4/);
});

Deno.test("a raster's top left goes at a pixel, a place, or a place and an offset", () => {
  for (const [position, x, y] of [[{ x: 1, y: 2 }, 1, 2], [{ at: "0,0" }, 5, 5], [{ at: "0,0", x: -3, y: 1 }, 2, 6]]) {
    const raster = quad(position);
    deepEqual(sketch(drawn(raster), x - 1, y, 4, 2), [".rg.", ".bw."]);
    deepEqual([raster.mapLocation, raster.contains(x + 1, y + 1), raster.distance(x + 5, y + 6)], [{ x, y }, true, 5]);
  }
  equal(quad({ at: "0,180" }).generate(makeProjection("Orthographic", 0, 0, 1e8)), false);
});

Deno.test("a blank raster is filled in later, and redrawn after each change", () => {
  const raster = new OMRaster({ width: 2, height: 1 });
  deepEqual([raster.setPixel(1, 0, "red"), raster.setPixel(2, 0, "red"), raster.getPixel(1, 0)], [true, false, RED]);
  deepEqual(sketch(drawn(raster), 0, 0, 2, 1), [".r"]);
  raster.setBits([0, 200]);
  raster.setColors(["blue", "lime"]);
  deepEqual(sketch(drawn(raster), 0, 0, 2, 1), ["b."]);
  raster.setByte(1, 0, 1);
  deepEqual([sketch(drawn(raster), 0, 0, 2, 1), raster.getByte(1, 0), raster.colorModel], [["bg"], 1, "indexed"]);
  throws(() => raster.setPixels([1, 2, 3]), /3 pixels: 2 x 1 needs 2/);
  throws(() => quad().getByte(0, 0), /not indexed/);
});

Deno.test("transparency caps an indexed raster's alphas, and replaces a direct one's", () => {
  const colors = [RED, 0x400000ff];
  const [indexed, direct] = [{ bytes: [0, 1], colors }, { pixels: colors }].map((data) =>
    new OMRaster({ width: 2, height: 1, ...data })
  );
  for (const raster of [indexed, direct]) raster.setTransparent(0x80);
  deepEqual([[...indexed.pixels], [...direct.pixels]], [[0x80ff0000, 0x400000ff], [0x80ff0000, 0x800000ff]]);
  indexed.setTransparent(255);
  deepEqual(indexed.colors, colors);
});

Deno.test("scaling and filters leave the original intact", () => {
  const raster = new OMRaster({ width: 2, height: 1, pixels: [BLACK, WHITE] });
  const greys = () => [...raster.image.data].filter((_, i) => i % 4 === 0);
  raster.scaleTo(5, 1, "smooth");
  deepEqual(greys(), [0, 0, 128, 255, 255]);
  raster.scaleTo(5, 1, "fast");
  deepEqual([greys(), raster.width, raster.filteredWidth], [[0, 0, 255, 255, 255], 2, 5]);
  raster.setImageFilter((image) => (image.clear("#333"), image));
  deepEqual(greys(), [51, 51]);
  raster.restore();
  deepEqual(greys(), [0, 255]);
});

Deno.test("a raster turns clockwise about its middle, and with the map unless it is upright", () => {
  deepEqual(sketch(drawn(quad({ x: 2, y: 2, rotationAngle: Math.PI / 2 })), 1, 2, 4, 2), [".br.", ".wg."]);
  const turned = new RotatedProjection(makeProjection("LLXY", 0, 0, 1e6, 10, 10, { rotationAngle: Math.PI / 2 }));
  deepEqual(sketch(drawn(quad({ at: "0,0" }), turned), 3, 5, 4, 2), ["br..", "wg.."]);
  deepEqual(sketch(drawn(quad({ at: "0,0", upright: true }), turned), 3, 5, 4, 2), ["..rg", "..bw"]);
});

Deno.test("a picture pinned in UTM lands on its coordinates in every projection", () => {
  const coordinates = makeProjection("UTMProjection", 60, 9, 1e6).getGCTForProjection();
  const raster = new OMScalingRaster({
    image: quad().image,
    transform: [4e5, 1e5, 0, 6.7e6, 0, -1e5],
    coordinates,
    mode: "fast",
  });
  for (const name of GLOBES) {
    const projection = makeProjection(name, 59.5, 9, 6e6);
    const canvas = drawn(raster, projection);
    const colorAt = ([x, y]) => {
      const { lat, lon } = coordinates.inverse(x * 1000, y * 1000);
      return canvas.getPixel(projection.forward(lat, lon).x, projection.forward(lat, lon).y);
    };
    deepEqual([[404, 6696], [504, 6604], [496, 6596], [596, 6504], [604, 6600]].map(colorAt), [
      RED,
      GREEN,
      BLUE,
      WHITE,
      0,
    ], name);
  }
});

Deno.test("a fine picture is averaged when it is drawn small, and terrain can shade it", () => {
  const image = new Canvas(400, 400);
  for (let i = 0; i < 160_000; i++) {
    image.setPixel(i % 400, Math.floor(i / 400), (i + Math.floor(i / 400)) % 2 ? WHITE : BLACK);
  }
  const bounds = { west: -1, south: -1, east: 1, north: 1 };
  const projection = makeProjection("Mercator", 0, 0, 2e7, 40, 40);
  near(drawn(new OMScalingRaster({ image, bounds }), projection).getPixel(13, 20) & 255, 128, 4);
  const ridge = new OMTerrain(gridOf([-1, -1, 1, 1], 20, (_, lon) => 9000 * (1 - Math.abs(lon))));
  const shaded = drawn(new OMScalingRaster({ image, bounds, shadedBy: ridge }), projection);
  ok((shaded.getPixel(10, 20) & 255) > 135 && (shaded.getPixel(30, 20) & 255) < 120);
});

Deno.test("a grid is drawn by its generator", () => {
  const generator = OMGrid.colorGenerator();
  const grid = new OMGrid({
    west: -1,
    south: -1,
    lonStep: 2,
    latStep: 2,
    columns: 2,
    rows: 2,
    data: [RED, GREEN, BLUE, NaN],
    generator,
  });
  deepEqual(sketch(drawn(grid, makeProjection("LLXY", 0, 0, 3e8, 10, 10)), 4, 4, 2, 2), ["g.", "rb"]);
  deepEqual([grid.valueAt(0.6, -0.2), grid.valueAt(5, 0), grid.get(1, 1)], [GREEN, NaN, NaN]);
  throws(() => new OMGrid({ ...grid, data: [1] }), /1 values: 2 x 2 needs 4/);
});

Deno.test("filling even patches at once changes no pixel of a warped picture", () => {
  const image = new Canvas(360, 160);
  image.fill([[{ x: 0, y: 0 }, { x: 300, y: 20 }, { x: 90, y: 160 }]], 0x80ff4000);
  image.fill([[{ x: 360, y: 0 }, { x: 360, y: 160 }, { x: 330, y: 80 }]], BLUE);
  // Coordinates of the caller's own are not known to be linear, so each pixel is found by itself.
  const degrees = { forward: (y, x) => ({ x, y }), inverse: (lon, lat) => ({ lat, lon }) };
  for (const [west, step] of [[170, 0.05], [-179, 0.995]]) {
    const pinned = { image, transform: [west, step, 0, 80 * step, 0, -step] };
    for (const name of ["LLXY", ...GLOBES]) {
      const projection = makeProjection(name, 1, 178, 3e7, 200, 120);
      for (const mode of ["smooth", "fast"]) {
        const plain = drawn(new OMScalingRaster({ ...pinned, mode, coordinates: degrees }), projection);
        const patched = drawn(new OMScalingRaster({ ...pinned, mode }), projection);
        ok(plain.data.some((byte) => byte > 0), name);
        ok(patched.data.every((byte, i) => byte === plain.data[i]), `${name}, ${mode}, from ${west}`);
      }
    }
  }
});
