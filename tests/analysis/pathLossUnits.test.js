import { deepEqual, throws } from "node:assert/strict";
import { pathLoss } from "../../mod.ts";

Deno.test("pathLoss takes a frequency and lengths with units", () => {
  const plain = { heights: Array(50).fill(0), step: 500, fromHeight: 30.48, toHeight: 2, frequency: 2400 };
  const typed = { ...plain, step: "0.5km", fromHeight: "100ft", toHeight: "2 m", frequency: "2.4GHz" };
  deepEqual(pathLoss(typed), pathLoss(plain));
  throws(() => pathLoss({ ...plain, frequency: "loud" }), /frequency/);
});
