import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { Frame } from "../../lib/drawing/panorama/Frame.ts";
import { Panorama } from "../../lib/drawing/panorama/Panorama.ts";
import { placeLabels } from "../../lib/drawing/panorama/peakLabels.ts";
import { drawSunPaths } from "../../lib/drawing/panorama/sunPath.ts";
import { boxesOverlap } from "../../lib/image/geometry.ts";
import { Canvas, createTileHandler, decodeImage, openElevation, panorama } from "../../mod.ts";
import { samplePanorama } from "../support/golden.js";
import { hypsoOutput, near, random, ROOT, testWithFolder } from "../support/harness.js";

const WINDOW = { width: 1440, height: 300, start: 0, extent: 360 };
const DOUBT = 0xffc9705a;
const SUN_DISC = 0xffffd04d;

Deno.test("every frame holds its whole skyline and its sun, with the land on one even scale", () => {
  const next = random(3);
  for (let i = 0; i < 500; i++) {
    const lowest = 20 * next() - 10;
    const highest = lowest + 60 * next() ** 3;
    const sun = i % 2 ? highest + (89 - highest) * next() : undefined;
    const window = { ...WINDOW, height: 100 + 600 * next(), extent: 5 + 355 * next() };
    const frame = new Frame(window, { lowest, highest, sun, foreground: lowest - 10 * next() });
    ok(frame.yOf(sun ?? highest) > 0 && frame.yOf(lowest) < frame.height, JSON.stringify(frame));
    const perDegree = frame.exaggeration * window.width / window.extent;
    near(frame.yOf(lowest) - frame.yOf(highest), (highest - lowest) * perDegree, 1e-6);
  }
});

Deno.test("a sector across north runs on evenly", () => {
  const frame = new Frame({ ...WINDOW, start: 300, extent: 120 }, { lowest: 0, highest: 5, foreground: -2 });
  deepEqual([290, 300, 0, 60, 70].map((azimuth) => frame.xOf(azimuth)), [-120, 0, 720, 1440, 1560]);
});

Deno.test("crowded labels touch no other, no leader and no land, and the first always has room", () => {
  const next = random(7);
  const skyline = Array.from({ length: 360 }, (_, azimuth) => ({ azimuth, angle: 4 + 4 * Math.sin(azimuth / 9) }));
  const frame = new Frame(WINDOW, { lowest: 0, highest: 8, foreground: -3 });
  const peaks = Array.from({ length: 200 }, (_, i) => ({
    ...skyline[Math.floor(360 * next())],
    heading: `Peak ${"m".repeat(12 * next())} ${i}`,
    detail: "1,000 m",
  }));
  const placed = placeLabels(frame, peaks, skyline, { texts: [], lines: [] });
  equal(placed[0].heading, peaks[0].heading);
  ok(placed.length > 15 && placed.length < peaks.length, `${placed.length} labels`);
  for (const label of placed) {
    const { left, top, width, height } = label.box;
    ok(left >= 0 && top >= 0 && left + width <= frame.width);
    const below = skyline.map((point) => frame.pointOf(point)).filter(({ x }) => x >= left && x <= left + width);
    ok(below.every(({ y }) => y > top + height));
    for (const other of placed.filter((each) => each !== label)) {
      ok(!boxesOverlap(label.box, other.box) && !boxesOverlap(label.box, other.leader));
    }
  }
});

