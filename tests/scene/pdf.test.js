import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
import { Datum, DatumShiftProjection, LLXY, render, renderToFile } from "../../mod.ts";
import { hypso, near, testWithFolder } from "../support/harness.js";

const TERRAIN = { type: "terrain", source: "builtin:sample" };

/** A PDF's objects, found through its table, each with its stream inflated. */
function objectsOf(path) {
  const bytes = Buffer.from(Deno.readFileSync(path));
  const text = bytes.toString("latin1");
  const table = text.slice(Number(text.match(/startxref\n(\d+)\n%%EOF\n$/)[1]));
  const offsets = [...table.matchAll(/(\d{10}) 00000 n \n/g)].map(([, offset]) => Number(offset));
  equal(Number(table.match(/\/Size (\d+)/)[1]), offsets.length + 1);
  const headOf = (id) => text.slice(offsets[id - 1]).match(new RegExp(`^${id} 0 obj\n(.*)\n`));
  return offsets.map((offset, i) => {
    const [whole, head] = headOf(i + 1);
    const lengthId = head.match(/\/Length (\d+) 0 R/)?.[1];
    if (!lengthId) return { head };
    const start = offset + whole.length + "stream\n".length;
    const end = start + Number(headOf(lengthId)[1]);
    ok(text.startsWith("\nendstream", end));
    return { head, stream: inflateSync(bytes.subarray(start, end)) };
  });
}

async function written(folder, scene, options) {
  await renderToFile(scene, `${folder}/a.pdf`, options);
  const objects = objectsOf(`${folder}/a.pdf`);
  const page = objects.find(({ head }) => head.includes("/Type /Page ")).head;
  const ids = page.match(/\/Contents \[(.*?)\]/)[1].match(/\d+(?= 0 R)/g);
  const images = objects.filter(({ head }) => head.includes("/DeviceRGB") && head.includes("/Image"));
  return { objects, page, images, content: ids.map((id) => objects[id - 1].stream).join("") };
}

testWithFolder("a PDF holds the picture's pixels, on a page where its scale is true", async (folder) => {
  const layers = [TERRAIN, { type: "contours", interval: 50, labels: false }];
  const scene = { view: { center: "36.6,-84.25", scale: 50_000, size: [300, 600] }, layers };
  const heard = [];
  const { page, images } = await written(folder, scene, { onProgress: (done, total) => heard.push(done / total) });
  const [width, height] = page.match(/MediaBox \[0 0 (\S+) (\S+)\]/).slice(1).map(Number);
  near(width / 72 * 0.0254, 300 / 3272, 1e-6);
  near(height, 2 * width, 0.01);
  equal(images.length, 1);
  deepEqual(unfiltered(images[0].stream, 300), Array.from((await render(scene)).data.filter((_, i) => i % 4 < 3)));
  deepEqual(heard, [256 / 600, 512 / 600, 1]);
});

/** Undoes the PNG filters of rows of RGB. */
function unfiltered(rows, width) {
  const levels = [];
  const stride = 3 * width;
  for (let start = 0; start < rows.length; start += stride + 1) {
    for (let i = 0; i < stride; i++) {
      const [left, up, corner] = [i < 3 ? 0 : levels.at(-3), levels.at(-stride), i < 3 ? 0 : levels.at(-stride - 3)]
        .map((level) => level ?? 0);
      const gap = (level) => Math.abs(left + up - corner - level);
      const nearest = [left, up, corner].sort((a, b) => gap(a) - gap(b))[0];
      levels.push(rows[start + 1 + i] + [0, left, up, left + up >> 1, nearest][rows[start]] & 255);
    }
  }
  return levels;
}

testWithFolder("a PDF is the same every time, however it is drawn", async (folder) => {
  const layers = [TERRAIN, { type: "contours", interval: 100 }, { type: "title", text: "Same" }];
  const scene = { view: { paper: "A5", dpi: 100 }, layers };
  await renderToFile(scene, `${folder}/a.pdf`);
  await renderToFile(scene, `${folder}/b.pdf`, { threads: 2, bandHeight: 512 });
  deepEqual(Deno.readFileSync(`${folder}/a.pdf`), Deno.readFileSync(`${folder}/b.pdf`));
});

