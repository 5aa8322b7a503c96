import { deepEqual, equal, fail, match, ok, rejects } from "node:assert/strict";
import { openTiles } from "../../lib/tiles/stores.ts";
import { decodeImage, render, renderToFile, writeTiles } from "../../mod.ts";
import { runCommand, tryCommand } from "../cross/command.js";
import { saveCell } from "../support/cells.js";
import { near, testWithFolder } from "../support/harness.js";

const SAMPLE = { type: "terrain", source: "builtin:sample" };
/** A pixel is 0.01°. */
const VIEW = { projection: "llxy", bbox: [20, 10, 21.5, 11], size: [150, 100] };
const pixelAt = (canvas, lat, lon) => canvas.getPixel(Math.floor((lon - 20) * 100), Math.floor((11 - lat) * 100));

/** A plain that ends at 21° E, with a wall along 20.7° E and a void round 10.65° N, 20.85° E. */
function saveWalledPlain(folder) {
  const isVoid = (x, y) => Math.abs(x - 102) < 4 && Math.abs(y - 78) < 4;
  return saveCell(folder, { height: (_lat, _lon, x, y) => isVoid(x, y) ? -32767 : x === 84 ? 4000 : 10 });
}

testWithFolder("an overlay tells seen, hidden and missing ground apart", async (folder) => {
  const terrain = { type: "terrain", source: saveWalledPlain(folder) };
  const viewshed = { type: "viewshed", at: "10.5,20.85", height: 300, radius: "35km", look: "bold" };
  const layers = [terrain, { ...viewshed, visibleColor: "#ff000080" }];
  const canvas = await render({ view: VIEW, overlay: true, layers });
  equal(pixelAt(canvas, 10.4, 20.85), 0x80ff0000);
  equal(pixelAt(canvas, 10.5, 20.6), 0, "behind the wall");
  equal(pixelAt(canvas, 10.5, 20.2), 0, "out of range");
  equal(pixelAt(canvas, 10.5, 21.4), 0, "out of range, beyond the data");
  const inVoid = pixelAt(canvas, 10.65, 20.85);
  ok(inVoid >>> 24 > 100 && inVoid !== 0x80ff0000);
  equal(pixelAt(canvas, 10.5, 21.1), inVoid, "beyond the data");
  ok(pixelAt(canvas, 10.75, 20.85) >>> 24 > 100, "behind the void");
  // With straight alpha, an edge fades and keeps its colour.
  const edge = Array.from({ length: 16 }, (_, i) => pixelAt(canvas, 10.5, 20.6 + i / 100)).filter(Boolean);
  ok(edge.some((pixel) => pixel >>> 24 < 0x80));
  for (const pixel of edge) equal(pixel & 0xffffff, 0xff0000);
});

Deno.test("an overlay that is laid on white is the map on white", async () => {
  const above = [{ type: "contours", interval: 200 }, { type: "circle", center: "36.6,-84.25", radius: "5km" }];
  const view = { size: 120 };
  const { data } = await render({ view, overlay: true, layers: [SAMPLE, ...above] });
  const white = await render({ view, background: "white", layers: [{ ...SAMPLE, visible: false }, ...above] });
  ok(data.some((alpha, i) => i % 4 === 3 && alpha > 20 && alpha < 200));
  for (let i = 0; i < data.length; i += 4) {
    const opacity = data[i + 3] / 255;
    for (const at of [i, i + 1, i + 2]) near(data[at] * opacity + 255 * (1 - opacity), white.data[at], 3);
  }
});

testWithFolder("what cannot be an overlay is refused, and what it leaves out is reported", async (folder) => {
  const scene = { overlay: true, view: { size: 40 }, layers: [SAMPLE, { type: "contours", interval: 200 }] };
  await rejects(render({ overlay: true, layers: [SAMPLE] }), /would be empty/);
  await rejects(render({ overlay: true, layers: [{ ...SAMPLE, style: "terrarium" }] }), /encoded heights/);
  await rejects(renderToFile(scene, `${folder}/a.jpg`), /JPEG/);
  const words = ["render", "builtin:sample", "--contours", "200", "--size", "40", "--overlay", "-o", `${folder}/a.png`];
  const { err } = await tryCommand([...words, "--background", "red", "--ramp", "viridis"]);
  match(err, /--ramp has no effect with --overlay/);
  match(err, /has no background/);
  deepEqual((await decodeImage(`${folder}/a.png`)).data, (await render(scene)).data);
});

testWithFolder("a run of an overlay is not resumed as one with relief", async (folder) => {
  const layers = [SAMPLE, { type: "contours", interval: 200 }];
  const stop = () => fail("stopped");
  await rejects(writeTiles({ overlay: true, layers }, folder, { zoom: [3, 4], onProgress: stop }), /stopped/);
  await rejects(writeTiles({ layers }, folder, { zoom: [3, 4], resume: true }), /other inputs or options/);
});

