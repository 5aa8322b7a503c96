import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { followSun, spansOf } from "../../lib/analysis/horizon/sunPeriods.ts";
import { dayAt, sunPosition } from "../../lib/geo/sun.ts";
import { describeSun } from "../../lib/questions/horizon/sunWords.ts";
import { horizon } from "../../mod.ts";
import { craterAt } from "../support/crater.js";
import { near } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const GOLDEN = { lat: 39.742476, lon: -105.1786 };
const RADIANS = Math.PI / 180;

const sunIn = async (grid, options) => (await horizon(grid, { height: 0, radius: 1100, step: 90, ...options })).sun;
const wordsOf = (sun) => describeSun(sun).join("\n");

function sunOnPlain(lat, lon, options, elevation = 0) {
  const plain = gridOf([lon - 0.2, lat - 0.2, lon + 0.2, lat + 0.2], 200, () => elevation);
  return sunIn(plain, { at: { lat, lon }, ...options });
}

Deno.test("the sun stands where the example of NREL's Solar Position Algorithm has it", () => {
  const sun = sunPosition(Date.parse("2003-10-17T12:30:30-07:00"), GOLDEN, 1830.14);
  near(sun.azimuth, 194.34024, 0.001);
  near(sun.altitude, 39.872046, 0.001);
  near(sun.apparentAltitude, 90 - 50.11162, 0.001);
});

Deno.test("in a crater the sun shines for the hour angle of the rim, whatever the sector", async () => {
  const [crater, options] = [craterAt(GOLDEN, 20), { at: GOLDEN, date: "2003-10-17", zone: "America/Denver" }];
  const sun = await sunIn(crater, options);
  // The example's declination, moved to its transit at 12:46:04; the rim, less refraction and the Earth's curve.
  const [lat, declination, rim] = [GOLDEN.lat, -9.303, 20 - 0.044 - 0.004].map((degrees) => degrees * RADIANS);
  const cosine = (Math.sin(rim) - Math.sin(lat) * Math.sin(declination)) / (Math.cos(lat) * Math.cos(declination));
  near(sun.hours, 2 * Math.acos(cosine) / RADIANS / 15, 10 / 3600);
  equal(sun.periods.length, 1);
  match(sun.periods[0].from, /^2003-10-17T09:09:\d\d-06:00$/);
  equal(sun.unknown ?? sun.assumesSeaHorizon ?? sun.polar, undefined);
  deepEqual(await sunIn(crater, { ...options, sector: [350, 10] }), sun);

  const hours = sun.path.filter(({ hour, isLit }) => hour && isLit).map(({ hour }) => hour);
  deepEqual(hours, ["10:00", "11:00", "12:00", "13:00", "14:00", "15:00", "16:00"]);
  near(sun.path.find(({ isLit }) => isLit).angle, 20, 0.02);
  match(wordsOf(await sunIn(craterAt(GOLDEN, 45), options)), /none, since the ground hides it all day/);
});

Deno.test("a peak or a notch that the sun passes in under a minute is found to the second", () => {
  const day = dayAt(GOLDEN, "2003-10-17");
  const moment = Date.parse("2003-10-17T18:45:30Z");
  const { azimuth, apparentAltitude } = sunPosition(moment, GOLDEN);
  for (const sign of [1, -1]) {
    const angleAt = (toward) => apparentAltitude + sign * Math.max(-5, 0.3 - 8 * Math.abs(toward - azimuth));
    const skylineAt = (toward) => ({ angle: angleAt(toward) });
    const outlook = { observer: { ...GOLDEN, eye: 0, ground: 0 }, drop: 0, radius: 1000, skylineAt };
    const changes = spansOf(followSun(outlook, day), ({ isLit }) => isLit).flatMap(({ start, end }) => [start, end]);
    const isLitAt = (time) => {
      const sun = sunPosition(time, GOLDEN);
      return sun.apparentAltitude > angleAt(sun.azimuth);
    };
    const seconds = Array.from({ length: 60 }, (_, i) => moment + (i - 30) * 1000);
    const expected = seconds.filter((time) => isLitAt(time) !== isLitAt(time - 1000));
    equal(expected.length, 2);
    deepEqual(changes.filter((time) => seconds.includes(time)), expected);
  }
});

