import { equal, match, ok } from "node:assert/strict";
import { openElevation, radio } from "../../mod.ts";
import { aimAlong, arrivalAngles, departureAngles } from "../../lib/analysis/radio/aim.ts";
import { antennaOf } from "../../lib/analysis/radio/antenna.ts";
import { near, random } from "../support/harness.js";

const DEGREE = Math.PI / 180;
const RADIO_EARTH = 6_371_000 * 4 / 3;

Deno.test("a mechanical tilt is a rotation", () => {
  const { gainToward } = antennaOf({ bearing: 30, tilt: 10, beamWidth: 360, verticalBeamWidth: 20 });
  // From the rotation matrix: an azimuth and an elevation, and the same in the antenna's frame.
  const turns = [[0, 0, 0, 10], [45, -5, 44.82, 2.091], [60, 0, 60.378, 4.981], [90, 0, 90, 0], [180, 10, 180, 0]];
  for (const [azimuth, elevation, across, up] of turns) {
    near(gainToward(30 + azimuth, elevation), -12 * (across / 360) ** 2 - 12 * (up / 20) ** 2, 1e-3);
  }
});

Deno.test("a tilt that is in both cuts counts once, whether the horizontal one is level or through the beam", () => {
  const vertical = [[0, -6], [-4, 0], [-90, -30], [184, -10], [180, -16], [90, -30]];
  for (const peak of [0, -6]) {
    const pattern = Object.assign([[0, peak], [90, peak - 4], [180, peak - 10], [270, peak - 4]], { vertical });
    const { gainToward } = antennaOf({ pattern, gain: 0 });
    for (const [azimuth, elevation, gain] of [[0, -4, 0], [0, 0, -6], [90, -4, -4], [180, -4, -10], [180, 0, -16]]) {
      near(gainToward(azimuth, elevation), gain, 1e-9);
    }
  }
});

Deno.test("an antenna aims at the other, or at what hides it", () => {
  const elevation = (rise, away) => (Math.atan(rise / away) - away / (2 * RADIO_EARTH)) / DEGREE;
  near(aimAlong([100, 100, 100], 2000, 240, 30), elevation(-210, 2000), 1e-3);
  near(aimAlong([100, 150, 300, 100], 3000, 10, 2), elevation(190, 2000), 1e-3);
  equal(aimAlong([100, NaN, 100], 2000, 10, 2), NaN);
});

Deno.test("a ray of a map has the angles of its links", () => {
  const next = random(3);
  const tops = Array.from({ length: 120 }, (_, i) => 500 + 80 * Math.sin(i / 9) + 20 * next());
  const ray = { tops, grounds: tops, step: 90, ends: { fromHeight: 60, toHeight: 25, isAloft: false } };
  const [departures, arrivals] = [departureAngles(ray), arrivalAngles(ray)];
  for (let last = 1; last < tops.length; last++) {
    const heights = tops.slice(0, last + 1);
    near(departures[last], aimAlong(heights, 90 * last, 60, 25), 1e-9);
    near(arrivals[last], aimAlong(heights.toReversed(), 90 * last, 25, 60), 1e-9);
  }
});

const terrain = await openElevation("builtin:sample");
const SITE = { at: [36.586, -84.267], height: 300, frequency: 100 };
const to = [36.6, -84.25];

Deno.test("a link counts the ERP and both antennas, and gives the field", async () => {
  const plain = await radio(terrain, { ...SITE, to, erp: "1kW", gain: 9 });
  near(plain.radiated, 62.15, 1e-9);
  // A kilowatt into a dipole gives 222 mV/m at 1 km in free space.
  near(plain.fieldStrength + plain.loss - plain.freeSpaceLoss, 20 * Math.log10(222e6 / plain.distance), 0.03);
  const sending = { bearing: plain.azimuth, verticalBeamWidth: 6, tilt: 3 - plain.angle };
  const receiving = {
    targetBearing: plain.targetAzimuth,
    targetVerticalBeamWidth: 6,
    targetTilt: 6 - plain.targetAngle,
  };
  const warnings = [];
  const others = { erp: "1kW", power: "1W", onWarning: (warning) => warnings.push(warning) };
  const aimed = await radio(terrain, { ...SITE, to, ...sending, ...receiving, ...others });
  near(aimed.radiated, plain.radiated - 3, 1e-6);
  near(aimed.received, plain.received - 15, 1e-6);
  match(warnings.join(), /power/);
});

Deno.test("a map has the gains and the field of its links", async () => {
  const antennas = { bearing: 20, verticalBeamWidth: 20, tilt: 3, targetBearing: 180, targetBeamWidth: 90 };
  const aimed = { ...SITE, ...antennas, targetVerticalBeamWidth: 40 };
  const onMap = async (options) => (await radio(terrain, { ...options, radius: 2500 })).valueAt(...to);
  const [plain, link] = [await radio(terrain, { ...SITE, to }), await radio(terrain, { ...aimed, to })];
  const plainPower = await onMap(SITE);
  ok(plain.received - link.received > 5);
  near(await onMap(aimed) - plainPower, link.received - plain.received, 1);
  near(await onMap({ ...aimed, result: "field" }) - plainPower, link.fieldStrength - plain.received, 0.5);
});
