import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { PROJECTION_NAMES } from "../../lib/scene/view.ts";
import { DataError, decodeImage, OMPoint, OptionError, render, renderToFile } from "../../mod.ts";
import { save, saveCell } from "../support/cells.js";
import { hypso, near, ROOT, savedForms, testWithFolder } from "../support/harness.js";
import { coveredArea, eachPixel, gridOf, makeProjection } from "../support/terrain.js";

const SAMPLE = { type: "terrain", source: "builtin:sample" };
const BUSY = {
  view: { projection: "utm", size: [700, 1100], rotate: 10 },
  layers: [SAMPLE, { type: "contours", interval: 100 }, { type: "graticule", dash: [5, 3] }, {
    type: "title",
    text: "Busy",
  }, { type: "legend" }],
};
const square = (
  west,
  south,
  side,
) => [[[west, south], [west + side, south], [west + side, south + side], [west, south + side], [west, south]]];

testWithFolder("the bytes are the same for any threads and band height, streamed or whole", async (folder) => {
  const expected = (await render(BUSY, { threads: 1 })).toPNG();
  for (const options of [{ threads: 1 }, { threads: 3 }, { threads: 2, bandHeight: 512 }, { bandHeight: 5000 }]) {
    deepEqual((await render(BUSY, options)).toPNG(), expected);
    await renderToFile(BUSY, `${folder}/a.png`, options);
    deepEqual(Deno.readFileSync(`${folder}/a.png`), expected, JSON.stringify(options));
  }
  // Reading only this folder is not enough to load a worker.
  const path = save(`${folder}/busy.json`, JSON.stringify(BUSY));
  deepEqual(
    (await hypso(["render", path, "--threads", 4, "-o", "-"], { flags: [`--allow-read=${folder}`] })).bytes,
    expected,
  );
});

testWithFolder("a hillshade that is streamed as greys has the bytes of one drawn on a canvas", async (folder) => {
  const hills = (_lat, _lon, x, y) => (x * x + 7 * x * y) % 900;
  const whole = saveCell(folder, { height: hills });
  const holed = saveCell(folder, { lon: 21, height: (...at) => at[2] === 60 && at[3] === 9 ? NaN : hills(...at) });
  const inside = (lon) => ({ bbox: [lon + 0.3, 10.02, lon + 0.7, 10.98], size: [277, 700] });
  const cases = [
    [{ source: whole }, { view: { size: "native" } }],
    [{ source: whole }, { view: inside(20) }],
    [{ source: whole, azimuth: 100, altitude: 20, zFactor: 7 }, { view: { ...inside(20), projection: "utm" } }],
    [{ source: whole, multidirectional: true }, { view: inside(20) }],
    [{ source: whole, shadows: true, altitude: 5 }, { view: inside(20) }],
    [{ source: whole, opacity: 0.5 }, { view: inside(20), background: "white" }],
    [{ source: whole, visible: false }, { view: inside(20), background: "gray" }],
    [{ source: holed }, { view: inside(21) }],
    [{ source: holed }, { view: inside(21), background: "gray" }],
  ];
  for (const [keys, rest] of cases) {
    const scene = { ...rest, layers: [{ type: "terrain", style: "hillshade", ...keys }] };
    const expected = (await render(scene)).toPNG();
    for (const bandHeight of [256, 512]) {
      await renderToFile(scene, `${folder}/a.png`, { bandHeight });
      deepEqual(Deno.readFileSync(`${folder}/a.png`), expected, JSON.stringify(scene));
    }
  }
});

testWithFolder("threads that are asked for do draw bands", async () => {
  const { postMessage } = Worker.prototype;
  let bands = 0;
  Worker.prototype.postMessage = function (message) {
    bands += "top" in message;
    postMessage.call(this, message);
  };
  try {
    await render(BUSY, { threads: 2 });
  } finally {
    Worker.prototype.postMessage = postMessage;
  }
  ok(bands >= 2);
});

testWithFolder("a streamed file starts again when a late band needs colour or alpha", async (folder) => {
  for (
    const late of [{ type: "point", x: 9, y: 1400, fillColor: "red" }, { type: "point", x: 9, y: 5, fillColor: "red" }]
  ) {
    const scene = {
      view: { size: [20, 1500] },
      layers: [{ type: "rect", x: -5, y: -5, width: 50, height: 700, fillColor: "gray" }, late],
    };
    for (const threads of [1, 2]) {
      await renderToFile(scene, `${folder}/a.png`, { threads });
      deepEqual(Deno.readFileSync(`${folder}/a.png`), (await render(scene)).toPNG());
    }
  }
});

