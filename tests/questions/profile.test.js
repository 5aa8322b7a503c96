import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { lineOfSight, openElevation, profile } from "../../mod.ts";

const hills = await openElevation("builtin:sample");
const ENDS = { from: "36.5,-84.25", to: "36.6,-84.2" };

Deno.test("a line of sight takes places and units as its flags do", () => {
  deepEqual(
    lineOfSight(hills, { ...ENDS, from: `36°30'N 84°15'W`, frequency: "2.4GHz", step: "1km", refraction: "3/4" }),
    lineOfSight(hills, { ...ENDS, frequency: 2400, step: 1000, refraction: "radio" }),
  );
  throws(() => lineOfSight(hills, { from: ENDS.from }), { option: "to" });
  throws(() => profile(hills, [ENDS.from, ENDS.to], { step: 0 }), { option: "step" });
});

Deno.test("a signal stops a profile and a line of sight before their ends", () => {
  const asks = [
    (options) => profile(hills, [ENDS.from, ENDS.to], options),
    (options) => lineOfSight(hills, { ...ENDS, ...options }),
  ];
  for (const ask of asks) {
    const controller = new AbortController();
    const shares = [];
    const onProgress = (done, total) => {
      shares.push(done / total);
      controller.abort();
    };
    throws(() => ask({ step: 1, signal: controller.signal, onProgress }), { name: "AbortError" });
    equal(shares.length, 1);
    ok(shares[0] < 1);
  }
});
