import { deepEqual, throws } from "node:assert/strict";
import { pathLoss, readPattern } from "../../mod.ts";
import { testWithFolder } from "../support/harness.js";

Deno.test("pathLoss takes a frequency and lengths with units", () => {
  const plain = { heights: Array(50).fill(0), step: 500, fromHeight: 30.48, toHeight: 2, frequency: 2400 };
  const typed = { ...plain, step: "0.5km", fromHeight: "100ft", toHeight: "2 m", frequency: "2.4GHz" };
  deepEqual(pathLoss(typed), pathLoss(plain));
  throws(() => pathLoss({ ...plain, frequency: "loud" }), /frequency/);
});

testWithFolder("readPattern reads a table of azimuths and gains", async (folder) => {
  Deno.writeTextFileSync(`${folder}/yagi.csv`, "azimuth,gain\n0,0\n90,-10\n180,-20\n270,-10\n");
  deepEqual(await readPattern(`${folder}/yagi.csv`), [[0, 0], [90, -10], [180, -20], [270, -10]]);
});
