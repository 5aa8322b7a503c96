import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import mgrs from "mgrs";
import proj4 from "proj4";
import { designationAt, squareAt } from "../../lib/geo/gridZones.ts";
import { gridInMargin, gridOnMap } from "../../lib/scene/grid/drawGrid.ts";
import { figureOf } from "../../lib/scene/grid/figures.ts";
import { bordersIn, linesIn } from "../../lib/scene/grid/lines.ts";
import { gridNotes } from "../../lib/scene/grid/names.ts";
import { planGrid } from "../../lib/scene/grid/plan.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { worldAt } from "../../lib/tiles/TilePainter.ts";
import { Canvas, LatLonPoint, Mercator, Orthographic, render, RotatedProjection, UTMProjection } from "../../mod.ts";
import { hypso, near, random, testWithFolder } from "../support/harness.js";

const METERS_IN_POINT = 0.0254 / 72;

function systemOf({ zone, northern }) {
  if (zone) return proj4(`+proj=utm +zone=${zone} ${northern ? "" : "+south"} +datum=WGS84`);
  return proj4(`+proj=stere +lat_0=${northern ? 90 : -90} +k=0.994 +x_0=2000000 +y_0=2000000 +datum=WGS84`);
}

/** A page of 520 x 640 with some metres to a pixel. */
function pageAt(lat, lon, meters, { Kind = Orthographic, isSheet = false } = {}) {
  const projection = new Kind({ center: { lat, lon }, scale: 1e6, width: 520, height: 640, minScale: 1 });
  const page = { projection, width: 520, height: 640, isSheet };
  projection.setScale(1e6 * meters / planGrid(page, {}).metersPerPixel);
  return page;
}

const HARD_PLACES = {
  "Norway's corner": [56, 3, ["31 true", "32 true"]],
  "32V at 6° E": [60, 6, ["32 true"]],
  "Svalbard": [72, 9, ["31 true", "32 true", "33 true"]],
  "the equator at the dateline": [0, 180, ["1 false", "1 true", "60 false", "60 true"]],
  "the northern cap's rim": [84, 21, ["0 true", "33 true", "35 true"]],
  "the south pole": [-90, 0, ["0 false"]],
};

for (const [name, [lat, lon, zones]] of Object.entries(HARD_PLACES)) {
  Deno.test(`grid lines are where proj4 puts them, and fill their own zones: ${name}`, () => {
    const page = pageAt(lat, lon, 20);
    const lines = linesIn(page.projection.visibleBounds, planGrid(page, {}));
    deepEqual([...new Set(lines.map(({ area: { grid } }) => `${grid.zone} ${grid.northern}`))].sort(), zones);
    let pixels = 0;
    for (const { area, axis, value, edges } of lines) {
      equal(value % 1000, 0);
      const system = systemOf(area.grid);
      for (const place of edges.flat()) {
        near(system.forward([place.lon, place.lat])[axis === "E" ? 0 : 1], value, 0.2);
        ok(place.lon >= area.west && place.lon <= area.east);
        ok(place.lat > area.south - 1e-9 && place.lat < area.north + 1e-9);
      }
      for (const [a, b] of edges.map((edge) => edge.map((end) => page.projection.forward(end.lat, end.lon)))) {
        const isShown = Math.abs(a.x + b.x - 520) < 520 && Math.abs(a.y + b.y - 640) < 640;
        if (isShown) pixels += Math.hypot(a.x - b.x, a.y - b.y);
      }
    }
    // A gap or an overlap between zones would change the length of line in the view.
    near(pixels / (2 * 520 * 640 / 50), 1, 0.07);
  });
}

Deno.test("zones and squares have the mgrs package's letters, and polar ones read back", () => {
  const next = random(19);
  for (let i = 0; i < 3000; i++) {
    const isNordic = i % 3 === 0;
    const place = isNordic
      ? { lat: 54 + 30 * next(), lon: 44 * next() - 1 }
      : { lat: 164 * next() - 80, lon: 360 * next() - 180 };
    equal(
      designationAt(place) + squareAt(place),
      mgrs.forward([place.lon, place.lat], 1).slice(0, -2).replace(/^0/, ""),
    );
  }
  for (const reference of ["ZAH5050", "YZG5050", "ZGC1090", "BAN5050", "ATN5050", "BFR2020"]) {
    const place = LatLonPoint.parse(reference);
    equal(designationAt(place) + squareAt(place), reference.slice(0, 3));
  }
});

Deno.test("the border of 32V steps west, and only MGRS parts bands", () => {
  const borders = (kind, west) =>
    bordersIn({ west, south: 55, east: west + 1, north: 57 }, kind)
      .map((ends) => ends.map(({ lat, lon }) => `${lat},${lon}`).join(" "));
  deepEqual(borders("utm", 3.5), ["56,3 64,3", "56,3 56,6"]);
  deepEqual(borders("utm", 5.5), ["48,6 56,6", "56,3 64,3", "56,3 56,6"]);
  deepEqual(borders("utm", 10), []);
  deepEqual(borders("mgrs", 10), ["48,9 48,12", "56,9 56,12"]);
});

Deno.test("the spacing suits a sheet's scale", () => {
  const spacings = [
    [2000, 100],
    [1e4, 100],
    [11e3, 1e3],
    [5e4, 1e3],
    [1e5, 1e3],
    [11e4, 1e4],
    [1e6, 1e4],
    [11e5, 1e5],
    [15e6, 1e5],
    [2e7],
  ];
  for (const [scale, spacing] of spacings) {
    equal(planGrid(pageAt(28, -16, scale * METERS_IN_POINT, { isSheet: true }), {}).spacing, spacing, `1:${scale}`);
  }
});

