import { deepEqual, equal, match, rejects, throws } from "node:assert/strict";
import { antennaOf } from "../../lib/analysis/radio/antenna.ts";
import { parseDecibels, parseMegahertz, parsePower, parseSensitivity } from "../../lib/analysis/radio/units.ts";
import { OptionError } from "../../lib/base/OptionError.ts";
import { readTransmitters } from "../../lib/questions/radio/sitesFile.ts";
import { near, testWithFolder } from "../support/harness.js";

/** An antenna's gain by azimuth, on the level. */
const levelGains = (options) => (azimuth) => antennaOf(options).gainToward(azimuth, 0);

Deno.test("radio quantities are read in their units", () => {
  for (const power of [30, "1W", "1000 mw", "0,001 kW", "30 DBM", "0dBW", "1 watt"]) near(parsePower(power), 30, 1e-9);
  for (const power of ["30", "1MW", "0W", "1,500W", "W", "5 V", NaN]) throws(() => parsePower(power), OptionError);
  deepEqual([3, "3 dB", "−3,5dBi", "0dBd"].map((gain) => parseDecibels("gain", gain)), [3, 3, -3.5, 2.15]);
  throws(() => parseDecibels("gain", "3dBm"), /gain "3dBm"/);
  for (const level of [-107, "-107 dBm", "1µV", "1 uV"]) near(parseSensitivity(level), -107, 0.011);
  throws(() => parseSensitivity("110"), /minus sign/);
  deepEqual([900, "2,4 GHz"].map(parseMegahertz), [900, 2400]);
  throws(() => parseMegahertz("high"), OptionError);
});

Deno.test("a beam is 3 dB down at its edges, and 25 dB behind", () => {
  deepEqual([350, 20, 320, 170].map(levelGains({ gain: 10, bearing: 350, beamWidth: 60 })), [10, 7, 7, -15]);
  equal(levelGains({ gain: "6dBi" })(123), 6);
});

Deno.test("a pattern is turned and interpolated, and its gain counts once", () => {
  const pattern = [[-90, 0], [0, 8], [90, 2], [180, -12]];
  deepEqual([90, 135, 45, 315].map(levelGains({ pattern, bearing: 90 })), [8, 5, 4, -6]);
  deepEqual([0, 180, 360].map(levelGains({ pattern, gain: 10 })), [10, -10, 10]);
  const warnings = [];
  antennaOf({ pattern: [[0, 0], [180, -9]] }, (warning) => warnings.push(warning));
  match(warnings[0], /0 dBi/);
  const bad = [{ bearing: 0 }, { beamWidth: 9 }, { bearing: 0, beamWidth: 0 }, { pattern, beamWidth: 9 }];
  for (const options of [...bad, { pattern: [] }]) throws(() => antennaOf(options), OptionError);
});

testWithFolder("transmitters are read with the units of their cells or headings", async (folder) => {
  const warnings = [];
  const read = (text) => {
    Deno.writeTextFileSync(`${folder}/a.csv`, text);
    return readTransmitters(`${folder}/a.csv`, { onWarning: (warning) => warnings.push(warning) });
  };
  const headings = "name;lat;lon;height;Power (dBW);Gain (dBd);Azimuth;beam_width;Cable loss;ERP";
  deepEqual(await read(`${headings}\nA;1;2;30;10;0;120°;65;1,5;9\nB;3;4;;20dBm;;;;;`), [
    {
      at: { lat: 1, lon: 2 },
      name: "A",
      height: 30,
      power: 40,
      gain: 2.15,
      bearing: 120,
      beamWidth: 65,
      cableLoss: 1.5,
    },
    { at: { lat: 3, lon: 4 }, name: "B", power: 20 },
  ]);
  equal(warnings.length, 1);
  match(warnings[0], /"ERP"/);
  await read("name,lat,lon\nA,1,2\nTotal,1,2");
  match(warnings[1], /row of totals/);
  await rejects(read("lat,lon,power\n1,2,30"), /line 2.*give its unit/);
  await rejects(read("lat,lon,bearing (magnetic)\n1,2,30"), /true degrees/);
});
