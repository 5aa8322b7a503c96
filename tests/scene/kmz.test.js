import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { crc32, inflateRawSync } from "node:zlib";
import { piecesOf } from "../../lib/scene/outputs/kmz/ground.ts";
import { decodeImage, renderToFile, writeKML } from "../../mod.ts";
import { near, testWithFolder } from "../support/harness.js";

/** The members of a zip in the order in which they lie, as a reader of streams meets them. */
function unzip(path) {
  const bytes = Deno.readFileSync(path), view = new DataView(bytes.buffer), files = new Map();
  for (let at = 0; view.getUint32(at, true) === 0x04034b50;) {
    const start = at + 30 + view.getUint16(at + 26, true), end = start + view.getUint32(at + 18, true);
    const content = bytes[at + 8] ? inflateRawSync(bytes.subarray(start, end)) : bytes.slice(start, end);
    equal(crc32(content), view.getUint32(at + 14, true));
    files.set(new TextDecoder().decode(bytes.subarray(at + 30, start)), content);
    at = end;
  }
  return files;
}

async function kmzOf(folder, scene, options) {
  await renderToFile(scene, `${folder}/a.kmz`, options);
  const files = unzip(`${folder}/a.kmz`);
  equal([...files.keys()][0], "doc.kml");
  const kml = new TextDecoder().decode(files.get("doc.kml"));
  for (const [, href] of kml.matchAll(/<href>(.*?)</g)) ok(files.has(href), href);
  return { files, kml };
}

const TERRAIN = { type: "terrain", source: "builtin:sample" };
const count = (kml, name) => kml.split(`<${name}>`).length - 1;