Deno.test("a view is shaped like its data, and fits it in every projection", async () => {
  const source = gridOf([178, 60, 182, 61], 30, () => 5);
  const sizeOf = async (view) =>
    (({ width, height }) => [width, height])(await render({ view, layers: [{ type: "terrain", source }] }));
  deepEqual([await sizeOf({ projection: "llxy" }), await sizeOf({ size: 197 }), await sizeOf({ size: "native" })], [
    [1024, 256],
    [197, 100],
    [121, 31],
  ]);
  for (const projection of PROJECTION_NAMES.filter((name) => name !== "cartesian")) {
    const canvas = await render({ view: { projection, size: [300, 300] }, layers: [{ type: "terrain", source }] });
    const columns = new Set();
    eachPixel(canvas, (x, y) => canvas.getPixel(x, y) && columns.add(x));
    ok(columns.size >= 294 && canvas.getPixel(150, 150) && !canvas.getPixel(150, 3), projection);
  }
});

Deno.test("a view fits shapes with a margin: one point, a pole, and the bow of a great circle", async () => {
  const line = { type: "line", from: "40.6,-73.8", to: "55,100", lineWidth: 3 };
  for (
    const [projection, layer] of [["mercator", { type: "point", at: "5,5" }], ["orthographic", {
      type: "point",
      at: "90,10",
    }], ["mercator", line]]
  ) {
    const canvas = await render({ view: { projection, size: [200, 200] }, layers: [layer] });
    ok(coveredArea(canvas) > 20);
    for (let i = 0; i < 200; i++) {
      equal(canvas.getPixel(i, 0) | canvas.getPixel(i, 199) | canvas.getPixel(0, i) | canvas.getPixel(199, i), 0);
    }
  }
});

Deno.test("a scene may hold a projection and graphics, over a background", async () => {
  const view = makeProjection("Mercator", 0, 0, 1e6, 40, 30);
  const canvas = await render({
    view,
    background: "navy",
    layers: [new OMPoint({ at: "0,0", fillColor: "red" }), {
      type: "group",
      visible: false,
      layers: [{ type: "outline", fillColor: "white" }],
    }],
  });
  deepEqual([canvas.getPixel(20, 15), canvas.getPixel(0, 0)], [0xffff0000, 0xff000080]);
});

Deno.test("GeoJSON polygons that overlap do not cancel, and halves at the dateline leave no hairline", async () => {
  const drawn = (coordinates, center) =>
    render({
      view: { projection: "llxy", center, scale: 3e7, size: [101, 101] },
      layers: [{
        type: "geojson",
        style: { "fill-opacity": 1, "stroke-width": 0 },
        source: { type: "MultiPolygon", coordinates },
      }],
    });
  equal((await drawn([square(-3, -3, 5), square(-2, -2, 5)], "0,0")).getPixel(50, 50), 0xff555555);
  equal((await drawn([square(175, -2, 5), square(-180, -2, 5)], "0,179.96")).getPixel(50, 50), 0xff555555);
});

Deno.test("the scale bar is as long as it says, at the centre", async () => {
  // At 60° N a Mercator pixel at 1:3,272,000 is about half a kilometre, and the bar is 50 km.
  const canvas = await render({
    view: { center: "60,0", scale: 3.272e6, size: [500, 300] },
    layers: [{ type: "scale-bar" }],
  });
  const dark = (y) =>
    [...Array(500).keys()].filter((x) => (canvas.getPixel(x, y) & 255) < 100 && canvas.getPixel(x, y) >>> 24 > 240);
  const longest = Math.max(...[...Array(300).keys()].map((y) => dark(y).length));
  near(longest, 50 / 0.50126 + 1, 1.1);
});

Deno.test("nothing is drawn over encoded heights", async () => {
  const [warnings, terrain] = [[], { ...SAMPLE, style: "terrarium" }];
  const covered = await render({ view: { size: 80 }, layers: [terrain, { type: "graticule" }] }, {
    onWarning: (message) => warnings.push(message),
  });
  deepEqual(covered.data, (await render({ view: { size: 80 }, layers: [terrain] })).data);
  match(warnings[0], /Only the terrain is drawn/);
});

Deno.test("a fault in a scene is named by its path", async () => {
  const faults = [
    [{ layers: [{ ...SAMPLE, stlye: "relief" }] }, /layers\[0\].stlye is not a known key; did you mean "style"/],
    [
      { layers: [{ type: "group", layers: [{ type: "terain" }] }] },
      /layers\[0\].layers\[0\].type is "terain"; did you mean "terrain"/,
    ],
    [{ view: { projection: "mercater" }, layers: [] }, /view.projection is "mercater"; did you mean "mercator"/],
    [{ view: { size: [100, "x"] }, layers: [] }, /view.size\[1\] is "x"; it must be a number/],
    [{ layers: [{ type: "circle", center: "0,0" }] }, /layers\[0\].radius is missing/],
    [{ layer: [] }, /layers is missing|layer is not a known key/],
    [{ layers: [SAMPLE, { type: "point", lineColor: "rde" }] }, /layers\[1\]: cannot read colour "rde"/],
    [{ layers: [{ type: "raster", width: 2, height: 2, pixels: [1] }] }, /layers\[0\]: .*2 x 2 needs 4/],
    [{ layers: [{ type: "contours", interval: 5 }] }, /needs a source of heights/],
    [{ layers: [{ type: "circle", center: "0,0", radius: -5 }] }, /layers\[0\]: cannot use radius -5/],
    [{ view: { size: [70_000, 10] }, layers: [] }, /view: cannot use width 70000/],
    [{ view: { size: [60_000, 60_000] }, layers: [] }, /the limit is 1,073,741,824/],
    [{ view: { bbox: [0, 5, 1, 4] }, layers: [] }, /south must be less than north/],
    [{ view: { size: "native", projection: "utm" }, layers: [SAMPLE] }, /no projection/],
  ];
  for (const [scene, pattern] of faults) {
    await rejects(render(scene), (error) => error instanceof OptionError && (match(error.message, pattern), true));
  }
});

