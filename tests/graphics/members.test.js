import { deepEqual, equal, notDeepEqual, ok } from "node:assert/strict";
import * as hypso from "../../mod.ts";

const { Canvas, Mercator, OMArc, OMGraphicList, OMGrid, OMPoint, OMPoly, OMRaster, OMRect, OMText } = hypso;
const [RED, BLUE] = [0xffff0000, 0xff0000ff];
const CENTER = { lat: 0.5, lon: 0.5 };
const BOUNDS = { west: 0.2, south: 0.2, east: 0.8, north: 0.8 };

const newMap = () => new Mercator({ center: CENTER, scale: 4e6, width: 120, height: 120 });
const hill = () =>
  new OMGrid({
    west: 0,
    south: 0,
    lonStep: 0.5,
    latStep: 0.5,
    columns: 3,
    rows: 3,
    data: [1, 2, 3, 4, 900, 6, 7, 8, 9],
  });
const square = (options) => new OMRect({ x: 20.5, y: 20.5, width: 60, height: 60, ...options });

function solid(color) {
  const image = new Canvas(2, 2);
  image.clear(color);
  return image;
}

function drawn(graphic, draw = (canvas) => graphic.render(canvas)) {
  const canvas = new Canvas(120, 120);
  draw(canvas);
  return canvas;
}

function generated(graphic, map = newMap()) {
  graphic.generate(map);
  return graphic;
}

const GRAPHICS = {
  point: () => new OMPoint({ at: CENTER, label: "Peak" }),
  line: () => new hypso.OMLine({ from: "0.2,0.2", to: "0.8,0.7" }),
  polygon: () => new OMPoly({ points: ["0.2,0.2", "0.8,0.2", "0.5,0.9"], fillColor: RED }),
  box: () => new OMRect({ bounds: BOUNDS, fillColor: RED }),
  circle: () => new hypso.OMCircle({ center: CENTER, radius: "0.2deg" }),
  text: () => new OMText({ at: CENTER, text: "Here" }),
  raster: () => new OMRaster({ at: CENTER, image: solid(RED) }),
  bitmap: () => new hypso.OMBitmap({ at: CENTER, width: 8, height: 1, bits: [0x55] }),
  "scaling raster": () => new hypso.OMScalingRaster({ bounds: BOUNDS, image: solid(RED) }),
  grid: hill,
  terrain: () => new hypso.OMTerrain(hill()),
  contours: () => new hypso.OMContours(hill(), { interval: 200 }),
  list: () => new OMGraphicList([GRAPHICS.terrain(), GRAPHICS.point()]),
};

for (const [name, make] of Object.entries(GRAPHICS)) {
  Deno.test(`a ${name} keeps its view until it is regenerated`, () => {
    const map = newMap();
    const graphic = generated(make(), map);
    const before = drawn(generated(make())).data;
    map.setCenter("0.5,0.7");
    deepEqual(drawn(graphic).data, before);
    graphic.regenerate();
    notDeepEqual(drawn(graphic).data, before);
    deepEqual(drawn(graphic).data, drawn(generated(make(), map)).data);
  });

  Deno.test(`a clone of a ${name} draws the same, and moves on its own`, () => {
    const graphic = generated(make());
    const before = drawn(graphic).data;
    const clone = graphic.clone();
    equal(clone.constructor, graphic.constructor);
    deepEqual(drawn(clone).data, before);
    clone.regenerate(new Mercator({ center: "0.5,0.7", scale: 4e6, width: 120, height: 120 }));
    notDeepEqual(drawn(clone).data, before);
    deepEqual(drawn(graphic).data, before);
  });
}

Deno.test("a graphic keeps a copy of its place", () => {
  const at = { ...CENTER };
  const point = new OMPoint({ at });
  at.lon = 5;
  ok(generated(point).contains(60, 60));
});

Deno.test("restoring from a clone undoes changes", () => {
  const raster = generated(GRAPHICS.raster());
  const saved = raster.clone();
  raster.setPixel(0, 0, BLUE);
  raster.attributes.note = "changed";
  raster.restore(saved);
  deepEqual([raster.getPixel(0, 0), raster.attributes], [RED, {}]);
});

