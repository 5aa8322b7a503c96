import { deepEqual } from "node:assert/strict";
import { parseGeoTIFF } from "./support/tiff.js";
import { assertSnapshot, snapshotTests } from "../lib/snapshot/testing.ts";
import { decodeImage, DTEDFrame, Mosaic } from "../mod.ts";
import cases from "../testdata/golden.js";
import { listGolden } from "./support/golden.js";
import { HAS_PERMISSIONS, ROOT } from "./support/harness.js";

// Deno grants imports that it can see in the source, so these need no permission.
const west = async () =>
  DTEDFrame.parse((await import("../testdata/dted/w085/n36.dt0", { with: { type: "bytes" } })).default);
const east = async () =>
  DTEDFrame.parse((await import("../testdata/dted/w084/n36.dt0", { with: { type: "bytes" } })).default);
const FILES = {
  "dted": async () => new Mosaic([await west(), await east()]),
  "n36.dt0": west,
  "world.tif": async () =>
    parseGeoTIFF((await import("../testdata/world.tif", { with: { type: "bytes" } })).default.slice(), "world.tif"),
  "card.png": async () => decodeImage((await import("../testdata/card.png", { with: { type: "bytes" } })).default),
};

/** The layer with its file already open. */
async function opened({ source, ...layer }) {
  const open = typeof source === "string" && FILES[source.split("/").at(-1)];
  return { ...layer, [open && layer.type === "raster" ? "image" : "source"]: open ? await open() : source };
}

async function checkWithoutPermission(name) {
  const [, projection] = name.split(".");
  const [scene, golden] = (await Promise.all(cases[name]())).map((module) => module.default);
  const layers = await Promise.all(scene.layers.map((layer) => layer.source ? opened(layer) : layer));
  await assertSnapshot({ ...scene, view: { ...scene.view, ...projection && { projection } }, layers }, golden);
}

const names = Object.keys(cases);

Deno.test("the list of golden images is current", { ignore: !HAS_PERMISSIONS }, () => deepEqual(names, listGolden()));

if (HAS_PERMISSIONS) {
  snapshotTests(`${ROOT}/testdata/golden`);
  snapshotTests(`${ROOT}/testdata/golden/projections`, { projections: true });
} else {
  for (const name of names) Deno.test(`golden ${name}, from memory`, () => checkWithoutPermission(name));
}