Deno.test("the names in a scene may be in any letter case", async () => {
  const sceneWith = (projection, type, style, corner) => ({
    view: { projection, size: 120 },
    layers: [{ ...SAMPLE, type, style }, { type: "title", text: "A", corner }],
  });
  const exact = await render(sceneWith("utm", "terrain", "hillshade", "bottom-right"));
  deepEqual((await render(sceneWith("UTM", "Terrain", " Hillshade", "Bottom-Right"))).toPNG(), exact.toPNG());
});

testWithFolder("a scene file reads the same however it was saved, with paths relative to it", async (folder) => {
  saveCell(`${folder}/data`, { height: (_lat, _lon, x) => x });
  const files = {
    "data/ramp.txt": "0 red\n120 blue\n",
    "data/site.geojson":
      `{"type":"Feature","properties":{"title":"São"},\n"geometry":{"type":"Point","coordinates":[20.5,10.5]}}`,
  };
  const layers = [{ type: "terrain", source: "../data", ramp: "..\\data\\ramp.txt" }, {
    type: "geojson",
    source: "../data/site.geojson",
  }, { type: "title", text: "Tomé" }];
  files["maps/a.json"] = JSON.stringify({ view: { size: 150 }, layers }, null, 1);
  for (const [name, text] of Object.entries(files)) save(`${folder}/${name}`, text);
  const expected = await render(`${folder}/maps/a.json`);
  ok((expected.getPixel(0, 100) >> 16 & 255) > 200);
  for (const form of Object.keys(savedForms(""))) {
    for (const [name, text] of Object.entries(files)) save(`${folder}/${name}`, savedForms(text)[form]);
    deepEqual((await render("maps/a.json", { folder })).data, expected.data, form);
  }
  await rejects(render(save(`${folder}/b.json`, `{"layers":[{"type":"point","at":"95,0"}]}`)), (error) => {
    return error instanceof DataError && /b.json": layers\[0\]: .*past 90°/.test(error.message);
  });
});

testWithFolder("a georeferenced picture comes back in its place as an image layer", async (folder) => {
  for (const projection of ["llxy", "mercator", "utm"]) {
    const view = { projection, center: "36.6,-84.25", scale: 3e5, size: [120, 90] };
    await renderToFile({ view, layers: [SAMPLE] }, `${folder}/${projection}.png`, { georef: true });
    const back = await render({ view, layers: [{ type: "image", source: `${projection}.png`, mode: "fast" }] }, {
      folder,
    });
    deepEqual(back.data, (await decodeImage(`${folder}/${projection}.png`)).data, projection);
  }
  await rejects(
    render({ layers: [{ type: "image", source: `${ROOT}/testdata/card.png` }] }),
    /card.pgw".*give its bbox/,
  );
});

Deno.test("panels in one corner stack, and cover the same area as apart", async () => {
  const areaWith = async (corner) => {
    const layers = [{ type: "title", text: "Title" }, { type: "scale-bar", corner }];
    return coveredArea(await render({ view: { center: "0,0", scale: 1e6, size: [400, 300] }, layers }));
  };
  near(await areaWith("top-left"), await areaWith("bottom-right"), 2);
});

Deno.test("a view that misses the data, and letters that the font lacks, are warned of", async () => {
  const warningsOf = async (view, text) => {
    const heard = [];
    await render({ view: { size: 50, ...view }, layers: [SAMPLE, { type: "title", text }] }, {
      onWarning: (message) => heard.push(message),
    });
    return heard.join();
  };
  equal(await warningsOf({ center: "36.6,-84.2" }, "Київ"), "");
  match(await warningsOf({ bbox: [36, -85, 37, -84] }, "A"), /misses the data, which cover -84.41.*west,south/);
  match(await warningsOf({}, "東京 A"), /The font has no "東京"/);
});

Deno.test("a hidden panel leaves no gap in its corner", async () => {
  const [view, bar] = [{ center: "0,0", scale: 1e6, size: [400, 300] }, { type: "scale-bar", corner: "top-left" }];
  const withHidden = await render({ view, layers: [{ type: "title", text: "Title", visible: false }, bar] });
  deepEqual(withHidden.toPNG(), (await render({ view, layers: [bar] })).toPNG());
});
