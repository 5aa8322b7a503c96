import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import * as fc from "fast-check";
import geographiclib from "geographiclib-geodesic";
import { boxesOverlap } from "../../lib/image/geometry.ts";
import { loadQuestion } from "../../lib/questions/table.ts";
import { neighboursOf, pageOutlines, placeTab } from "../../lib/scene/sheet/pageMarks.ts";
import { planPages } from "../../lib/scene/sheet/pageSet.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { OMTerrain, openElevation, render, renderToFile } from "../../mod.ts";
import { tryCommand } from "../cross/command.js";
import { save, saveCell } from "../support/cells.js";
import { between, forAll, near, ROOT, testWithFolder } from "../support/harness.js";

const { WGS84 } = geographiclib.Geodesic;
const TERRAIN = { type: "terrain", source: "builtin:sample" };
/** The map on A4, in points: 4.4 km by 5.7 km at this scale, of which 3.8 km by 5.1 km are well inside. */
const FRAME = { width: 502, height: 650 };
const VIEW = { paper: "A4", scale: 25_000 };
const TEN_MILLIMETRES = 10 / 25.4 * 72;
const SMALL = { paper: "A6", dpi: 36, scale: 100_000, pages: true };
const START = { lat: 46, lon: 9 };

/** The places that some moves, each an azimuth and metres, lead through. */
function walk(start, moves) {
  const places = [start];
  for (const [azimuth, meters] of moves) {
    const { lat2, lon2 } = WGS84.Direct(places.at(-1).lat, places.at(-1).lon, azimuth, meters);
    places.push({ lat: lat2, lon: lon2 });
  }
  return places;
}

/** A place about every 100 m. */
function along(places) {
  return places.slice(1).flatMap((to, i) => {
    const line = WGS84.InverseLine(places[i].lat, places[i].lon, to.lat, to.lon);
    const steps = Math.ceil(line.s13 / 100) || 1;
    return Array.from({ length: steps + 1 }, (_, step) => line.Position(line.s13 * step / steps))
      .map(({ lat2, lon2 }) => ({ lat: lat2, lon: lon2 }));
  });
}

async function pagesOf(routes, view = {}, layers = [], warn = undefined) {
  const lines = routes.map((points) => ({ type: "poly", points }));
  const stage = await Stage.load({ layers: [...layers, ...lines] }, {});
  return planPages(stage, { ...VIEW, ...view }, FRAME, warn);
}

/** The points from a place to the nearest edge of a page; negative outside. */
function depthIn({ map }, { lat, lon }) {
  const { x, y } = map.forward(lat, lon);
  return Math.min(x, y, map.width - x, map.height - y);
}

const isWellInside = (page, place) => depthIn(page, place) >= TEN_MILLIMETRES;
const pageCount = (path) => Number(new TextDecoder("latin1").decode(Deno.readFileSync(path)).match(/\/Count (\d+)/)[1]);

/** Anywhere, and on purpose at the dateline, the equator, a zone's border and near a pole. */
const starts = fc.oneof(
  fc.record({ lat: between(-80, 80), lon: between(-180, 180) }),
  fc.constantFrom({ lat: -17, lon: 179.99 }, { lat: 0, lon: -180 }, { lat: 68, lon: 18 }, { lat: 86, lon: 40 }),
);