testWithFolder("a radio map is written as see-through tiles by one command", async (folder) => {
  const words = ["radio", saveWalledPlain(folder), "--at", "10.3,20.4", "--frequency", "446MHz", "--radius", "15km"];
  await runCommand([...words, "--overlay", "-o", `${folder}/a.pmtiles`]);
  using set = await openTiles(`${folder}/a.pmtiles`);
  equal(set.metadata.name, "Radio coverage near 10.3, 20.4");
  const { data } = await decodeImage([...set.tiles()].at(-1).png);
  const alphas = data.filter((_, i) => i % 4 === 3);
  ok(alphas.includes(0) && alphas.includes(Math.round(0.55 * 255)));
  const { code, err } = await tryCommand([...words, "--size", "100", "-o", `${folder}/b.pmtiles`]);
  equal(code, 2);
  match(err, /--size for tiles/);
});

testWithFolder("the tiles of a small answer have six zooms, or those that are asked for", async (folder) => {
  const words = [
    "radio",
    "builtin:sample",
    "--at",
    "36.6,-84.25",
    "--frequency",
    "446",
    "--radius",
    "1km",
    "--overlay",
  ];
  const zoomsOf = async (name, ...more) => {
    await runCommand([...words, ...more, "-o", `${folder}/${name}`]);
    using set = await openTiles(`${folder}/${name}`);
    return [...new Set([...set.tiles()].map(({ tile }) => tile.z))].sort((a, b) => a - b);
  };
  // A tile of zoom 13 is 3.9 km wide here, and is the last that is wider than the answer.
  deepEqual(await zoomsOf("a.mbtiles"), [11, 12, 13, 14, 15, 16]);
  deepEqual(await zoomsOf("b.pmtiles", "--zoom", "9-10"), [9, 10]);
  deepEqual(await zoomsOf("c.pmtiles", "--zoom", "12"), [12]);
  const { err } = await tryCommand([...words, "--zoom", "9", "--size", "64", "-o", `${folder}/a.png`]);
  match(err, /--zoom has no effect on a picture/);
});

testWithFolder("an overlay of avalanche slopes has the steep classes alone", async (folder) => {
  // Posts are 911 m apart, so that this rise is a slope of 37°.
  const source = saveCell(folder, { height: (_lat, _lon, x) => 687 * Math.min(Math.max(x - 60, 0), 12) });
  const canvas = await render({ view: VIEW, overlay: true, layers: [{ type: "terrain", source, style: "avalanche" }] });
  equal(pixelAt(canvas, 10.5, 20.2), 0);
  equal(pixelAt(canvas, 10.5, 20.55), 0x99f46f24);
});

testWithFolder("a result on an overlay is about half opaque, or as opaque as is asked", async (folder) => {
  const terrain = { type: "terrain", source: saveWalledPlain(folder) };
  const around = { at: "10.3,20.3", radius: "15km" };
  const results = [
    { type: "viewshed", height: 300, result: "count" },
    { type: "radio", frequency: 446, height: 300 },
    { type: "radio", frequency: 446, height: 300, look: "smooth" },
    { type: "sun", date: "2026-06-21", reach: "5km" },
  ];
  for (const result of results) {
    for (const opacity of [undefined, 0.3, 1]) {
      const layers = [terrain, { ...result, ...around, opacity }];
      const canvas = await render({ view: VIEW, overlay: true, layers });
      near(pixelAt(canvas, 10.22, 20.3) >>> 24, 255 * (opacity ?? 0.55), 1);
    }
  }
  await rejects(render({ layers: [terrain, { ...results[0], ...around, opacity: 50 }] }), /opacity/);
});

testWithFolder("tiles say that they leave out the notes", async (folder) => {
  const words = ["viewshed", saveWalledPlain(folder), "--at", "10.3,20.4", "--radius", "15km", "--notes"];
  match((await tryCommand([...words, "-o", `${folder}/a.pmtiles`])).err, /A tile set has no notes/);
});

testWithFolder("shapes for Google Earth have a name in its list of places", async (folder) => {
  const [cell, path] = [saveWalledPlain(folder), `${folder}/a.kml`];
  await runCommand(["contours", cell, "--interval", "5000ft", "-o", path]);
  match(Deno.readTextFileSync(path), /<Document><name>Contours every 5000 ft</);
  await runCommand(["viewshed", cell, "--at", "10.3,20.4", "--radius", "15km", "-o", path]);
  match(Deno.readTextFileSync(path), /<Document><name>Viewshed</);
});

testWithFolder("a sheet of an answer veils the ground in range that lies beyond the heights", async (folder) => {
  const words = ["radio", "builtin:sample", "--frequency", "446", "--radius", "2km", "--paper", "A6", "--dpi", "60"];
  const veiledShare = async (at) => {
    await tryCommand([...words, "--at", at, "-o", `${folder}/a.png`]);
    const { data } = await decodeImage(`${folder}/a.png`);
    // The veil is 60% of #8c96a5, here on white paper.
    const isVeil = (at) => [186, 192, 201].every((level, channel) => Math.abs(data[at + channel] - level) <= 1);
    return data.filter((_, at) => at % 4 === 0 && isVeil(at)).length / (data.length / 4);
  };
  ok(await veiledShare("36.6,-84.405") > 0.02);
  ok(await veiledShare("36.6,-84.25") < 0.002);
});
