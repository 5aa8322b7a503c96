import { deepEqual, notDeepEqual } from "node:assert/strict";
import { render } from "../../mod.ts";

const POSTS = 61;
/** Sea, but for an island near the eastern edge, so that the western block of pixels has no land. */
const isLand = (column, row) => column > 50 && column < 57 && row > 25 && row < 35;
const heights = Array.from({ length: POSTS * POSTS }, (_, i) => isLand(Math.floor(i / POSTS), i % POSTS) ? 500 : 0);

for (const [sea, rgba] of [["#102030", [16, 32, 48, 255]], ["#10203000", [0, 0, 0, 0]]]) {
  Deno.test(`a sea of ${sea} is the same in a block with no land as beside an island`, async () => {
    const grid = {
      type: "grid",
      west: 0,
      south: 0,
      lonStep: 0.01,
      latStep: 0.01,
      columns: POSTS,
      rows: POSTS,
      data: heights,
    };
    const view = { size: [512, 256], bbox: [0.02, 0.16, 0.58, 0.44] };
    const { data, width } = await render({ view, background: "transparent", layers: [{ ...grid, sea }] });
    const pixelAt = (x, y) => [...data.subarray(4 * (y * width + x)).subarray(0, 4)];
    for (const [x, y] of [[20, 20], [255, 128], [256, 128], [300, 230]]) deepEqual(pixelAt(x, y), rgba);
    notDeepEqual(pixelAt(470, 128), rgba);
  });
}