Deno.test("with no zone the day is the place's own, and a far zone's day says that it cuts the daylight", async () => {
  for (const lon of [174.8, -157.9]) {
    const sun = await sunOnPlain(-20, lon, { date: "2025-06-21" });
    equal(sun.periods.length, 1);
    match(sun.periods[0].from, lon > 0 ? /^2025-06-20T18:.*\+00:00$/ : /^2025-06-21T17:.*\+00:00$/);
    match(wordsOf(sun), /Times are UTC[^]*the place's own/);
    const cut = await sunOnPlain(-20, lon, { date: "2025-06-21", zone: "UTC" });
    deepEqual([cut.periods[0].from, cut.periods[1].to], ["2025-06-21T00:00:00+00:00", "2025-06-22T00:00:00+00:00"]);
    near(cut.hours, sun.hours, 0.01);
    match(wordsOf(cut), /a period is cut/);
  }
});

Deno.test("polar day lasts as long as the zone's day, and polar night has no sun", async () => {
  for (const [date, hours] of [["2025-03-29", 24], ["2025-03-30", 23]]) {
    const sun = await sunOnPlain(89, 15, { date, zone: "Europe/Oslo" });
    deepEqual([sun.hours, sun.polar, sun.periods], [hours, "day", [sun.day]]);
    equal(sun.path.filter(({ hour }) => hour).length, hours);
  }
  const long = await sunOnPlain(-85, 15, { date: "2025-10-26", zone: "Europe/Oslo" });
  equal(long.hours, 25);
  match(wordsOf(long), /00:00:00\+02:00 to 00:00:00\+01:00 on 2025-10-27[^]*lasts 25 h/);
  const night = await sunOnPlain(78, 15, { date: "2025-12-21" });
  deepEqual([night.hours, night.polar, night.periods], [0, "night", []]);
  match(wordsOf(night), /polar night/);
});

Deno.test("the Earth hides the sun from a mast, however short the radius", async () => {
  const sun = await sunOnPlain(0, 0, { date: "2025-03-20", height: 1000 });
  near(sun.path.find(({ isLit }) => isLit).angle, -0.94, 0.01);
  match(wordsOf(sun), /horizon at sea level is assumed/);
});

Deno.test("only a void that could hide the sun puts it in doubt", async () => {
  const withVoid = (isVoid) => gridOf([-0.1, 49.9, 0.1, 50.1], 200, (lat, lon) => isVoid(lat, lon) ? NaN : 0);
  const options = { at: { lat: 50, lon: 0 }, date: "2025-12-21", radius: 5000 };
  equal((await sunIn(withVoid((lat) => lat > 50.02), options)).unknown, undefined);
  const sun = await sunIn(withVoid((lat, lon) => lat < 49.982 && Math.abs(lon) < 0.003), options);
  const [{ from, to }] = sun.unknown.periods;
  ok(from > "2025-12-21T11" && from < "2025-12-21T11:58" && to > "2025-12-21T11:58" && to < "2025-12-21T13");
  // The ray is lowest over the void's near corners: 1,706 m away and 12.1° from south, where the sun is 15.8° high.
  near(sun.unknown.elevation, 1706 * Math.tan(15.8 * RADIANS), 5);
  match(wordsOf(sun), /skyline toward the sun is incomplete from 11:/);
});

Deno.test("a bad date or zone is refused by name", async () => {
  await rejects(sunOnPlain(0, 0, { date: "2025-02-30" }), { option: "date", message: /days 1 to 28/ });
  await rejects(sunOnPlain(0, 0, { date: "2025-02-03", zone: "Europe/Olso" }), {
    option: "zone",
    message: /Europe\/Oslo\?/,
  });
});
