import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { decodeText } from "../../lib/base/decodeText.ts";
import { formatRamp, parseRamp } from "../../lib/drawing/relief/rampFiles.ts";
import { channelsOf } from "../../lib/image/color.ts";
import { DataError } from "../../mod.ts";
import { near, random, savedForms } from "../support/harness.js";

const HINGED = "# HARD_HINGE\n-1 black 0 blue\n0 green 1 red\n";
const palette = (text) => parseRamp(text, "a.cpt");
const valuesOf = (ramp) => ramp.stops.map(([value]) => value);
const rgbAt = (ramp, value) => channelsOf(ramp.colorAt(value)).slice(0, 3);

Deno.test("a palette is stretched over its RANGE, each side of a hard hinge apart", () => {
  const slices = "-1 black 0 blue\n0 green 1 red\n";
  const cases = {
    "# HARD_HINGE": [-6000, 0, 0, 2000],
    "# HINGE = 100": [-6000, 100, 100, 2000],
    "# SOFT_HINGE": [-6000, -2000, -2000, 2000],
  };
  for (const [hinge, expected] of Object.entries(cases)) {
    const text = `# RANGE = -6000/+2000\n${hinge}\n${slices}`;
    for (const form of [text, ...Object.values(savedForms(text)).map(decodeText)]) {
      deepEqual(valuesOf(palette(form)), expected, hinge);
    }
  }
});

Deno.test("a palette from 0 to 1 with no RANGE is fitted to the data, unless the data lies within it", () => {
  const ramp = palette("0 black 1 white\nF red");
  ok(ramp.isRelative);
  deepEqual(valuesOf(ramp.fit(200, 900)), [200, 900]);
  deepEqual(rgbAt(ramp.fit(200, 900), 901), [255, 255, 255]);
  deepEqual(valuesOf(ramp.fit(0.2, 0.9)), [0, 1]);
});

Deno.test("fitting leaves out the side of a hinge that the data does not reach", () => {
  deepEqual(palette(HINGED).fit(100, 300).stops, [[100, 0xff00ff00], [300, 0xffff0000]]);
  deepEqual(palette(HINGED).fit(-300, -100).stops, [[-300, 0xff000000], [-100, 0xff0000ff]]);
  deepEqual(valuesOf(palette(HINGED).fit(-50, 300)), [-50, 0, 0, 300]);
});

Deno.test("an HSV palette is blended in HSV", () => {
  // The middle colours are those of GMT 6.4's makecpt.
  const middles = {
    "0 0 1 1 10 240 1 1": [0, 255, 0],
    "0 255/0/0 10 0/0/255": [0, 255, 0],
    "0 white 10 blue": [127.5, 255, 127.5],
    "0 350-1-1 10 10-1-1": [0, 255, 255],
  };
  for (const [slice, expected] of Object.entries(middles)) {
    const ramp = palette(`# COLOR_MODEL = hsv\n${slice}`);
    rgbAt(ramp, 5).forEach((channel, i) => near(channel, expected[i], 1, slice));
  }
});

Deno.test("B and F colour what lies outside a palette, and not its ends", () => {
  const ramp = palette("0 red 10 blue\nB black\nF white");
  deepEqual([-0.1, 0, 10, 10.1].map((z) => ramp.colorAt(z)), [0xff000000, 0xffff0000, 0xff0000ff, 0xffffffff]);
});

Deno.test("names in a palette are those of X11", () => {
  const names = { gray80: 0xcccccc, Grey50: 0x7f7f7f, purple: 0xa020f0, GREEN: 0x00ff00, darkorange1: 0xff7f00 };
  for (const [name, rgb] of Object.entries(names)) {
    equal(palette(`0 ${name} 9 ${name}`).colorAt(5), 0xff000000 + rgb, name);
  }
});

Deno.test("a palette of categories colours only its keys", () => {
  const ramp = palette("1 red ; forest\n2 0/0/255 ; lake");
  deepEqual([1, 1.5, 2].map((z) => ramp.colorAt(z)), [0xffff0000, 0, 0xff0000ff]);
});

Deno.test("a bad palette is refused with its cause", () => {
  throws(() => palette("# RANGE = 9/1\n0 red 1 blue"), /"a.cpt": its RANGE is "9\/1"/);
  throws(() => palette("# HINGE = sea\n0 red 1 blue"), /its HINGE is "sea"/);
  throws(() => palette("0 red 5 blue\n5 blue"), /line 2 is "5 blue"/);
  throws(() => palette("0 red 5 blue\nF reddish"), /line 2 is "F reddish"/);
});

Deno.test("a printed ramp reads back with its mode and its special colours", () => {
  const ramps = [
    palette("0 red 10 blue\nB black\nF white\nN gray"),
    parseRamp("INTERPOLATION:DISCRETE\n0,255,0,0,255\n10,0,0,255,255", "q.txt"),
  ];
  for (const ramp of ramps) {
    const copy = parseRamp(formatRamp(ramp), "copy.txt");
    for (const value of [-1, 0, 5, 10, 11, NaN]) equal(copy.colorAt(value), ramp.colorAt(value));
  }
});

Deno.test("a mutated ramp file is read, or refused with its name", () => {
  const next = random();
  const pick = (items) => items[Math.floor(next() * items.length)];
  const samples = {
    "a.cpt": `# COLOR_MODEL = hsv\n# RANGE = -10/20\n${HINGED}1 0-1-1 2 300-0.5-1@20\nB 0 0 0\n`,
    "a.txt": "INTERPOLATION:EXACT\n0 1 2 3\n50% red 9\ninf,1,2,3,4\nnv 0 0 0\n",
  };
  for (let run = 0; run < 2000; run++) {
    const [path, text] = pick(Object.entries(samples));
    const at = Math.floor(next() * text.length);
    const mutant = text.slice(0, at) + pick([..."-/@;:, \n9.", "e999", ""]) + text.slice(at + pick([0, 1, 4]));
    try {
      ok(valuesOf(parseRamp(mutant, path).fit(-5, 50)).every(Number.isFinite));
    } catch (error) {
      ok(error instanceof DataError && error.message.includes(path), `${mutant}: ${error}`);
    }
  }
});
