import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import geographiclib from "geographiclib-geodesic";
import { OMText } from "../../lib/graphics/OMText.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { decodeImage, render, renderToFile } from "../../mod.ts";
import { hypsoOutput, near, ROOT, testWithFolder } from "../support/harness.js";

const { WGS84 } = geographiclib.Geodesic;
const TERRAIN = { type: "terrain", source: "builtin:sample" };
const VIEW = { center: "36.6,-84.25", scale: 50_000, paper: "A4", dpi: 72 };

async function sheetOf(view, layers = [TERRAIN]) {
  const stage = await Stage.load({ view, layers }, {});
  const pixels = await stage.showView();
  const texts = [...stage.sheet.margin].filter((graphic) => graphic instanceof OMText);
  return { sheet: stage.sheet, pixels, texts, words: texts.map(({ text }) => text).join(" ") };
}

/** The metres of ground under some centimetres of a ruler, laid across or down the middle of the map. */
function underRuler({ pixels }, dpi, across, down) {
  const { x, y } = pixels.forward(36.6, -84.25);
  const [a, b] = [-0.5, 0.5].map((side) =>
    pixels.inverse(x + side * across * dpi / 2.54, y + side * down * dpi / 2.54)
  );
  return WGS84.Inverse(a.lat, a.lon, b.lat, b.lon).s12;
}

for (const projection of [undefined, "lambert", "mercator", "orthographic", "llxy"]) {
  Deno.test(`two centimetres across a sheet in ${projection ?? "UTM"} are a kilometre at 1:50,000`, async () => {
    for (const dpi of [72, 300]) near(underRuler(await sheetOf({ ...VIEW, projection, dpi }), dpi, 2, 0), 1000, 0.5);
  });
}

Deno.test("a sheet whose scale differs down the page says by how much", async () => {
  const found = await sheetOf({ ...VIEW, projection: "llxy" });
  const stated = found.words.match(/and 1:([\d,]+) down/)[1].replace(",", "");
  near(Number(stated), underRuler(found, 72, 0, 2) / 0.02, 10);
  match((await sheetOf(VIEW)).words, /The scale is true when/);
});

Deno.test("with no scale, a sheet takes the largest round one that holds the data", async () => {
  // The sample is 30 km across and 32 km down, and A4 has room for 177 mm across.
  const { sheet } = await sheetOf({ paper: "a4" });
  equal(sheet.scale, 200_000);
});

const PAPERS = [["A4", false, 2480, 3508], ["A3", true, 4961, 3508], ["Letter", false, 2550, 3300], [
  "20 x 10,5 cm",
  false,
  2362,
  1240,
]];

for (const [paper, landscape, width, height] of PAPERS) {
  Deno.test(`${paper} has its size in pixels at 300 dpi`, async () => {
    const { pixels } = await sheetOf({ paper, landscape });
    deepEqual([pixels.width, pixels.height], [width, height]);
  });
}

Deno.test("all the margin's text is on the paper, off the map, and clear of other text", async () => {
  const layers = [TERRAIN, { type: "title", text: "A long title ".repeat(9), subtitle: "And more" }, {
    type: "contours",
    interval: 50,
  }];
  for (
    const view of [{ paper: "A4" }, { paper: "A6" }, { paper: "A5", landscape: true }, { paper: "A0", rotate: 40 }]
  ) {
    const { sheet: { frame, paper, printing: { origin } }, texts } = await sheetOf({ ...VIEW, ...view }, layers);
    const overlap = (a, b, slack = 0) =>
      Math.min(
        a.left + a.width - b.left,
        b.left + b.width - a.left,
        a.top + a.height - b.top,
        b.top + b.height - a.top,
      ) > slack;
    texts.forEach(({ box, text }, i) => {
      ok(!overlap(box, frame), text);
      ok(
        box.left + origin.x > 0 && box.left + box.width + origin.x < paper.width &&
          box.top + box.height + origin.y < paper.height,
        text,
      );
      // Boxes have some padding around their letters.
      for (const other of texts.slice(0, i)) ok(!overlap(box, other.box, 4), `${text} and ${other.text}`);
    });
  }
});

Deno.test("the margin names the scale, the projection, the source and the angle of the grid", async () => {
  const { words } = await sheetOf(VIEW);
  // The convergence is 2.75° × sin 36.6°.
  for (
    const expected of [
      /1:50,000/,
      /UTM zone 16 north/,
      /WGS 84/,
      /Geological Survey/,
      /1°38′ east of true/,
      /Height \(m\)/,
    ]
  ) {
    match(words, expected);
  }
});

