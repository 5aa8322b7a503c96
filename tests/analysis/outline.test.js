import assert from "node:assert/strict";
import { TOP_LEVEL } from "../../lib/analysis/corridor/HeightPyramid.ts";
import { Outline } from "../../lib/analysis/corridor/Outline.ts";
import { signedArea } from "../../lib/image/geometry.ts";

Deno.test("an outline cuts out a polygon of any number of sides, whichever way it runs", () => {
  const outline = new Outline();
  for (const [sides, turn] of [[4, 1], [2000, -1], [24, 1]]) {
    const angles = Array.from({ length: sides }, (_, i) => turn * 2 * Math.PI * i / sides);
    outline.trace(angles.map((angle) => ({ x: 10 * Math.cos(angle), y: 10 * Math.sin(angle) })));
    assert.equal(outline.enter(TOP_LEVEL, 64, 0), false);
    assert.equal(outline.enter(TOP_LEVEL, 0, 0), true);
    const quarter = outline.polygon(outline.cut(TOP_LEVEL, 0, 0));
    const unitSquare = signedArea([{ x: 0, y: 0 }, { x: 1, y: 0 }, { x: 1, y: 1 }, { x: 0, y: 1 }]);
    const area = sides * 50 * Math.sin(2 * Math.PI / sides);
    assert.ok(Math.abs(signedArea(quarter) / unitSquare - area / 4) < 1e-6);
  }
});
