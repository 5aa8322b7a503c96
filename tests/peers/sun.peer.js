import { equal, ok } from "node:assert/strict";
import { YEARS } from "../../lib/base/time.ts";
import { sunPosition } from "../../lib/geo/sun.ts";
import { horizon } from "../../mod.ts";
import { craterAt } from "../support/crater.js";
import { near, output, random } from "../support/harness.js";

const PRELUDE = `
import ephem, json, math, sys
EPOCH = ephem.Date("1970/1/1")
def observer(lat, lon, time, pressure):
    at = ephem.Observer()
    at.lat, at.lon, at.date = math.radians(lat), math.radians(lon), EPOCH + time / 864e5
    at.pressure, at.temp = pressure, 10
    return at
`;
const POSITION = `
def answer(lat, lon, time):
    sun = ephem.Sun(observer(lat, lon, time, 0))
    return math.degrees(sun.az), math.degrees(sun.alt)
`;
const CROSSINGS = `
def answer(lat, lon, time, angle):
    at = observer(lat, lon, time, 1010)
    at.horizon = math.radians(angle)
    return [(find(ephem.Sun(), use_center=True) - EPOCH) * 864e5 for find in (at.next_rising, at.next_setting)]
`;

/** The degrees by which the Earth's curve lowers a rim 1 km away. */
const CURVE_AT_RIM = 0.0039;

async function askPyEphem(definition, cases) {
  const script = `${PRELUDE}${definition}print(json.dumps([answer(*each) for each in json.load(sys.stdin)]))`;
  return JSON.parse(await output("/usr/bin/python3", ["-c", script], { stdin: JSON.stringify(cases) }));
}

Deno.test("the sun stands where PyEphem has it, anywhere and in every year that is accepted", async () => {
  const next = random(1);
  const [first, last] = [Date.UTC(YEARS.first), Date.UTC(YEARS.last + 1)];
  const cases = Array.from(
    { length: 5000 },
    () => [next() * 180 - 90, next() * 360 - 180, first + next() * (last - first)],
  );
  const answers = await askPyEphem(POSITION, cases);
  const worst = Math.max(...cases.map(([lat, lon, time], i) => {
    const [sun, [azimuth, altitude]] = [sunPosition(time, { lat, lon }), answers[i]];
    const turn = (sun.azimuth - azimuth + 540) % 360 - 180;
    return Math.hypot(turn * Math.cos(altitude * Math.PI / 180), sun.altitude - altitude);
  }));
  console.log(`The largest difference is ${worst.toFixed(4)}°`);
  ok(worst < 0.01);
});

Deno.test("the sun crosses a crater's rim when PyEphem says so", async () => {
  const craters = [
    [39.74, -105.18, "2003-10-17", "America/Denver", 20],
    [59.5, 6.5, "2025-03-30", "Europe/Oslo", 10],
    [-43.6, 170.1, "2025-06-21", undefined, 5],
    [1.87, -157.4, "2090-09-23", "Pacific/Kiritimati", 30],
    [39.5, 76, "1950-12-21", "+08:00", 2],
    [28.2, -16.6, "2025-06-21", "Atlantic/Canary", 0],
  ];
  const [suns, cases] = [[], []];
  for (const [lat, lon, date, zone, angle] of craters) {
    const options = { at: { lat, lon }, height: 0, radius: 1100, step: 90, date, zone };
    const { sun } = await horizon(craterAt({ lat, lon }, angle), options);
    suns.push(sun);
    cases.push([lat, lon, Date.parse(sun.day.from), Math.max(0, angle - CURVE_AT_RIM)]);
  }
  const misses = (await askPyEphem(CROSSINGS, cases)).flatMap(([rising, setting], i) => {
    const { periods } = suns[i];
    equal(periods.length, 1);
    return [Date.parse(periods[0].from) - rising, Date.parse(periods[0].to) - setting].map((miss) => miss / 1000);
  });
  console.log(`The differences are ${misses.map((miss) => miss.toFixed(1)).join(", ")} s`);
  for (const miss of misses) near(miss, 0, 5);
});
