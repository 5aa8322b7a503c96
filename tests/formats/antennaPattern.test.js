import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { DataError } from "../../lib/base/DataError.ts";
import { parsePattern } from "../../lib/formats/antenna/parsePattern.ts";
import { readPattern } from "../../lib/formats/antennaPattern.ts";
import { near, random, testWithFolder } from "../support/harness.js";

const PATTERN = [[0, 0], [90, -6.5], [180, -20], [270, -7]];
const TABLE = "azimuth,gain\n0,0\n90,-6.5\n180,-20\n270,-7\n";
const MSI = "NAME x\nGAIN 15 dBd\nHORIZONTAL 4\n0 0\n90 6.5\n180 20\n270 7\nVERTICAL 2\n0 0\n180 30\n";
const SPLAT = "90.0 ; east\n0\t1.0\n90\t0.5\n180\t0\n270\t0.1\n360\t1.0\n";

Deno.test("a pattern is the same however it was saved", () => {
  for (
    const text of [
      TABLE,
      "azimuth,gain,field notes\n0,0,checked\n90,-6.5\n180,-20\n270,-7",
      "Yagi 2024\r\n\r\nAngle;dB\r\n-180;-20\r\n-90;-7\r\n0;0\r\n90;-6,5\r\n180;-20\r\n;\r\n",
      "# measured\n0 0\n90  -6,5 # side\n180 −20\n270 -7\n360 0",
      '"Gain (dBi)","Azimuth"\n0,0\n"-6,5",90\n-20,180\n-7,270',
      "az\tattenuation\n0°\t0 dB\n90°\t6.5 dB\n180°\t20 dB\n270°\t7 dB",
    ]
  ) deepEqual(parsePattern(text, "a.txt", (warning) => ok(false, warning)), PATTERN, text);
});

testWithFolder("a pattern is read from a file", async (folder) => {
  Deno.writeTextFileSync(`${folder}/a.csv`, `\ufeff${TABLE}`);
  deepEqual(await readPattern(`${folder}/a.csv`), PATTERN);
});

Deno.test("fields, dBd and SPLAT!'s rotation are converted", () => {
  const gains = new Map(parsePattern(SPLAT, "a.az"));
  equal(gains.size, 4);
  for (const [azimuth, gain] of [[0, -20], [90, 0], [180, -6.0206], [270, -60]]) near(gains.get(azimuth), gain, 1e-4);
  near(parsePattern("az,relative field\n0,1\n180,0.1", "a")[1][1], -20, 1e-9);
  equal(parsePattern("az,gain_dBd\n0,0\n180,-9", "a")[0][1], 2.15);
});

Deno.test("a doubtful pattern is refused or warned of", () => {
  for (
    const [text, message] of [
      ["az,gain\n0,1\n180,0.2", /relative fields or dB/],
      ["0,0\n180,20", /gains or attenuations/],
      ["0,x\n90,-1\n180,-2", /line 1/],
      ["0,0\n90,-1,-4\n", /line 2/],
      ["0,0\n180,-9\n360,-5", /lines 1 and 3/],
      ["elevation,gain\n0,0\n90,-9", /not an azimuth/],
      [MSI.replace("90 6.5\n", ""), /promises 4 rows/],
    ]
  ) throws(() => parsePattern(text, "a"), message);
  const warnings = [];
  parsePattern("0,12\n90,5\n180,2", "a", (warning) => warnings.push(warning));
  match(warnings.join(), /taken as gains.*180° after azimuth 180/);
});

Deno.test("a mutated pattern gives ordered numbers or a DataError", () => {
  const next = random(18);
  const pick = (items) => items[Math.floor(next() * items.length)];
  for (let i = 0; i < 1500; i++) {
    const [text, path] = pick([[TABLE, "a"], [MSI, "a"], [SPLAT, "a.az"]]);
    const at = Math.floor(next() * text.length);
    const mutant = text.slice(0, at) + pick([...'\n ,;"#-.e9\0', "1e999"]) + text.slice(at + pick([0, 1, 5, 99]));
    try {
      const pattern = parsePattern(mutant, path);
      ok(pattern.every(([az, gain], j) => Number.isFinite(gain) && az < 360 && az > (pattern[j - 1]?.[0] ?? -1)));
    } catch (error) {
      ok(error instanceof DataError, `${mutant}: ${error}`);
    }
  }
});
