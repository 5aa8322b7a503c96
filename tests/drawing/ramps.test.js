import { deepEqual, equal } from "node:assert/strict";
import { coreOf } from "../../lib/drawing/relief/ramps.ts";
import { RampTable } from "../../lib/drawing/relief/RampTable.ts";
import { floats, memory } from "../../lib/elevation/kernels/mod.ts";
import { swapRedBlue } from "../../lib/image/color.ts";
import { ColorRamp } from "../../mod.ts";

const RED = 0xffff0000;
const LIME = 0xff00ff00;
const BLUE = 0xff0000ff;

/** The ARGB colours that a ramp's table paints. */
function painted(ramp, values) {
  return memory.scoped(() => {
    const count = 4 * Math.ceil(values.length / 4);
    const plane = memory.allocate(count * 4);
    const pixels = memory.allocate(count * 4);
    floats().set(values, plane / 4);
    new RampTable(ramp).paint({ address: pixels, count: count }, { address: plane, count: count });
    return Array.from(new Int32Array(memory.buffer, pixels, values.length), swapRedBlue);
  });
}

Deno.test("far stops leave the colours between the other stops as they are", () => {
  const core = [[-2, "black"], [0.5, "red"], [3, "white"]];
  const values = Array.from({ length: 500 }, (_, i) => -1.99 + i / 101);
  const expected = painted(new ColorRamp(core), values);
  for (const far of [[1e9], [-32768], [-9999], [5000], [-3.4e38], [-9999, 99999], [-5000, 5000], [-32768, -32767]]) {
    const ramp = new ColorRamp([...core, ...far.map((value) => [value, "blue"])]);
    deepEqual(painted(ramp, values), expected, String(far));
  }
});

Deno.test("classes that end in infinity change at their own values", () => {
  const ramp = new ColorRamp([[0.5, BLUE], [1, LIME], [1e9, RED]], { mode: "discrete" });
  deepEqual(painted(ramp, [-40, 0.5, 0.51, 1, 1.01, 1.9, 8000, NaN]), [BLUE, BLUE, LIME, LIME, RED, RED, RED, 0]);
});

Deno.test("a ramp goes on past the range of heights", () => {
  deepEqual(painted(new ColorRamp([[0, "black"], [1e6, "white"]]), [2e5, 2e6]), [0xff333333, 0xffffffff]);
});

Deno.test("an ordinary ramp has no far stops", () => {
  for (const values of [[0, 500, 8848], [0, 1000, 2000], [-9000, -1, 0, 500, 9000], [0, 1, 900], [7], [2e4, 9e4]]) {
    deepEqual(coreOf(values), { min: values[0], max: values.at(-1) });
  }
});

Deno.test("the colours below and above a ramp start just past its ends", () => {
  const ramp = new ColorRamp([[0.3, LIME], [100, LIME]], { below: BLUE, above: RED });
  deepEqual(painted(ramp, [-50, 0.2, 0.3, 100, 100.1]), [BLUE, BLUE, LIME, LIME, RED]);
  equal(ramp.fit(0, 1).colorAt(101), RED);
});