testWithFolder("a picture between shapes stays between them, and far shapes are cut to the page", async (folder) => {
  const square = { type: "rect", x: 10, y: 10, width: 1e15, height: 40, fillColor: "red", lineWidth: 0 };
  const layers = [square, { ...TERRAIN, opacity: 0.5 }, { type: "text", x: 50, y: 50, text: ") Tj (" }];
  const { content, objects } = await written(folder, { view: { size: [100, 100] }, layers });
  deepEqual(content.match(/\b(f\*|Do|TJ|Tj)(?=\s)/g), ["f*", "Do", "TJ"]);
  match(content, /10 10 m\n101 10 l\n101 50 l\n10 50 l/);
  const mask = objects.find(({ head }) => head.includes("/DeviceGray")).stream;
  near(mask[50 * 100 + 50], 128, 1);
});

testWithFolder("contours are labelled in text, and on paper they are lines", async (folder) => {
  const layers = [{ type: "contours", source: "builtin:sample", interval: 100 }];
  const picture = await written(folder, { view: { size: 700 }, layers });
  match(picture.content, / TJ /);
  equal(picture.images.length, 1);
  const sheet = await written(folder, { view: { paper: "A6" }, layers });
  equal(sheet.images.length, 0);
  ok(sheet.content.match(/ l\n/g).length > 10_000);
});

testWithFolder("a map that a PDF cannot place is written with a warning", async (folder) => {
  const wide = new LLXY({ center: { lat: 50, lon: 0 }, scale: 5e7, width: 400, height: 300 });
  const datum = Datum.ED50;
  const warnings = [];
  const scene = { view: new DatumShiftProjection(wide, datum), layers: [] };
  const { page } = await written(folder, scene, { onWarning: (text) => warnings.push(text) });
  ok(!page.includes("/VP"));
  match(warnings.join(), /is not georeferenced/);
});

testWithFolder("a PDF refuses encoded heights, and needs no world file", async (folder) => {
  await rejects(renderToFile({ layers: [{ ...TERRAIN, style: "terrarium" }] }, `${folder}/a.pdf`), /use PNG/);
  const { err } = await hypso(["render", "builtin:sample", "--size", "64", "--georef", "-o", "a.pdf"], {
    cwd: folder,
  });
  match(err, /holds its own place/);
  deepEqual([...Deno.readDirSync(folder)].map(({ name }) => name), ["a.pdf"]);
});

testWithFolder("the terrain of a sheet needs no transparency", async (folder) => {
  const { images } = await written(folder, { view: { paper: "A6", dpi: 72 }, layers: [TERRAIN] });
  deepEqual(images.map(({ head }) => head.includes("/SMask")), [false]);
});

testWithFolder("a viewshed's map can be a PDF", async (folder) => {
  const options = "viewshed builtin:sample --at 36.6,-84.25 --radius 2km --paper A5 --dpi 72 -o a.pdf".split(" ");
  equal((await hypso(options, { cwd: folder })).code, 0);
  ok(objectsOf(`${folder}/a.pdf`).some(({ head }) => head.includes("/Subtype /GEO")));
});

testWithFolder("a sheet has the bytes that the released version wrote", async (cwd) => {
  const options = "--paper A5 --dpi 50 --contours 100 --grid mgrs --title Hi".split(" ");
  equal((await hypso(["render", "builtin:sample", ...options, "-o", "sheet.pdf"], { cwd })).code, 0);
  const digest = await crypto.subtle.digest("SHA-256", Deno.readFileSync(`${cwd}/sheet.pdf`));
  equal(Buffer.from(digest).toString("hex"), "52b8c80298d73afd670c2a3ec6b2405fd02ae0b5b218a3ac624a2468eb47bc3d");
});