Deno.test("every part of any routes is well inside a page, and pages come in the routes' order", async () => {
  const moves = fc.array(fc.tuple(between(0, 360), between(50, 7000)), { minLength: 1, maxLength: 7 });
  const cases = [];
  forAll([starts, fc.array(moves, { minLength: 1, maxLength: 3 }), fc.constantFrom(0, 0, 40)], (...each) => {
    cases.push(each);
  }, 40);
  for (const [start, walks, rotate] of cases) {
    const routes = walks.map((each, i) => walk({ ...start, lat: start.lat + 0.03 * i }, each));
    const pages = await pagesOf(routes, { rotate });
    const places = routes.flatMap(along);
    const what = JSON.stringify([start, walks, rotate]);
    ok(places.every((place) => pages.some((page) => isWellInside(page, place))), what);
    pages.forEach((page, i) => {
      const depths = places.map((place) => Math.max(...pages.slice(0, i).map((before) => depthIn(before, place))));
      const leaves = depths.findIndex((depth) => depth < TEN_MILLIMETRES);
      const soFar = leaves < 0 ? places : places.slice(0, leaves + 1);
      const takesOver = soFar.some((place, k) => depths[k] < 2 * TEN_MILLIMETRES && isWellInside(page, place));
      ok(takesOver, `page ${i + 1} does not start where the others end: ${what}`);
    });
    const meters = walks.flat().reduce((sum, [, length]) => sum + length, 0);
    ok(pages.length <= routes.length + meters / 3700, what);
  }
});

Deno.test("no page is spent on ground that a route comes back to", async () => {
  const count = async (moves) => (await pagesOf([walk(START, moves)])).length;
  equal(await count([[0, 20_000]]), 4);
  equal(await count([[0, 20_000], [180, 20_000]]), 4);
  equal(await count([[0, 20_000], [90, 3000], [180, 20_000], [270, 3000]]), 4);
  equal(await count(Array(20).fill([[90, 3000], [0, 200], [270, 3000], [0, 200]]).flat()), 2);
  // A survey of 11 km by 10 km needs three columns of two pages.
  equal(await count(Array(11).fill([[0, 10_000], [90, 500], [180, 10_000], [90, 500]]).flat().slice(0, -1)), 6);
});

Deno.test("every part of a box is well inside a page", async () => {
  const cases = [];
  forAll([starts, between(0.01, 0.2), between(0.01, 0.2), fc.constantFrom(0, 0, 90)], (...each) => {
    cases.push(each);
  }, 20);
  for (const [{ lat, lon }, across, up, rotate] of cases) {
    const wrap = (degrees) => (degrees + 540) % 360 - 180;
    const pages = await pagesOf([], { bbox: [lon, lat, wrap(lon + across), lat + up], rotate });
    for (let i = 0; i < 121; i++) {
      const place = { lat: lat + up * Math.floor(i / 11) / 10, lon: wrap(lon + across * (i % 11) / 10) };
      ok(pages.some((page) => isWellInside(page, place)), JSON.stringify([lat, lon, across, up, rotate]));
    }
  }
});

Deno.test("pages over a box run in rows, and each edge names the page beyond it", async () => {
  const placed = await pagesOf([], { bbox: [9, 46, 9.13, 46.12] });
  const pages = placed.map(({ map }, i) => ({ number: i + 1, map, area: map.visibleBounds }));
  const named = (page) => neighboursOf(page, pages).map(({ number, out }) => [out.x, out.y, number]);
  equal(pages.length, 9);
  deepEqual(named(pages[0]), [[1, 0, 2], [0, 1, 4]]);
  deepEqual(named(pages[4]), [[0, -1, 2], [1, 0, 6], [0, 1, 8], [-1, 0, 4]]);
});

Deno.test("along a route, each page names the one before it and the one after", async () => {
  for (let azimuth = 0; azimuth < 360; azimuth += 37) {
    const placed = await pagesOf([walk({ lat: 68, lon: 17.9 }, [[azimuth, 16_000]])]);
    const pages = placed.map(({ map }, i) => ({ number: i + 1, map, area: map.visibleBounds }));
    for (const page of pages) {
      const named = new Set(neighboursOf(page, pages).map(({ number }) => number));
      const next = [page.number - 1, page.number + 1].filter((number) => pages[number - 1]);
      ok(next.every((number) => named.has(number)), `page ${page.number} at ${azimuth}°`);
    }
  }
});

