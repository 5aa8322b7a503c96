import { deepEqual, equal, match } from "node:assert/strict";
import * as hypso from "../../mod.ts";

const VIEW = { center: "28,-16", scale: 1e6, width: 40, height: 40 };

async function warningsOf(action) {
  const { warn } = console;
  const heard = [];
  console.warn = (message) => heard.push(message);
  try {
    await action();
  } finally {
    console.warn = warn;
  }
  return heard;
}

Deno.test("an unknown key is named once, with the key that was meant", async () => {
  const heard = await warningsOf(() => {
    for (let i = 0; i < 3; i++) new hypso.OMRaster({ lat: 28 });
    new hypso.UTMProjection({ ...VIEW, zoneNumber: 28 });
    new hypso.Mercator({ ...VIEW, maxscale: 1e7 });
    new hypso.OMCircle({ center: "28,-16", radius: 5, extent: 90 });
  });
  equal(heard.length, 4);
  [/"lat".*"at"/, /"zoneNumber".*"zone"/, /Mercator.*"maxScale"/, /OMCircle.*"extent"/]
    .forEach((expected, i) => match(heard[i], expected));
});

Deno.test("subclasses, clones and scenes get no warning", async () => {
  class Beacon extends hypso.OMPoint {}
  const heard = await warningsOf(async () => {
    new Beacon({ x: 1, callSign: "TFN" }).clone();
    new hypso.OMArc({ center: "28,-16", radius: 5, extent: 90 }).clone();
    new hypso.OMLine({ from: "28,-16", to: "29,-16" }).clone();
    const heights = await hypso.openElevation("builtin:sample");
    new hypso.OMTerrain(heights).clone();
    hypso.cropGrid(heights).clone();
    await hypso.render({ view: { size: 40 }, layers: [{ type: "circle", center: "28,-16", radius: "5km" }] });
  });
  deepEqual(heard, []);
});

Deno.test("render before generate warns, but not for a graphic that is out of sight", async () => {
  const canvas = new hypso.Canvas(40, 40);
  const heard = await warningsOf(() => {
    const behind = new hypso.OMText({ at: "-28,164", text: "far" });
    behind.generate(new hypso.Orthographic(VIEW));
    behind.render(canvas);
    new hypso.OMGraphicList([new hypso.OMPoint({}), new hypso.OMRaster()]).render(canvas);
  });
  deepEqual(heard.map((message) => message.match(/(\w+) draws nothing/)[1]), ["OMPoint", "OMRaster"]);
});