Deno.test("a longitude in the margin stands at its meridian", async () => {
  const { sheet, texts } = await sheetOf(VIEW);
  const { box } = texts.find(({ text }) => text === "84°15′W");
  near(sheet.view.inverse(box.left + box.width / 2, 0).lon, -84.25, 2e-5);
});

Deno.test("a line's width is in points at any resolution", async () => {
  const line = { type: "line", from: "36.5,-84.25", to: "36.7,-84.25", lineWidth: 3, lineColor: "black" };
  for (const dpi of [72, 144]) {
    const page = await render({ view: { ...VIEW, projection: "mercator", paper: "A6", dpi }, layers: [line] });
    let ink = 0;
    for (let x = page.width >> 2; x < 3 * page.width / 4; x++) {
      ink += 1 - (page.getPixel(x, page.height >> 2) & 255) / 255;
    }
    near(ink, 3 * dpi / 72, 0.05);
  }
});

Deno.test("a round point is drawn on a sheet", async () => {
  const layers = [{ type: "point", at: VIEW.center, radius: 10, fillColor: "red" }];
  const view = { ...VIEW, paper: "A6" };
  const { x, y } = (await sheetOf(view, layers)).pixels.forward(36.6, -84.25);
  equal((await render({ view, layers })).getPixel(x + 7, y), 0xffff0000);
});

testWithFolder("every kind of layer in the golden scenes can be printed", async () => {
  const printed = new Set(["terrain"]);
  for (
    const { name } of [...Deno.readDirSync(`${ROOT}/testdata/golden`)].filter(({ name }) => name.endsWith(".json"))
  ) {
    const { view: { size: _, ...view } = {}, layers } = JSON.parse(
      Deno.readTextFileSync(`${ROOT}/testdata/golden/${name}`),
    );
    if (layers.every(({ type }) => printed.has(type))) continue;
    await render({ view: { ...view, paper: "A6", dpi: 36 }, layers }, { folder: `${ROOT}/testdata/golden` });
    for (const { type } of layers) printed.add(type);
  }
  ok(printed.size > 15, [...printed].join());
});

testWithFolder("a sheet states its resolution, and is the same on any threads", async (cwd) => {
  const sheet = ["render", "builtin:sample", "--paper", "A6", "--dpi", 100];
  for (const threads of [1, 2]) await hypsoOutput([...sheet, "--threads", threads, "-o", `${threads}.png`], { cwd });
  const png = Deno.readFileSync(`${cwd}/1.png`);
  deepEqual(Deno.readFileSync(`${cwd}/2.png`), png);
  equal(new DataView(png.buffer).getUint32(new TextDecoder("latin1").decode(png).indexOf("pHYs") + 4), 3937);
});

testWithFolder("a viewshed's sheet at a given scale has its observer in the middle", async (cwd) => {
  const sight = ["viewshed", "builtin:sample", "--at", "36.55,-84.3", "--radius", 2000];
  await hypsoOutput([...sight, "--paper", "A6", "--dpi", 50, "--scale", 50_000, "--georef", "-o", "a.png"], { cwd });
  const [size, , , , left] = Deno.readTextFileSync(`${cwd}/a.pgw`).split("\n").map(Number);
  near(size, 25.4, 1e-6);
  // By PROJ, the observer's easting is 741,670 m.
  near(left + size * (await decodeImage(`${cwd}/a.png`)).width / 2, 741_670, 2 * size);
});

const REFUSALS = [
  [{ paper: "A9" }, /unknown paper.*300x400mm/],
  [{ paper: "300x400" }, /unknown paper/],
  [{ paper: "A4", size: 500 }, /both a paper and a size/],
  [{ dpi: 300 }, /without a paper/],
  [{ paper: "A0", dpi: 1200 }, /limit/],
];

for (const [view, message] of REFUSALS) {
  Deno.test(`the view ${JSON.stringify(view)} is refused`, () => rejects(render({ view, layers: [TERRAIN] }), message));
}

testWithFolder("a KMZ has no margin, so it takes no paper", (folder) => {
  return rejects(renderToFile({ view: VIEW, layers: [TERRAIN] }, `${folder}/a.kmz`), /leave out the paper/);
});