Deno.test("a tab slides along its edge, clear of a grid's labels", async () => {
  const layers = [{ type: "utm-grid", kind: "mgrs" }];
  const stage = await Stage.load({ view: { ...VIEW, center: START }, layers }, {});
  await stage.showView();
  const map = stage.sheet.view;
  const labels = stage.built.graphic.shownLabels().map(({ box }) => box);
  const { left, width } = labels.find(({ top }) => top < 12);
  const neighbour = { number: 2, length: 100, at: { x: left + width / 2, y: 0 }, out: { x: 0, y: -1 } };
  const covers = (tab) => labels.some((label) => boxesOverlap(label, tab));
  ok(covers(placeTab(map, neighbour, [])));
  const tab = placeTab(map, neighbour, labels);
  deepEqual([covers(tab), tab.top], [false, 0]);
});

Deno.test("a page's number on the index keeps clear of a name", async () => {
  const [{ map }] = await pagesOf([walk(START, [[0, 1000]])]);
  const numberAmong = (labels) => {
    const number = pageOutlines(map, [{ number: 1, map }], labels).at(-1);
    number.generate(map);
    return number.box;
  };
  const name = { left: map.width / 2 - 20, top: map.height / 2 - 5, width: 40, height: 10 };
  deepEqual([[], [name]].map((labels) => boxesOverlap(numberAmong(labels), name)), [true, false]);
});

Deno.test("too many pages are refused, with a scale that works", async () => {
  for (const [routes, view] of [[[walk(START, [[45, 2e6]])], {}], [[], { bbox: [9, 46, 11, 48] }]]) {
    const { message } = await pagesOf(routes, view).catch((error) => error);
    const [, scale, count] = message.match(/limit of 200 pages: give scale (\d+), which takes (\d+) pages/);
    equal((await pagesOf(routes, { ...view, scale: Number(scale) })).length, Number(count));
  }
});

Deno.test("pages beyond the heights, and shapes and answers beyond the pages, are reported", async () => {
  const warnings = [];
  const hut = { type: "geojson", source: { type: "Point", coordinates: [-84.4, 36.46] } };
  const seen = { type: "viewshed", at: "36.6,-84.25", radius: 500 };
  await pagesOf(
    [walk({ lat: 36.7, lon: -84.2 }, [[0, 20_000]])],
    {},
    [TERRAIN, hut, seen],
    (text) => warnings.push(text),
  );
  equal(warnings.length, 3);
  match(warnings[0], /do not reach pages \d to 4/);
  match(warnings[1], /miss a part of the answer/);
  match(warnings[2], /miss all or part of 1 other shape/);
});

Deno.test("a lone sheet says how much of a route it shows, unless that is all", async () => {
  const warningsAt = async (scale) => {
    const warnings = [];
    const layers = [{ type: "poly", points: walk(START, [[0, 20_000]]) }];
    const stage = await Stage.load({ view: { ...VIEW, scale }, layers }, { onWarning: (text) => warnings.push(text) });
    await stage.showView();
    return { warnings, kilometres: stage.sheet.view.height / 72 * 0.0254 * scale / 1000 };
  };
  const { warnings, kilometres } = await warningsAt(25_000);
  near(Number(warnings[0].match(/shows only \d+% of the route: ([\d.]+) of 20 km. Give --pages/)[1]), kilometres, 0.06);
  deepEqual((await warningsAt(100_000)).warnings, []);
  deepEqual((await warningsAt(undefined)).warnings, []);
});

