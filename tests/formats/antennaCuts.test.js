import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { antennaOf } from "../../lib/analysis/radio/antenna.ts";
import { DataError } from "../../lib/base/DataError.ts";
import { parseElevations, parsePattern } from "../../lib/formats/antenna/parsePattern.ts";
import { readPattern } from "../../lib/formats/antennaPattern.ts";
import { readTransmitters } from "../../lib/questions/radio/sitesFile.ts";
import { near, random, testWithFolder } from "../support/harness.js";

const MSI = "NAME x\nGAIN 15 dBd\nELECTRICAL_TILT 6\nHORIZONTAL 4\n0 0\n90 6.5\n180 20\n270 7\n" +
  "VERTICAL 6\n0 12\n6 0\n90 30\n174 20\n180 26\n270 40\n";
const AZ = "0\n0 1\n90 0.5\n180 0.1\n270 0.5\n";
const EL = "0 0 ; no tilt\n-10 0.1\n0 0.5\n5 1\n90 0.01\n";

/** A tenth of a decibel is lost for each degree clockwise, and a hundredth for each degree from the level. */
function ant(length) {
  const gainOn = (line) => line < 360 ? -line / 10 : -Math.abs(line - 450) / 100;
  return Array.from({ length }, (_, line) => `${gainOn(line)}\t \r\n`).join("");
}

Deno.test("an MSI file gives its gain, and its vertical angles count downward", () => {
  const { gainToward, peak } = antennaOf({ pattern: parsePattern(MSI, "a.msi") });
  near(peak, 17.15, 1e-9);
  for (const [azimuth, elevation, loss] of [[0, -6, 0], [0, 0, 12], [0, 90, 40], [90, -6, 6.5], [180, 0, 26]]) {
    near(gainToward(azimuth, elevation), 17.15 - loss, 1e-9);
  }
  for (const line of ["gain\t17,15dBi", "GAIN (dBi) 17.15", "Gain: 15 DBD", "GAIN;15;dBd"]) {
    near(parsePattern(MSI.replace("GAIN 15 dBd", line), "a.pln", (warning) => ok(false, warning)).gain, 17.15, 1e-9);
  }
  deepEqual(parsePattern(MSI.replaceAll(" ", ";").replace(".", ","), "a"), parsePattern(MSI, "a"));
  const warnings = [];
  const pattern = parsePattern(MSI.replace(" dBd", ""), "a", (warning) => warnings.push(warning));
  equal(antennaOf({ pattern, gain: 15 }, (warning) => warnings.push(warning)).gainToward(0, -6), 15);
  match(warnings.join(), /taken as dBd.*taken as 15 dBi, though its pattern says 17.15 dBi/);
});

Deno.test("an .ant file of each length is read, with points or commas", () => {
  for (const length of [360, 540, 541, 720]) {
    const pattern = parsePattern(ant(length), "a.ANT");
    deepEqual(parsePattern(ant(length).replaceAll(".", ","), "a.ant"), pattern);
    const { gainToward } = antennaOf({ pattern, gain: 10 });
    near(gainToward(90, 0), 1, 1e-9);
    near(gainToward(0, -30), length === 360 ? 10 : 9.7, 1e-9);
  }
  const tilted = ant(720).split("\n").with(460, "-20").join("\n");
  deepEqual(parsePattern(tilted, "a.ant").vertical.find(([, gain]) => gain === -20), [350, -20]);
});

testWithFolder("an .az file is read with the .el beside it, and their fields multiply", async (folder) => {
  Deno.writeTextFileSync(`${folder}/a.az`, AZ);
  equal((await readPattern(`${folder}/a.az`)).vertical, undefined);
  Deno.writeTextFileSync(`${folder}/a.EL`, EL);
  const pattern = await readPattern(`${folder}/a.az`);
  deepEqual(await readPattern(`${folder}/a.EL`), pattern);
  for (const [azimuth, elevation, field] of [[0, -5, 1], [90, 0, 0.25], [180, 0, 0.05], [270, 40, 0.05]]) {
    near(antennaOf({ pattern }).gainToward(azimuth, elevation), 20 * Math.log10(field), 1e-9);
  }
  Deno.writeTextFileSync(`${folder}/b.el`, EL.replace("0 0", "3 120"));
  const { gainToward } = antennaOf({ pattern: await readPattern(`${folder}/b.el`) });
  near(gainToward(120, -8), 0, 1e-9);
  near(gainToward(300, -2), 0, 1e-9);
});

Deno.test("a damaged cut is refused", () => {
  throws(() => parsePattern(ant(719), "a.ant"), /719 gains/);
  throws(() => parsePattern(ant(360).replaceAll("-", ""), "a.ant"), /relative to the peak/);
  throws(() => parsePattern(MSI.replace("270 40\n", ""), "a"), /promises 6 rows/);
  throws(() => parsePattern(MSI.replace("15 dBd", "high"), "a"), /line 2/);
  throws(() => parsePattern(MSI + MSI, "a"), /both start a HORIZONTAL/);
  throws(() => parseElevations([], EL.replace(/.*\n/, ""), "a.el"), /starts with a tilt/);
});

testWithFolder("a site's row gives its ERP, its tilt and a pattern beside the table", async (folder) => {
  const warnings = [];
  const read = (text) => {
    Deno.writeTextFileSync(`${folder}/a.csv`, text);
    return readTransmitters(`${folder}/a.csv`, { onWarning: (warning) => warnings.push(warning) });
  };
  Deno.writeTextFileSync(`${folder}/x.msi`, MSI);
  const rows = "lat;lon;ERP (W);Downtilt;Vertical beam width;Pattern\n1;2;1;2,5;;x.msi\n3;4;;;8°;omni";
  deepEqual(await read(rows), [
    { at: { lat: 1, lon: 2 }, erp: 30, tilt: 2.5, pattern: parsePattern(MSI, "x.msi"), patternFile: "x.msi" },
    { at: { lat: 3, lon: 4 }, verticalBeamWidth: 8 },
  ]);
  match(warnings.join(), /"omni" names no file/);
  await rejects(read("lat,lon,pattern\n1,2,y.msi"), /line 2.*"y.msi" is not there/);
  await rejects(read("lat,lon,tilt\n1,2,95"), /line 2.*tilt/);
});

Deno.test("a mutated file of two cuts gives finite gains up to its peak, or a DataError", () => {
  const next = random(28);
  const pick = (items) => items[Math.floor(next() * items.length)];
  const readers = [
    [MSI, (text) => parsePattern(text, "a.msi"), 600],
    [EL, (text) => parseElevations(parsePattern(AZ, "a.az"), text, "a.el"), 600],
    [ant(720), (text) => parsePattern(text, "a.ant"), 60],
  ];
  for (const [text, read, count] of readers) {
    for (let i = 0; i < count; i++) {
      const at = Math.floor(next() * text.length);
      const mutant = text.slice(0, at) + pick([...'\n ,;"#-.e9\0', "1e999"]) + text.slice(at + pick([0, 1, 5, 99]));
      try {
        const { gainToward, peak } = antennaOf({ pattern: read(mutant) });
        const gain = gainToward(360 * next(), 180 * next() - 90);
        ok(Number.isFinite(gain) && gain <= peak + 1e-9);
      } catch (error) {
        ok(error instanceof DataError, `${mutant}: ${error}`);
      }
    }
  }
});