testWithFolder("shapes and panels leave the ground of a KMZ as it is without them", async (folder) => {
  const view = { size: 200, bbox: [-84.4, 36.5, -84.1, 36.7] }, at = "36.6,-84.25", warnings = [];
  const bare = await kmzOf(folder, { view, layers: [TERRAIN] });
  const layers = [
    TERRAIN,
    { type: "group", layers: [{ type: "point", at, label: "<Peak>", fillColor: "#f80" }, { type: "legend" }] },
    { type: "circle", center: at, radius: "5km" },
    { type: "text", at, text: "Peak" },
    { type: "point", at, visible: false },
    { type: "title", text: "Hills" },
    { type: "scale-bar" },
  ];
  const { files, kml } = await kmzOf(folder, { view, layers }, { onWarning: (text) => warnings.push(text) });
  deepEqual(files.get("files/map-0-0.png"), bare.files.get("files/map-0-0.png"));
  deepEqual(["GroundOverlay", "Placemark", "ScreenOverlay"].map((name) => count(kml, name)), [1, 3, 2]);
  match(kml, /<name>&#60;Peak&#62;<\/name>/);
  match(kml, /<IconStyle><color>ff0088ff</);
  match(warnings.join(), /no scale bar/);
  const first = Deno.readFileSync(`${folder}/a.kmz`);
  await renderToFile({ view, layers }, `${folder}/b.kmz`, { threads: 2 });
  deepEqual(Deno.readFileSync(`${folder}/b.kmz`), first);
});

testWithFolder("a large KMZ is cut into pieces, and one of shapes alone has no ground", async (folder) => {
  const view = { size: [2100, 10], bbox: [0, 0, 21, 0.1] };
  const { files } = await kmzOf(folder, { view, background: "red", layers: [] });
  equal((await decodeImage(files.get("files/map-0-0.png"))).width, 2048);
  equal((await decodeImage(files.get("files/map-0-1.png"))).width, 52);
  const { kml } = await kmzOf(folder, { layers: [{ type: "point", at: "1,2" }] });
  equal(count(kml, "GroundOverlay"), 0);
});

Deno.test("a pixel on the dateline or a pole is cut there, and moves no other", () => {
  const pieces = piecesOf({ west: 179, south: 89, lonStep: 0.1, latStep: 0.1, columns: 11, rows: 11 });
  equal(pieces.length, 6);
  const { bounds } = pieces.find(({ box }) => box.width === 10 && box.height === 10);
  Object.entries({ west: 178.95, east: 179.95, south: 88.95, north: 89.95 })
    .forEach(([side, wanted]) => near(bounds[side], wanted, 1e-9));
  const area = pieces.reduce((sum, { bounds: b }) => sum + (b.east - b.west) * (b.north - b.south), 0);
  near(area, 1.1 * 1.05, 1e-9);
});

testWithFolder("writeKML keeps altitudes and text, and refuses bad input whole", async (folder) => {
  const line = (coordinates, properties) => ({ geometry: { type: "LineString", coordinates }, properties });
  const path = `${folder}/a.kml`;
  const features = [line([[1, 2, 30], [3, 4, 50.5]], { description: "<b>\0" }), line([[1, 2, 30], [3, 4]])];
  await writeKML(features, path, { above: "ground", name: "A&B" });
  const kml = Deno.readTextFileSync(path);
  match(kml, /relativeToGround<\/altitudeMode><coordinates>1,2,30 3,4,50.5</);
  match(kml, /<\/tessellate><coordinates>1,2 3,4</);
  match(kml, /<description>&#38;#60;b&#38;#62;\ufffd</);
  match(kml, /<name>A&#38;B</);
  await rejects(writeKML([line([[1, 2], [3, 95]])], `${folder}/b.kml`), /feature 1/);
  await rejects(writeKML([line([[1, 2], [3, 4]], { stroke: "nil" })], `${folder}/b.kml`), /must be a colour/);
  await rejects(writeKML([], `${folder}/b.txt`), /\.kml or \.kmz/);
  equal([...Deno.readDirSync(folder)].length, 1);
});

testWithFolder("label: false keeps names off a KMZ, and among its data", async (folder) => {
  const source = `${folder}/a.geojson`;
  const geometry = { type: "Point", coordinates: [1, 2] };
  Deno.writeTextFileSync(source, JSON.stringify({ type: "Feature", id: 7, properties: { title: "Mast" }, geometry }));
  const layer = { type: "geojson", source };
  match((await kmzOf(folder, { layers: [layer] })).kml, /<Placemark><name>Mast</);
  const { kml } = await kmzOf(folder, { layers: [{ ...layer, label: false }] });
  match(kml, /<Placemark><styleUrl>.*<Data name="title"><value>Mast</);
});

testWithFolder("georef is answered with a warning where the file holds its own place", async (folder) => {
  for (const [name, values] of [["a.kmz", false], ["a.tif", false], ["b.tif", true]]) {
    const warnings = [];
    const options = { georef: true, values, onWarning: (text) => warnings.push(text) };
    await renderToFile({ view: { size: 50 }, layers: [TERRAIN] }, `${folder}/${name}`, options);
    match(warnings.join(), /holds its own place/);
  }
  equal([...Deno.readDirSync(folder)].length, 3);
});

testWithFolder("a KMZ has a name, and its ground within 500 tags however many styles it has", async (folder) => {
  for (const styles of [1, 16, 17, 300]) {
    const features = Array.from({ length: styles }, (_, i) => ({
      type: "Feature",
      properties: { "stroke-width": 1 + i / 10 },
      geometry: {
        type: "GeometryCollection",
        geometries: [
          { type: "Point", coordinates: [-84.2, 36.6] },
          { type: "Polygon", coordinates: [[[-84.2, 36.6], [-84.3, 36.6], [-84.3, 36.7], [-84.2, 36.6]]] },
        ],
      },
    }));
    const shapes = { type: "geojson", source: { type: "FeatureCollection", features } };
    const layers = [TERRAIN, shapes, { type: "title", text: "R & D" }];
    const { kml } = await kmzOf(folder, { view: { size: 32 }, layers });
    equal(kml.split("<Style id").length - 1, styles);
    ok(kml.split("<GroundOverlay>")[0].split("<").length < 500, `${styles} styles`);
    match(kml, /<Document><name>R &#38; D<\/name>/);
  }
});
