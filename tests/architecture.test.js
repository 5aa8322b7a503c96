import { deepEqual, equal, ok } from "node:assert/strict";
import { fileURLToPath, pathToFileURL } from "node:url";
import config from "../deno.json" with { type: "json" };
import * as declared from "../lib/api/exports.ts";
import { listFiles } from "../lib/io/files.ts";
import * as testing from "../lib/snapshot/testing.ts";
import * as hypso from "../mod.ts";
import { ROOT, testWithFolder } from "./support/harness.js";
import plugin from "./tools/lintPlugin.js";
import { schemaText } from "./tools/schemaText.js";

const LAYERS =
  "base math geo io codecs image proj graphics elevation dted formats analysis drawing options questions scene requests snapshot|tiles server cli|api"
    .split(" ");
const rankOf = (folder) => LAYERS.findIndex((layer) => layer.split("|").includes(folder));
const sources = () => listFiles(`${ROOT}/lib`).filter((path) => path.endsWith(".ts"));
const folderOf = (url) => url.pathname.split("/lib/").at(-1).split("/")[0];

function refuseCircles(paths, importsOf) {
  const cleared = new Set();
  const visit = (path, trail) => {
    ok(!trail.includes(path), [...trail.slice(trail.indexOf(path)), path].join(" imports "));
    if (!cleared.has(path)) importsOf(path).forEach((target) => visit(target, [...trail, path]));
    cleared.add(path);
  };
  for (const path of paths) visit(path, []);
}

testWithFolder("a folder imports only from the folders before it", () => {
  let imports = 0;
  for (const path of sources()) {
    const url = new URL(`file:///${path}`);
    for (const [, target] of Deno.readTextFileSync(path).matchAll(/(?:from |import\()"(\.[^"]+)"/g)) {
      const [from, to] = [folderOf(url), folderOf(new URL(target, url))];
      ok(from === to || (rankOf(to) >= 0 && rankOf(to) < rankOf(from)), `${path} imports ${target}`);
      imports++;
    }
  }
  ok(imports > 500);
});

testWithFolder("no files import each other in a circle", () => {
  const importsOf = (path) => {
    const targets = Deno.readTextFileSync(path).matchAll(/^(?:import |export |\} )[^"]*from "(\.[^"]+\.ts)"/gm);
    return Array.from(targets, ([, target]) => fileURLToPath(new URL(target, pathToFileURL(path))));
  };
  refuseCircles(sources(), importsOf);
});

testWithFolder("no subfolders import each other in a circle, even for types or lazily", () => {
  const subfolderOf = (url) => url.pathname.split("/lib/").at(-1).match(/^\w+\/\w+(?=\/)/)?.[0];
  const imports = new Map();
  for (const path of sources()) {
    const url = pathToFileURL(path);
    for (const [, target] of Deno.readTextFileSync(path).matchAll(/(?:from |import\()"(\.[^"]+)"/g)) {
      const [from, to] = [subfolderOf(url), subfolderOf(new URL(target, url))];
      if (from && to && from !== to) imports.set(from, (imports.get(from) ?? new Set()).add(to));
    }
  }
  ok(imports.size > 10);
  refuseCircles(imports.keys(), (folder) => imports.get(folder) ?? []);
});

testWithFolder("kernels are in folders named kernels, each with one entry and one binary", () => {
  const files = listFiles(`${ROOT}/lib`).filter((path) => /\.(as|wasm)$/.test(path));
  for (const path of files) {
    const [, folder] = path.match(/^(.*\/kernels)\/(kernels\.wasm|\w+\.as)$/) ?? [];
    ok(files.includes(`${folder}/kernels.as`) && files.includes(`${folder}/kernels.wasm`), path);
  }
  ok(files.length > 0);
});

testWithFolder("a class is alone in a file that is named after it", () => {
  for (const path of sources()) {
    const classes = [...Deno.readTextFileSync(path).matchAll(/^(?:export )?(?:abstract )?class (\w+)/gm)].map((
      [, name],
    ) => name);
    if (classes.length) deepEqual(classes, [path.split("/").at(-1).slice(0, -3)]);
  }
});

testWithFolder("the JSON Schema is that of the scene schema", () => {
  equal(Deno.readTextFileSync(`${ROOT}/docs/scene.schema.json`), schemaText(), "run deno task schema");
});

Deno.test("the version is that of the package", () => equal(hypso.VERSION, config.version));

Deno.test("mod.ts exports the values that its types declare", () => {
  deepEqual({ ...hypso }, { ...declared }, "lib/api/values.ts must name each value of lib/api/exports.ts");
});

// Programs depend on every name here, so the lists may only grow.
Deno.test("the exports are the published ones", () => {
  deepEqual(
    Object.keys(hypso),
    `
    AspectRatioProjection Azimuth CADRG Canvas Cartesian ColorRamp Cylindrical DTEDCoverageManager DTEDError
    DTEDFrame DTEDFrameColorTable DTEDFrameSubframeInfo DataError Datum DatumShiftProjection Ellipsoid EqualArc
    GeoProj Gnomonic LLXY LambertConformal LatLonPoint Length Mercator Mosaic OMArc OMBitmap OMCircle OMContours
    OMGraphic OMGraphicList OMGrid OMLine OMPoint OMPoly OMRaster OMRasterObject OMRect OMScalingRaster OMTerrain
    OMText OptionError Orthographic Proj Projection ProjectionWrapper RotatedProjection UTMPoint UTMProjection
    VERSION checkFiles clearance contours createTileHandler cropGrid decodeImage elevation elevationAt elevationsAt encodeGeoTIFF encodeImage
    extractToFile
    fillVoids horizon lineOfSight loadCrs loadGeoid mergeTiles network openElevation panorama pathLoss planMission profile profileChart profileSummary radio readDTED readPattern readRamp readRoute render renderToFile
    sun viewshed writeDTED writeFeatures writeKML writeTiles`.trim().split(/\s+/),
  );
  deepEqual(Object.keys(testing), ["SnapshotError", "assertSnapshot", "comparePNGs", "snapshotTests"]);
});

Deno.test("the lint rule refuses inexact arithmetic in the library, and only there", () => {
  const faults = (file, code) => Deno.lint.runPlugin(plugin, file, code).length;
  for (
    const code of ["Math.sin(1)", "Math.atan2(1, 2)", "2 ** x", "x **= 2", `Math["exp"](1)`, "const { log } = Math"]
  ) {
    equal(faults("lib/proj/a.ts", code), 1, code);
    equal(faults("tests/a.ts", code), 0, code);
  }
  equal(faults("lib/proj/a.ts", "Math.sqrt(Math.floor(Math.PI))"), 0);
});