Deno.test("figures have their principal digits apart", () => {
  deepEqual(figureOf({ axis: "E", value: 337_000 }, 1000, "short"), { before: "3", main: "37", after: "" });
  deepEqual(figureOf({ axis: "N", value: 5_145_100 }, 100, "lettered"), { before: "51", main: "45", after: "100N" });
  deepEqual(figureOf({ axis: "N", value: 2000 }, 1000, "full"), { before: "0", main: "02", after: "000mN" });
});

Deno.test("a sheet's figures lie in the margin, each at the line that it names, however the map is turned", () => {
  const system = systemOf({ zone: 28, northern: true });
  for (const angle of [0, 0.7, Math.PI / 2]) {
    const page = pageAt(28.27, -16.64, 17.6, { Kind: Mercator, isSheet: true });
    page.projection.setRotationAngle(angle);
    const projection = new RotatedProjection(page.projection);
    const labels = gridInMargin(planGrid({ ...page, projection }, {}));
    ok(labels.length > 35);
    for (const { at, wording: { before, main, after } } of labels) {
      const x = Math.min(520, Math.max(0, at.x));
      const y = Math.min(640, Math.max(0, at.y));
      near(Math.hypot(at.x - x, at.y - y), 6.5, 0.1);
      const { lat, lon } = projection.inverse(x, y);
      const isNorthing = after.endsWith("N") || (!after.endsWith("E") && x !== at.x);
      near(system.forward([lon, lat])[Number(isNorthing)], 1000 * Number(before + main), 2);
    }
  }
});

Deno.test("names lie on the squares that they name, and the notes list them", () => {
  const page = pageAt(28.03, -16.02, 17.6, { Kind: UTMProjection, isSheet: true });
  const plan = planGrid(page, { kind: "mgrs" });
  const names = gridOnMap(plan, page).filter(({ wording }) => wording);
  equal(names.length, 4);
  for (const { at, wording } of names) {
    const { lat, lon } = page.projection.inverse(at.x, at.y);
    equal(wording.main.replace(" ", ""), mgrs.forward([lon, lat], 1).slice(0, -2));
  }
  deepEqual(gridNotes(plan), ["1 km MGRS grid on WGS 84, zone 28R", "100 km squares 28R CR, 28R CS, 28R DR, 28R DS"]);
  deepEqual(gridNotes(planGrid(page, { spacing: 500 })), ["500 m UTM grid on WGS 84, zone 28 north"]);
  ok(gridOnMap(planGrid(page, { kind: "mgrs", labels: false }), page).every(({ wording }) => !wording));
});

Deno.test("tiles of a grid join without seams, at any zoom", async () => {
  const layers = [{ type: "utm-grid", kind: "mgrs", spacing: "1km", dash: [4, 2] }];
  const stage = await Stage.load({ layers }, {});
  for (const zoom of [3, 6, 9, 13, 20]) {
    const world = worldAt(zoom, 256);
    await stage.showTiles(world);
    const { x, y } = world.forward(56, 6);
    const [left, top] = [x, y].map((pixel) => 256 * Math.round(pixel / 256) - 256);
    const whole = stage.paint(new Canvas(512, 512, { left, top }));
    ok(zoom === 20 || whole.data.some(Boolean));
    for (const [across, down] of [[0, 0], [256, 0], [0, 256], [256, 256]]) {
      const tile = stage.paint(new Canvas(256, 256, { left: left + across, top: top + down }));
      for (let row = 0; row < 256; row++) {
        const start = 4 * ((down + row) * 512 + across);
        const isSame = tile.data.subarray(1024 * row, 1024 * (row + 1)).every((byte, i) =>
          byte === whole.data[start + i]
        );
        ok(isSame, `zoom ${zoom}, row ${down + row}`);
      }
    }
  }
});

Deno.test("a spacing that cannot be drawn is refused", async () => {
  const drawn = (spacing) =>
    render({ view: { center: "28,-16", scale: 1e6, size: 200 }, layers: [{ type: "utm-grid", spacing }] });
  for (const spacing of [0, -1000, 300, "1mi", "200km"]) await rejects(drawn(spacing), /divide 100 km/);
  await rejects(drawn(100), /would run together/);
});

testWithFolder("--grid adds the layer, or sets the kind of a scene's own", async (folder) => {
  const scene = (layers) => ({ view: { center: "28,-16", scale: 2e5, size: 200 }, layers });
  const expected = (await render(scene([{ type: "utm-grid", kind: "mgrs" }]))).toPNG();
  for (const layers of [[], [{ type: "utm-grid" }]]) {
    Deno.writeTextFileSync(`${folder}/scene.json`, JSON.stringify(scene(layers)));
    await hypso(["render", `${folder}/scene.json`, "--grid", "MGRS", "-o", `${folder}/${layers.length}.png`]);
    deepEqual(Deno.readFileSync(`${folder}/${layers.length}.png`), expected);
  }
  equal((await hypso(["render", "--grid", "osgb", "-o", `${folder}/no.png`])).code, 2);
});

Deno.test("only a large sheet has ladders, whose figures lie on their own lines", () => {
  const page = pageAt(28.27, -16.64, 35, { Kind: UTMProjection, isSheet: true });
  const rungs = () => gridOnMap(planGrid(page, {}), page).filter(({ wording }) => wording);
  equal(rungs().length, 0);
  page.projection.setSize(1100, 800);
  ok(rungs().length > 40);
  const system = systemOf({ zone: 28, northern: true });
  for (const { at, wording: { before, main } } of rungs()) {
    const { lat, lon } = page.projection.inverse(at.x, at.y);
    near(system.forward([lon, lat])[before.length - 1], 1000 * Number(before + main), 0.01);
  }
});
