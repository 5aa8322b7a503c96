// Needs Debian's gdal-bin and poppler-utils.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import {
  Datum,
  DatumShiftProjection,
  decodeImage,
  Gnomonic,
  LambertConformal,
  LLXY,
  Mercator,
  Orthographic,
  render,
  renderToFile,
  RotatedProjection,
  UTMProjection,
} from "../../mod.ts";
import { hypsoOutput, near, output, run, testWithFolder } from "../support/harness.js";

const TERRAIN = { type: "terrain", source: "builtin:sample" };
const SHEET = { projection: "utm", center: "36.6,-84.25", scale: 100_000, paper: "A5", dpi: 144 };

/** What a program prints, if it has no complaint. */
async function peer(cwd, line, stdin) {
  const [program, ...args] = line.split(" ");
  const { code, out, err } = await run(program, args, { cwd, stdin });
  deepEqual([code, err], [0, ""], line);
  return out;
}

/** The mean difference between Poppler's picture of a scene's PDF and Hypso's own, and the share that is far off. */
async function differenceOf(folder, scene) {
  const own = await render({ background: "white", ...scene });
  await renderToFile(scene, `${folder}/a.pdf`);
  await peer(folder, `pdftoppm -png -singlefile -scale-to-x ${own.width} -scale-to-y ${own.height} a.pdf page`);
  const { data } = await decodeImage(Deno.readFileSync(`${folder}/page.png`));
  const gaps = own.data.map((level, i) => Math.abs(level - data[i]));
  return {
    mean: gaps.reduce((a, b) => a + b) / gaps.length,
    far: gaps.filter((gap) => gap > 128).length / gaps.length,
  };
}

testWithFolder("a sheet has its paper's size, one embedded font, and text that can be copied", async (folder) => {
  const texts = ["Cañadas (1) \\ Tj", "Όλυμπος", "Эльбрус AVATAR", "富士山"];
  const labels = texts.map((text, i) => ({
    type: "text",
    x: 150,
    y: 40 + 40 * i,
    text,
    haloColor: "white",
    bold: i < 2,
  }));
  await renderToFile({ view: SHEET, layers: [TERRAIN, ...labels] }, `${folder}/a.pdf`, { onWarning() {} });
  match(await peer(folder, "pdfinfo a.pdf"), /Page size: +419\.5\d* x 595\.2\d* pts/);
  match(
    await peer(folder, "pdffonts a.pdf"),
    /\n[A-Z]{6}\+NotoSans-Regular +CID TrueType +Identity-H +yes yes yes.*\n$/,
  );
  const lines = (await peer(folder, "pdftotext -raw a.pdf -")).split("\n");
  for (const text of texts) equal(lines.filter((line) => line === text).length, 1, text);
  match(await peer(folder, "pdfimages -list a.pdf"), /image .* rgb .* 144 +144 /);
});

testWithFolder("Poppler draws lines, fills, text and pictures as Hypso does, in their order", async (folder) => {
  const box = (left, top, side) => ({ type: "rect", x: left, y: top, width: side, height: side });
  const layers = [
    { ...box(10, 10, 150), fillColor: "red", lineWidth: 9, lineJoin: "miter" },
    { type: "text", x: 150, y: 120, text: "Below", size: 60 },
    { ...TERRAIN, opacity: 0.7 },
    { ...box(100, 100, 1e9), fillColor: "#0000ff60", lineColor: "#00800080", lineWidth: 12, dash: [30, 20] },
    { type: "point", x: 250, y: 220, radius: 25, shape: "circle", fillColor: "black" },
    { type: "bitmap", x: 20, y: 270, width: 8, height: 2, bits: [255, 15] },
    { ...box(30, 200, 50), lineWidth: 6, dash: [12, 9] },
    { type: "text", x: 200, y: 50, text: "WAVE Ж\nжö", size: 40, rotate: 20, haloColor: "yellow", anchor: "right" },
  ];
  for (const view of [{ size: [300, 300] }, SHEET]) {
    const { mean, far } = await differenceOf(folder, { view, layers });
    ok(mean < 3.5 && far < 0.002, `${mean} levels, and ${far} far off`);
  }
});

testWithFolder("GDAL puts each pixel where the projection does", async (folder) => {
  const size = { width: 400, height: 300 };
  const at = (lat, lon, scale) => ({ ...size, center: { lat, lon }, scale });
  const views = [
    new UTMProjection(at(59.5, 6.5, 1e6)),
    new UTMProjection(at(-17, 179.9, 1e6)),
    new RotatedProjection(new UTMProjection({ ...at(28, -16, 1e5), rotationAngle: 0.5 })),
    new Mercator(at(60, 10, 2e7)),
    new Mercator(at(-17, 179, 2e7)),
    new Mercator(at(0, 0, 5e8)),
    new LLXY(at(40, -100, 2e7)),
    new LLXY(at(-17, 179, 2e7)),
    new LambertConformal(at(45, 10, 2e7)),
    new Orthographic(at(50, 20, 2e8)),
    new Gnomonic(at(85, 20, 2e7)),
    new DatumShiftProjection(new UTMProjection(at(52, -1, 5e4)), Datum.ED50),
  ];
  for (const view of views) {
    await renderToFile({ view, layers: [] }, `${folder}/a.pdf`);
    const [columns, rows] = JSON.parse(await output("gdalinfo", ["-json", "a.pdf"], { cwd: folder })).size;
    const pixels = [[150, 110], [260, 170]];
    const asked = pixels.map(([x, y]) => `${x * columns / size.width} ${y * rows / size.height}\n`).join("");
    const answers = (await peer(folder, "gdaltransform -t_srs EPSG:4326 a.pdf", asked)).trim().split("\n");
    pixels.forEach(([x, y], i) => {
      const [lon, lat] = answers[i].split(" ").map(Number);
      const found = view.forward(lat, lon);
      near(Math.hypot(found.x - x, found.y - y), 0, 0.05, view.georeference().crs);
    });
  }
});

testWithFolder("a sheet's frame is its neat line, and its scale is true", async (folder) => {
  const options = "--projection utm --center 36.6,-84.25 --scale 50000 --paper A4 --dpi 72".split(" ");
  await hypsoOutput(["render", "builtin:sample", ...options, "-o", "a.pdf"], { cwd: folder });
  await hypsoOutput(["render", "builtin:sample", ...options, "-o", "a.tif"], { cwd: folder });
  const pdf = JSON.parse(await peer(folder, "gdalinfo -json -oo DPI=720 a.pdf"));
  const tiff = JSON.parse(await peer(folder, "gdalinfo -json a.tif"));
  match(pdf.coordinateSystem.wkt, /ID\["EPSG",32616\]\]$/);
  near(pdf.geoTransform[1], 50_000 * 0.0254 / 720, 0.001);
  for (const i of [0, 3]) near(pdf.geoTransform[i], tiff.geoTransform[i], 1);
  const eastings = pdf.metadata[""].NEATLINE.match(/[\d.]+(?= )/g).map(Number);
  ok(Math.min(...eastings) > pdf.cornerCoordinates.upperLeft[0] + 300, "the margin is outside the neat line");
});