testWithFolder(
  "a set is the same from the library, a scene file and options, and counts its progress",
  async (folder) => {
    const bbox = [-84.3, 36.55, -84.2, 36.6];
    const scene = { view: { ...SMALL, bbox }, layers: [TERRAIN, { type: "contours", interval: "100" }] };
    const shares = [];
    await renderToFile(scene, `${folder}/a.pdf`, { onProgress: (done, total) => shares.push(done / total) });
    deepEqual(shares, shares.toSorted((a, b) => a - b));
    equal(shares.at(-1), 1);
    equal(pageCount(`${folder}/a.pdf`), 3);
    const boxOnly = save(`${folder}/box.json`, JSON.stringify({ ...scene, view: { bbox } }));
    const options = "--pages --paper A6 --dpi 36 --scale 100000".split(" ");
    for (
      const words of [
        [save(`${folder}/whole.json`, JSON.stringify(scene))],
        [boxOnly, ...options],
        ["builtin:sample", "--contours", "100", "--bbox", bbox.join(), ...options],
      ]
    ) {
      const { code, err } = await tryCommand(["render", ...words, "-o", `${folder}/b.pdf`]);
      equal(code, 0, err);
      deepEqual(Deno.readFileSync(`${folder}/b.pdf`), Deno.readFileSync(`${folder}/a.pdf`));
    }
  },
);

testWithFolder("all pages have the same colours, though they lie on different files", async (folder) => {
  const cells = [20, 21].map((lon) => saveCell(folder, { lon, height: (_lat, _lon, x) => (lon - 20) * 2000 + x + 1 }));
  const terrain = new OMTerrain(await openElevation(cells));
  const ramps = new Set();
  const view = { ...SMALL, scale: 1e6, bbox: [20.1, 10.4, 21.9, 10.6] };
  await renderToFile({ view, layers: [terrain] }, `${folder}/a.pdf`, {
    onProgress: () => ramps.add(JSON.stringify(terrain.ramp.stops)),
  });
  ok(pageCount(`${folder}/a.pdf`) > 3);
  equal(ramps.size, 1);
  ok(!ramps.has(undefined));
  equal(terrain.fittedArea, undefined);
});

testWithFolder("a question is answered once for all the pages, which cover its answer", async (folder) => {
  const question = await loadQuestion("viewshed");
  const { run } = question;
  let runs = 0;
  question.run = (...given) => (runs++, run(...given));
  try {
    const layers = [TERRAIN, { type: "viewshed", at: "36.6,-84.25", radius: 4000 }];
    await renderToFile({ view: SMALL, layers }, `${folder}/a.pdf`);
  } finally {
    question.run = run;
  }
  equal(runs, 1);
  equal(pageCount(`${folder}/a.pdf`), 1 + 4);
});

testWithFolder("the pages of a clearance follow its route", async (folder) => {
  const options = [
    "builtin:sample",
    `${ROOT}/testdata/route.gpx`,
    ..."--pages --paper A6 --dpi 36 --scale 100000".split(" "),
  ];
  const { err } = await tryCommand([
    "clearance",
    ...options,
    "--altitude",
    "2000",
    "--above",
    "sea",
    "-o",
    `${folder}/a.pdf`,
  ]);
  ok(!/error|--pages/.test(err), err);
  ok(pageCount(`${folder}/a.pdf`) > 2);
});

testWithFolder("pages that cannot be made are refused with the way out, and nothing is written", async (folder) => {
  for (const command of [["render"], ["viewshed", "--at", "36.6,-84.25", "--radius", "1km"]]) {
    for (
      const [options, name, advice] of [
        ["--scale 50000", "a.png", /--pages.*sheets\.pdf/],
        ["--scale 50000", "a.kmz", /--pages.*sheets\.pdf/],
        ["--paper A4", "a.pdf", /--scale 25000/],
        ["--scale 50000 --center 36.6,-84.2", "a.pdf", /with a centre.*--bbox/],
      ]
    ) {
      const words = [...command, "builtin:sample", "--pages", ...options.split(" "), "-o", `${folder}/${name}`];
      const { code, out, err } = await tryCommand(words);
      deepEqual([code, out], [2, ""]);
      match(err, advice);
    }
  }
  await rejects(render({ view: SMALL, layers: [TERRAIN] }), /only a PDF/);
  deepEqual([...Deno.readDirSync(folder)], []);
});
