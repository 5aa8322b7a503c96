import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { Canvas, OMArc, OMCircle, OMGraphicList, OMLine, OMPoint, OMPoly, OMRect, OMText } from "../../mod.ts";
import { near } from "../support/harness.js";
import { coveredArea, makeProjection } from "../support/terrain.js";

const map = makeProjection("Orthographic", 0, 0, 3.272e6, 200, 200);

function drawn(graphic) {
  const canvas = new Canvas(200, 200);
  graphic.generate(map);
  graphic.render(canvas);
  return canvas;
}

Deno.test("shapes cover their areas, at a kilometre to the pixel", () => {
  const area = (Shape, options) => coveredArea(drawn(new Shape({ fillColor: "red", lineWidth: 0, ...options })));
  near(area(OMCircle, { center: "0,0", radius: "50km" }), 2500 * Math.PI, 25);
  near(area(OMArc, { center: "0,0", radius: 50_000, extent: 90, closure: "pie" }), 625 * Math.PI, 8);
  near(area(OMRect, { bounds: { west: 0, south: 0, east: 0.5, north: 0.25 } }), 111.319 ** 2 / 8, 1);
  near(area(OMRect, { x: 5, y: 5, width: 20, height: 10 }), 200, 0);
  near(area(OMPoint, { at: "0,0", radius: 5, shape: "square" }), 100, 0);
  near(area(OMPoly, { points: ["0,0", "0,0.5", "0.5,0"] }), 111.319 ** 2 / 8, 1);
});

Deno.test("hit tests know the inside, holes, lines and visibility", () => {
  const ring = (size) => [[size, size], [size, -size], [-size, -size], [-size, size]];
  const [poly, line] = [
    new OMPoly({ points: ring(0.5), holes: [ring(0.1)] }),
    new OMLine({ from: "0,-0.8", to: "0,0.8", attributes: { id: 7 } }),
  ];
  const list = new OMGraphicList([poly, line]);
  list.generate(map);
  deepEqual([poly.contains(130, 130), poly.contains(100, 100), line.contains(100, 100)], [true, false, false]);
  near(poly.distance(100, 100), 11.13, 0.01);
  near(line.distance(100, 103), 3, 1e-6);
  equal(list.findClosest(100, 103).attributes.id, 7);
  equal(list.findClosest(100, 103, 2), undefined);
  line.visible = false;
  equal(list.findClosest(100, 103), poly);
  throws(() => list.add(new OMGraphicList([list])), /to itself/);
});

Deno.test("selection changes the line's colour, and matting goes around it", () => {
  const line = new OMLine({
    from: "0,-0.8",
    to: "0,0.8",
    lineWidth: 2,
    lineColor: "blue",
    selectColor: "lime",
    mattingColor: "white",
  });
  const across = () => [98, 99, 100, 101, 103].map((y) => drawn(line).getPixel(100, y));
  deepEqual(across(), [0xffffffff, 0xff0000ff, 0xff0000ff, 0xffffffff, 0]);
  new OMGraphicList([line]).select();
  equal(across()[1], 0xff00ff00);
  line.visible = false;
  equal(coveredArea(drawn(line)), 0);
});

Deno.test("a label gives way to an earlier one, in nested lists too, unless it is fixed", () => {
  const label = (x, options) => new OMText({ x, y: 50, text: "Summit", ...options });
  const labels = [label(50), label(60), label(150), label(160, { declutter: false })];
  drawn(new OMGraphicList([labels[0], new OMGraphicList(labels.slice(1))]));
  deepEqual(labels.map(({ crowdedOut }) => crowdedOut), [false, true, true, false]);
});

Deno.test("a label turns, and its halo widens it", () => {
  const [flat, upright] = [0, Math.PI / 2].map((rotationAngle) =>
    new OMText({ at: "0,0", text: "Summit", anchor: "left", rotationAngle })
  );
  const ink = coveredArea(drawn(flat));
  near(coveredArea(drawn(upright)), ink, 1);
  deepEqual([flat.contains(130, 100), upright.contains(130, 100), upright.contains(100, 130)], [true, false, true]);
  ok(coveredArea(drawn(new OMText({ at: "0,0", text: "Summit", haloColor: "white" }))) > 2.5 * ink);
});

Deno.test("a circle of exactly a hemisphere holds its own centre", () => {
  const world = makeProjection("LLXY", 0, 0, 1e12, 360, 180);
  for (const center of [{ lat: 15, lon: 10 }, { lat: -23, lon: 100 }]) {
    const circle = new OMCircle({ center, radius: "90deg" });
    circle.generate(world);
    ok(circle.contains(180 + center.lon, 90 - center.lat));
  }
});

Deno.test("a round marker covers its area, with its line", () => {
  near(
    coveredArea(drawn(new OMPoint({ x: 50.3, y: 50.8, radius: 10, fillColor: "red", lineWidth: 2 }))),
    121 * Math.PI,
    1,
  );
});