Deno.test("draw gives the edge alone, and fill the inside", () => {
  const box = generated(square({ lineColor: BLUE, fillColor: RED }));
  const edgeAndInside = (canvas) => [canvas.getPixel(20, 50), canvas.getPixel(50, 50)];
  deepEqual(edgeAndInside(drawn(box, (canvas) => box.draw(canvas))), [BLUE, 0]);
  equal(drawn(box, (canvas) => box.fill(canvas)).getPixel(50, 50), RED);
});

Deno.test("a texture covers the inside and nothing else", () => {
  const canvas = drawn(generated(square({ textureMask: solid(BLUE) })));
  deepEqual([canvas.getPixel(50, 50), canvas.getPixel(5, 5)], [BLUE, 0]);
});

Deno.test("the display colour follows selection", () => {
  const box = square({ lineColor: BLUE, fillColor: RED });
  deepEqual([box.displayColor, box.edgeMatchesFill], [BLUE, false]);
  box.select();
  ok(box.edgeMatchesFill);
});

Deno.test("a description names each member of a list", () => {
  equal(new OMGraphicList([GRAPHICS.point()]).getDescription(), 'OMGraphicList of 1\n  OMPoint "Peak"');
});

Deno.test("a marker's label is the text on its right", () => {
  const text = new OMText({ at: CENTER, x: 9, text: "Peak", anchor: "left", haloColor: "white" });
  const apart = new OMGraphicList([new OMPoint({ at: CENTER, radius: 4 }), text]);
  deepEqual(drawn(generated(new OMPoint({ at: CENTER, radius: 4, label: "Peak" }))).data, drawn(generated(apart)).data);
});

Deno.test("a list's nearest edge is that of a member", () => {
  equal(generated(new OMGraphicList([square()])).distanceToEdge(30.5, 50), 10);
});

Deno.test("a fill that is set on a generated arc is drawn", () => {
  const arc = generated(new OMArc({ center: CENTER, radius: "40km", start: 0, extent: 270 }));
  arc.fillColor = RED;
  equal(drawn(arc).getPixel(70, 70), RED);
});

Deno.test("transparency leaves a clear pixel clear", () => {
  deepEqual([...new OMRaster({ width: 2, height: 1, pixels: [0, RED], transparent: 128 }).pixels], [0, 0x80ff0000]);
});

Deno.test("a raster tells its filter", () => {
  const raster = GRAPHICS.raster();
  const filter = (image) => image;
  raster.setImageFilter(filter);
  equal(raster.imageFilter, filter);
});

Deno.test("contour labels keep out from under a text that never gives way", () => {
  const map = new Mercator({ center: CENTER, scale: 1.4e6, width: 256, height: 256 });
  const contours = new hypso.OMContours(hill(), { interval: 100, indexEvery: 2 });
  const labelsWith = (...others) => {
    generated(new OMGraphicList([contours, ...others]), map).render(new Canvas(256, 256));
    return contours.placedLabels();
  };
  const [first] = labelsWith();
  const cover = new OMText({ ...first[0], text: "Name", size: 30, declutter: false });
  const moved = labelsWith(cover);
  ok(moved.length > 0);
  // Labels may share the outer pixel of their padding.
  ok(moved.flat().every(({ x, y }) => !cover.contains(x, y) || cover.distanceToEdge(x, y) <= 1));
});

const LABELLED = {
  GeoJSON: {
    type: "geojson",
    source: { type: "Feature", properties: { title: "山" }, geometry: { type: "Point", coordinates: [0, 0] } },
  },
  "a marker": { type: "point", at: "0,0", label: { text: "山" } },
};

for (const [name, layer] of Object.entries(LABELLED)) {
  Deno.test(`a letter that the font lacks gets a warning in the label of ${name}`, async () => {
    const warnings = [];
    await hypso.render({ view: { size: 50 }, layers: [layer] }, { onWarning: (text) => warnings.push(text) });
    deepEqual(warnings, ['The font has no "山"; it has Latin, Greek and Cyrillic']);
  });
}