Deno.test("the mark of doubt and the sun's hours lie at their azimuths, and a hidden sun is dimmed", () => {
  const skyline = Array.from(
    { length: 360 },
    (_, azimuth) => ({ azimuth, angle: 5, isInDoubt: azimuth >= 90 && azimuth <= 120 }),
  );
  const sun = [[100, 2, false], [130, 12, true], [180, 20, true]]
    .map(([azimuth, angle, isLit], i) => ({ azimuth, angle, isLit, hour: `1${i}:00` }));
  const plan = {
    ...WINDOW,
    width: 720,
    skyline,
    sunPaths: [{ steps: sun }],
    foreground: -5,
    peaks: [],
    facts: [],
    credits: [],
  };
  const layout = new Panorama(plan);
  const { height, topAngle, verticalDegreesPerPixel } = layout.view;
  const picture = layout.toCanvas(new Canvas(720, height));
  deepEqual([85, 95, 115, 125].map((azimuth) => picture.getPixel(2 * azimuth + 2, height + 1) === DOUBT), [
    false,
    true,
    true,
    false,
  ]);
  const discs = sun.map(({ azimuth, angle }) =>
    picture.getPixel(2 * azimuth, (topAngle - angle) / verticalDegreesPerPixel)
  );
  deepEqual(discs.map((color) => color === SUN_DISC), [false, true, true]);
  ok(discs[0] >>> 24 > 0);
});

testWithFolder("the command, the server and the library give one panorama", async (cwd) => {
  const options = { at: "36.586,-84.267", radius: "3km", sector: "100,260", date: "2026-12-21", title: "Ridge" };
  const query = new URLSearchParams({ ...options, size: "400x200" });
  const flags = [...query].flatMap(([name, value]) => [`--${name}`, value]);
  using handler = await createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] }, { threads: 1 });
  for (const [extension, type] of [["png", "image/png"], ["pdf", "application/pdf"], ["jpg", "image/jpeg"]]) {
    await hypsoOutput(["horizon", "builtin:sample", ...flags, "-o", `view.${extension}`], { cwd });
    const response = await handler(new Request(`http://localhost:1/horizon.${extension}?${query}`));
    equal(response.headers.get("content-type"), type);
    deepEqual(await response.bytes(), Deno.readFileSync(`${cwd}/view.${extension}`));
  }
  match(new TextDecoder("latin1").decode(Deno.readFileSync(`${cwd}/view.pdf`)), /MediaBox \[0 0 192 96\]/);
  const picture = await panorama(await openElevation("builtin:sample"), { ...options, size: [400, 200] });
  deepEqual(picture.data, (await decodeImage(`${cwd}/view.png`)).data);
});

Deno.test("a size that cannot hold a panorama is refused, and a letter that the font lacks is reported", async () => {
  const hills = await openElevation("builtin:sample");
  const view = { at: "36.586,-84.267", radius: "1km" };
  await rejects(panorama(hills, { ...view, size: [100, 50] }), /at least 300x150/);
  await rejects(panorama(hills, { ...view, size: "big" }), /size must be/);
  const warnings = [];
  await panorama(hills, { ...view, size: [300, 200], title: "山", onWarning: (text) => warnings.push(text) });
  match(warnings.join(), /font has no "山"/);
});

testWithFolder("the sample's panorama is its golden image", async () => {
  const [drawn, golden] = [(await samplePanorama()).toPNG(), Deno.readFileSync(`${ROOT}/testdata/panorama.png`)];
  ok(drawn.length === golden.length && drawn.every((byte, i) => byte === golden[i]), "see `deno task golden`");
});

Deno.test("several days' paths all fit, and each has its label under its top", () => {
  const skyline = Array.from({ length: 360 }, (_, azimuth) => ({ azimuth, angle: 2, isInDoubt: false }));
  const arcOf = (top) =>
    [150, 180, 210].map((azimuth) => ({ azimuth, angle: azimuth === 180 ? top : top - 4, isLit: true }));
  const sunPaths = [{ steps: arcOf(10), label: "winter" }, { steps: arcOf(55), label: "summer" }];
  const { frame } = new Panorama({ ...WINDOW, skyline, sunPaths, foreground: -5, peaks: [], facts: [], credits: [] });
  const written = [];
  const { texts } = drawSunPaths({ stroke() {}, letter: ({ text }) => written.push(text) }, frame, sunPaths, []);
  deepEqual(written, ["winter", "summer"]);
  [10, 55].forEach((top, i) => {
    ok(frame.yOf(top) > 0);
    near(texts[i].left + texts[i].width / 2, frame.xOf(180), 10);
    near(texts[i].top - frame.yOf(top), 9, 2);
  });
});
