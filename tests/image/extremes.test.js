import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { Canvas, Mercator, OMPoly } from "../../mod.ts";
import { near } from "../support/harness.js";
import { coveredArea } from "../support/terrain.js";

const pathOf = (...pairs) => pairs.map(([x, y]) => ({ x, y }));
const VIEW = new Mercator({ center: [0, 0], scale: 1e6, width: 100, height: 100 });

function drawn(draw, options) {
  const canvas = new Canvas(100, 100, options);
  draw(canvas);
  return canvas;
}

for (const far of [1e13, 1e17, 1e30, 1e300, Number.MAX_VALUE, Infinity]) {
  Deno.test(`lines with ends at ${far} px cover what near ones do`, () => {
    const area = (path, dash) => coveredArea(drawn((canvas) => canvas.stroke([path], "black", { width: 2, dash })));
    near(area(pathOf([-far, 50], [far, 50])), 200, 0.5);
    near(area(pathOf([-far, 50], [far, 50]), [5, 5]), 100, 0.5);
    near(area(pathOf([50, far], [50, 30])), 140 + Math.PI / 2, 0.5);
    near(area(pathOf([-far, -far], [far, far])), 200 * Math.SQRT2 - 2, 1);
    near(area(pathOf([-far, -far], [far, far]), [2, 2]), 100 * Math.SQRT2, 4);
  });

  Deno.test(`a ring with corners at ${far} px fills its side of the picture`, () => {
    const canvas = drawn((canvas) => canvas.fill([pathOf([-far, -far], [far, far], [-far, far])], "black"));
    near(coveredArea(canvas), 5000, 1);
    deepEqual([canvas.getPixel(49, 51), canvas.getPixel(51, 49)], [0xff000000, 0]);
  });
}

Deno.test("dashes keep their place from a near start to a far end", () => {
  const dashed = (end) => drawn((canvas) => canvas.stroke([pathOf([3, 50], [end, 50])], "black", { dash: [7, 4] }));
  deepEqual(dashed(1e17).data, dashed(1000).data);
});

Deno.test("dashes are drawn after a vast distance along a path", () => {
  const detour = Array.from({ length: 20_000 }, (_, i) => [i % 2 ? 4e12 : -4e12, -1000]);
  const path = pathOf(...detour, [200, -1000], [200, 50], [-200, 50]);
  near(coveredArea(drawn((canvas) => canvas.stroke([path], "black", { width: 2, dash: [5, 5] }))), 100, 0.5);
});

Deno.test("a window on a far line has the pixels of the whole", () => {
  const draw = (canvas) => canvas.stroke([pathOf([-1e17, -1e17], [1e17, 1e17])], "black", { dash: [7, 4] });
  const whole = drawn(draw);
  const window = drawn(draw, { top: 40 });
  deepEqual(window.data.slice(0, 60 * 400), whole.data.slice(40 * 400));
});

Deno.test("a graphic that starts far away is drawn up to its near end", () => {
  const line = new OMPoly({ pixels: pathOf([-1e30, 50], [60, 50]), lineWidth: 2, lineCap: "butt" });
  line.generate(VIEW);
  near(coveredArea(drawn((canvas) => line.render(canvas))), 120, 0.5);
});

Deno.test("a graphic's line may be 1000 px wide, with matting, and no wider", () => {
  const pixels = pathOf([0, -450], [100, -450]);
  const line = new OMPoly({ pixels, lineWidth: 1000, lineColor: "red", mattingColor: "blue" });
  line.generate(VIEW);
  const canvas = drawn((canvas) => line.render(canvas));
  deepEqual([49, 50, 52].map((y) => canvas.getPixel(50, y)), [0xffff0000, 0xff0000ff, 0]);
  throws(() => new OMPoly({ pixels, lineWidth: 1001 }), /line width 1001: it must be from 0 to 1000/);
});

Deno.test("a picture at a fractional place goes to the nearest pixel", () => {
  const picture = new Canvas(2, 2);
  picture.clear("red");
  const canvas = drawn((canvas) => canvas.draw(picture, 10.4, 20.6));
  equal(coveredArea(canvas), 4);
  ok(canvas.getPixel(10, 21) && canvas.getPixel(11, 22));
});
